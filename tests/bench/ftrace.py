# SPDX-License-Identifier: GPL-2.0
"""Readers of the kernel traces that guest.sh leaves."""

import itertools
import re
import statistics
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Allocation:
    """`kept` is the slab bytes still held at the end; pages are counted, but have none."""

    kept: int
    stack: list[str] = field(default_factory=list)

    @property
    def direct(self) -> bool:
        """Whether the driver asked for memory, rather than for a service that took some."""
        between = itertools.takewhile(lambda frame: "[tinyepd]" not in frame, self.stack)
        return all("alloc" in frame or "add_action" in frame for frame in between)

    def under(self, text: str) -> bool:
        return any(text in frame for frame in self.stack)


def lines(path: Path) -> list[str]:
    text = path.read_text()
    counts = re.search(r"entries-written: (\d+)/(\d+)", text)
    if counts and counts[1] != counts[2] or "LOST" in text:
        raise ValueError(f"{path}: the trace buffer overflowed")
    return [line for line in text.splitlines() if not line.startswith("#")]


def median_ns(path: Path, function: str) -> float:
    """The time in a function, from the function_graph tracer."""
    times = re.findall(rf"([\d.]+) us +\| +{function}\b", "\n".join(lines(path)))
    if not times:
        raise ValueError(f"{path}: {function} was never traced")
    return 1000 * statistics.median(map(float, times))


def allocations(path: Path) -> list[Allocation]:
    """The slab and page allocations with the driver on their stack, and not the emulator."""
    found: list[Allocation] = []
    live: dict[str, Allocation] = {}
    for line in lines(path):
        if line.startswith(" => "):
            found[-1].stack.append(line[4:])
            continue
        pointer = re.search(r" ptr=(\w+)", line)
        # Freed, or a large kmalloc(), which is traced twice.
        if pointer and pointer[1] in live:
            live.pop(pointer[1]).kept = 0
        if pointer and (size := re.search(r" bytes_alloc=(\d+)", line)):
            found.append(Allocation(int(size[1])))
            live[pointer[1]] = found[-1]
        elif " mm_page_alloc: " in line:
            found.append(Allocation(0))
    return [each for each in found if each.under("[tinyepd]") and not each.under("[epdsim]")]
