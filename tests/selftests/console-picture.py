#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""console-picture.py FONT.psf WIDTH HEIGHT OUT.png LINE...: what a console should look like.

In a line, [brackets] enclose white on black, and _ is an empty cell with the cursor.
"""

import struct
import sys
from pathlib import Path

from PIL import Image

CURSOR_HEIGHT = 2


def read_font(path: str) -> tuple[tuple[int, int], int, bytes]:
    """Return the size of a glyph in pixels and in bytes, and the glyphs, of PSF 1 or 2."""
    data = Path(path).read_bytes()
    if data.startswith(b"\x36\x04"):
        return (8, data[3]), data[3], data[4:]
    start, _, _, length, height, width = struct.unpack_from("<6I", data, 8)
    return (width, height), length, data[start:]


def main() -> None:
    font, columns, rows, out, *lines = sys.argv[1:]
    (width, height), length, glyphs = read_font(font)
    screen = Image.new("1", (int(columns), int(rows)), 1)
    for number, line in enumerate(lines):
        x, y, reverse = 0, number * height, False
        for char in line:
            if char in "[]":
                reverse = char == "["
                continue
            if char == "_":
                screen.paste(0, (x, y + height - CURSOR_HEIGHT, x + width, y + height))
            else:
                bits = glyphs[ord(char) * length:][:length]
                sense = "1" if reverse else "1;I"
                screen.paste(Image.frombytes("1", (width, height), bits, "raw", sense), (x, y))
            x += width
    screen.save(out)


if __name__ == "__main__":
    main()
