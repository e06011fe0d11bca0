# SPDX-License-Identifier: GPL-2.0
"""Runs scripts under the real `epdctl run`, on panels that tests/python/epdctl pretends to have."""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

from PIL import Image

import library
from library import B, G, K, ORANGE, R, W, Y

EPDCTL = os.environ.get("BUILT_EPDCTL", "")
RGB = {"black": K, "white": W, "red": R, "yellow": Y, "blue": B, "green": G, "orange": ORANGE,
       "dark-grey": (85, 85, 85), "light-grey": (170, 170, 170)}


class Rig:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.random = random.Random(os.environ.get("SEED") or 1)
        self.panels: dict[str, tuple[tuple[int, int], int]] = {}
        self.env = {"PATH": "/usr/bin:/bin", "RIG": str(folder), "PYTHONNOUSERSITE": "1",
                    # A module may be rewritten within a second, and keep its size.
                    "PYTHONDONTWRITEBYTECODE": "1",
                    "TINYEPD_EPDCTL": str(Path(__file__).resolve().with_name("epdctl"))}
        library.write(folder)
        self.write("list", "[]")
        self.write("log", "")

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def connect(self, name: str, size: tuple[int, int], colours: str = "", rotation: int = 0,
                device: str = "spi0.0") -> None:
        self.panels[device] = size, rotation
        width, height = size[::-1] if rotation % 180 else size
        self.write(device, json.dumps({
            "device": device, "panel": name, "width": width, "height": height, "greys": 2,
            "inks": f"black white {colours}".split(), "rotation": rotation, "border": "white",
            "full_after": 5, "frame_submitted": "FRAMES"}))
        self.write("list", json.dumps([{"device": device} for device in self.panels]))
        self.write("log", "")

    def picture(self, size: tuple[int, int], colours: str = "", name: str = "a") -> Image.Image:
        """A random one, also saved as NAME.png."""
        inks = [RGB[ink] for ink in f"black white {colours}".split()]
        small = Image.frombytes("RGB", (23, 29), bytes(
            level for _ in range(23 * 29) for level in self.random.choice(inks)))
        picture = small.resize(size, Image.NEAREST)
        picture.save(self.folder / f"{name}.png", compress_level=1)
        return picture

    def command(self, *words: str, status: int = 0) -> str:
        """What it printed."""
        done = subprocess.run(words, cwd=self.folder, env=self.env, timeout=120, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert done.returncode == status, f"status {done.returncode}: {done.stdout}"
        return done.stdout

    def python(self, script: str, status: int = 0) -> str:
        return self.command(EPDCTL, "run", sys.executable, "-c",
                            f"from PIL import Image\n{script}", status=status)

    def waveshare(self, module: str, script: str, status: int = 0) -> str:
        """The script has `epd`, and buffer(NAME) for a saved picture."""
        return self.python(
            f"from waveshare_epd import {module} as module\nepd = module.EPD()\n"
            f"buffer = lambda name='a': epd.getbuffer(Image.open(name + '.png'))\n{script}", status)

    def log(self) -> list[str]:
        """The commands that changed anything, after their device."""
        return (self.folder / "log").read_text().splitlines()

    def verbs(self) -> list[str]:
        return [line.split()[1] for line in self.log()]

    def expect(self, wanted: Image.Image, device: str = "spi0.0") -> None:
        """The glass has this, in native orientation."""
        size, rotation = self.panels[device]
        screen = Image.new("RGB", size, "pink").rotate(-rotation, expand=True)
        for number, line in enumerate(self.log()):
            words = line.split()
            if words[:2] == [device, "clear"]:
                screen = Image.new("RGB", screen.size, "white")
            elif words[:2] == [device, "show"]:
                shown = Image.open(self.folder / f"{number}.png").convert("RGB")
                x, _, y = words[2].removeprefix("--at=").partition(",")
                assert y or shown.size == screen.size, f"a picture of {shown.size}"
                screen.paste(shown, (int(x), int(y)) if y else (0, 0))
        glass = screen.rotate(rotation, expand=True)
        assert glass.size == wanted.size and glass.tobytes() == wanted.convert("RGB").tobytes(), \
            f"another picture, after {self.log()}"
