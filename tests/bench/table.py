# SPDX-License-Identifier: GPL-2.0
"""The benchmark's table."""

from pathlib import Path
from typing import NamedTuple


class Row(NamedTuple):
    """A figure that must lie between `least` and `most`; with neither, it is only shown."""

    measure: str
    detail: str
    value: float
    unit: str = ""
    least: float | None = None
    most: float | None = None

    @property
    def missed(self) -> bool:
        return ((self.least is not None and self.value < self.least) or
                (self.most is not None and self.value > self.most))

    def cells(self) -> list[str]:
        target = (f"at least {self.least}{self.unit}" if self.least is not None else
                  f"at most {self.most}{self.unit}" if self.most is not None else "")
        value = f"{self.value:.2f}" if isinstance(self.value, float) else str(self.value)
        return [self.measure, self.detail, value + self.unit, target,
                "MISSED" if self.missed else "met" if target else ""]


def numbers(path: Path) -> list[int]:
    return [int(word) for word in path.read_text().split()]


def print_table(rows: list[Row]) -> None:
    table = [["Measure", "Figures", "Result", "Target", ""], *(row.cells() for row in rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    table.insert(1, ["-" * width for width in widths])
    for cells in table:
        print("|", " | ".join(map(str.ljust, cells, widths)), "|")
