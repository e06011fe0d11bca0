# SPDX-License-Identifier: GPL-2.0
"""What it costs to turn pixels into inks: in the driver, and in epdctl for a photograph."""

from collections.abc import Iterator
from pathlib import Path

import pictures
from table import Row, numbers

# The Pi Zero's clock counts this much for an instruction.
PI0_NS = 4


def costs_per_pixel(path: Path, ns_each: int = 1) -> dict[str, float]:
    """By "glass,format,plain or dither,rotation"."""
    rows = [line.split() for line in path.read_text().splitlines()]
    white = {name: int(count) for name, _, count in rows}
    for angle in (0, 90, 180, 270):
        # The helper's luma weights differ a little from ours.
        if abs(white[f"bw,xrgb,plain,{angle}"] - white["helper"]) > white["helper"] / 50:
            raise ValueError(f"{path}: we and the helper made different pictures at {angle}")
    if not all(white.values()):
        raise ValueError(f"{path}: a conversion made nothing")
    return {name: int(ns) / ns_each / (pictures.SIZE[0] * pictures.SIZE[1]) for name, ns, _ in rows}


def fewer(what: str, cost: dict[str, float], target: int | None, *starts: str) -> Row:
    """For the dearest of the variants that start so."""
    ours = max(value for name, value in cost.items() if name.startswith(starts))
    return Row(f"Convert {what}", f"{ours:.2f} instructions a pixel; helper {cost['helper']:.2f}",
               cost["helper"] / ours, "x fewer", least=target)


def on_arm64(out: Path) -> Iterator[Row]:
    text, photo = (costs_per_pixel(out / f"convert-{name}") for name in ("text", "photo"))

    def turned(what: str, variant: str, angle: int) -> Row:
        ours, upright = photo[f"{variant},{angle}"], photo[f"{variant},0"]
        return Row(f"Convert {what} {angle}", f"{ours:.2f}; unrotated {upright:.2f}",
                   ours / upright, "x", most=2)

    yield fewer("a text page", text, 5, "bw,xrgb,plain,0")
    yield fewer("a photo", photo, 3, "bw,xrgb,plain,0")
    yield fewer("a photo, dithered", photo, 3, "bw,xrgb,dither,0")
    yield fewer("to three inks", photo, 2, "red,xrgb,plain,0", "yellow,xrgb,plain,0")
    yield fewer("from RGB565", photo, None, "bw,rgb565,plain,0")
    for angle in (90, 180, 270):
        yield turned("rotated", "bw,xrgb,plain", angle)
    yield turned("three inks rotated", "red,xrgb,plain", 90)
    yield fewer("to seven inks", photo, 1, "seven,xrgb,plain,0")
    worst = {name: max(cost, text[name]) for name, cost in photo.items()}
    for glass, what in (("greys", "four greys"), ("four", "four inks"), ("six", "six inks"),
                        ("seven", "seven inks")):
        yield fewer(f"to {what}, at worst", worst, 1, f"{glass},")


def on_armv6(out: Path) -> Iterator[Row]:
    photo = costs_per_pixel(out / "convert-photo", PI0_NS)
    yield fewer("on ARMv6", photo, 1, "bw,xrgb,plain,0")
    yield fewer("on ARMv6, at worst", photo, 1, "bw,")
    yield fewer("on ARMv6 to three inks", photo, 1, "red,xrgb,plain,0", "yellow,xrgb,plain,0")
    yield fewer("on ARMv6 to three inks, at worst", photo, 1, "red,", "yellow,")
    yield fewer("on ARMv6 to four greys, at worst", photo, 1, "greys,")
    yield fewer("on ARMv6 to four inks, at worst", photo, 1, "four,")
    yield fewer("on ARMv6 to six inks, at worst", photo, 1, "six,")
    yield fewer("on ARMv6 to seven inks", photo, 1, "seven,xrgb,plain", "seven,rgb565,plain")
    yield fewer("on ARMv6 to seven inks, dithered", photo, 1, "seven,xrgb,dither,0")
    yield fewer("on ARMv6 to seven inks, at worst", photo, None, "seven,")


def against_pillow(out: Path) -> Iterator[Row]:
    ours_ms, ours_kib, pillow_ms, pillow_kib = numbers(out / "photograph")
    yield Row("12 megapixels on the 13.3\", instructions",
              f"{ours_ms} million; Pillow {pillow_ms}", ours_ms / pillow_ms, "x", most=1)
    yield Row("12 megapixels on the 13.3\", memory",
              f"{ours_kib // 1024} MiB; Pillow {pillow_kib // 1024}", ours_kib / pillow_kib, "x",
              most=1)
