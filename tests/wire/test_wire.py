#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What the driver sends to each panel is what the recorded drivers send, or differences.txt
says why not. Run from the top of the tree. Documentation/captures.md describes the test.
"""

import argparse
import os
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

import facts

sys.path.append("tools/vm")
import devicetree  # noqa: E402

HERE = Path("tests/wire")
CAPTURES = Path("tests/captures")
WORK = Path(os.environ.get("B", "build")) / "wire"
# The others start with a base picture, which is a full refresh's.
WITHOUT_BASE = ("full", "fast", "grey")
# Recordings of glass whose module has an entry of its own.
MODULES = {"el133uf1.waveshare.full": "epd13in3e"}

Recordings = dict[str, list[Path]]  # by panel
Result = tuple[str, list[str]]  # a test's name, and its problems


@dataclass
class Panel:
    """As the emulator knows it."""

    controller: str
    pixels: int


@dataclass
class Listed:
    """A difference from the recordings that one pattern of differences.txt names."""

    line: int
    recordings: str
    columns: list[str]
    seen: bool = False

    def covers(self, recording: str, difference: facts.Difference) -> bool:
        return fnmatchcase(recording, self.recordings) and all(
            any(fnmatchcase(text, pattern) for pattern in column.split(" or "))
            for text, column in zip(difference, self.columns))


def read_list() -> list[Listed]:
    listed: list[Listed] = []
    has_reason = False
    for number, line in enumerate((HERE / "differences.txt").read_text().splitlines(), 1):
        if not line.startswith("\t"):
            has_reason = bool(line) and not line.startswith("#")
            continue
        patterns, *columns = (column.strip() for column in line.split("|"))
        if not has_reason or len(columns) != 3:
            sys.exit(f"Bail out! differences.txt:{number} needs four columns and a reason above")
        listed += [Listed(number, pattern, columns) for pattern in patterns.split()]
    return listed


def read_panels() -> dict[str, Panel]:
    lines = subprocess.check_output([facts.EPDSIM, "panels"], text=True).splitlines()
    return {name: Panel(controller, int(width) * int(height))
            for name, controller, width, height, _ in map(str.split, lines)}


def find_recordings() -> Recordings:
    recordings = defaultdict(list)
    for path in sorted(CAPTURES.rglob("*.trace")):
        recordings[MODULES.get(path.stem, path.name.partition(".")[0])].append(path)
    return recordings


def scenario_of(recording: Path) -> str:
    return recording.stem.rpartition(".")[2]


def one_of_each_controller(recordings: Recordings, panels: dict[str, Panel]) -> list[str]:
    """For each of the driver's, the panel with the most scenarios, and of those the smallest."""
    def controller(name: str) -> str:
        return next(line for line in devicetree.overlay_source(name) if " CONTROLLER " in line)

    def merit(name: str) -> tuple[int, int]:
        return len(set(map(scenario_of, recordings[name]))), -panels[name].pixels

    return list({controller(name): name for name in sorted(recordings, key=merit)}.values())


def record_ours(recordings: Recordings, boot_options: list[str]) -> Iterator[Result]:
    """Leaves WORK/PANEL.trace for each panel."""
    shutil.rmtree(WORK, ignore_errors=True)
    (WORK / "plan").mkdir(parents=True)
    for panel, paths in recordings.items():
        (WORK / "plan" / panel).write_text(
            "".join(f"{name}\n" for name in sorted(set(map(scenario_of, paths)))))
    for boot in devicetree.pack(list(recordings)):
        run = subprocess.run(
            ["tools/vm/boot", "--strict", f"--script={HERE}/guest.sh", f"--files={WORK}/plan",
             f"--out={WORK}", *boot_options, boot],
            text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        yield (f"the driver runs on {boot}",
               run.stdout.splitlines() or ["failed"] if run.returncode else [])


def compare(panel: str, path: Path, ours: dict[str, facts.Scenario]) -> set[facts.Difference]:
    name = scenario_of(path)
    theirs = facts.read(panel, path)[""]
    if name not in WITHOUT_BASE:
        del theirs.refreshes[:1]
    if not theirs.refreshes:
        raise ValueError("it holds no refresh to compare")
    if name not in ours:
        return {("scenario", facts.ABSENT, name)}
    return facts.differences(ours[name], theirs)


def unlisted(name: str, differences: set[facts.Difference], listed: list[Listed]) -> Iterator[str]:
    for difference in sorted(differences):
        entries = [entry for entry in listed if entry.covers(name, difference)]
        for entry in entries:
            entry.seen = True
        if not entries:
            yield " | ".join([name, *difference])


def results(only: str, quick: bool, boot_options: list[str]) -> Iterator[Result]:
    listed, panels, recordings = read_list(), read_panels(), find_recordings()
    names = {path: f"{panels[panel].controller}/{path.stem}"
             for panel, paths in recordings.items() for path in paths}
    chosen = {panel: recordings[panel]
              for panel in (one_of_each_controller(recordings, panels) if quick else recordings)
              if fnmatchcase(panel, only)}
    yield "there are recordings", [] if chosen else [f"none of {only} in {CAPTURES}"]
    yield from record_ours(chosen, boot_options)

    for panel, paths in chosen.items():
        ours = None
        for path in paths:
            try:
                ours = ours or facts.read(panel, WORK / f"{panel}.trace")
                problems = list(unlisted(names[path], compare(panel, path, ours), listed))
            except (OSError, ValueError) as error:
                problems = [f"not compared: {error}"]
            yield path.stem, problems

    left_out = [names[path] for panel in recordings.keys() - chosen for path in recordings[panel]]
    yield "every listed difference still occurs, or names a recording that was left out", [
        f"line {entry.line}: {entry.recordings}" for entry in listed
        if not entry.seen and not any(fnmatchcase(name, entry.recordings) for name in left_out)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("panel", nargs="?", default="*", help="only this one")
    parser.add_argument("--quick", action="store_true", help="only one panel of each controller")
    parser.add_argument("--module", help="another build of tinyepd.ko")
    args = parser.parse_args()
    options = [f"--kernel={os.environ.get('KERNEL', '6.12')}"]
    options += [f"--module={args.module}"] if args.module else []

    count = failures = 0
    for count, (name, problems) in enumerate(results(args.panel, args.quick, options), 1):
        failures += bool(problems)
        print(f"{'not ok' if problems else 'ok'} {count} {name}", flush=True)
        for problem in problems:
            print(f"#\t{problem}")
    print(f"1..{count}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
