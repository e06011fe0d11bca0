#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Write one small picture in every kind of file that epdctl takes.

Usage: epdctl_fixtures.py DIRECTORY

The encoders are Pillow's, or written here from the formats' specifications where Pillow has
none. The start of a name says what the file must decode to: colour-* and mono-* to colour.rgb
and mono.rgb exactly, lossy-* to colour.rgb after rounding to the inks.
"""

import struct
import sys
import zlib
from pathlib import Path

from PIL import Image

# Not multiples of 8, so that rows need padding.
WIDTH, HEIGHT = 45, 27
INKS = {"#": (0, 0, 0), ".": (255, 255, 255), "r": (255, 0, 0)}
# In JPEG's 8x8 blocks, and unlike itself in any flip or turn.
BLOCKS = ["###.r.", "#...r#", "##.r..", "#.rr.#"]
# Left, top, and steps across and down, of PNG's seven passes.
ADAM7 = [
    (0, 0, 8, 8),
    (4, 0, 8, 8),
    (0, 4, 4, 8),
    (2, 0, 4, 4),
    (0, 2, 2, 4),
    (1, 0, 2, 2),
    (0, 1, 1, 2),
]
# What to do to a picture so that each EXIF orientation puts it upright again.
STORED_AS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_90,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_270,
}
EXIF_ORIENTATION = 0x0112
JPEG = {"quality": 95, "subsampling": 0}


def picture(blocks: list[str]) -> Image.Image:
    image = Image.new("RGB", (WIDTH, HEIGHT))
    image.putdata([INKS[blocks[y // 8][x // 8]] for y in range(HEIGHT) for x in range(WIDTH)])
    return image


def wide_samples(samples: bytes) -> bytes:
    """16-bit samples whose bytes differ, so that the wrong byte order shows."""
    return b"".join(b"\xff\xc0" if sample else b"\x00\x40" for sample in samples)


def png(image: Image.Image, depth: int, interlaced: bool, height: int = HEIGHT) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(f">I4s{len(data)}sI", len(data), kind, data, zlib.crc32(kind + data))

    rows = b""
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for y in range(top, HEIGHT, down):
            row = b"".join(bytes(image.getpixel((x, y))) for x in range(left, WIDTH, across))
            rows += b"\0" + (wide_samples(row) if depth == 16 else row)
    header = struct.pack(">IIBBBBB", WIDTH, height, depth, 2, 0, 0, interlaced)
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunks


def bmp(header: bytes, palette: bytes, pixels: bytes) -> bytes:
    offset = 14 + len(header) + len(palette)
    return struct.pack("<2sI4xI", b"BM", offset + len(pixels), offset) + header + palette + pixels


def write_pngs(out: Path, colour: Image.Image, mono: Image.Image) -> None:
    colour.save(out / "colour-rgb.png")
    colour.quantize(3).save(out / "colour-palette.png")
    (out / "colour-16-bit.png").write_bytes(png(colour, 16, False))
    (out / "colour-interlaced.png").write_bytes(png(colour, 8, True))
    (out / "short.png").write_bytes(png(colour, 8, False, HEIGHT + 1))
    mono.convert("1").save(out / "mono-1-bit.png")
    mono.convert("L").save(out / "mono-grey.png")

    # Black that is transparent must come out white.
    clear = Image.new("RGBA", colour.size)
    clear.putdata([(0, 0, 0, 0) if p == INKS["."] else (*p, 255) for p in colour.getdata()])
    clear.save(out / "colour-alpha.png")
    keyed = Image.new("P", colour.size)
    keyed.putpalette([0, 0, 0, 0, 0, 255, 255, 0, 0])
    keyed.putdata([list(INKS.values()).index(pixel) for pixel in colour.getdata()])
    keyed.save(out / "colour-palette-alpha.png", transparency=1)
    keyed.save(out / "colour-transparent.gif", transparency=1)


def write_jpegs(out: Path, colour: Image.Image) -> None:
    colour.save(out / "lossy-baseline.jpg", **JPEG)
    colour.save(out / "lossy-progressive.jpg", progressive=True, **JPEG)
    colour.convert("CMYK").save(out / "lossy-cmyk.jpg", **JPEG)
    for orientation, transpose in STORED_AS.items():
        exif = Image.Exif()
        exif[EXIF_ORIENTATION] = orientation
        colour.transpose(transpose).save(out / f"lossy-exif-{orientation}.jpg", exif=exif, **JPEG)

    # A camera's thumbnail is a whole JPEG, end marker and all, inside a segment.
    whole = (out / "lossy-baseline.jpg").read_bytes()
    segment = b"\xff\xe3" + struct.pack(">H", len(whole) + 2) + whole
    (out / "lossy-thumbnail.jpg").write_bytes(whole[:2] + segment + whole[2:])


def write_bmps(out: Path, colour: Image.Image, mono: Image.Image) -> None:
    colour.save(out / "colour-24-bit.bmp")
    colour.convert("RGBA").save(out / "colour-32-bit.bmp")
    colour.quantize(3).save(out / "colour-8-bit.bmp")
    mono.convert("1").save(out / "mono-1-bit.bmp")

    stride = (WIDTH * 3 + 3) // 4 * 4
    info = struct.pack("<IiiHHI20x", 40, WIDTH, -HEIGHT, 1, 24, 0)
    (out / "colour-top-down.bmp").write_bytes(bmp(info, b"", colour.tobytes("raw", "BGR", stride)))
    core = struct.pack("<IHHHH", 12, WIDTH, HEIGHT, 1, 24)
    (out / "colour-os2.bmp").write_bytes(bmp(core, b"", colour.tobytes("raw", "BGR", stride, -1)))

    runs = b""
    for y in reversed(range(HEIGHT)):
        for x in range(0, WIDTH, 8):
            runs += bytes([min(8, WIDTH - x), list(INKS.values()).index(colour.getpixel((x, y)))])
        runs += b"\0\0" if y else b"\0\1"
    info = struct.pack("<IiiHHII8xII", 40, WIDTH, HEIGHT, 1, 8, 1, len(runs), len(INKS), 0)
    palette = b"".join(bytes([b, g, r, 0]) for r, g, b in INKS.values())
    (out / "colour-rle.bmp").write_bytes(bmp(info, palette, runs))


def write_pnms(out: Path, colour: Image.Image, mono: Image.Image) -> None:
    colour.save(out / "colour-raw.ppm")
    mono.convert("L").save(out / "mono-raw.pgm")
    mono.convert("1").save(out / "mono-raw.pbm")

    size = f"\n# a comment\n{WIDTH} {HEIGHT}\n"
    grey = mono.convert("L").tobytes()
    (out / "colour-16-bit.ppm").write_bytes(
        f"P6{size}65535\n".encode() + wide_samples(colour.tobytes())
    )
    (out / "colour-plain.ppm").write_text(f"P3{size}255\n{' '.join(map(str, colour.tobytes()))}\n")
    (out / "mono-plain.pgm").write_text(f"P2{size}15\n{' '.join(str(v // 17) for v in grey)}\n")
    (out / "mono-plain.pbm").write_text(f"P1{size}{''.join('0' if v else '1' for v in grey)}")


def main() -> None:
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    colour = picture(BLOCKS)
    mono = picture([row.replace("r", "#") for row in BLOCKS])

    write_pngs(out, colour, mono)
    write_jpegs(out, colour)
    write_bmps(out, colour, mono)
    write_pnms(out, colour, mono)
    colour.save(out / "colour-still.gif")
    colour.save(out / "colour-animated.gif", save_all=True, append_images=[mono], duration=10)
    colour.resize((WIDTH * 16 - 1, HEIGHT * 16 - 1), Image.Resampling.NEAREST).save(
        out / "lossy-large.jpg", **JPEG
    )
    (out / "mono.rgb").write_bytes(mono.tobytes())
    (out / "colour.rgb").write_bytes(colour.tobytes())


if __name__ == "__main__":
    main()
