# SPDX-License-Identifier: GPL-2.0
"""The pictures that the benchmark draws."""

from pathlib import Path

from PIL import Image, ImageDraw

SIZE = (960, 680)


def text_page() -> Image.Image:
    page = Image.new("RGB", SIZE, "white")
    lines = Path("COPYING").read_text().expandtabs().splitlines()
    for column in range(2):
        for row in range(56):
            ImageDraw.Draw(page).text((8 + 480 * column, 4 + 12 * row), lines[56 * column + row],
                                      fill="black")
    return page


def photo(size: tuple[int, int] = SIZE) -> Image.Image:
    """Continuous tones with grain, so that hardly a pixel is like its neighbour."""
    scene = Image.open("Documentation/images/demo-source.png").convert("RGB").resize(size)
    return Image.blend(scene, Image.effect_noise(size, 64).convert("RGB"), 0.1)


def write_for_conversion(files: Path) -> None:
    for name, picture in (("text", text_page()), ("photo", photo())):
        (files / f"{name}.raw").write_bytes(picture.tobytes("raw", "BGRX"))


def write_prepared(folder: Path, size: tuple[int, int], inks: bytes) -> None:
    """In the panel's inks, and as RGB, which is the dearest kind of PNG to decode."""
    palette = Image.new("P", (1, 1))
    palette.putpalette(inks)
    folder.mkdir()
    page = text_page().crop((0, 0, *size)).convert("1", dither=Image.Dither.NONE).convert("RGB")
    page.save(folder / "page.png")
    page.paste("black", (43, 67, 51, 83))
    page.save(folder / "glyph.png")
    photo(size).quantize(palette=palette).convert("RGB").save(folder / "photo.png")


def write_white_like(model: Path, path: Path) -> None:
    Image.new("RGB", Image.open(model).size, "white").save(path)


def changed_bytes(before: Path, after: Path, bits: int) -> int:
    """How many bytes differ: at one bit, in the white plane and the third ink's together."""
    def packed(path: Path) -> list[object]:
        picture = Image.open(path).convert("RGB")
        if bits == 4:
            pixels = picture.tobytes()
            return [pixels[at:at + 6] for at in range(0, len(pixels), 6)]
        red, _, blue = picture.split()
        third = Image.composite(Image.new("L", red.size), red, blue)
        return list(red.convert("1").tobytes() + third.convert("1").tobytes())

    return sum(a != b for a, b in zip(packed(before), packed(after), strict=True))
