# SPDX-License-Identifier: GPL-2.0
"""How long a picture takes to reach the glass: from a commit, and from the start of epdctl."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import captures
import pictures
from table import Row, numbers


class Latency(NamedTuple):
    panel: str
    kind: str
    trace: str
    before: str
    after: str
    solomon: bool = True

    def picture(self, name: str) -> str:
        return f"{self.panel}.{name}"


LATENCIES = [
    Latency("gdem133t91", "partial", "gxepd2.partial", "moving1", "moving2"),
    Latency("gdem133t91", "full", "gxepd2.full", "white", "full0"),
    Latency("gdep015oc1", "partial", "gxepd2.partial", "moving1", "moving2"),
    Latency("gdep015oc1", "full", "gxepd2.full", "white", "full0"),
    Latency("gdeq042z21", "partial", "gxepd2.window", "full0", "moving1", solomon=False),
    Latency("gdeq042z21", "full", "gxepd2.full", "white", "full0", solomon=False),
    Latency("gdem0154z91", "full", "meshcore.full", "white", "full0"),
    Latency("gdew0097c50", "full", "gooddisplay.full", "white", "full0", solomon=False),
]

COMMANDS = {
    "gdem133t91": ((960, 680), "000000 ffffff"),
    "gdey042t81": ((400, 300), "000000 ffffff"),
    "gdey0213b74": ((122, 250), "000000 ffffff"),
    "gdem0154z91": ((152, 152), "000000 ffffff ff0000"),
    "epd7in5v2": ((800, 480), "000000 ffffff"),
    "epd7in3e": ((800, 480), "000000 ffffff ffff00 ff0000 0000ff 00ff00"),
}


def prepare_commits(files: Path) -> None:
    with (files / "latency-cases").open("w") as cases:
        for case in LATENCIES:
            before, after = case.picture(case.before), case.picture(case.after)
            shutil.copy(captures.CAPTURES / f"{after}.png", files)
            if case.before == "white":
                pictures.write_white_like(files / f"{after}.png", files / f"{before}.png")
            else:
                shutil.copy(captures.CAPTURES / f"{before}.png", files)
            print(case.panel, case.kind, before, after, file=cases)


def prepare_commands(files: Path) -> None:
    for panel, (size, inks) in COMMANDS.items():
        pictures.write_prepared(files / panel, size, bytes.fromhex(inks))


def limit_ms(busy_ms: int, before: Path, after: Path, hz: int, bits: int = 1) -> float:
    return busy_ms + 8000 * pictures.changed_bytes(before, after, bits) / hz


def from_commit(out: Path, files: Path) -> Iterator[Row]:
    for case in LATENCIES:
        ours_us, busy_ms, hz, booster_us = numbers(out / f"latency-{case.panel}-{case.kind}")
        before, after = (f"{case.picture(name)}.png" for name in (case.before, case.after))
        ours, limit = ours_us / 1000, limit_ms(busy_ms, files / before, files / after, hz)
        traffic = captures.until_waveform(f"{case.panel}.{case.trace}.trace", after, case.solomon)
        peer = (busy_ms + 8000 * traffic.bytes / hz + traffic.sleep_us / 1000 +
                traffic.power_ons * booster_us / 1000)
        yield Row(f"To the glass, {case.panel} {case.kind}",
                  f"{ours:.0f} ms; limit {limit:.0f}", ours / limit, "x", most=1.15)
        yield Row("The same, against the capture", f"{peer:.0f} ms", ours - peer, " ms", most=0)


def from_command(directory: Path, files: Path) -> Iterator[Row]:
    for panel, (_, inks) in COMMANDS.items():
        figures = numbers(next(directory.glob(f"*/command-{panel}")))
        bits = 4 if len(inks.split()) > 4 else 1
        for what, before, after, target, (ours_us, busy_ms, hz) in (
                ("one glyph", "page", "glyph", 1.15, figures[:3]),
                ("a new picture", "glyph", "photo", 1.05, figures[3:])):
            limit = limit_ms(busy_ms, files / panel / f"{before}.png",
                             files / panel / f"{after}.png", hz, bits)
            yield Row(f"From the command, {panel}, {what}",
                      f"{ours_us / 1000:.0f} ms; limit {limit:.0f}", ours_us / 1000 / limit, "x",
                      most=target)
