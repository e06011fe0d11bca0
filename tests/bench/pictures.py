# SPDX-License-Identifier: GPL-2.0
"""The pictures that the benchmark draws."""

from pathlib import Path

from PIL import Image, ImageDraw

SIZE = (960, 680)


def write_text_page(path: Path) -> None:
    page = Image.new("RGB", SIZE, "white")
    lines = Path("COPYING").read_text().expandtabs().splitlines()
    for column in range(2):
        for row in range(56):
            ImageDraw.Draw(page).text((8 + 480 * column, 4 + 12 * row), lines[56 * column + row],
                                      fill="black")
    page.save(path)


def write_photo(path: Path) -> None:
    """Continuous tones with grain, so that hardly a pixel is like its neighbour."""
    scene = Image.open("Documentation/images/demo-source.png").convert("RGB").resize(SIZE)
    Image.blend(scene, Image.effect_noise(SIZE, 64).convert("RGB"), 0.1).save(path)


def write_white_like(model: Path, path: Path) -> None:
    Image.new("RGB", Image.open(model).size, "white").save(path)


def changed_bytes(before: Path, after: Path) -> int:
    """How many bytes differ in the white plane and the third ink's, taken together."""
    def planes(path: Path) -> bytes:
        red, _, blue = Image.open(path).convert("RGB").split()
        third = Image.composite(Image.new("L", red.size), red, blue)
        return bytes(red.convert("1").tobytes() + third.convert("1").tobytes())

    return sum(a != b for a, b in zip(planes(before), planes(after), strict=True))
