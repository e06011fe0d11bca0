#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""bench.py KERNEL DIR [PART...]: measure in the test machine, and hold each figure to its target.

Documentation/performance.md has the method.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import captures
import conversion
import ftrace
import latency
import pictures
from table import Row, numbers, print_table

sys.path.append("tools/vm")
import devicetree  # noqa: E402
import selftest  # noqa: E402

# The smallest and the largest with six inks, and one with seven. They pack four bits a pixel.
MANY_INKS = ["epd3in6e", "el133uf1", "epd4in01f"]
FOUR_INKS = ["epd1in64g", "epd10in85g"]
# Memory goes by pixels and inks alone, so the largest with three inks completes the families.
PANELS = sorted([*selftest.expand("glasses"), *selftest.FAMILIES, "epd13in3b", *FOUR_INKS,
                 *MANY_INKS])
PAGE_SIZE = 4096
PIXELS = {"gdem133t91": 960 * 680, "gdew0097c50": 88 * 184}
FRAME_PERIOD_MS = 100


def commit_work(out: Path) -> Iterator[Row]:
    for what, functions in (("in the commit", ["pipe_update"]),
                            ("finding the change", ["tinyepd_mailbox_take",
                                                    "tinyepd_frame_compare"])):
        large, small = (sum(ftrace.median_ns(out / f"work-{panel}.ftrace", function)
                            for function in functions) for panel in PIXELS)
        yield Row(f"One glyph, {what}", f"{large:.0f} instructions on 960x680; {small:.0f} on "
                  "88x184", max(large, small) / min(large, small), "x", most=2)


def traffic(out: Path) -> Iterator[Row]:
    aligned, unaligned, corners = numbers(out / "glyphs")

    def peer(window_bytes: int) -> str:
        return "capture " + str(captures.bytes_for_window(
            "gdem133t91.gxepd2.partial.trace", "gdem133t91.moving2.png", window_bytes))

    yield Row("SPI bytes, one glyph", peer(16), aligned, most=256)
    yield Row("SPI bytes, one unaligned glyph", peer(32), unaligned, most=256)
    yield Row("SPI bytes, opposite corners", peer(81600) + " as one window", corners, most=512)


def commits(out: Path) -> Iterator[Row]:
    routes = ("DIRTYFB", "atomic", "paced flip")
    for route, us in zip(routes, numbers(out / "commits"), strict=True):
        yield Row(f"Longest commit, {route}", "400x300 all changed, in a 15 s refresh", us / 1000,
                  " ms", most=FRAME_PERIOD_MS)


def idle(out: Path) -> Iterator[Row]:
    busy = len(ftrace.lines(out / "busy.ftrace"))
    if not busy:
        raise ValueError("the function tracer does not see the driver")
    yield Row("Driver calls in an idle hour", f"five panels; one frame makes {busy}",
              len(ftrace.lines(out / "idle.ftrace")), most=0)
    due = re.findall(r"\[tinyepd\].*\n.* expires at (\d+)", (out / "timers").read_text())
    yield Row("Its first timer after that", f"{len(due)} are set; hours from boot",
              min(map(int, due)) / 3600e9, " h", least=24)
    # A client that starts asks for the modes, and DRM wants a copy.
    found = ftrace.allocations(out / "frames.ftrace")
    if not any(each.under("drm_mode_getconnector") for each in found):
        raise ValueError("the allocation tracer does not see the driver")
    yield Row("Allocations for frames", "DRM, mmap and write; partial, full and waking",
              sum(not each.under("drm_mode_getconnector") for each in found), most=0)


def memory_of(panel: str, out: Path) -> Row:
    width, height = numbers(out / f"size-{panel}")
    found = ftrace.allocations(out / f"probe-{panel}.ftrace")
    pages = sum(int(line.partition("pages=")[2].split()[0])
                for line in (out / f"vmalloc-{panel}").read_text().splitlines()
                if "[tinyepd] pages=" in line and "fbdev" not in line)
    own = pages * PAGE_SIZE + sum(each.kept for each in found if each.direct)
    others = sum(each.kept for each in found if not each.direct)
    if own < width * height / 8 or not others:
        raise ValueError(f"the allocations for {panel} were not all seen")
    frames = width * height * (3 * 4 if panel in MANY_INKS else 8) // 8
    return Row(f"Memory, {panel}", f"the kernel's own objects for it: {others} B", own, " B",
               most=frames + 16384)


def memory(directory: Path) -> Iterator[Row]:
    """The largest and the smallest panels, the one nearest its target, and any that misses."""
    rows = {path.name[5:]: memory_of(path.name[5:], path.parent)
            for path in sorted(directory.glob("*/size-*"))}
    if sorted(rows) != PANELS:
        raise ValueError("not every panel's memory was measured")
    tightest = max(rows.values(), key=lambda row: row.value / (row.most or 1))
    for panel, row in rows.items():
        if panel in (*PIXELS, *FOUR_INKS, *MANY_INKS) or row is tightest or row.missed:
            yield row


def boot(kernel: str, panels: str, out: Path, *options: str) -> None:
    shutil.rmtree(out, ignore_errors=True)
    if subprocess.run(["tools/vm/boot", "--strict", f"--kernel={kernel}", f"--out={out}",
                       "--script=tests/bench/guest.sh", *options, panels], check=False).returncode:
        raise ValueError("the measurements did not finish")


def files_for(job: str, directory: Path) -> Path:
    """A folder that tells guest.sh what to measure."""
    files = directory / "files" / job
    shutil.rmtree(files, ignore_errors=True)
    files.mkdir(parents=True)
    (files / "job").write_text(job)
    return files


def boot_each(kernel: str, panels: list[str], out: Path, files: Path) -> None:
    shutil.rmtree(out, ignore_errors=True)
    for number, packed in enumerate(devicetree.pack(panels)):
        boot(kernel, packed, out / str(number), f"--files={files}")


def module(directory: Path, name: str) -> str:
    return f"--module={directory}/{name}/tests/bench/module/epdbench.ko"


def speed(kernel: str, directory: Path) -> list[Row]:
    files, out = files_for("speed", directory), directory / "speed"
    pictures.write_for_conversion(files)
    latency.prepare_commits(files)
    boot(kernel, "+".join(sorted({case.panel for case in latency.LATENCIES})), out,
         f"--files={files}", module(directory, "module"))
    return [*conversion.on_arm64(out), *commit_work(out), *latency.from_commit(out, files),
            *traffic(out), *commits(out), *idle(out)]


def commands(kernel: str, directory: Path) -> list[Row]:
    files, out = files_for("commands", directory), directory / "commands"
    latency.prepare_commands(files)
    boot_each(kernel, list(latency.COMMANDS), out, files)
    return list(latency.from_command(out, files))


def armv6(_kernel: str, directory: Path) -> list[Row]:
    files, out = files_for("conversion", directory), directory / "armv6"
    (files / "photo.raw").write_bytes(pictures.photo().tobytes("raw", "BGRX"))
    boot("6.12", "gdep015oc1", out, "--board=pi0", f"--files={files}",
         module(directory, "module-pi0"))
    return list(conversion.on_armv6(out))


def photograph(kernel: str, directory: Path) -> list[Row]:
    files, out = files_for("photograph", directory), directory / "photograph"
    pictures.photo((3000, 4000)).save(files / "camera.jpg", quality=90)
    shutil.copy("tests/bench/photograph.py", files)
    boot(kernel, "el133uf1", out, "--root=programs", f"--files={files}")
    return list(conversion.against_pillow(out))


def probes(kernel: str, directory: Path) -> list[Row]:
    boot_each(kernel, PANELS, directory / "memory", files_for("memory", directory))
    return list(memory(directory / "memory"))


PARTS = {"speed": speed, "commands": commands, "armv6": armv6, "photograph": photograph,
         "memory": probes}


def main(kernel: str, directory: str, *parts: str) -> int:
    if not set(parts) <= set(PARTS):
        raise ValueError(f"the parts are: {' '.join(PARTS)}")
    rows = [row for part in parts or PARTS for row in PARTS[part](kernel, Path(directory))]
    print_table(rows)
    missed = sum(row.missed for row in rows)
    print(f"\n{missed} targets missed" if missed else "\nEvery target is met")
    return 1 if missed else 0


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except ValueError as error:
        sys.exit(f"error: {error}")
