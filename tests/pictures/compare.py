#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""compare.py EPDCTL OUT.png: epdctl against Pillow's two ways, on colour glass.

Documentation/pictures.md has the method, and the sources of the inks' colours.
"""

import itertools
import sys
from collections.abc import Iterator
from typing import NamedTuple

import measure
import numpy as np
import scenes
from measure import Array
from PIL import Image

# Black, white, red, yellow, blue, green and orange.
PURE = "000000 ffffff ff0000 ffff00 0000ff 00ff00 ff8000"
WAYS = ("epdctl", "Pillow, pure inks", "Pillow, half and half")
# Whether the blur is in linear light, and whether the eye adapts to the glass's white.
VIEWS = {"Light, adapted": (True, True), "Light": (True, False),
         "sRGB, adapted": (False, True), "sRGB": (False, False)}


class Glass(NamedTuple):
    name: str
    panel: str
    inky: str
    palettes: tuple[str, ...]


INKY_E6 = "000000 a1a4a5 9c484b d0be47 3d3b5e 3a5b46"
INKY_ACEP = "393039 ffffff 9c484b d0be47 3d3b5e 3a5b46 b16a49"
GLASSES = (
    Glass("Four inks", "epd7in3g", "0d0d0d 474747 2a0d0a 513e0a", ("0a070e adb2ae 55180e ac8000",)),
    Glass("Spectra 6", "epd7in3e", INKY_E6, (
        "1a0d23 b9cacd 790900 cab800 00458b 285239", "020202 b3b6ab 750a00 c9b800 002f6b 214528",
        "191e21 e8e8e8 b21318 efde44 2157ba 125f20", INKY_E6)),
    Glass("ACeP", "epd5in65f", INKY_ACEP, (
        "191e21 f1f1f1 d20e13 f3cf11 31318f 53a428 b85e1c", INKY_ACEP,
        "000000 d9f2ff f55022 ffff44 1b2ec6 037c4c ef792c")),
)


def colours(text: str) -> Array:
    return np.frombuffer(bytes.fromhex(text), np.uint8).reshape(-1, 3).astype(np.float32) / 255


def quantise(picture: Image.Image, palette: Array, dither: bool = True) -> Array:
    """For each pixel, 1 for its ink and 0 for the others."""
    holder = Image.new("P", (1, 1))
    holder.putpalette((palette * 255).round().astype(np.uint8).tobytes())
    inks = picture.quantize(palette=holder, dither=Image.FLOYDSTEINBERG if dither else Image.NONE)
    return np.eye(len(palette), dtype=np.float32)[np.asarray(inks)]


def render(epdctl: scenes.Epdctl, picture: Image.Image, glass: Glass) -> list[Array]:
    inky = colours(glass.inky)
    pure = colours(PURE)[:len(inky)]
    return [quantise(epdctl.centred(picture, glass.panel), pure, dither=False),
            quantise(picture, pure), quantise(picture, (pure + inky) / 2)]


def errors(picture: Image.Image, renderings: list[Array], glass: Glass, linear: bool,
           adapted: bool) -> Iterator[list[float]]:
    """The mean error of each rendering, for each palette in CIELAB and in OKLab."""
    def blurred(shares: Array, inks: Array) -> Array:
        return shares @ measure.light(inks) if linear else measure.light(shares @ inks)

    source = measure.levels(picture)
    wanted = (measure.blur(measure.light(source), 3) if linear else
              measure.light(measure.blur(source, 3)))
    shares = [measure.blur(rendering, 3) for rendering in renderings]
    for inks, space in itertools.product(map(colours, glass.palettes),
                                         (measure.cielab, measure.oklab)):
        white = measure.light(inks[1]) if adapted else 1
        yield [np.linalg.norm(space(blurred(each, inks) / white) - space(wanted), axis=2).mean()
               for each in shares]


def ratios(epdctl: scenes.Epdctl, picture: Image.Image, glass: Glass) -> dict[str, Array]:
    """For each view, our error over the lesser of Pillow's: a row a palette, CIELAB then OKLab."""
    renderings = render(epdctl, picture, glass)
    return {name: np.reshape([ours / min(theirs) for ours, *theirs in
                              errors(picture, renderings, glass, *view)], (-1, 2))
            for name, view in VIEWS.items()}


def legibility(rendering: Array, glass: Glass, lines: list[Image.Image]) -> float:
    """How closely the lightness in and around each line follows its letters: 1 at best."""
    lightness = rendering @ measure.cielab(measure.light(colours(glass.palettes[0])))[:, 0]
    scores = []
    for cover in map(measure.levels, lines):
        near = np.pad(measure.blur(cover), 5) > 0.02
        scores.append(abs(np.corrcoef(lightness[near], cover[near])[0, 1]))
    return float(np.mean(scores))


def shaded_pictures() -> dict[str, Image.Image]:
    return {"photograph": scenes.photograph("coffee"), "portrait": scenes.portrait(),
            "chart": scenes.chart()}


def side_by_side(epdctl: scenes.Epdctl, glass: Glass) -> Image.Image:
    pictures = [scenes.photograph("coffee"), scenes.dashboard()[0]]
    width, height = (side + 8 for side in scenes.SIZE)
    sheet = Image.new("RGB", (len(WAYS) * width - 8, 28 + len(pictures) * height - 8), "white")
    for column, way in enumerate(WAYS):
        scenes.write(sheet, (column * width, 3), way, 18, "black")
    for row, picture in enumerate(pictures):
        for column, rendering in enumerate(render(epdctl, picture, glass)):
            painted = (rendering @ colours(glass.palettes[0]) * 255).round().astype(np.uint8)
            sheet.paste(Image.fromarray(painted), (column * width, 28 + row * height))
    return sheet.quantize(32)


def main(program: str, out: str) -> None:
    epdctl = scenes.Epdctl(program)
    print("| Glass | Picture |", " | ".join(VIEWS), "|\n" + "|---" * 6 + "|")
    for glass, (name, picture) in itertools.product(GLASSES, shaded_pictures().items()):
        cells = (f"{each.mean():.2f}, {each[:, 0].mean():.2f} ({(each < 1).sum()}/{each.size})"
                 for each in ratios(epdctl, picture, glass).values())
        print("|", " | ".join([glass.name, name, *cells]), "|")

    picture, lines = scenes.dashboard()
    print("\n| Legibility |", " | ".join(WAYS), "|\n" + "|---" * 4 + "|")
    for glass in GLASSES:
        scores = (legibility(each, glass, lines) for each in render(epdctl, picture, glass))
        print("|", " | ".join([glass.name, *(f"{score:.2f}" for score in scores)]), "|")
    side_by_side(epdctl, GLASSES[1]).save(out, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
