# SPDX-License-Identifier: GPL-2.0
"""Make the test machine's device tree: QEMU's, the emulator's board, then the overlays."""

import re
from pathlib import Path

from host import TOP, VM, Error, output_of

BOARD = TOP / "tools/epdsim/kernel/board.dtsi"
# Where the panels of a boot go, in order, unless they name a bus themselves.
SLOTS = [
    "",
    ",spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13",
    ",spi1-0,reset-gpio=28,dc-gpio=29,busy-gpio=30",
    ",spi1-1,reset-gpio=31,dc-gpio=32,busy-gpio=33",
    ",spi1-2,reset-gpio=34,dc-gpio=35,busy-gpio=36",
]


def panels() -> list[str]:
    """Every panel that has an overlay."""
    return sorted(p.stem.removeprefix("tinyepd-") for p in TOP.glob("overlays/tinyepd-*.dts"))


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


def customise(tree: Path, parts: list[str], overlays: Path, root: range) -> None:
    """Turn QEMU's tree into the machine's. A part is PANEL[,PARAMETER...] or FILE.dtsi."""
    extend(tree, BOARD.read_text() + f"""
        / {{
            pmem@{root.start:x} {{
                compatible = "pmem-region";
                reg = /bits/ 64 <{root.start:#x} {len(root):#x}>;
                volatile;
            }};
        }};
    """)
    fragments = [part for part in parts if part.endswith(".dtsi")]
    glasses = [part for part in parts if part not in fragments]
    if len(glasses) > len(SLOTS):
        raise Error(f"the test machine takes {len(SLOTS)} panels at most")
    lines = []
    for part, slot in zip(glasses, SLOTS):
        name, comma, parameters = part.partition(",")
        if re.search(r",spi\d-\d", part):
            slot = ""
        lines.append(f"{overlays}/tinyepd-{check_panel(name)}.dtbo{slot}{comma}{parameters}")
    output_of(VM / "dtparam", tree, tree, *lines)
    for fragment in fragments:
        extend(tree, (TOP / "tests/selftests" / fragment).read_text())
