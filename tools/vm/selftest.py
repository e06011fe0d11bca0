# SPDX-License-Identifier: GPL-2.0
"""Read the headers of tests/selftests/*.sh, which Documentation/testing.md describes."""

import fnmatch
import functools
import re
import shlex
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import boards
import devicetree
import machine
from host import BUILD, TOP, Error

KERNELS = list(boards.VIRT.kernels)
SWEPT_KERNELS = [machine.DEFAULT_KERNEL, "debug"]
DATASHEET_PANELS = ["gdem0154z91", "gdem133t91", "gdep015oc1", "gdeq042z21", "gdew0097c50"]
# One module of each kind that no glass of Good Display's stands for.
FAMILIES = [
    "epd10in85", "epd2in13", "epd2in13v2", "epd5in79", "epd2in13v3", "epd4in2", "epd2in7",
    "epd1in02", "epd7in5v2old", "epd1in54b", "epd7in5c", "epd7in5bv2", "epd3in52b", "epd2in7b",
]
# The smallest of each kind with four or more inks, and of Pimoroni's others.
COLOUR_FAMILIES = ["epd1in54g", "epd2in13gv2", "epd4in01f", "inky-e640", "inky-phat-ssd1608-red"]
# What test-all runs on the kernels besides the default one, which gets everything. Those of
# another version or page size differ in how clients reach the driver, not in what it sends.
API_TESTS = ("board-* console-* damage-* fbdev-* life-* overlay-* picture-* program-* gentle "
             "chip-selects chip-temperature chip-waveform chip-wire epdctl-doctor epdctl-show "
             "fault-outage refresh-care refresh-settings refresh-users")
PAGE_TESTS = "console-text damage-* fbdev-* life-interrupt picture-readback program-framebuffer"
# A boot with the checkers costs five others, so it goes to what runs more of the driver.
CHECKED_TESTS = ("chip-3wire chip-border chip-colour chip-readback chip-selects chip-temperature "
                 "chip-waveform console-panel-first console-text damage-* epdctl-health "
                 "epdctl-show fault-* fbdev-* life-* picture-colours picture-full picture-greys "
                 "picture-readback picture-rotation program-modetest refresh-*")
ESSENTIAL = {"6.1": API_TESTS, "backports": API_TESTS, "6.12-16k": PAGE_TESTS,
             "debug": CHECKED_TESTS}
# Each key's possible words; None allows any.
KEYS: dict[str, list[str] | None] = {
    "quick": None, "slow": None, "sweep": None, "once": None,
    "files": None, "qemu": None, "cmdline": None, "timeout": None, "allow": None,
    "root": list(boards.VIRT.roots),
    "autoload": ["yes", "no"],
    "clock": ["virtual", "real", "any"],
    "kernels": KERNELS,
    "boards": list(boards.BOARDS),
}
DEFAULT_TIMEOUT = 180
DEBUG_SLOWDOWN = 4


@functools.cache
def groups() -> dict[str, list[str]]:
    """Every panel is in one of glasses, modules and colour."""
    panels, has = devicetree.panels(), devicetree.overlay_has
    colour = [name for name in panels
              if has(name, "INKY", "INKS_bwry", "INKS_spectra6", "INKS_acep")]
    others = [name for name in panels if name not in colour]
    return {
        "all": panels, "five": DATASHEET_PANELS, "families": FAMILIES,
        "colour": colour, "colour-families": COLOUR_FAMILIES,
        "glasses": [name for name in others if not has(name, "PWR_BY_DEFAULT")],
        "modules": [name for name in others if has(name, "PWR_BY_DEFAULT")],
    }


def expand(boot: str) -> list[str]:
    """Spell out a boot that starts with a group of panels."""
    first = re.split("[,+]", boot)[0]
    parts = [panel + boot[len(first):]
             for panel in groups().get(first.removesuffix("-packed"), [first])]
    return devicetree.pack(parts) if first.endswith("-packed") else parts


def machine_name(board: boards.Board, kernel: str) -> str:
    return kernel if board is boards.VIRT else f"{board.name}/{kernel}"


@dataclass
class Selftest:
    """One script."""

    name: str
    header: dict[str, list[str]]

    def words(self, key: str) -> list[str]:
        return " ".join(self.header.get(key, [])).split()

    def word(self, key: str, default: str) -> str:
        return (self.words(key) or [default])[-1]

    def runs_on(self, board: boards.Board) -> bool:
        return board.name in (self.words("boards") or [boards.VIRT.name])

    def boots(self, kernel: str, tiers: list[str], board: boards.Board = boards.VIRT) -> list[str]:
        if not self.runs_on(board) or kernel not in (self.words("kernels") or KERNELS):
            return []
        if "slow" in tiers and kernel in SWEPT_KERNELS:
            tiers = [*tiers, "sweep"]
        if "slow" in tiers and kernel == machine.DEFAULT_KERNEL:
            tiers = [*tiers, "once"]
        return list(dict.fromkeys(
            boot for tier in tiers for word in self.words(tier) for boot in expand(word)))

    def essential_on(self, kernel: str) -> bool:
        return any(fnmatch.fnmatch(self.name, pattern)
                   for pattern in ESSENTIAL.get(kernel, "*").split())

    def files(self) -> dict[str, Path]:
        files = {}
        for pattern in self.words("files"):
            found = list(TOP.glob(pattern))
            if not found:
                raise Error(f"no file matches {pattern}")
            files.update({f"files/{path.name}": path for path in found})
        return files

    def job(self, kernel: str, boot: str, board: boards.Board = boards.VIRT) -> machine.Job:
        clock = self.word("clock", board.clocks[0])
        if clock == "any":
            clock = "real" if kernel == "debug" else board.clocks[0]
        root = self.word("root", "base")
        boards.choose(board.name, kernel, root, clock)
        results = BUILD / "results" / machine_name(board, kernel) / self.name
        timeout = int(self.word("timeout", str(DEFAULT_TIMEOUT)))
        return machine.Job(
            [] if boot == "none" else boot.split("+"),
            ["/bin/sh", f"/tests/{self.name}.sh"],
            results / re.sub(r"[^\w,+=.-]", "_", boot)[:200],
            board=board, kernel=kernel, root=root, clock=clock,
            timeout=timeout * (DEBUG_SLOWDOWN if kernel == "debug" else 1),
            autoload=self.word("autoload", "yes") == "yes", strict=True,
            cmdline=" ".join(self.words("cmdline")),
            qemu=shlex.split(" ".join(self.header.get("qemu", []))), files=self.files())


def read(path: Path) -> Selftest:
    header = defaultdict(list)
    for line in path.read_text().splitlines():
        if line and not line.startswith("#"):
            break
        field = re.match(r"# (\w+): +(.*\S)", line)
        if field and field[1] in KEYS:
            choices = KEYS[field[1]]
            if choices and not set(field[2].split()) <= set(choices):
                raise Error(f"{path.name}: {field[1]} takes {', '.join(choices)}")
            header[field[1]].append(field[2])
    return Selftest(path.stem, dict(header))


def find() -> list[Selftest]:
    """All of them. A script that names no boot would never run, so that is an error."""
    tests = [read(path) for path in sorted(TOP.glob("tests/selftests/*.sh"))
             if not path.name.endswith("lib.sh")]
    for test in tests:
        if not any(map(test.words, ("quick", "slow", "sweep", "once"))):
            raise Error(f"{test.name}.sh names no boot in its header and is no *lib.sh")
    return tests
