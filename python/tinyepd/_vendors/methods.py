# SPDX-License-Identifier: GPL-2.0
"""Replaces a vendor's method with one that no inspection of its signature can tell from it."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from typing import Any, NoReturn

from .. import Error


def replace(cls: type, name: str, action: Callable[..., Any]) -> None:
    """The action gets self and the other positional arguments, defaults included, in order."""
    original = inspect.unwrap(vars(cls)[name])
    bare = [parameter.replace(default=parameter.empty, annotation=parameter.empty)
            for parameter in inspect.signature(original).parameters.values()]
    passed = ", ".join(str(each) for each in bare if each.kind < each.KEYWORD_ONLY)
    # Programs count co_argcount too, which only a real function with these names has right.
    method = eval(f"lambda {str(inspect.Signature(bare))[1:-1]}: __action__({passed})",
                  {"__action__": action})
    method.__defaults__, method.__kwdefaults__ = original.__defaults__, original.__kwdefaults__
    setattr(cls, name, functools.update_wrapper(method, original))


def refuse_raw(*args: object, **kwargs: object) -> NoReturn:
    raise Error("raw commands cannot be sent: the tinyepd driver has the controller, and chooses "
                "what to send it. Nothing was sent. See 'epdctl set' for its settings")


def refuse_waveform(what: str) -> NoReturn:
    raise Error(f"custom waveforms cannot be sent, and {what}. Nothing was sent. The tinyepd "
                "driver has its own, and takes others from a file: 'epdctl set waveform'")
