# SPDX-License-Identifier: GPL-2.0
"""Which vendor's module belongs to which panel."""

from __future__ import annotations

import functools
import os
import re
import sys
from collections.abc import Callable

from .. import Error, Panel, panels

MODULE_NAME = r"epd_?\d+_?in_?\d.*"

# Other names of Waveshare's products.
ALIASES = {
    # Their glass, their yellow twins and their lots.
    "el133uf1": "epd13in3e",
    "gdeh0154d67": "epd1in54v2",
    "gdeh0154z90": "epd1in54bv2",
    "gdeh029a1": "epd2in9",
    "gdem133t91": "epd13in3k",
    "gdep015oc1": "epd1in54",
    "gdeq0426t82": "epd4in26",
    "gdeq042z21": "epd4in2bv2",
    "gdew0213z19": "epd2in13bv3",
    "gdew075z08": "epd7in5bv2",
    "gdey0213b74": "epd2in13v4",
    "gdey0213z98": "epd2in13bv4",
    "gdey0266z90": "epd2in66b",
    "gdey027t91": "epd2in7v2",
    "gdey042t81": "epd4in2v2",
    "gdey042z98": "epd4in2bv2",
    "gdey075t7": "epd7in5v2",
    **{f"epd{size}{ink}": f"epd{size}bc"
       for size in ("2in13", "2in9", "4in2", "5in83", "7in5") for ink in ("b", "c", "colour")},
    "epd4in2bv2old": "epd4in2bv2",
    "epd4in2bv2uc": "epd4in2bv2",
    "epd7in5bv2old": "epd7in5bv2",
    "epd7in5v2old": "epd7in5v2",

    # Inkycal's and pwnagotchi's copies.
    "epd13in3": "epd13in3k",
    "epd13in3colour": "epd13in3b",
    "epd7in5v2colour": "epd7in5bv2",
    "epd7in5v2fast": "epd7in5v2",
    "epd7in5v3": "epd7in5hd",
    "epd7in5v3colour": "epd7in5bhd",

    # Names that Waveshare has given up. The last has stood for two products, so size decides.
    "epd2in13bv2": "epd2in13bv3",
    "epd2in9bv2": "epd2in9bv3",
    "epd7in5bcv2": "epd7in5bv2",
    "epd7in5bv3": "",
}

# Each Inky board's colour and variant, as its EEPROM has them.
INKY_BOARDS = {
    "inky-phat-redht": (2, 1),
    "inky-phat-il91874": (2, 1),
    "inky-what-yellow": (3, 2),
    "inky-what-black": (1, 3),
    "inky-phat-black": (1, 4),
    "inky-phat-yellow": (3, 5),
    "inky-what-redht": (2, 6),
    "inky-what-red": (2, 8),
    "inky-phat-ssd1608-black": (1, 10),
    "inky-phat-ssd1608-red": (2, 11),
    "inky-phat-ssd1608-yellow": (3, 12),
    "inky-impression57": (5, 14),
    "inky-impression4": (5, 16),
    "inky-what-ssd1683-black": (1, 17),
    "inky-what-ssd1683-red": (2, 18),
    "inky-what-ssd1683-yellow": (3, 19),
    "ac073tc1a": (5, 20),
    "el133uf1": (6, 21),
    "epd13in3e": (6, 21),
    "inky-e673": (6, 22),
    "inky-phat-jd79661": (7, 23),
    "inky-what-jd79668": (7, 24),
    "inky-e640": (6, 25),
}


def product(name: str) -> str | None:
    """The Waveshare product that a panel's or module's name stands for, if we can tell."""
    name = ALIASES.get(name, name)
    named = re.search(MODULE_NAME, name.lower())
    name = named[0].replace("_", "") if named else ""
    name = ALIASES.get(name, name)
    return name if re.fullmatch(r"epd\d+in\d+(bc|[b-hk])?(v\d|hd)?", name) else None


def module_for(panel: Panel) -> str | None:
    """As Waveshare spells it."""
    name = product(panel.name)
    if not name:
        return None
    name = re.sub(r"v\d$|hd$", lambda suffix: "_" + suffix[0].upper(), name)
    return name.replace("13in3e", "13in3E") + ("_old" if panel.name.endswith("old") else "")


def advice(panel: Panel) -> str:
    libraries = [f"Waveshare's module {module_for(panel)}"] if module_for(panel) else []
    if panel.name in INKY_BOARDS:
        libraries.append("Pimoroni's inky.auto")
    takes = " or ".join(libraries) or "any module of its size and inks"
    return f"{panel.device} is the {panel.name} ({panel.width}x{panel.height}), which takes {takes}"


@functools.lru_cache(maxsize=None)
def connected() -> list[Panel]:
    """The panels to serve. With none, the vendors' modules are left as they are."""
    if os.environ.get("TINYEPD_HOOK") == "off":
        return []
    try:
        found = panels()
    except Error as error:
        print(f"tinyepd: {error}", file=sys.stderr)
        return []
    return [Panel()] if found and os.environ.get("TINYEPD_DEVICE") else found


def choose(asker: str, suits: Callable[[Panel], bool]) -> Panel:
    """The panel that a module is for."""
    suitable = [panel for panel in connected() if suits(panel)]
    if not suitable:
        raise Error(f"{asker} is for another panel: {'; '.join(map(advice, connected()))}. "
                    "Change the program, or the dtoverlay line if that is wrong")
    # Both vendors' libraries would have used this chip select.
    if len(suitable) > 1 and not any(panel.device == "spi0.0" for panel in suitable):
        raise Error(f"{asker} suits {' and '.join(panel.device for panel in suitable)}; choose "
                    "with 'epdctl --device' or TINYEPD_DEVICE")
    return min(suitable, key=lambda panel: panel.device != "spi0.0")
