# SPDX-License-Identifier: GPL-2.0
"""Replaces a vendor's method with one that no inspection of its signature can tell from it."""

from __future__ import annotations

import functools
from collections.abc import Callable
from types import FunctionType
from typing import Any, NoReturn

from .. import Error

CO_VARARGS, CO_VARKEYWORDS = 0x04, 0x08


def replace(cls: type, name: str, action: Callable[..., Any]) -> None:
    """The action gets self and the other arguments, defaults included, in their order."""
    original: FunctionType = vars(cls)[name]
    code = original.__code__
    if code.co_flags & (CO_VARARGS | CO_VARKEYWORDS) or code.co_kwonlyargcount:
        raise Error(f"{cls.__module__}.{cls.__name__}.{name} is not as its vendor wrote it")
    # Programs count co_argcount too, which only a real def with these names has right.
    names = ", ".join(code.co_varnames[:code.co_argcount])
    method = eval(f"lambda {names}: __action__({names})", {"__action__": action})
    method.__defaults__ = original.__defaults__
    setattr(cls, name, functools.update_wrapper(method, original))


def refuse_raw(*args: object, **kwargs: object) -> NoReturn:
    raise Error("raw commands cannot be sent: the tinyepd driver has the controller, and chooses "
                "what to send it. Nothing was sent. See 'epdctl set' for its settings")


def refuse_waveform(what: str) -> NoReturn:
    raise Error(f"custom waveforms cannot be sent, and {what}. Nothing was sent. The tinyepd "
                "driver has its own, and takes others from a file: 'epdctl set waveform'")
