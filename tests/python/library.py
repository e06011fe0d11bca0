# SPDX-License-Identifier: GPL-2.0
"""library.py FOLDER: write small libraries of our own, with the habits of the vendors' two.

Like theirs, they want hardware as they are imported, and wait for a BUSY that never falls.
"""

import sys
from pathlib import Path

EPDCONFIG = "raise SystemExit('the real epdconfig ran, and took the pins')\n"

MODULE = '''
import RPi.GPIO as GPIO
from distutils.command.build_scripts import build_scripts
from PIL import Image
{imports}

EPD_WIDTH, EPD_HEIGHT = {size}


class EPD:
    def __init__(self):
        self.reset_pin, self.busy_pin = epdconfig.RST_PIN, epdconfig.BUSY_PIN
        self.width, self.height = EPD_WIDTH, EPD_HEIGHT

    def send_command(self, command):
        epdconfig.spi_writebyte([command])

    def send_data(self, data):
        epdconfig.spi_writebyte([data])

    def ReadBusy(self):
        while epdconfig.digital_read(self.busy_pin) != 2:
            epdconfig.delay_ms(100)

    def TurnOnDisplay(self):
        self.send_command(0x20)
        self.ReadBusy()

    def write(self, command, data):
        self.send_command(command)
        epdconfig.SPI.writebytes2(data)
        self.TurnOnDisplay()

    def upright(self, image):
        return image if image.size == (self.width, self.height) else image.rotate(90, expand=True)

    def pack(self, image, bits, code):
        codes = Image.new("P", (self.width, self.height))
        codes.putdata([code(pixel) for pixel in self.upright(image).getdata()])
        return list(codes.tobytes("raw", "P;%d" % bits))

    def sleep(self):
        self.send_command(0x10)
        epdconfig.module_exit()
'''

PLAIN = "getbuffer(image): return bytearray(self.upright(image).convert('1').tobytes())"
INVERTED = "getbuffer(image): return self.pack(image.convert('1'), 1, lambda p: not p)"
WIDE = "getbuffer(image): return self.pack(image.convert('1'), {}, lambda p: p and 3)"
MIRRORED = ("getbuffer(image): return self.pack(self.upright(image).convert('1')"
            ".transpose(Image.FLIP_LEFT_RIGHT), 1, bool)")
COLOURED = "getbuffer(image): return self.pack(image.convert('RGB'), {}, {}.index)"
GREY = "getbuffer_4Gray(image): return self.pack(image.convert('L'), 2, lambda p: p >> 6)"
FILL = "Clear(color=0xFF): self.write(0x24, [color] * self.height)"
WINDOW = "display_Partial(Image, Xstart, Ystart, Xend, Yend)"
K, W, R, Y = (0, 0, 0), (255, 255, 255), (255, 0, 0), (255, 255, 0)
B, G, ORANGE = (0, 0, 255), (0, 255, 0), (255, 128, 0)

# A member is an attribute, a method on one line, or the head of one that talks to the controller.
MODULES: dict[str, tuple[tuple[int, int], list[str]]] = {
    "epd2in13_V4": ((122, 250), [
        PLAIN, FILL, "init()", "init_fast()", "display(image)", "displayPartBaseImage(image)",
        "display_fast(image, *, quick=True, **more)", "displayPartial(image)"]),
    "epd2in13_V2": ((122, 250), [MIRRORED, "FULL_UPDATE = 0", "init(update)", "display(image)"]),
    "epd2in9": ((128, 296), [
        PLAIN, "lut_full_update = [2, 2, 1]", "lut_partial_update = [16, 24, 24]", "init(lut)",
        "SetLut(lut)", "display(image)", "Clear(color)"]),
    "epd1in02": ((80, 128), [PLAIN, "Init()", "Partial_Init()", "DisplayPartial(old, new)",
                             "Clear()", "Sleep()"]),
    "epd2in7_V2": ((176, 264), [
        PLAIN, GREY, FILL, "init()", "Init_4Gray()", "display(image)", "display_4Gray(image)",
        "display_Base_color(color)", WINDOW]),
    "epd2in9d": ((128, 296), [
        PLAIN, "init()", "SetPartReg(): self.write(0x50, [0x97])",
        "DisplayPartial(image): self.SetPartReg(); self.write(0x13, [~byte for byte in image])"]),
    "epd3in52": ((240, 360), [
        PLAIN, "init()", "display(image)", "refresh()", "lut_GC()",
        "display_NUM(NUM): self.write(0x13, [NUM] * 10800)"]),
    "epd4in2": ((400, 300), [
        PLAIN, "init_Partial()", "EPD_4IN2_PartialDisplay(Xstart, Ystart, Xend, Yend, Image)"]),
    "epd5in83": ((600, 448), [WIDE.format(2), "init()", "display(image)"]),
    "epd7in5": ((640, 384), [WIDE.format(4), "init()", "display(image)"]),
    "epd7in5_V2": ((800, 480), [INVERTED, "init()", "display(image)", WINDOW]),
    "epd7in5b_V2": ((800, 480), [INVERTED, "init()", "display(black, red)", WINDOW]),
    "epd2in13bc": ((104, 212), [PLAIN, "init()", "display(black, red)", "Clear()",
                                "pwndisplay(black)", "pwnclear()"]),
    "epd2in9b_V4": ((128, 296), [PLAIN, "init()", "display(black, red)", WINDOW]),
    "epd2in13g": ((122, 250), [
        COLOURED.format(2, [K, W, Y, R]), "YELLOW = 1", "init()", "display(image)",
        "Clear(color=0x55)"]),
    "epd4in0e": ((400, 600), [
        COLOURED.format(4, [K, W, Y, R, None, B, G]), "BLUE = 1", "init()", "display(image)"]),
    "epd4in01f": ((640, 400), [
        COLOURED.format(4, [K, W, G, B, R, Y, ORANGE]), "ORANGE = 1", "init()", "display(image)"]),
}

EEPROM = '''
class EPDType:
    def __init__(self, width, height, color, pcb_variant, display_variant):
        self.width, self.height, self.color = width, height, color
        self.display_variant = display_variant


def read_eeprom(i2c_bus=None):
    if i2c_bus is None:
        from no_such_smbus import SMBus
    return i2c_bus()
'''

INKY = '''
import gpiod
from gpiod.line import Bias
from PIL import Image


class Inky:
    WHITE, BLACK, RED, YELLOW = 0, 1, 2, 2

    def __init__(self, resolution=(212, 104), colour="red"):
        self.resolution, self.colour, self.lut = resolution, colour, colour
        self.border_colour = self.WHITE
        self._luts = {"red": [1, 2, 3]}

    def setup(self):
        raise SystemExit("inky took the pins")

    def _send_command(self, command, data=None):
        self.setup()

    def _update(self, buf_a, buf_b, busy_wait=True):
        self._send_command(0x24, buf_a)

    def set_border(self, colour):
        self.border_colour = colour

    def set_image(self, image):
        self.image = image.convert("RGB").rotate(-90, expand=True)

    def pack(self, bits, code, box=None):
        part = self.image.crop(box)
        codes = Image.new("P", part.size)
        codes.putdata([code(pixel) for pixel in part.getdata()])
        return list(codes.tobytes("raw", "P;%d" % bits))

    def show(self, busy_wait=True):
        box = (-8, 0, 128, 250) if self.resolution == (250, 122) else None
        self._update(self.pack(1, any, box), self.pack(1, (255, 0, 0).__eq__, box), busy_wait)
'''

INKY_HALVES = f'''
from . import inky


class Inky(inky.Inky):
    BLACK, WHITE, YELLOW, RED, BLUE, GREEN = range(6)

    def __init__(self, resolution):
        inky.Inky.__init__(self, resolution)

    def _update(self, buf_a, buf_b):
        self.setup()

    def show(self):
        code = {{ink: code for code, ink in enumerate({[K, W, Y, R, None, B, G]})}}.get
        self._update(*(self.pack(4, code, (x, 0, x + 600, 1600)) for x in (0, 600)))
'''

INKY_AUTO = '''
from . import eeprom, inky, inky_el133uf1


def auto(i2c_bus=None):
    board = eeprom.read_eeprom(i2c_bus=i2c_bus)
    driver = inky_el133uf1 if board.display_variant == 21 else inky
    return driver.Inky((board.width, board.height))
'''


def member(text: str) -> str:
    if "(" not in text:
        return f"    {text}\n"
    head, _, body = text.partition(": ")
    head = head.replace("(", "(self, ").replace(", )", ")")
    return f"    def {head}: {body or 'self.write(0x24, [0xFF])'}\n"


def module(name: str, imports: str = "from . import epdconfig") -> str:
    size, members = MODULES[name]
    return MODULE.format(imports=imports, size=size) + "".join(map(member, members))


def write(folder: Path) -> None:
    files = {
        **{f"waveshare_epd/{name}.py": module(name) for name in MODULES},
        "waveshare_epd/__init__.py": "",
        "waveshare_epd/epdconfig.py": EPDCONFIG,
        "inky/__init__.py": "",
        "inky/auto.py": INKY_AUTO,
        "inky/eeprom.py": EEPROM,
        "inky/inky.py": INKY,
        "inky/inky_el133uf1.py": INKY_HALVES,
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


if __name__ == "__main__":
    write(Path(sys.argv[1]))
