# SPDX-License-Identifier: GPL-2.0
"""The panel as the vendors hold it, whatever the overlay's rotation; and the held-back Clear()."""

from __future__ import annotations

import contextlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator

from PIL import Image

from .. import Error, Panel, _epdctl_path
from . import buffers

# Long enough for a program to draw the picture that makes its Clear() needless.
HOLD_SECONDS = 5.0

# Waveshare's module holds this glass the other way up from its maker.
HALF_TURNED = ("gdey0579f51",)

Box = tuple[int, int, int, int]


def native_size(panel: Panel) -> buffers.Size:
    return (panel.height, panel.width) if panel.rotation % 180 else panel.size


def own_inks(panel: Panel) -> list[str]:
    """Those that it has whatever the setting `greys`."""
    return [ink for ink in panel.inks if not ink.endswith("-grey")]


class Glass:
    """Shows pictures of exact inks, given in native orientation."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.size = native_size(panel)
        self.rotation = (panel.rotation + 180 * (panel.name in HALF_TURNED)) % 360
        self.inks = own_inks(panel)
        self.third_ink = next((ink for ink in self.inks if ink not in ("black", "white")), "black")
        self.picture = buffers.plain(self.size, "white")  # as far as this program has drawn it
        self._lock = threading.RLock()
        self._drawn = False
        self._held = False
        self._held_at = 0  # the newest frame's number then
        self._due = 0.0
        self._watcher: threading.Thread | None = None
        self._heir: subprocess.Popen[bytes] | None = None
        os.register_at_fork(after_in_child=self._leave_to_parent)

    def show(self, picture: Image.Image, wait: bool = True) -> None:
        with self._lock:
            self._drop()
            self.picture = picture
            self.panel.show(self._turn(picture), wait=wait)
            self._drawn = True

    def show_window(self, window: Image.Image, box: Box) -> None:
        with self._lock:
            picture = self.picture.copy()
            picture.paste(window, box)
            # Until its first frame the driver knows no picture for the rest of the glass.
            if self._still_held() or not (self._drawn or self.panel.get("frame_submitted")):
                self.show(picture)
            else:
                self.picture = picture
                self.panel.show(self._turn(window), at=self._corner(box))

    def show_greys(self, picture: Image.Image) -> None:
        with self._lock:
            if self.panel.get("greys") == 4:
                return self.show(picture)
            try:
                self.panel.set("greys", 4)
            except Error as error:
                print(f"tinyepd: greys are dithered: {error}", file=sys.stderr)
                return self.show(picture)
            try:
                self.show(picture)
            finally:
                self.panel.set("greys", 2)

    def clear(self, picture: Image.Image) -> None:
        """Show a blank picture, unless another follows soon."""
        with self._lock:
            self._drop()
            self._held_at = self.panel.get("frame_submitted")
            self.picture, self._held = picture, True
            self._due = time.monotonic() + HOLD_SECONDS
            if not threading.main_thread().is_alive():
                return self.flush()
            if self._is_white():
                self._appoint_heir()
            if not self._watcher:
                # Not a daemon, so that Python waits for it at exit.
                self._watcher = threading.Thread(target=self._watch, name="tinyepd", daemon=False)
                self._watcher.start()

    def flush(self) -> None:
        """Carry out a clear() that is still held back."""
        with self._lock:
            if not self._still_held():
                return
            if self._is_white():
                self.panel.clear()
            else:
                self.panel.show(self._turn(self.picture))
            self._drop()

    @contextlib.contextmanager
    def preparing(self) -> Iterator[None]:
        """A picture is on its way, however slow the machine."""
        with self._lock:
            try:
                yield
            finally:
                self._due = time.monotonic() + HOLD_SECONDS

    def _still_held(self) -> bool:
        """A later picture also replaces it if it came another way, as from a child process."""
        if self._held and self.panel.get("frame_submitted") != self._held_at:
            self._drop()
        return self._held

    def _watch(self) -> None:
        main = threading.main_thread()
        while True:
            main.join(max(self._due - time.monotonic(), 0))
            with self._lock:
                if self._held and main.is_alive() and time.monotonic() < self._due:
                    continue
                self._watcher = None
                try:
                    self.flush()
                except Error as error:
                    # It stays held, so that the program's sleep() gets the exception.
                    self._dismiss_heir()
                    print(f"tinyepd: Clear() failed: {error}", file=sys.stderr)
                return

    def _appoint_heir(self) -> None:
        """A process that clears if this one is killed first, which closes its pipe."""
        self._heir = subprocess.Popen(
            ["/bin/sh", "-c", 'read -r _ || exec "$@"', "sh", _epdctl_path(), "--quiet",
             f"--device={self.panel.device}", "clear"],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, start_new_session=True)

    def _dismiss_heir(self) -> None:
        if self._heir:
            self._heir.communicate(b"\n")
        self._heir = None

    def _drop(self) -> None:
        self._held = False
        self._dismiss_heir()

    def _leave_to_parent(self) -> None:
        self._lock = threading.RLock()
        self._held, self._watcher, self._heir = False, None, None

    def _is_white(self) -> bool:
        return not self.picture.tobytes().strip(bytes([buffers.NUMBERS["white"]]))

    def _turn(self, picture: Image.Image) -> Image.Image:
        """Undo the turn that the driver will make."""
        return picture.rotate(-self.rotation, expand=True)

    def _corner(self, box: Box) -> tuple[int, int]:
        left, top, right, bottom = box
        width, height = self.size
        corners = ((left, top), (height - bottom, left), (width - right, height - bottom),
                   (top, width - right))
        return corners[self.rotation // 90]


_glasses: dict[str, Glass] = {}


def glass_of(panel: Panel, asker: str) -> Glass:
    if panel.device not in _glasses:
        _glasses[panel.device] = Glass(panel)
        print(f"tinyepd: {asker} draws on {panel.device} ({panel.name})", file=sys.stderr)
    return _glasses[panel.device]


def flush_all() -> None:
    for glass in _glasses.values():
        glass.flush()
