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


@dataclass
class Listed:
    """A difference from the recordings that one pattern of differences.txt names."""

    line: int
    recordings: str
    columns: list[str]
    seen: bool = False

    def covers(self, recording, difference):
        return fnmatchcase(recording, self.recordings) and all(
            any(fnmatchcase(text, pattern) for pattern in column.split(" or "))
            for text, column in zip(difference, self.columns))


def read_list():
    listed, has_reason = [], False
    for number, line in enumerate((HERE / "differences.txt").read_text().splitlines(), 1):
        if not line.startswith("\t"):
            has_reason = bool(line) and not line.startswith("#")
            continue
        patterns, *columns = (column.strip() for column in line.split("|"))
        if not has_reason or len(columns) != 3:
            sys.exit(f"Bail out! differences.txt:{number} needs four columns and a reason above")
        listed += [Listed(number, pattern, columns) for pattern in patterns.split()]
    return listed


def scenario_of(recording):
    return recording.stem.rpartition(".")[2]


def record_ours(recordings, boot_options):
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
        yield f"the driver runs on {boot}", run.stdout.splitlines() or ["failed"], run.returncode


def compare(panel, path, ours):
    name = scenario_of(path)
    theirs = facts.read(panel, path)[""]
    if name not in WITHOUT_BASE:
        del theirs.refreshes[:1]
    if not theirs.refreshes:
        raise ValueError("it holds no refresh to compare")
    if name not in ours:
        return {("scenario", facts.ABSENT, name)}
    return facts.differences(ours[name], theirs)


def unlisted(name, differences, listed):
    for difference in sorted(differences):
        entries = [entry for entry in listed if entry.covers(name, difference)]
        for entry in entries:
            entry.seen = True
        if not entries:
            yield " | ".join([name, *difference])


def results(only, boot_options):
    """Each as its name, what to say if it failed, and whether it did."""
    listed = read_list()
    known = subprocess.check_output([facts.EPDSIM, "panels"], text=True)
    controllers = dict(line.split()[:2] for line in known.splitlines())
    recordings = defaultdict(list)
    for path in sorted(CAPTURES.rglob("*.trace")):
        panel = MODULES.get(path.stem, path.name.partition(".")[0])
        if not only or fnmatchcase(panel, only):
            recordings[panel].append(path)
    yield "there are recordings", [f"none in {CAPTURES}"], not recordings
    yield from record_ours(recordings, boot_options)

    for panel, paths in recordings.items():
        ours = None
        for path in paths:
            try:
                ours = ours or facts.read(panel, WORK / f"{panel}.trace")
                name = f"{controllers[panel]}/{path.stem}"
                problems = list(unlisted(name, compare(panel, path, ours), listed))
            except (OSError, ValueError) as error:
                problems = [f"not compared: {error}"]
            yield path.stem, problems, bool(problems)

    if not only:
        stale = [f"line {entry.line}: {entry.recordings}" for entry in listed if not entry.seen]
        yield "every listed difference still occurs", stale, bool(stale)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("panel", nargs="?", help="only this one")
    parser.add_argument("--module", help="another build of tinyepd.ko")
    args = parser.parse_args()
    options = [f"--kernel={os.environ.get('KERNEL', '6.12')}"]
    options += [f"--module={args.module}"] if args.module else []

    count = failures = 0
    for name, problems, failed in results(args.panel, options):
        count += 1
        failures += bool(failed)
        print(f"{'not ok' if failed else 'ok'} {count} {name}", flush=True)
        for problem in problems if failed else []:
            print(f"#\t{problem}")
    print(f"1..{count}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
