# SPDX-License-Identifier: GPL-2.0
"""Stands in for Waveshare's epdconfig, which would claim the pins and the bus."""

from __future__ import annotations

import re
import sys
import time
from importlib import import_module
from types import ModuleType, SimpleNamespace
from typing import Any

from . import waveshare
from .glass import flush_all

PINS = {"RST": 17, "DC": 25, "CS": 8, "CS_M": 8, "CS_S": 7, "BUSY": 24, "PWR": 18, "MOSI": 10,
        "SCK": 11, "SCLK": 11}

SPI = SimpleNamespace(close=flush_all, **dict.fromkeys(
    ("writebytes", "writebytes2", "xfer", "xfer2", "xfer3"), waveshare.send))


def fill(module: ModuleType) -> None:
    with open(module.__file__ or "", "rb") as file:
        # Until 2023 it used RPi.GPIO, and programs reached their buttons through it.
        has_gpio = b"RPi.GPIO" in file.read()

    def gpio() -> Any:
        return import_module("RPi.GPIO")

    def module_init(cleanup: bool = False) -> int:
        # Such programs also count on this numbering.
        if has_gpio and "RPi.GPIO" in sys.modules and gpio().getmode() is None:
            gpio().setmode(gpio().BCM)
        return 0

    def module_exit(cleanup: bool = False) -> None:
        flush_all()

    def digital_write(pin: int, value: int) -> None:
        if has_gpio and pin not in PINS.values():
            gpio().output(pin, value)

    def digital_read(pin: int) -> Any:
        if pin == PINS["BUSY"]:
            waveshare.send()
        return gpio().input(pin) if has_gpio and pin not in PINS.values() else None

    def delay_ms(delaytime: float) -> None:
        if not waveshare.rehearsing():
            time.sleep(delaytime / 1000)

    def __getattr__(name: str) -> Any:
        pin = re.fullmatch(r"(?:EPD_)?(\w+)_PIN", name)
        if pin and pin[1] in PINS:
            # EPD() asks for these first: the moment to catch a copy under a name we cannot know.
            waveshare.adopt(sys._getframe(1).f_globals)
            return PINS[pin[1]]
        if re.match(r"(?i)(dev_)?spi_", name):
            return waveshare.send
        if name == "SPI":
            return SPI
        if name == "GPIO" and has_gpio:
            return gpio()
        if name == "implementation":
            return module
        raise AttributeError(f"{module.__name__} has no {name} while tinyepd has the panel")

    for function in (module_init, module_exit, digital_write, digital_read, delay_ms, __getattr__):
        setattr(module, function.__name__, function)
