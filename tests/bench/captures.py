# SPDX-License-Identifier: GPL-2.0
"""What another driver spends on a refresh, read from its wire recording."""

from dataclasses import dataclass
from pathlib import Path

CAPTURES = Path("tests/captures")
RAM_COMMANDS = ("24", "26")


@dataclass
class Traffic:
    bytes: int = 0
    sleep_us: int = 0
    power_ons: int = 0


def size(words: list[str]) -> int:
    return sum(int(word.partition("*")[2] or 1) for word in words)


def events_for(trace: str, picture: str) -> list[list[str]]:
    """The events between the picture before and this one."""
    events: list[list[str]] = []
    for line in (CAPTURES / trace).read_text().splitlines():
        words = line.partition("#")[0].split()
        if words == ["expect", picture]:
            return events
        if words[:1] == ["expect"]:
            events = []
        elif words:
            events.append(words)
    raise ValueError(f"{trace} never expects {picture}")


def until_waveform(trace: str, picture: str, solomon: bool) -> Traffic:
    """All that comes before the first waveform that shows the picture, but waits for BUSY.
    UltraChip's PON is counted, so that its wait can be added.

    GxEPD2 first clears the glass to white, which is not held against it.
    """
    events = events_for(trace, picture)
    spans = [Traffic()]
    displays = False
    for words, following in zip(events, [*events[1:], []], strict=True):
        if words[0] == "cmd":
            spans[-1].bytes += size(words[1:])
            spans[-1].power_ons += not solomon and words[1] == "04"
            if words[1] == "22":
                displays = bool(int(words[2], 16) & 0x04)
            if (words[1] == "20" and displays) if solomon else words[1] == "12":
                spans.append(Traffic())
        elif words[0] in ("delay", "reset") and following != ["wait"]:
            spans[-1].sleep_us += int(words[1])
    return spans[-2]


def bytes_for_window(trace: str, picture: str, window_bytes: int) -> int:
    """The bytes of a Solomon partial refresh, had its window been of this size."""
    return sum(1 + window_bytes if words[1] in RAM_COMMANDS else size(words[1:])
               for words in events_for(trace, picture) if words[0] == "cmd")
