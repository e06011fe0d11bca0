#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0
"""Write small pictures in every kind of file that epdctl takes.

Usage: epdctl_fixtures.py DIRECTORY

The encoders are Pillow's, libtiff's, libavif's and libheif's, or written in fixtures/ from the
formats' specifications. The start of a name says what the file must decode to, over white:
colour-* and mono-* to colour.rgb and mono.rgb exactly, lossy-* to colour.rgb after rounding to the
inks, and tones-* and greys-* to within a few levels of tones.rgb and greys.rgb. Files with no
dash in their name are for one test each.
"""

import os
import sys
from pathlib import Path

from fixtures import bmp, heif, plain, png, tagged
from fixtures.pictures import COLOUR, GREYS, MONO, TONES


def main() -> None:
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    os.chdir(out)
    for kind in bmp, heif, plain, png, tagged:
        for name, data in kind.files():
            Path(name).write_bytes(data)
    for name, image in ("mono", MONO), ("tones", TONES), ("greys", GREYS), ("colour", COLOUR):
        Path(f"{name}.rgb").write_bytes(image.tobytes())


if __name__ == "__main__":
    main()
