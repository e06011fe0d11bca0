# SPDX-License-Identifier: GPL-2.0
"""Show Pillow images on an e-paper panel that the tinyepd driver has.

    import tinyepd
    from PIL import Image

    panel = tinyepd.Panel()
    panel.show(Image.open("photo.jpg"))

Each call runs epdctl, so pictures are fitted and dithered as `epdctl show` does.
"""

from __future__ import annotations

import io
import json
import os
import subprocess
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Union

if TYPE_CHECKING:
    from PIL import Image

__all__ = ["INKS", "Error", "Panel", "panels"]

#: A pixel of exactly one of a panel's inks reaches the glass unchanged.
INKS: dict[str, tuple[int, int, int]] = {
    "black": (0, 0, 0),
    "white": (255, 255, 255),
    "red": (255, 0, 0),
    "yellow": (255, 255, 0),
    "blue": (0, 0, 255),
    "green": (0, 255, 0),
    "orange": (255, 128, 0),
    "dark-grey": (85, 85, 85),
    "light-grey": (170, 170, 170),
}

_Option = Union[str, float, bool, Sequence[Union[str, int]], None]
_PNG_MODES = ("1", "L", "LA", "I", "I;16", "P", "RGB", "RGBA")


class Error(Exception):
    """A request failed. The message is the reason that epdctl or the driver gave."""


class Panel:
    """A connected panel. It holds nothing open, so there is nothing to close.

    `device` chooses among several, as `epdctl --device` does: "spi0.1", "/dev/epd/card1" or a
    panel's name. It defaults to $TINYEPD_DEVICE, and then to the only panel.
    """

    def __init__(self, device: str | None = None) -> None:
        facts = json.loads(_epdctl("status", "--json", *_choose(device)))
        #: The SPI device, such as "spi0.0".
        self.device: str = facts["device"]
        #: The name in the overlay's line, such as "epd2in13v4".
        self.name: str = facts["panel"]
        #: The size in pixels, after the overlay's rotation.
        self.width: int = facts["width"]
        self.height: int = facts["height"]
        #: That rotation, in degrees counter-clockwise.
        self.rotation: int = facts["rotation"]

    def __repr__(self) -> str:
        return f"<tinyepd.Panel {self.name} on {self.device}, {self.width}x{self.height}>"

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def inks(self) -> tuple[str, ...]:
        """Keys of INKS. The greys are among them while the setting `greys` is 4."""
        return tuple(self.get("inks"))

    def show(self, image: Image.Image, at: tuple[int, int] | None = None, *, wait: bool = True,
             timeout: int | None = None, **options: _Option) -> None:
        """Show an image, and return once it is on the glass.

        With `at` it keeps its size and has its top left corner there, and the rest of the picture
        stays. `options` are those of `epdctl show`, such as fill=True or inks=("black", "white").
        """
        flags = _flags(at=at, no_wait=not wait, timeout=timeout, **options)
        self._run("show", *flags, "-", data=_png(image))

    def clear(self, *, wait: bool = True, timeout: int | None = None) -> None:
        """Make the glass white."""
        self._run("clear", *_flags(no_wait=not wait, timeout=timeout))

    def refresh(self, *, wait: bool = True, timeout: int | None = None) -> None:
        """Redraw the picture with a full, cleaning refresh."""
        self._run("refresh", *_flags(no_wait=not wait, timeout=timeout))

    def wait(self, timeout: int | None = None) -> None:
        """Return once the newest frame is on the glass, whoever drew it."""
        self._run("wait", *_flags(timeout=timeout))

    def status(self) -> dict[str, Any]:
        """Facts, settings and state, as `epdctl status --json` gives them."""
        return dict(json.loads(self._run("status", "--json")))

    def get(self, key: str) -> Any:
        """One entry of status(): a str, number, bool or list, or None while it is unknown."""
        status = self.status()
        try:
            return status[key.lower().replace("-", "_")]
        except KeyError:
            raise Error(f"unknown key {key!r}; the keys are {', '.join(status)}") from None

    def set(self, key: str, value: str | int | bool) -> None:
        """Change a setting until the driver unloads. True and False stand for on and off."""
        if isinstance(value, bool):
            value = "on" if value else "off"
        self._run("set", "--", key, str(value))

    def _run(self, *words: str, data: bytes = b"") -> bytes:
        return _epdctl(*_choose(self.device), *words, data=data)


def panels() -> list[Panel]:
    """The connected panels."""
    return [Panel(facts["device"]) for facts in json.loads(_epdctl("list", "--json"))]


def _choose(device: str | None) -> list[str]:
    return _flags(device=device or os.environ.get("TINYEPD_DEVICE") or None)


def _text(value: _Option) -> str:
    return ",".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)


def _flags(**options: _Option) -> list[str]:
    return [
        "--" + name.replace("_", "-") + ("" if value is True else f"={_text(value)}")
        for name, value in options.items()
        if value is not None and value is not False
    ]


def _png(image: Image.Image) -> bytes:
    """The pixels, with the EXIF orientation and colour profile that epdctl would have followed."""
    if not hasattr(image, "mode"):
        raise TypeError(f"show() takes a Pillow image, not {type(image).__name__}")
    if not image.width or not image.height:
        raise Error("the image is empty")
    exif = image.getexif()
    if image.mode not in _PNG_MODES:
        has_alpha = image.mode in ("La", "PA", "RGBa")
        image = (image.convert("LA") if image.mode == "La" else image).convert(
            "RGBA" if has_alpha else "RGB")
        image.info.pop("icc_profile", None)  # it was for the other mode
    if exif.get(0x0112, 1) != 1:
        from PIL import ImageOps

        image = ImageOps.exif_transpose(image) or image
    png = io.BytesIO()
    image.save(png, "PNG", compress_level=1)
    return png.getvalue()


def _epdctl_path() -> str:
    """The one that belongs with this module: cron's and sudo's PATH may not have it."""
    beside = os.path.normpath(os.path.join(__file__, "../../../../../bin/epdctl"))
    return os.environ.get("TINYEPD_EPDCTL") or (beside if os.path.exists(beside) else "epdctl")


def _epdctl(*words: str, data: bytes = b"") -> bytes:
    try:
        done = subprocess.run([_epdctl_path(), "--quiet", *words], input=data, capture_output=True)
    except OSError as error:
        raise Error(f"cannot run {_epdctl_path()}: {error.strerror}") from error
    if done.returncode:
        lines = done.stderr.decode(errors="replace").splitlines()
        reason = "\n".join(line.removeprefix("epdctl: ") for line in lines)
        raise Error(reason or f"epdctl ended with status {done.returncode}")
    return done.stdout
