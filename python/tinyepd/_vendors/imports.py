# SPDX-License-Identifier: GPL-2.0
"""Finds the vendors' modules under any parent, and loads them without their hardware."""

from __future__ import annotations

import builtins
import functools
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader, SourcelessFileLoader
from types import CodeType, ModuleType
from typing import Any

from . import products

# What the vendors' modules import for the wire, or by accident, and now have no use for.
UNWANTED = ("RPi", "distutils", "gpiod", "gpiodevice", "gpiozero", "lgpio", "spidev")

NO_COPY = ("No module named 'waveshare_epd'. tinyepd runs a program's own copy of Waveshare's "
           "library, and has none itself: put that folder of github.com/waveshareteam/e-Paper "
           "beside the program")


class Unwanted:
    """Stands for such a library and all that is in it, in one module's eyes only."""

    def __getattr__(self, name: str) -> Unwanted:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *args: object, **kwargs: object) -> Unwanted:
        return self


def import_wanted(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (),
                  level: int = 0) -> object:
    if not level and name.partition(".")[0] in UNWANTED:
        return Unwanted()
    return builtins.__import__(name, globals, locals, fromlist, level)


def load(run: Callable[[ModuleType], None], kind: str, module: ModuleType) -> None:
    ours = import_module(f".{kind}", __package__)
    if kind == "epdconfig":
        ours.fill(module)
        return
    vars(module)["__builtins__"] = {**vars(builtins), "__import__": import_wanted}
    run(module)
    ours.adopt(vars(module))


def has_driver(name: str, loader: SourceFileLoader | SourcelessFileLoader) -> bool:
    """A program's own module may be named after its panel too, and needs its GPIO library."""
    try:
        code = loader.get_code(name)
    except (ImportError, OSError, SyntaxError):
        return False  # the import will say so
    return code is not None and any(
        isinstance(inner, CodeType) and inner.co_name == "EPD" and "getbuffer" in inner.co_names
        for inner in code.co_consts)


def kind_of(name: str, loader: SourceFileLoader | SourcelessFileLoader) -> str | None:
    """Which of our modules deals with that one."""
    last = name.rpartition(".")[2]
    if last.startswith("epdconfig"):
        return "epdconfig"
    if re.search(products.MODULE_NAME, last.lower()):
        return "waveshare" if has_driver(name, loader) else None
    folder = os.path.dirname(loader.path)
    files = (os.path.join(folder, file) for file in ("inky.py", "eeprom.py"))
    return "inky" if all(map(os.path.exists, files)) else None


def is_import_statement() -> bool:
    """And not importlib.util.find_spec(), which must still answer None."""
    return sys._getframe(4).f_code.co_name == "_find_and_load_unlocked"


def find_spec(finders: Sequence[Any], name: str, path: Sequence[str] | None,
              target: ModuleType | None) -> ModuleSpec | None:
    """What the other finders find, with our way of loading it if it is a vendor's."""
    specs = (finder.find_spec(name, path, target) for finder in finders
             if hasattr(finder, "find_spec"))
    spec: ModuleSpec | None = next(filter(None, specs), None)
    if not spec:
        if name == "waveshare_epd" and is_import_statement() and products.connected():
            raise ModuleNotFoundError(NO_COPY, name=name)
        return None

    # These loaders serve one module each, so changing one affects no other.
    loader: Any = spec.loader
    if not isinstance(loader, (SourceFileLoader, SourcelessFileLoader)):
        return spec
    kind = kind_of(name, loader)
    if kind and products.connected():
        vars(loader)["exec_module"] = functools.partial(load, loader.exec_module, kind)
    return spec
