# SPDX-License-Identifier: GPL-2.0
"""Make the test machine's device tree: the board's, the emulator's additions, then the overlays."""

import functools
import re
import shutil
from pathlib import Path

from boards import PI0, VIRT, Board
from host import TOP, VM, Error, cached, output_of

EMULATOR = TOP / "tools/epdsim/kernel"
# Where the panels of a boot go, in order, unless they name a bus themselves.
SLOTS = [
    "",
    ",spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13",
    ",spi1-0,reset-gpio=28,dc-gpio=29,busy-gpio=30",
    ",spi1-1,reset-gpio=31,dc-gpio=32,busy-gpio=33",
    ",spi1-2,reset-gpio=34,dc-gpio=35,busy-gpio=36",
]
# The PWR pin of each slot, for the overlays that have one unasked.
SLOT_PWR = [18, 26, 37, 38, 39]
# QEMU's Pi has only SPI0.
PI_SLOTS = 2


@functools.cache
def panels() -> list[str]:
    """Every panel that has an overlay."""
    return sorted(output_of(TOP / "overlays/list").split())


@functools.cache
def overlay_source(name: str) -> list[str]:
    return output_of(TOP / "overlays/list", name).splitlines()


def overlay_has(name: str, *macros: str) -> bool:
    """Whether overlays/list defines any of those for the panel."""
    return any(f"#define {macro}" in overlay_source(name) for macro in macros)


def slots_of(part: str) -> int:
    """A panel takes a slot for each of its chip selects."""
    return 2 if overlay_has(re.split("[,+]", part)[0].lower(), "TWO_SELECTS") else 1


def pack(parts: list[str]) -> list[str]:
    """Join panels into as few boots as hold them."""
    boots: list[list[str]] = []
    for part in sorted(parts, key=slots_of, reverse=True):
        if not boots or sum(map(slots_of, [*boots[-1], part])) > len(SLOTS):
            boots.append([])
        boots[-1].append(part)
    return ["+".join(boot) for boot in boots]


def check_panel(name: str) -> str:
    """The panel's name as overlays spell it."""
    if name.lower() not in panels():
        raise Error(f"unknown PANEL '{name}'; choose one of: {' '.join(panels())}")
    return name.lower()


def extend(tree: Path, source: str) -> None:
    """Append device tree source to a blob. Unlike an overlay, it can also delete."""
    text = output_of("dtc", "-q", "-I", "dtb", "-O", "dts", tree)
    symbols = re.search(r"__symbols__ \{(.*?)\};", text, re.DOTALL)
    if symbols:
        # Decompiling drops the labels.
        for label, path in re.findall(r'(\w+) = "(.*)";', symbols[1]):
            text += f"{label}: &{{{path}}} {{}};\n"
    output_of("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", tree, stdin=text + source)


def check_parts(parts: list[str], board: Board) -> None:
    """A part is PANEL[,PARAMETER...] or FILE.dtsi."""
    glasses = [part for part in parts if not part.endswith(".dtsi")]
    slots = len(SLOTS) if board is VIRT else PI_SLOTS
    if sum(map(slots_of, glasses)) > slots:
        raise Error(f"BOARD={board.name} takes {slots} panels at most, or their chip selects")
    for part in glasses:
        check_panel(part.partition(",")[0])
        if board is not VIRT and (place := re.search(r",(spi[1-9]-\d)", part)):
            raise Error(f"BOARD={board.name} has only SPI0, so no {place[1]}")
        if board is PI0 and (supply := re.search(",(waveshare|pwr-gpio)", part)):
            raise Error(f"BOARD=pi0 cannot have {supply[1]}: Debian's ARMv6 kernel has no driver "
                        "for the PWR pin's regulator. The default pins are Waveshare's without it")


def for_pi(tree: Path, board: Board) -> None:
    """Write the board's own tree, ready for the overlays."""
    shutil.copyfile(cached("tree", board.name) / "tree.dtb", tree)
    extend(tree, (EMULATOR / "pi.dtsi").read_text())


def for_virt(tree: Path, root: range) -> None:
    """Make QEMU's tree ready for the overlays."""
    extend(tree, (EMULATOR / "board.dtsi").read_text() + f"""
        / {{
            pmem@{root.start:x} {{
                compatible = "pmem-region";
                reg = /bits/ 64 <{root.start:#x} {len(root):#x}>;
                volatile;
            }};
        }};
    """)


def customise(tree: Path, parts: list[str], overlays: Path, board: Board) -> None:
    """Add parts that check_parts() accepts."""
    fragments = [part for part in parts if part.endswith(".dtsi")]
    glasses = [part for part in parts if part not in fragments]
    if board is VIRT and any(slots_of(part) == 2 for part in glasses):
        extend(tree, (EMULATOR / "selects.dtsi").read_text())
    lines = []
    number = 0
    for part in glasses:
        name, comma, parameters = part.partition(",")
        slot = "" if re.search(r",spi\d-\d", part) else SLOTS[number]
        if overlay_has(name.lower(), "PWR_BY_DEFAULT"):
            # The Zero's kernel has no driver for the regulator.
            if board is PI0:
                slot += ",no-pwr"
            elif slot:
                slot += f",pwr-gpio={SLOT_PWR[number]}"
        number += slots_of(part)
        lines.append(f"{overlays}/tinyepd-{check_panel(name)}.dtbo{slot}{comma}{parameters}")
    output_of(VM / "dtparam", tree, tree, *lines)
    for fragment in fragments:
        extend(tree, (TOP / "tests/selftests" / fragment).read_text())
