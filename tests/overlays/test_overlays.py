#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Apply every overlay and parameter, and compare the whole tree with what it should be.

TREES="a.dtb b.dtb" adds real base trees. DTMERGE=program also applies each case with
Raspberry Pi's dtmerge and demands the same tree; DTOVERLAY=program does so with what its
dtoverlay would give the kernel.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import libfdt

ROOT = Path(__file__).resolve().parents[2]
OVERLAYS = Path(os.environ.get("B", "build")).resolve() / "overlays"
PANELS = sorted(subprocess.check_output([ROOT / "overlays/list"], text=True).split())
DTMERGE = os.environ.get("DTMERGE")
DTOVERLAY = os.environ.get("DTOVERLAY")
DTPARAM = ROOT / "tools/vm/dtparam"
SOLOMON, ULTRACHIP = "gdem0154z91", "gdeq042z21"
ACTIVE_LOW, PULL_UP, PULL_DOWN, PULL_DISABLE = 1, 16, 32, 64
PLACES = [(bus, cs) for bus in range(7) for cs in range(3 if bus in (1, 2) else 2)]

Nodes = dict[str, dict[str, bytes]]


def cells(*values: int) -> bytes:
    return b"".join(value.to_bytes(4, "big") for value in values)


def strings(*values: str) -> bytes:
    return b"".join(value.encode() + b"\0" for value in values)


@dataclass
class Line:
    """One dtoverlay= line and the wiring it means."""

    parameters: str = ""
    panel: str = SOLOMON
    bus: int = 0
    cs: int = 0
    reset: int = 17
    dc: int | None = 25
    busy: int = 24
    bias: int = PULL_DISABLE
    pwr: int | None = None
    pwr_always_on: bool = True
    selects: tuple[int, int] | None = None
    extra: dict[str, bytes] = field(default_factory=dict)

    @property
    def overlay(self) -> Path:
        return OVERLAYS / f"tinyepd-{self.panel}.dtbo"

    @property
    def words(self) -> list[str]:
        return list(filter(None, self.parameters.split(",")))


PARAMETERS = [
    Line("waveshare", pwr=18),
    Line("inky", reset=27, dc=22, busy=17),
    Line("adafruit", reset=27, dc=22, busy=17),
    Line("inky,busy-gpio=4", reset=27, dc=22, busy=4),
    Line("reset-gpio=5,dc-gpio=0,busy-gpio=0x1a", reset=5, dc=0, busy=26),
    Line("pwr-gpio=0", pwr=0),
    Line("waveshare,pwr-gpio=12,pwr-always-on=off", pwr=12, pwr_always_on=False),
    Line("busy-bias=up", bias=PULL_UP),
    Line("busy-bias=down", bias=PULL_DOWN),
    Line("busy-bias=up,busy-bias=off"),
    Line("busy-bias=up", ULTRACHIP, bias=PULL_UP),
    Line("busy-bias=down", ULTRACHIP, bias=PULL_DOWN),
    Line("busy-bias=off", ULTRACHIP),
    Line("no-dc", dc=None),
    Line("no-dc=off"),
    Line("spi0-1,no-dc,waveshare,no-dc=off", cs=1, pwr=18),
    Line("no-dc,inky,spi0-1", cs=1, reset=27, dc=None, busy=17),
    Line("speed=20000000", extra={"spi-max-frequency": cells(20000000)}),
    Line("rotation=270", extra={"rotation": cells(270)}),
    Line("console", extra={"linux,fbcon": b""}),
    Line("console,console=0"),
    Line("readback", extra={"spi-3wire": b""}),
    Line("reset-us=10000", extra={"reset-assert-us": cells(10000)}),
    Line("vcom=1500", extra={"gooddisplay,vcom-millivolt": cells(1500)}),
    Line("thermal-zone=cpu-thermal", extra={"gooddisplay,thermal-zone": strings("cpu-thermal")}),
    Line("waveform=epd/a b=$c.bin", extra={"firmware-name": strings("epd/a b=$c.bin")}),
]
PLACED = [Line(f"spi{bus}-{cs},pwr-gpio=4", bus=bus, cs=cs, pwr=4) for bus, cs in PLACES]
SECOND = "spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13,pwr-gpio=26"
PAIRS = [
    [Line("waveshare", pwr=18), Line(SECOND, panel, cs=1, reset=5, dc=6, busy=13, pwr=26)]
    for panel in (SOLOMON, ULTRACHIP)
]
MODULES = [
    Line("no-pwr", "epd2in13v3"),
    Line("no-pwr=off", "epd2in13v3", pwr=18),
    Line("waveshare", "epd2in13v3", pwr=18),
    Line("spi0-1,no-pwr,pwr-gpio=26", "epd2in13v3", cs=1, pwr=26),
    Line("spi0-0", "epd10in85", pwr=18),
    Line("waveshare,no-pwr"),
    Line("busy-bias=off", "epd7in3e", pwr=18),
    Line("waveshare", "inky-e673", bias=PULL_UP, pwr=18),
    Line("spi0-1,cs0-gpio=5,cs1-gpio=6", "el133uf1", cs=1, reset=27, dc=22, busy=17, bias=PULL_UP,
         selects=(5, 6)),
]
REFUSED = {
    "rotaton=90": "unknown parameter 'rotaton'; did you mean 'rotation'?",
    "speed=4MHz": "parameter 'speed': '4MHz' is not an unsigned number",
    "speed=": "parameter 'speed': '' is not an unsigned number",
    "speed=4294967296": "does not fit in 32 bits",
    "vcom=-1500": "'-1500' is not an unsigned number",
    "rotation=090": "'090' is not an unsigned number",
    "console=maybe": "parameter 'console': 'maybe'",
    "busy-bias=left": "'left' is not one of off, up, down",
    "waveform=a\\b": "backslash",
    "spi1-0": "no node 'spi1/spidev@0'",
}


def load(path: Path) -> Nodes:
    fdt = libfdt.Fdt(path.read_bytes())
    nodes: Nodes = {}

    def visit(node: int, name: str) -> None:
        props = nodes[name or "/"] = {}
        offset = fdt.first_property_offset(node, libfdt.QUIET_NOTFOUND)
        while offset >= 0:
            prop = fdt.get_property_by_offset(offset)
            props[prop.name] = bytes(prop)
            offset = fdt.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
        child = fdt.first_subnode(node, libfdt.QUIET_NOTFOUND)
        while child >= 0:
            visit(child, f"{name}/{fdt.get_name(child)}")
            child = fdt.next_subnode(child, libfdt.QUIET_NOTFOUND)

    visit(0, "")
    return nodes


def run(*command: str | Path, cwd: Path | None = None) -> None:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert result.returncode == 0 and not result.stderr, result.stderr + result.stdout


def compatibles() -> dict[str, tuple[str, str]]:
    """Each panel's two strings, as the binding pairs them."""
    binding = (ROOT / "dt-bindings/gooddisplay,epaper.yaml").read_text()
    return {
        glass.split(",")[1]: (glass, controller)
        for panels, controller in re.findall(r"- enum:\n((?: +- \S+\n)+) +- const: (\S+)", binding)
        for glass in panels.split()[1::2]
    }


def is_whole_line(panel: str) -> bool:
    """Waveshare's names bring PWR, but for the one that was released without."""
    return panel.startswith("epd") and panel != "epd2in9v2"


def unasked(panel: str) -> Line:
    """What the overlay means without parameters. Four inks and Spectra 6 pull BUSY up."""
    pulled = re.fullmatch(r"epd[\din]+(e|g|gv2|h)|gde.*f5[12]h?|inky-(e6|.*jd).*|el133uf1", panel)
    bias = PULL_UP if pulled else PULL_DISABLE
    if re.match("inky-|el133uf1|ac073tc1a", panel):
        return Line("", panel, reset=27, dc=22, busy=17, bias=bias,
                    selects=(26, 16) if panel == "el133uf1" else None)
    return Line("", panel, bias=bias, pwr=18 if is_whole_line(panel) else None)


def expect(tree: Nodes, line: Line, merged: Nodes) -> None:
    """Change tree as line should. Only the values of new phandles come from merged."""
    gpio = int.from_bytes(tree[tree["/__symbols__"]["gpio"][:-1].decode()]["phandle"], "big")
    bus = tree["/aliases"][f"spi{line.bus}"][:-1].decode()
    glass, controller = compatibles()[line.panel]
    level = 0 if re.match("solomon,ssd16|.*,il3895", controller) else ACTIVE_LOW

    tree[bus]["status"] = strings("okay")
    tree[f"{bus}/spidev@{line.cs}"]["status"] = strings("disabled")
    selects = [line.cs]
    if line.panel in ("epd10in85", "epd10in85g", "epd13in3e"):
        selects.append(1)
        tree[f"{bus}/spidev@1"]["status"] = strings("disabled")
    path = f"{bus}/display@{line.cs}"
    tree[path] = {
        "phandle": merged.get(path, {}).get("phandle", b""),
        "compatible": strings(glass, controller),
        "reg": cells(*selects),
        "spi-max-frequency": cells(4000000),
        "reset-gpios": cells(gpio, line.reset, ACTIVE_LOW),
        "busy-gpios": cells(gpio, line.busy, level | line.bias),
        **({} if line.dc is None else {"dc-gpios": cells(gpio, line.dc, 0)}),
        **line.extra,
    }
    if line.selects:
        tree[path]["select-gpios"] = b"".join(cells(gpio, pin, ACTIVE_LOW) for pin in line.selects)
    if line.pwr is not None:
        name = f"epd-spi{line.bus}-{line.cs}"
        tree[path]["power-supply"] = merged.get(path, {}).get("power-supply", b"")
        tree[f"/regulator-{name}"] = {
            "phandle": tree[path]["power-supply"],
            "compatible": strings("regulator-fixed"),
            "regulator-name": strings(name),
            "gpio": cells(gpio, line.pwr, 0),
            "enable-active-high": b"",
            "startup-delay-us": cells(20000),
            **({"regulator-always-on": b""} if line.pwr_always_on else {}),
        }


def assert_same(got: Nodes, wanted: Nodes) -> None:
    for path in sorted(got.keys() | wanted.keys()):
        assert got.get(path) == wanted.get(path), f"{path}: {got.get(path)} != {wanted.get(path)}"


def check_lines(work: Path, base: Path, lines: list[Line]) -> None:
    out = work / "out.dtb"
    run(DTPARAM, "--run-time", base, out, *(f"{x.overlay},{x.parameters}" for x in lines))
    merged, wanted = load(out), load(base)
    for line in lines:
        expect(wanted, line, merged)
    assert_same(merged, wanted)
    phandles = [props["phandle"] for props in merged.values() if "phandle" in props]
    assert len(phandles) == len(set(phandles)), "a phandle is used twice"

    if DTMERGE:
        for line, tree in zip(lines, [base, out]):
            run(DTMERGE, tree, out, line.overlay, *line.words)
        assert_same(load(out), merged)
    if DTOVERLAY:
        for line, tree in zip(lines, [base, out]):
            run(DTOVERLAY, "-D", "-d", OVERLAYS, line.overlay.stem, *line.words, cwd=work)
            run(DTPARAM, "--run-time", tree, out, work / "dry_run.dtbo")
        assert_same(load(out), merged)


def compile_overlay(work: Path, name: str, source: str) -> Path:
    (work / f"{name}.dts").write_text(f"/dts-v1/; /plugin/; / {{ {source} }};")
    run("dtc", "-q", "-@", "-o", work / f"{name}.dtbo", work / f"{name}.dts")
    return work / f"{name}.dtbo"


def check_stale_phandle(work: Path, base: Path) -> None:
    """The stand-in must go as wrong as dtoverlay does, or such a parameter would pass."""
    overlay = compile_overlay(work, "stale", """
        fragment@0 { target-path = "/"; __overlay__ { user: user {}; supply: supply {}; }; };
        __overrides__ { link = <&user>, "link:0=", <&supply>; };""")
    run(DTPARAM, "--run-time", base, work / "out.dtb", f"{overlay},link")
    merged, old = load(work / "out.dtb"), load(overlay)["/fragment@0/__overlay__/supply"]
    assert merged["/user"]["link"] == old["phandle"] != merged["/supply"]["phandle"]


def check_refusal(work: Path, base: Path, overlay: str, message: str) -> None:
    out = work / "kept.dtb"
    out.write_text("earlier result")
    command = [str(DTPARAM), "--run-time", str(base), str(out), overlay]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 1 and message in result.stderr, result.stderr
    assert out.read_text() == "earlier result", "the output was overwritten"


def check_fdtoverlay(work: Path, base: Path) -> None:
    out = work / "out.dtb"
    run("fdtoverlay", "-i", base, "-o", out, Line().overlay)
    merged, wanted = load(out), load(base)
    expect(wanted, Line(), merged)
    assert_same(merged, {**wanted, "/__symbols__": merged["/__symbols__"]})


def check_coverage() -> None:
    assert sorted(compatibles()) == PANELS, "the binding and overlays/ list different panels"
    offered = {name for line in MODULES for name in load(line.overlay)["/__overrides__"]}
    tried = {p.split("=")[0] for line in PARAMETERS + MODULES + PLACED for p in line.words}
    assert offered == tried, f"not both offered and tried: {offered ^ tried}"
    manual = (ROOT / "Documentation/overlays.md").read_text()
    missing = [name for name in offered if not re.search(f"`{name}[`=]", manual)]
    assert not missing, f"not in the manual: {missing}"


def host_buses(tree: Path) -> set[int]:
    """The SPI buses that can drive a panel: not the Pi 5's SPI4, which is a target."""
    nodes = load(tree)
    paths = {bus: nodes["/aliases"].get(f"spi{bus}", b"")[:-1].decode() for bus, _ in PLACES}
    return {bus for bus, path in paths.items() if path and "spi-slave" not in nodes[path]}


def with_chip_selects(tree: Path, out: Path) -> Path:
    """Add the spidev nodes that Raspberry Pi's spiN-Mcs overlays would."""
    fdt = libfdt.Fdt(tree.read_bytes())
    fdt.resize(fdt.totalsize() + 4096)
    buses = host_buses(tree) - {0}
    for bus, cs in PLACES:
        if bus in buses:
            node = fdt.add_subnode(fdt.path_offset(f"spi{bus}"), f"spidev@{cs}")
            fdt.setprop_u32(node, "reg", cs)
    out.write_bytes(fdt.as_bytearray())
    return out


def cases(work: Path) -> Iterator[tuple[str, Callable[[], None]]]:
    base = work / "base.dtb"
    run("dtc", "-@", "-o", base, ROOT / "tests/overlays/base.dts")
    yield "every panel and parameter is tried and documented", check_coverage

    for tree in [base, *map(Path, shlex.split(os.environ.get("TREES", "")))]:
        wide = with_chip_selects(tree, work / "wide.dtb")
        singles = [unasked(panel) for panel in PANELS]
        singles += PARAMETERS + MODULES
        buses = host_buses(tree)
        singles += [line for line in PLACED if line.bus in buses]
        for lines in [[line] for line in singles] + PAIRS:
            name = " + ".join(f"{line.panel},{line.parameters}".rstrip(",") for line in lines)
            yield f"{tree.stem}: {name}", partial(
                check_lines, work, wide if lines[0].bus else tree, lines
            )
        yield f"{tree.stem}: plain fdtoverlay", partial(check_fdtoverlay, work, tree)

    def refuses(overlay: str, message: str) -> Callable[[], None]:
        return partial(check_refusal, work, base, overlay, message)

    for parameter, message in REFUSED.items():
        yield f"refuses {parameter}", refuses(f"{Line().overlay},{parameter}", message)
    twice = compile_overlay(work, "twice", "".join(
        f'fragment@{n} {{ target-path = "/"; __overlay__ {{ node {{ p{n}; }}; }}; }};'
        for n in range(2)))
    yield "refuses a node that two fragments add", refuses(str(twice), "two fragments make /node")
    yield "a parameter's phandle is not renumbered", partial(check_stale_phandle, work, base)
    yield "refuses a second chip select for a panel that takes both", refuses(
        f"{Line(panel='epd10in85').overlay},spi0-1", "unknown parameter 'spi0-1'")
    cut = work / "cut.dtbo"
    cut.write_bytes(Line().overlay.read_bytes()[:500])
    yield "refuses a truncated overlay", refuses(str(cut), "not a whole device tree blob")
    yield "refuses a missing overlay", refuses(str(work / "no.dtbo"), "No such file")


def main() -> int:
    count = failed = 0
    print("TAP version 13")
    with tempfile.TemporaryDirectory() as work:
        for count, (name, check) in enumerate(cases(Path(work)), 1):
            try:
                check()
                print(f"ok {count} {name}")
            except AssertionError as error:
                failed += 1
                print("# " + str(error).replace("\n", "\n# "))
                print(f"not ok {count} {name}")
    print(f"1..{count}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
