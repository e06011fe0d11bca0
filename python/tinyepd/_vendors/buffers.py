# SPDX-License-Identifier: GPL-2.0
"""From the vendors' bytes to pictures whose pixels are inks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from PIL import Image

from .. import INKS, Error

Size = tuple[int, int]

# Each code's ink. Those past the end are white.
GREYS = ("black", "dark-grey", "light-grey", "white")
COLOURS = {
    4: ("black", "white", "yellow", "red"),
    # Code 4 is no ink. Inky's BLUE has that number, and neither library's conversion gives it.
    6: ("black", "white", "yellow", "red", "blue", "blue", "green"),
    # Code 7 cleans. The top bit is ignored, and Inky counts on that: it sends pure black as 8.
    7: ("black", "white", "green", "blue", "red", "yellow", "orange", "white") * 2,
}
COLOUR_BITS = {4: 2, 6: 4, 7: 4}

NUMBERS = {ink: number for number, ink in enumerate(INKS)}
PALETTE = bytes(level for rgb in INKS.values() for level in rgb)


def to_bytes(buffer: Iterable[int]) -> bytes:
    """As spidev takes them: ~0xff is 0."""
    if isinstance(buffer, (bytes, bytearray)):
        return bytes(buffer)
    return bytes([value & 0xFF for value in buffer])


def stride(width: int, bits: int) -> int:
    return (width * bits + 7) // 8


def unpack(data: bytes, size: Size, bits: int) -> Image.Image:
    """The codes in rows of whole bytes, leftmost pixel in the top bits."""
    needed = stride(size[0], bits) * size[1]
    if len(data) < needed:
        # For an image of the wrong size getbuffer() gives a uniform buffer, at times a short one.
        if not data or data.strip(data[:1]):
            raise Error(f"the buffer has {len(data)} bytes, and {size[0]}x{size[1]} pixels need "
                        f"{needed}")
        data = data[:1] * needed
    return Image.frombytes("P", size, data, "raw", f"P;{bits}")


def decode(data: bytes, size: Size, bits: int, inks: Sequence[str]) -> Image.Image:
    table = bytes(NUMBERS[ink] for ink in inks).ljust(256, bytes([NUMBERS["white"]]))
    picture = Image.frombytes("P", size, unpack(data, size, bits).tobytes().translate(table))
    picture.putpalette(PALETTE)
    return picture


def plain(size: Size, ink: str) -> Image.Image:
    return decode(bytes(stride(size[0], 1) * size[1]), size, 1, [ink])


def where(picture: Image.Image, ink: str) -> Image.Image:
    """A mask of that ink's pixels."""
    table = bytes(255 * (number == NUMBERS[ink]) for number in range(256))
    return Image.frombytes("L", picture.size, picture.tobytes().translate(table))


def overprint(picture: Image.Image, plane: Image.Image, ink: str) -> Image.Image:
    """The picture with that ink wherever the plane is black."""
    result = picture.copy()
    result.paste(NUMBERS[ink], mask=where(plane, "black"))
    return result
