# SPDX-License-Identifier: GPL-2.0
"""Serves the class EPD of a Waveshare module.

The methods are told apart by name, as some forty spellings do half a dozen things. Where copies of
different ages disagree, as in what a buffer's bits mean, the copy is tried out on a tiny picture.
A method that is none of these runs as it is, and is refused if it sends anything.
"""

from __future__ import annotations

import contextlib
import functools
import re
import threading
import zlib
from types import FunctionType
from typing import Any, NamedTuple

from PIL import Image

from .. import Error, Panel
from . import buffers, methods, products
from .glass import Glass, glass_of, native_size, own_inks

# The first match names the method of Served that takes over.
ROLES = (
    (r"getbuffer.*", "convert"),
    (r"turn_?on_?display.*|ondisplay|refresh", "refresh"),
    (r".*clear.*", "clear"),
    (r"display_base_color", "clear_base"),
    (r"display_num", "draw_pattern"),
    (r".*display.*4gray", "show_greys"),
    (r".*display.*", "show"),
    (r"(partial_)?init.*", "start"),
    (r"sleep", "stop"),
    (r"reset|.*busy.*|wait_until_idle", "skip"),
    (r".*lut.*|set.*reg", "load_waveform"),
)

# With a rectangle, these take only its bytes. The others take the whole frame.
WINDOW_ONLY = ("epd3in97", "epd7in5v2", "epd7in5bv2", "epd10in85")

# The fingerprint() of each module with waveforms, to know it under any name (e-Paper 86aa9932).
KNOWN_WAVEFORMS = {
    0x1FA1262A, 0x25311FAD, 0x3A873C87, 0x4E56A4A2, 0x5F136DA5, 0x64739F05, 0x8E57C65C,
    0x92600409, 0x959C7FDA, 0x973452B4, 0x98DA930F, 0xA1C6D7CC, 0xA6A8ACB8, 0xB077F7D2,
    0xB756DE49, 0xC8E0FD13, 0xCC642D33, 0xCC73CD7C, 0xDC795C04, 0xE0EDB1D2, 0xE0F89EC5,
    0xE260444A, 0xFC6A366E,
}

MONO = ("black", "white")
TINY = (16, 4)

_rehearsal = threading.local()


class Layout(NamedTuple):
    """How a module of two or three inks fills a buffer."""

    bits: int = 1
    white: int = 1
    mirrored: bool = False


def rehearsing() -> bool:
    return getattr(_rehearsal, "sent", None) is not None


def send(*data: Any) -> None:
    """Where all that a module would put on the bus ends."""
    if not rehearsing():
        methods.refuse_raw()
    if data:
        _rehearsal.sent += buffers.to_bytes([data[0]] if isinstance(data[0], int) else data[0])


def tables(holder: object) -> dict[str, list[int]]:
    """The waveforms among its own attributes. The longer lists are frames."""
    return {name: list(value) for name, value in vars(holder).items()
            if isinstance(value, (list, tuple)) and 0 < len(value) < 512
            and all(isinstance(byte, int) for byte in value)}


def fingerprint(waveforms: dict[str, list[int]]) -> int:
    return zlib.crc32(b"".join(sorted(map(buffers.to_bytes, waveforms.values()))))


class Served:
    """One module's class, with the state of the controller that its instances would share."""

    def __init__(self, cls: type[Any], module: dict[str, Any]) -> None:
        self.cls = cls
        self.module = module
        self.name = module["__name__"].rpartition(".")[2]
        self.class_tables = tables(cls)
        self.originals = {name: value for name, value in vars(cls).items()
                          if isinstance(value, FunctionType) and not name.startswith("__")}
        self.planes: list[Image.Image | None] = [None, None]
        self.staged: Image.Image | None = None
        self.used = False

        for name in self.originals:
            role = next((role for names, role in ROLES if re.fullmatch(names, name.lower())), None)
            if role:
                methods.replace(cls, name, functools.partial(self.call, role, name))
        if products.product(self.name) == "epd3in52":
            self.allow_border_command()

    def call(self, role: str, name: str, epd: Any, *args: Any) -> Any:
        if rehearsing():
            return None if role in ("refresh", "skip") else self.originals[name](epd, *args)
        if role == "convert":
            with self.glass.preparing() if self.used else contextlib.nullcontext():
                return self.originals[name](epd, *args)
        self.check_waveforms(name, epd, args if role in ("start", "load_waveform") else ())
        self.used = bool(self.glass)
        return getattr(self, role)(name, *args)

    # What the copy is.

    @functools.cached_property
    def specimen(self) -> Any:
        return self.cls()

    @functools.cached_property
    def ink_count(self) -> int:
        for count, ink in ((7, "ORANGE"), (6, "BLUE"), (4, "YELLOW")):
            if hasattr(self.specimen, ink):
                return count
        display = self.originals.get("display")
        return 3 if display and display.__code__.co_argcount > 2 else 2

    @functools.cached_property
    def waveforms(self) -> dict[str, list[int]]:
        return {**self.class_tables, **tables(self.specimen)}

    @functools.cached_property
    def layout(self) -> Layout:
        # The whole size is slow, and only for a copy that does not go by its own width.
        for size in (TINY, self.glass.size):
            dot = Image.new("1", size, 255)
            dot.putpixel((2, 1), 0)
            with contextlib.suppress(ValueError, IndexError):
                data = buffers.to_bytes(self.originals["getbuffer"](self.resized(size), dot))
                for bits in (1, 2, 4):
                    if len(data) == buffers.stride(size[0], bits) * size[1]:
                        codes = buffers.unpack(data, size, bits).tobytes()
                        return Layout(bits, codes[0], codes[size[0] + 2] == codes[0])
        raise Error(f"the getbuffer() of {self.name} is not as Waveshare wrote it")

    def resized(self, size: buffers.Size) -> Any:
        epd = self.cls()
        epd.width, epd.height = size
        return epd

    def rehearse(self, name: str, size: buffers.Size, *args: Any) -> bytes:
        """What the vendor's own method would send to glass of that size."""
        epd = self.resized(size)
        _rehearsal.sent = bytearray()
        try:
            self.originals[name](epd, *args)
            return bytes(_rehearsal.sent)
        finally:
            _rehearsal.sent = None

    # Its panel.

    @functools.cached_property
    def glass(self) -> Glass:
        return glass_of(products.choose(self.name, self.suits), self.name)

    @functools.cached_property
    def product(self) -> str | None:
        return products.product(self.glass.panel.name) or products.product(self.name)

    def suits(self, panel: Panel) -> bool:
        own, panels = products.product(self.name), products.product(panel.name)
        if own and panels and own != panels or not panels and panel.name in products.INKY_BOARDS:
            return False
        # This one gives the width of each of its two controllers.
        width = self.specimen.width * (2 if panels == "epd10in85g" else 1)
        return ((width, self.specimen.height) == native_size(panel)
                and len(own_inks(panel)) == self.ink_count)

    def check_waveforms(self, name: str, epd: Any, args: tuple[Any, ...]) -> None:
        if (self.waveforms and not re.search(products.MODULE_NAME, self.name.lower())
                and fingerprint(self.waveforms) not in KNOWN_WAVEFORMS):
            methods.refuse_waveform(f"those of {self.name} are not known as Waveshare's. To do "
                                    "without them, give the file Waveshare's name for the module")
        for table, values in self.waveforms.items():
            if list(getattr(epd, table, values)) != values:
                methods.refuse_waveform(f"{table} was changed")
        if any(hasattr(arg, "__len__") and list(arg) not in self.waveforms.values()
               for arg in args):
            methods.refuse_waveform(f"{name}() was given one")

    def allow_border_command(self) -> None:
        """Waveshare's example for the 3.52 sends 50: 17 itself, which leaves the picture alone."""
        def sender(name: str, harmless: int, epd: Any, value: int) -> None:
            if rehearsing() or value != harmless:
                self.originals[name](epd, value)

        methods.replace(self.cls, "send_command", functools.partial(sender, "send_command", 0x50))
        methods.replace(self.cls, "send_data", functools.partial(sender, "send_data", 0x17))

    # The roles.

    def skip(self, name: str, *args: Any) -> None:
        pass

    load_waveform = skip

    def start(self, name: str, *args: Any) -> int:
        if "epdconfig" in self.module:
            self.module["epdconfig"].module_init()
        return 0

    def stop(self, name: str, *args: Any) -> None:
        self.glass.flush()

    def refresh(self, name: str, *args: Any) -> None:
        staged, self.staged = self.staged, None
        if staged:
            self.glass.show(staged)
        else:
            self.glass.flush()

    def clear(self, name: str, *args: Any) -> None:
        if self.ink_count > 3 and args:
            self.fill(self.decode_colours(self.repeat(args[0], 4)))
        elif args and self.heeds_colour(name, args):
            # On three inks the byte goes to both planes, where a set bit is ink.
            self.fill_with(~args[0] if self.ink_count == 3 else args[0])
        else:
            self.fill_with(0x00 if "black" in name.lower() else 0xFF, "black")

    def clear_base(self, name: str, colour: int) -> None:
        # These two only fill the controller's RAM.
        if self.product not in ("epd2in7v2", "epd13in3k"):
            self.fill_with(colour)

    def draw_pattern(self, name: str, pattern: int) -> None:
        sent = self.rehearse(name, self.glass.size, pattern)[1:]
        if sent:
            self.staged = self.decode(sent, self.glass.size)

    def show_greys(self, name: str, buffer: Any) -> None:
        if buffer is not None:
            data = buffers.to_bytes(buffer)
            self.glass.show_greys(buffers.decode(data, self.glass.size, 2, buffers.GREYS))

    def show(self, name: str, *args: Any) -> None:
        corners = [int(arg) for arg in args if arg is not None and not hasattr(arg, "__len__")]
        given = [None if arg is None else buffers.to_bytes(arg)
                 for arg in args if arg is None or hasattr(arg, "__len__")]
        if len(given) not in (1, 2):
            methods.refuse_raw()
        # Where two-ink glass takes two buffers, the first is the old picture.
        newest = given[-1]

        if len(given) == 2 and self.ink_count == 3:
            self.show_planes(given)
        elif newest is None:
            return
        elif len(corners) == 4:
            self.show_window(newest, *corners)
        elif self.ink_count > 3:
            self.glass.show(self.decode_colours(newest))
        elif self.product == "epd3in52" and name == "display":
            self.staged = self.decode(newest, self.glass.size)
        else:
            self.glass.show(self.decode(newest, self.glass.size, self.shows_negative(name)))

    # Their parts.

    def heeds_colour(self, name: str, args: tuple[Any, ...]) -> bool:
        white, black = (self.rehearse(name, TINY, byte, *args[1:]) for byte in (0xFF, 0x00))
        return white != black

    def shows_negative(self, name: str) -> bool:
        """The 2.9 D's partial call inverts, and since March 2021 its 0x50 does not undo that."""
        if (self.product, name) != ("epd2in9d", "DisplayPartial"):
            return False
        sent = self.rehearse(name, TINY, [0x0F] * 8)
        return b"\x13\xf0\xf0" in sent and b"\x50\x97" in sent

    def repeat(self, byte: int, bits: int) -> bytes:
        width, height = self.glass.size
        return bytes([byte & 0xFF]) * (buffers.stride(width, bits) * height)

    def fill(self, picture: Image.Image) -> None:
        self.planes, self.staged = [None, None], None
        self.glass.clear(picture)

    def fill_with(self, byte: int, ink: str | None = None) -> None:
        inks = (ink or self.glass.third_ink, "white")
        self.fill(buffers.decode(self.repeat(byte, 1), self.glass.size, 1, inks))

    def decode(self, data: bytes, size: buffers.Size, negative: bool = False) -> Image.Image:
        bits, white, mirrored = self.layout
        inks = [MONO[(code == white) != negative] for code in range(1 << bits)]
        picture = buffers.decode(data, size, bits, inks)
        return picture.transpose(Image.FLIP_LEFT_RIGHT) if mirrored else picture

    def decode_colours(self, data: bytes) -> Image.Image:
        bits, inks = buffers.COLOUR_BITS[self.ink_count], buffers.COLOURS[self.ink_count]
        return buffers.decode(data, self.glass.size, bits, inks)

    def show_planes(self, given: list[bytes | None]) -> None:
        # None leaves that plane as it is.
        self.planes = [old if data is None else self.decode(data, self.glass.size)
                       for old, data in zip(self.planes, given)]
        black, colour = (plane or buffers.plain(self.glass.size, "white") for plane in self.planes)
        self.glass.show(buffers.overprint(black, colour, self.glass.third_ink))

    def show_window(self, data: bytes, left: int, top: int, right: int, bottom: int) -> None:
        width, height = self.glass.size
        left, right = left // 8 * 8, (right + 7) // 8 * 8
        box = (max(left, 0), max(top, 0), min(right, width), min(bottom, height))
        if box[0] >= box[2] or box[1] >= box[3]:
            raise Error(f"the window from {left},{top} to {right},{bottom} has none of the "
                        f"panel's {width}x{height} pixels")
        # The 7.5 B V2 forgets here that its getbuffer() inverts. The 4.2 inverts here, and until
        # 2022 had no init_Partial() to undo that.
        negative = (self.product == "epd7in5bv2"
                    or self.product == "epd4in2" and "init_Partial" not in self.originals)
        if self.product in WINDOW_ONLY:
            window = self.decode(data, (right - left, bottom - top), negative)
            window = window.crop((box[0] - left, box[1] - top, box[2] - left, box[3] - top))
        else:
            window = self.decode(data, self.glass.size, negative).crop(box)

        if self.ink_count == 3:
            # A black and white refresh does not drive what stays white in its plane.
            window = Image.composite(self.glass.picture.crop(box), window, buffers.where(
                buffers.overprint(self.glass.picture.crop(box), window, "black"),
                self.glass.third_ink))
        self.glass.show_window(window, box)


_adopted: set[type] = set()


def adopt(module: dict[str, Any]) -> None:
    """Serve the class of the module that has these globals, if it is a driver."""
    cls = module.get("EPD")
    if isinstance(cls, type) and "getbuffer" in vars(cls) and cls not in _adopted:
        _adopted.add(cls)
        Served(cls, module)
