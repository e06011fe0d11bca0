# SPDX-License-Identifier: GPL-2.0
"""Serves Pimoroni's inky. Its show() packs the controller's bytes, and we take them from there."""

from __future__ import annotations

import contextlib
import copy
import functools
import weakref
from collections.abc import Callable
from typing import Any

from PIL import Image

from .. import Error, Panel
from . import buffers, methods, products
from .glass import Glass, glass_of, native_size, own_inks

SKIPPED = ("setup", "_busy_wait")
RAW = ("_send_command", "_send_data", "_spi_write", "_spi_write_bytes")

# Each display's waveforms as its constructor left them.
_waveforms: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()
_glasses: weakref.WeakKeyDictionary[Any, Glass] = weakref.WeakKeyDictionary()


def adopt(module: dict[str, Any]) -> None:
    if module["__name__"].endswith(".eeprom") and "read_eeprom" in module:
        module["read_eeprom"] = eeprom_reader(module["read_eeprom"], module["EPDType"])

    cls = module.get("Inky")
    if not isinstance(cls, type) or cls.__module__ != module["__name__"]:
        return
    own = vars(cls)
    if "_update" not in own:
        return
    methods.replace(cls, "__init__", functools.partial(construct, own["__init__"]))
    methods.replace(cls, "_update", update)
    for name in own.keys() & SKIPPED:
        methods.replace(cls, name, lambda *args: None)
    for name in own.keys() & RAW:
        methods.replace(cls, name, methods.refuse_raw)


def eeprom_reader(read: Callable[..., Any], contents: Callable[..., Any]) -> Callable[..., Any]:
    """The board's own EEPROM if that can be read, or else what the overlay says."""
    @functools.wraps(read)
    def read_eeprom(*args: Any, **kwargs: Any) -> Any:
        panel = products.choose("inky", lambda panel: panel.name in products.INKY_BOARDS)
        width, height = sorted(panel.size, reverse=True)
        colour, variant = products.INKY_BOARDS[panel.name]
        with contextlib.suppress(ImportError, OSError):
            found = read(*args, **kwargs)
            if found and (found.width, found.height, found.color) == (width, height, colour):
                return found
        return contents(width, height, colour, 12, variant)

    return read_eeprom


def construct(original: Callable[..., None], display: Any, *args: Any) -> None:
    original(display, *args)
    _waveforms[display] = copy.deepcopy(getattr(display, "_luts", None))


def ink_count(display: Any) -> int:
    if hasattr(display, "BLUE"):
        return 7 if hasattr(display, "ORANGE") else 6
    return 3 if display.RED == display.YELLOW else 4


def suits(display: Any, panel: Panel) -> bool:
    # As in the library itself, black, red and yellow boards take one another's pictures.
    return (panel.name in products.INKY_BOARDS
            and sorted(native_size(panel)) == sorted(display.resolution)
            and max(len(own_inks(panel)), 3) == ink_count(display))


def decode(data: Any, glass: Glass, width: int, bits: int, inks: tuple[str, ...]) -> Image.Image:
    """The rows of the 250x122 boards are wider than their glass."""
    height = glass.size[1]
    row = max(len(data) // height * 8 // bits, width)
    left = 8 if row == 136 else 0
    picture = buffers.decode(buffers.to_bytes(data), (row, height), bits, inks)
    return picture.crop((left, 0, left + width, height))


def set_border(display: Any, glass: Glass) -> None:
    colour = display.border_colour
    if colour in (display.WHITE, display.BLACK):
        border = "white" if colour == display.WHITE else "black"
    elif len(glass.inks) == 3:
        border = "ink"
    else:
        return
    # Most colour glass has no border to set, with the library or without.
    with contextlib.suppress(Error):
        if glass.panel.get("border") != border:
            glass.panel.set("border", border)


def update(display: Any, *args: Any) -> None:
    if display not in _glasses:
        name = type(display).__module__
        _glasses[display] = glass_of(products.choose(name, functools.partial(suits, display)), name)
    glass, count = _glasses[display], ink_count(display)
    own, chosen = _waveforms.get(display), getattr(display, "lut", display.colour)
    if own and list(display._luts[chosen]) not in own.values():
        methods.refuse_waveform("_luts was changed")

    width = glass.size[0]
    if count == 3:
        black = decode(args[0], glass, width, 1, ("black", "white"))
        colour = decode(args[1], glass, width, 1, ("white", "black"))
        picture = buffers.overprint(black, colour, glass.third_ink)
    else:
        # The 13.3 has a buffer for each half.
        parts = [arg for arg in args if hasattr(arg, "__len__")]
        width //= len(parts)
        picture = buffers.plain(glass.size, "white")
        for index, part in enumerate(parts):
            picture.paste(decode(part, glass, width, buffers.COLOUR_BITS[count],
                                 buffers.COLOURS[count]), (index * width, 0))

    set_border(display, glass)
    glass.show(picture, wait=args[-1] is not False)
