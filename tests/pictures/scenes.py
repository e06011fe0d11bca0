# SPDX-License-Identifier: GPL-2.0
"""The pictures that the tests draw, and epdctl's preview of them.

The two photographs are scaled from scikit-image's samples: coffee.jpg is by Rachel Michetti (CC0),
and astronaut.jpg is NASA's (public domain).
"""

import io
import subprocess
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

SIZE = (400, 300)
FONTS = Path("/usr/share/fonts/truetype/dejavu")
# The ColorChecker's 24 patches in sRGB.
CHART = ("735244 c29682 627a9d 576c43 8580b1 67bdaa d67e2c 505ba6 c15a63 5e3c6c 9dbc40 e0a32e "
         "383d96 469449 af363c e7c71f bb5695 0885a1 f3f3f2 c8c8c8 a0a0a0 7a7a79 555555 343434")


class Epdctl:
    def __init__(self, path: str) -> None:
        self.path = path

    def run(self, picture: Image.Image, panel: str, *options: str,
            kind: str = "PPM") -> "subprocess.CompletedProcess[bytes]":
        file = io.BytesIO()
        picture.save(file, kind, quality=90)
        return subprocess.run([self.path, "preview", "--panel", panel, *options, "-", "-"],
                              input=file.getvalue(), capture_output=True, check=False)

    def preview(self, picture: Image.Image, panel: str, *options: str,
                kind: str = "PPM") -> Image.Image:
        result = self.run(picture, panel, *options, kind=kind)
        if result.returncode:
            raise RuntimeError(result.stderr.decode())
        return Image.open(io.BytesIO(result.stdout)).convert("RGB")

    def centred(self, picture: Image.Image, panel: str, *options: str,
                kind: str = "PPM") -> Image.Image:
        """At its own size, and cut out again from a larger panel."""
        glass = self.preview(picture, panel, "--centre", *options, kind=kind)
        left, top = (glass.width - picture.width) // 2, (glass.height - picture.height) // 2
        return glass.crop((left, top, left + picture.width, top + picture.height))


def photograph(name: str) -> Image.Image:
    return Image.open(Path(__file__).with_name(f"{name}.jpg")).convert("RGB")


def write(picture: Image.Image, place: tuple[int, int], text: str, size: int, colour: str,
          bold: bool = False) -> Image.Image:
    """Returns how much of each pixel the letters cover."""
    font = ImageFont.truetype(str(FONTS / f"DejaVuSans{'-Bold' if bold else ''}.ttf"), size)
    cover = Image.new("L", picture.size)
    ImageDraw.Draw(cover).text(place, text, fill=255, font=font)
    picture.paste(colour, mask=cover)
    return cover


def portrait() -> Image.Image:
    """Skin from highlight to shadow, shaded as a ball is."""
    ball = Image.radial_gradient("L").crop((10, 30, 210, 180)).resize(SIZE, Image.BILINEAR)
    ramps = ((255, 205, 70), (224, 140, 42), (196, 108, 30))
    return Image.merge("RGB", [
        ball.point([light + (mid - light) * level // 100 if level < 100 else
                    max(dark, mid + (dark - mid) * (level - 100) // 110) for level in range(256)])
        for light, mid, dark in ramps])


def chart() -> Image.Image:
    patches = Image.frombytes("RGB", (6, 4), bytes.fromhex(CHART))
    return patches.resize(SIZE, Image.NEAREST)


def dashboard() -> tuple[Image.Image, list[Image.Image]]:
    """Also gives the cover of each line of text."""
    picture = Image.new("RGB", SIZE, "white")
    for colour, box in (("#1f4e9e", (0, 0, 400, 44)), ("#e8e8e8", (8, 150, 196, 292)),
                        ("#ffe9a8", (204, 150, 392, 216)), ("#555555", (204, 224, 392, 292)),
                        ("#2e9d46", (20, 240, 60, 284)), ("#f08c1e", (76, 215, 116, 284)),
                        ("#d32f2f", (132, 255, 172, 284))):
        picture.paste(colour, box)
    lines = [write(picture, *line) for line in (
        ((10, 8), "Tuesday 14 May", 22, "white", True),
        ((8, 48), "21°", 76, "#d32f2f", True),
        ((180, 56), "Light rain from 16:00", 18, "#333333"),
        ((180, 84), "Wind 12 km/h, humidity 64%", 14, "#888888"),
        ((180, 108), "Bus 38 leaves 09:56", 18, "#1565c0"),
        ((16, 158), "Solar 3.2 kW", 20, "#2e7d32", True),
        ((16, 186), "Battery 81%, grid 0.4 kW", 13, "black"),
        ((212, 160), "Bins go out tonight", 17, "#7a4a00"),
        ((212, 186), "Paper and glass", 14, "#c62828"),
        ((212, 234), "Dentist 11:30", 20, "white"),
        ((212, 264), "Parcel due by 18:00", 14, "#ffd54f"))]
    return picture, lines
