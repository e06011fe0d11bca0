# SPDX-License-Identifier: GPL-2.0
"""Boil a trace down to the facts that two drivers of one glass should agree on.

The emulator says what each line makes the chip do, so nothing here knows a controller.
Documentation/captures.md lists the facts.
"""

import os
import subprocess
import zlib
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

EPDSIM = Path(os.environ.get("B", "build")) / "host/epdsim"
ABSENT = "-"
LONGEST_SPELT = 10
# GxEPD2 yields to other tasks for a millisecond or two after most things that it does.
SLACK_MS = 2

Facts = dict[str, str]
Difference = tuple[str, str, str]  # the fact, our value and theirs
Events = dict[int, list[tuple[str, Facts]]]


@dataclass
class Scenario:
    """The facts of each refresh that left a picture, and of the deep sleep after the last."""

    refreshes: list[Facts] = field(default_factory=list)
    sleep: Facts = field(default_factory=dict)
    changed_for_sleep: set[str] = field(default_factory=set)


def spell(words: list[str]) -> str:
    data = b"".join(bytes.fromhex(word[:2]) * int(word[3:] or 1) for word in words)
    if len(data) > LONGEST_SPELT:
        return f"{len(data)} bytes, CRC {zlib.crc32(data):08x}"
    return data.hex(" ").upper()


class Reader:
    """Follows a trace line by line."""

    def __init__(self) -> None:
        self.scenario = Scenario()
        self.scenarios = {"": self.scenario}
        self.chips = [""]
        self.data: dict[tuple[str, str], list[str]] = {}
        self.waits: dict[str, int] = {}
        self.resets = self.reset_us = 0
        self.busy_us = self.quiet_us = 0
        self.waiting_after: list[str] = []
        self.waveform: Facts = {}

    def registers(self, written: str) -> Facts:
        return {chip + code: spell(words) for (chip, code), words in self.data.items()
                if code in written.split(",")}

    def wait_facts(self) -> Facts:
        return {f"wait {what}": f"{us // 1000} ms" for what, us in self.waits.items()}

    def end_wait(self) -> None:
        for what in self.waiting_after:
            self.waits[what] = min(self.quiet_us, self.waits.get(what, self.quiet_us))
        self.waiting_after = []

    def start_waveform(self, event: Facts) -> None:
        self.waveform = self.registers(event.pop("written")) | event | self.wait_facts()
        self.waveform["resets"] = str(self.resets)
        self.waveform["reset"] = f"{self.reset_us // 1000} ms"

    def fall_asleep(self, event: Facts) -> None:
        registers = self.registers(event.pop("written"))
        self.scenario.sleep = registers | event | self.wait_facts()
        self.scenario.changed_for_sleep = {
            fact for fact, value in self.scenario.sleep.items()
            if value != self.waveform.get(fact)}

    def show(self) -> None:
        self.scenario.refreshes.append(self.waveform)
        self.resets = 0

    def command(self, code: str, words: list[str], events: list[tuple[str, Facts]]) -> None:
        # A status read or a no-op while BUSY is part of the wait.
        if self.busy_us and not words and not events:
            return
        if self.busy_us:
            self.quiet_us = -self.busy_us
        self.end_wait()
        self.quiet_us = 0
        for chip in self.chips:
            self.data[chip, code] = words
        kinds = [kind for kind, _ in events]
        if "busy" in kinds and "waveform" not in kinds:
            self.waiting_after = [code]

    def reset(self, us: int) -> None:
        self.waits, self.waiting_after = {}, ["reset"]
        self.resets += 1
        self.reset_us = us
        self.busy_us = self.quiet_us = 0

    def line(self, words: list[str], events: list[tuple[str, Facts]]) -> None:
        match words:
            case ["cmd", code, *data]:
                self.command(code.upper(), data, events)
            case ["read", code, _]:
                self.command(code.upper(), [], events)
            case ["reset", us]:
                self.reset(int(us))
            case ["delay", us]:
                self.quiet_us += max(int(us) - self.busy_us, 0)
                self.busy_us = max(self.busy_us - int(us), 0)
            case ["wait"]:
                self.busy_us = 0
            case ["select", chip]:
                self.chips = {"0": [""], "1": ["1:"], "both": ["", "1:"]}[chip]
            case ["expect", *_] | ["mark", "shown"]:
                self.show()
            case ["mark", "scenario", name]:
                self.scenario = self.scenarios[name] = Scenario()
            case ["mark", "base"]:
                self.resets = 0

        for kind, event in events:
            if kind == "busy":
                self.busy_us = int(event["us"])
            elif kind == "waveform":
                self.start_waveform(event)
            elif kind == "sleep":
                self.fall_asleep(event)


def interpret(text: str, events: Events) -> dict[str, Scenario]:
    """By the names that the trace's marks give; a recording has only the scenario ""."""
    reader = Reader()
    for number, line in enumerate(text.splitlines(), 1):
        reader.line(line.partition("#")[0].split(), events.get(number, []))
    # Some recordings do not decode to a picture.
    if reader.waveform and not reader.scenario.refreshes:
        reader.show()
    return reader.scenarios


def emulate(panel: str, path: Path) -> Events:
    settings = ["presets=off", "glass=noise"]
    settings += [line.split()[2] for line in path.read_text().splitlines()
                 if line.startswith("# set: ")]
    output = subprocess.run(
        [EPDSIM, "replay", "--events", "--panel", panel, *(f"--set={s}" for s in settings), path],
        text=True, capture_output=True, check=False)
    if output.returncode:
        raise ValueError(output.stderr)
    events = defaultdict(list)
    for line in output.stdout.splitlines():
        number, kind, *pairs = line.split()
        events[int(number)].append((kind, dict(pair.split("=") for pair in pairs)))
    return events


def read(panel: str, path: Path) -> dict[str, Scenario]:
    return interpret(path.read_text(), emulate(panel, path))


def agree(fact: str, ours: str, theirs: str) -> bool:
    """To wait longer is no difference, but to leave out the command before the wait is."""
    if fact.startswith("wait ") and ABSENT not in (ours, theirs):
        return int(ours.split()[0]) + SLACK_MS >= int(theirs.split()[0])
    return ours == theirs


def differences(ours: Scenario, theirs: Scenario) -> set[Difference]:
    """Our last refresh stands for any further ones of theirs."""
    pairs = [("", ours.refreshes[min(number, len(ours.refreshes) - 1)], refresh)
             for number, refresh in enumerate(theirs.refreshes)]
    if theirs.sleep:
        changed = ours.changed_for_sleep | theirs.changed_for_sleep
        pairs.append(("sleep ", *({fact: side.sleep.get(fact, ABSENT) for fact in changed}
                                  for side in (ours, theirs))))
    return {(prefix + fact, *values) for prefix, mine, other in pairs for fact in mine | other
            if not agree(fact, *(values := (mine.get(fact, ABSENT), other.get(fact, ABSENT))))}
