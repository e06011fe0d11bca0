#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Photographs, text, codes and clocks through `epdctl preview`, and its options."""

import io
import itertools
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial

import compare
import measure
import numpy as np
import scenes
from PIL import Image, ImageChops, ImageOps
from scenes import SIZE, write

EPDCTL = scenes.Epdctl(os.environ.get("B", "build") + "/epdctl")
# All are 400x300. The first has a partial refresh and greys, and the others have neither.
MONO, RED, FOUR = "gdey042t81", "epd4in2bc", "epd4in2g"
SIX = "epd7in3e"
# Where Pillow has less error: the most that ours may be over it, in both spaces and in CIELAB.
LOSSES = {
    ("Four inks", "photograph", "sRGB"): (1.17, 1),
    ("Four inks", "portrait", "sRGB"): (1.63, 1),
    ("Four inks", "chart", "sRGB"): (1.32, 1.1),
    ("ACeP", "photograph", "sRGB, adapted"): (1.23, 1.25),
    ("ACeP", "photograph", "sRGB"): (1.08, 1.05),
    ("ACeP", "portrait", "sRGB, adapted"): (1.35, 1.42),
}
Case = tuple[str, Callable[[], None]]


def ground(name: str) -> Image.Image:
    if name == "gradient":
        return Image.linear_gradient("L").resize(SIZE).point(lambda v: 150 + v // 3).convert("RGB")
    if name == "dim coffee":
        return scenes.photograph("coffee").point(lambda level: level // 2)
    return scenes.photograph(name) if name == "coffee" else Image.new("RGB", SIZE, name)


def inks(picture: Image.Image) -> set[str]:
    return {bytes(colour).hex() for _, colour in picture.getcolors()}


def check_photograph(name: str, least: float, panel: str, *options: str) -> None:
    source = scenes.photograph(name)
    found = measure.luma_db(source, EPDCTL.preview(source, panel, *options))
    print(f"# {found:.1f} dB")
    assert found >= least


def check_clock(behind: str, size: int, colour: str, zoom: float) -> None:
    sources, shown = [], []
    for time in ("12:08", "12:09"):
        picture = ground(behind).resize((round(SIZE[0] / zoom), round(SIZE[1] / zoom)))
        write(picture, (12, 6), time, round(size / zoom), colour, bold=size > 40)
        sources.append(picture)
        shown.append(EPDCTL.preview(picture, MONO))
    change = np.array(ImageChops.difference(*sources).getbbox()) * zoom
    reach = (np.array(ImageChops.difference(*shown).getbbox()) - change) * [-1, -1, 1, 1]
    assert reach.max() <= 16, f"it reaches {reach} pixels left, up, right and down"


def check_text(panel: str, colour: str, behind: str, kind: str = "PPM") -> None:
    picture = ground(behind)
    lines = {size: write(picture, (8, top), text, size, colour, bold) for top, text, size, bold in (
        (4, "Bus 38 leaves 09:56", 14, False), (24, "Bus 38 leaves 09:56", 28, False),
        (60, "Billing 10:48", 48, True), (130, "Il 8°.", 140, True))}
    shown = EPDCTL.centred(picture, panel, kind=kind)
    # Thin strokes are known by a calm ground.
    for size in (size for size in lines if size > 14 or "coffee" not in behind):
        solid = measure.solid_part(shown, lines[size])
        assert solid >= 0.9, f"{solid:.0%} of the {size} px line is solid"


def check_broad_areas() -> None:
    """Beside a headline of their colour, too."""
    picture = ground("white")
    boxes = ((10, 110, 110, 210), (130, 110, 160, 290), (180, 110, 390, 141), (180, 160, 220, 200))
    write(picture, (8, 4), "Rain 80", 80, "#888888", bold=True)
    for box in boxes:
        picture.paste("#888888", box)
    write(picture, (184, 116), "Bus 38 leaves", 14, "white")
    shown = EPDCTL.preview(picture, MONO)
    for box in boxes:
        level = np.mean(shown.crop(box))
        assert abs(level - 0x88) < 30, f"{box} has level {level:.0f}"


def check_code(command: str, colour: str, behind: str, *options: str) -> None:
    words = command.split()
    made = subprocess.run(words, capture_output=True, check=True).stdout
    code = Image.open(io.BytesIO(made)).convert("RGBA").convert("L")
    picture = ImageOps.colorize(code, colour, behind)
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        EPDCTL.preview(picture, *options).save(file.name)
        read = subprocess.run(["zbarimg", "-q", "--raw", "--nodbus", file.name],
                              capture_output=True, text=True, check=False).stdout
    assert read.strip() == words[-1], f"zbar read '{read}'"


def check_against_pillow(glass: compare.Glass) -> None:
    for name, picture in compare.shaded_pictures().items():
        for view, ratios in compare.ratios(EPDCTL, picture, glass).items():
            found = ratios.mean(), ratios[:, 0].mean()
            most = LOSSES.get((glass.name, name, view), (1, 1))
            assert all(np.less(found, most)), f"{name}, {view}: {found} of Pillow's error"
    picture, lines = scenes.dashboard()
    ours, *theirs = (compare.legibility(each, glass, lines)
                     for each in compare.render(EPDCTL, picture, glass))
    assert ours > max(theirs), f"legibility {ours} against {theirs}"


def check_tones(glass: compare.Glass) -> None:
    """From shadow to highlight, each step of grey, cream, skin and sky is lighter than the last."""
    tints = [(1, 1, 1), (1, 0.96, 0.92), (1, 0.88, 0.77), (0.85, 0.92, 1)]
    steps = np.multiply.outer(tints, range(30, 256, 25)).swapaxes(1, 2).round().astype(np.uint8)
    picture = Image.fromarray(steps).resize(SIZE, Image.NEAREST)
    shown = EPDCTL.centred(picture, glass.panel, "--as-seen", "--dither", "on")
    patches = measure.light(measure.levels(shown)).reshape(4, 75, 10, 40, 3).mean(axis=(1, 3))
    rises = np.diff(measure.cielab(patches)[..., 0])
    # On four inks, the last step of cream is nearly lost in the glass's dim white.
    assert rises[:, :-1].min() >= 2 and rises.min() >= 0.5, f"L* rises by {rises.tolist()}"


def check_turning() -> None:
    wide = Image.new("RGB", (250, 122), "white")
    wide.paste("black", (0, 0, 90, 30))
    for kind in ("PNG", "JPEG"):
        shown = EPDCTL.preview(wide, "gdey0213b74", kind=kind)
        assert shown.tobytes() == wide.rotate(90, expand=True).tobytes(), kind
    for picture, options, hints in ((wide, (), 0), (wide.resize((500, 244)), (), 1),
                                    (wide.resize((500, 244)), ("--rotate", "0"), 0),
                                    (wide.resize((500, 244)), ("--quiet",), 0),
                                    (wide.resize((130, 122)), (), 0)):
        said = EPDCTL.run(picture, "gdey0213b74", *options, kind="JPEG").stderr
        assert said.count(b"\n") == said.count(b"--rotate") == hints, (picture, options, said)


def check_options() -> None:
    picture = Image.new("RGB", (40, 30), "white")
    picture.paste("black", (0, 0, 10, 10))
    for options, box in (("--at 7,9", (7, 9, 17, 19)), ("--at -4,-5", (0, 0, 6, 5)),
                         ("--margin 30", (40, 30, 120, 110)), ("--mirror", (300, 0, 400, 100)),
                         ("--rotate 180", (300, 200, 400, 300)),
                         ("--rotate AUTO --dither OFF", (0, 0, 100, 100)),
                         ("--rotate 90 --at 0,0", (0, 30, 10, 40))):
        found = ImageOps.invert(EPDCTL.preview(picture, MONO, *options.split())).getbbox()
        assert found == box, f"{options}: {found}"
    assert EPDCTL.preview(picture, MONO, "--invert").getbbox() == (0, 0, 100, 100)
    assert abs(np.mean(EPDCTL.preview(ground("#404040"), MONO, "--gamma", "2")) - 128) < 3

    photo, mono = scenes.photograph("astronaut"), {"000000", "ffffff"}
    for wanted, *options in ((mono, MONO), (mono | {"555555", "aaaaaa"}, MONO, "--inks", "Greys"),
                             (mono | {"ff0000", "ffff00"}, FOUR), (mono, FOUR, "--saturation", "0"),
                             (mono | {"ff0000"}, FOUR, "--inks", "Black,WHITE,red"),
                             ({"0a070e", "adb2ae", "55180e", "ac8000"}, FOUR, "--as-seen")):
        assert inks(EPDCTL.preview(photo, *options)) == wanted, options


def check_refusal(options: str, status: int, message: str) -> None:
    result = EPDCTL.run(Image.new("RGB", (9, 9)), FOUR, *options.split())
    assert (result.returncode, result.stdout) == (status, b""), result
    assert message in result.stderr.decode(), result.stderr


def drawing_cases() -> Iterator[Case]:
    for name, target in itertools.product(("coffee", "astronaut"), (
            (34, MONO), (37, MONO, "--dither", "on"), (37, RED), (41, MONO, "--inks", "greys"))):
        yield f"{name} reaches {target}", partial(check_photograph, name, *target)
    for clock in (("#e0e0e0", 28, "black", 1), ("gradient", 28, "#444444", 0.5),
                  ("coffee", 36, "white", 1), ("coffee", 100, "#80c0ff", 1),
                  ("#606060", 110, "white", 2.5), ("gradient", 100, "#a02020", 1)):
        yield f"a clock changes little: {clock}", partial(check_clock, *clock)
    for text in ((MONO, "#888888", "white"), (MONO, "white", "#555555"), (MONO, "#b0b0b0", "white"),
                 (MONO, "#2060c0", "gradient"), (MONO, "#909090", "black"),
                 (MONO, "orange", "white"),
                 (MONO, "#60c0ff", "dim coffee"), (MONO, "#777777", "white", "JPEG"),
                 (RED, "#c04040", "#e0e0e0"), (FOUR, "#208040", "#fff0b0"),
                 (SIX, "#8040c0", "white"), (SIX, "#ffd54f", "#204080")):
        yield f"text is solid: {text}", partial(check_text, *text)
    yield "broad areas are shaded", check_broad_areas
    for command, look in itertools.product(
            ("qrencode -o - -s 3 https://example.org/e-paper", "qrencode -o - -s 9 tinyepd",
             "zint --direct --filetype png --quietzones -b CODE128 -d EPD-2026"),
            (("#888888", "white", MONO), ("#2050a0", "#d0d0d0", MONO, "--centre"),
             ("black", "#b0b0b0", MONO), ("#30a050", "#ffe0e0", SIX, "--rotate", "90"))):
        yield f"'{command}' scans: {look}", partial(check_code, command, *look)
    for glass in compare.GLASSES:
        yield f"{glass.name}: against Pillow", partial(check_against_pillow, glass)
        yield f"{glass.name}: shadows and highlights keep their steps", partial(check_tones, glass)


def cases() -> Iterator[Case]:
    yield from drawing_cases()
    yield "a sideways picture is turned, or earns a hint", check_turning
    yield "each option does its work", check_options
    for options in ("--rotate 45", "--dither maybe", "--at 5", "--at 1,2,3", "--at 1,x",
                    "--at 1,99999999999", "--margin -1", "--margin 2px", "--gamma 0", "--gamma nan",
                    "--gamma 1,5", "--saturation 5", "--inks black", "--inks purple"):
        yield f"refuses {options}", partial(check_refusal, options, 2, f"'{options.split()[1]}'")
    for refusal in (("--at 0,0 --fill", 2, "drop --fit"), ("--at 400,0", 1, "outside the 400x300"),
                    ("--at 0,-9", 1, "outside"), ("--margin 150", 1, "leaves nothing"),
                    ("--inks black,blue", 1, "no 'blue'"), ("--inks greys", 1, "no 'dark-grey'")):
        yield f"refuses {refusal[0]}", partial(check_refusal, *refusal)


def main() -> int:
    failures = 0
    every = list(cases())
    print(f"TAP version 13\n1..{len(every)}")
    for number, (name, check) in enumerate(every, 1):
        verdict = "ok"
        try:
            check()
        except AssertionError as error:
            print("#", error)
            verdict, failures = "not ok", failures + 1
        print(verdict, number, name.replace("#", ""))
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
