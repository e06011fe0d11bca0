#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Each line of config.txt that the release took gives the same tree with today's overlays."""

import os
import runpy
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
RELEASE = TOP / "tests/compat/release"
TODAY = TOP / os.environ.get("B", "build") / "overlays"
sys.path.insert(0, str(TOP / "tests/overlays"))

from test_overlays import Nodes, load, strings  # noqa: E402

# In this process: it runs some hundred times.
dtparam = runpy.run_path(str(TOP / "tools/vm/dtparam"))["main"]

# The release's overlays differ only in their compatible and in the level of BUSY.
SOLOMON, OTHERS = "gdep015oc1", "gdeq042z21"
VALUES = {
    "busy-bias": ["off", "up", "down"], "busy-gpio": ["13"], "dc-gpio": ["6"], "pwr-gpio": ["26"],
    "pwr-always-on": ["on,waveshare", "off,waveshare"], "reset-gpio": ["5"], "reset-us": ["500"],
    "rotation": ["0", "90", "180", "270"], "speed": ["2000000"], "thermal-zone": ["cpu-thermal"],
    "vcom": ["1500"], "waveform": ["mine.txt"], "no-dc": ["on", "off", "on,inky"],
}
BUS = """
    / {{ aliases {{ spi{0} = "/spi{0}"; }}; spi{0}: spi{0} {{
        spidev{1}: spidev@0 {{}}; spidev@1 {{}}; spidev@2 {{}}; }}; }};
"""
BASE = "/dts-v1/; / { gpio: gpio {}; };" + "".join(
    BUS.format(bus, "0" * (bus + 1)) for bus in range(7))


def tree(work: Path, overlay: Path, parameters: str) -> Nodes:
    """The base with that overlay, and paths in the place of the overlay's own phandles."""
    assert not dtparam([f"{work}/base.dtb", f"{work}/out.dtb", f"{overlay},{parameters}"]), overlay
    nodes = load(work / "out.dtb")
    paths = {props.pop("phandle"): path for path, props in nodes.items() if "phandle" in props}
    for props in nodes.values():
        if "power-supply" in props:
            props["power-supply"] = paths[props["power-supply"]].encode()
    return nodes


def compare(work: Path, compatible: list[str], parameters: str) -> None:
    like = SOLOMON if compatible[1].startswith("solomon,") else OTHERS
    then = tree(work, RELEASE / f"tinyepd-{like}.dtbo", parameters)
    for path, props in then.items():
        if "/display@" in path:
            props["compatible"] = strings(*compatible)
    now = tree(work, TODAY / f"tinyepd-{compatible[0].partition(',')[2]}.dtbo", parameters)
    for path in then.keys() | now.keys():
        assert then.get(path) == now.get(path), f"{path} was {then.get(path)}, is {now.get(path)}"


def lines() -> Iterator[tuple[list[str], str]]:
    """Every panel, and every parameter that the release's overlay itself lists."""
    panels = [line.split()[:2] for line in (RELEASE / "panels").read_text().splitlines()]
    yield from ((panel, "") for panel in panels)
    solomon, other = (next(panel for panel in panels if panel[0].endswith(name))
                      for name in (SOLOMON, OTHERS))
    for name in load(RELEASE / f"tinyepd-{SOLOMON}.dtbo")["/__overrides__"]:
        if name in VALUES:
            yield from ((solomon, f"{name}={value}") for value in VALUES[name])
        else:
            yield solomon, f"{name},pwr-gpio=4" if name.startswith("spi") else name
    yield from ((other, f"busy-bias={value}") for value in VALUES["busy-bias"])


def main() -> int:
    count = failed = 0
    print("TAP version 13")
    with tempfile.TemporaryDirectory() as work:
        subprocess.run(["dtc", "-q@", "-o", f"{work}/base.dtb"], input=BASE, text=True, check=True)
        for count, (compatible, parameters) in enumerate(lines(), 1):
            name = f"tinyepd-{compatible[0].partition(',')[2]},{parameters}".rstrip(",")
            try:
                compare(Path(work), compatible, parameters)
                print(f"ok {count} {name}")
            except AssertionError as error:
                failed += 1
                print(f"# {error}\nnot ok {count} {name}")
    print(f"1..{count}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
