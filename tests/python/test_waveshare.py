# SPDX-License-Identifier: GPL-2.0
"""Programs that call Waveshare's library, in each of the ways that real ones do."""

import shutil

from PIL import Image, ImageOps

import library
from rig import Rig

SMALL = (122, 250)
SHOW = "epd.display(buffer())"
TWO_PLANES = """
image = Image.open('a.png')
planes = [Image.new('1', image.size) for _ in range(2)]
for plane, ink in zip(planes, [(0, 0, 0), %s]):
    plane.putdata([255 * (pixel != ink) for pixel in image.getdata()])
epd.display(*map(epd.getbuffer, planes))
"""


def connect(rig: Rig, module: str, colours: str = "", rotation: int = 0) -> Image.Image:
    """That module's panel, and a picture for it."""
    size = library.MODULES[module][0]
    rig.connect(module.lower().replace("_", ""), size, colours, rotation)
    return rig.picture(size, colours)


def test_each_kind_of_buffer_gives_its_picture(rig: Rig) -> None:
    for module, colours in (
        ("epd2in13_V4", ""), ("epd2in13_V2", ""), ("epd7in5_V2", ""), ("epd5in83", ""),
        ("epd7in5", ""), ("epd2in13g", "red yellow"), ("epd4in0e", "red yellow blue green"),
        ("epd4in01f", "red yellow blue green orange"),
    ):
        picture = connect(rig, module, colours)
        rig.waveshare(module, SHOW)
        rig.expect(picture)


def test_two_buffers_give_three_inks(rig: Rig) -> None:
    picture = connect(rig, "epd7in5b_V2", "red")
    rig.waveshare("epd7in5b_V2", TWO_PLANES % "(255, 0, 0)")
    rig.expect(picture)
    rig.connect("epd2in13c", (104, 212), "yellow")
    picture = rig.picture((104, 212), "yellow")
    # None leaves that plane as it is.
    rig.waveshare("epd2in13bc", TWO_PLANES % "(255, 255, 0)"
                  + "epd.display(epd.getbuffer(planes[0]), None)")
    rig.expect(picture)


def test_every_spelling_of_a_call_shows_the_picture(rig: Rig) -> None:
    for module, colours, script in (
        ("epd2in13_V4", "", "epd.init_fast(); epd.display_fast(buffer())"),
        ("epd2in13_V4", "", "assert epd.init() == 0; epd.displayPartBaseImage(buffer())"),
        ("epd2in13_V4", "", "epd.displayPartial(buffer()); epd.ReadBusy(); epd.TurnOnDisplay()"),
        ("epd2in13_V2", "", f"epd.init(epd.FULL_UPDATE); {SHOW}"),
        ("epd2in9", "", f"epd.init(lut=epd.lut_partial_update); epd.Clear(0xff); {SHOW}"),
        ("epd1in02", "", "epd.Init(); epd.Partial_Init(); epd.DisplayPartial([0], buffer())"),
        ("epd2in13bc", "red", "epd.pwnclear(); epd.pwndisplay(buffer())"),
        ("epd2in13bc", "red", "epd.display(buffer(), None)"),
    ):
        picture = rig.picture(connect(rig, module, colours).size)
        rig.waveshare(module, script + "; module.epdconfig.module_exit(cleanup=True)")
        rig.expect(picture)
        assert rig.verbs() == ["show"], script


def test_a_script_builds_its_own_buffer(rig: Rig) -> None:
    picture = connect(rig, "epd2in13_V4")
    rig.waveshare("epd2in13_V4", "rows = Image.open('a.png').convert('1').tobytes()\n"
                  "epd.display([~(byte ^ 0xff) for byte in rows])")
    rig.expect(picture)
    said = rig.waveshare("epd2in13_V4", "epd.display(buffer()[:-1])", status=1)
    assert "the buffer has 3999 bytes, and 122x250 pixels need 4000" in said


def test_seven_inks_go_by_three_bits(rig: Rig) -> None:
    picture = connect(rig, "epd4in01f", "red yellow blue green orange")
    rig.waveshare("epd4in01f", "epd.display([byte | 0x88 for byte in buffer()])")
    rig.expect(picture)


def test_the_overlays_rotation_changes_nothing(rig: Rig) -> None:
    for rotation in (0, 90, 180, 270):
        picture = connect(rig, "epd2in7_V2", rotation=rotation)
        change = rig.picture((264, 176), name="b").rotate(90, expand=True)
        x, y = rig.random.randrange(100), rig.random.randrange(200)
        rig.waveshare("epd2in7_V2", f"{SHOW}; epd.display_Base_color(0)\n"
                      f"epd.display_Partial(buffer('b'), {x}, {y}, {x + 41}, {y + 33})")
        box = (x // 8 * 8, y, (x + 48) // 8 * 8, y + 33)
        picture.paste(change.crop(box), box)
        rig.expect(picture)


def test_a_window_of_only_its_own_bytes(rig: Rig) -> None:
    window = rig.picture((64, 50), name="b")
    script = ("epd.display_Partial([byte ^ %d for byte in "
              "Image.open('b.png').convert('1').tobytes()], 16, 30, 80, 80)")
    for module, colours, shown, inversion in (
        ("epd7in5_V2", "", SHOW, 0xFF), ("epd7in5b_V2", "red", "epd.display(buffer(), None)", 0),
    ):
        picture = rig.picture(connect(rig, module, colours).size)
        rig.waveshare(module, f"{shown}; {script % inversion}")
        picture.paste(window, (16, 30))
        rig.expect(picture)


def test_a_black_and_white_window_leaves_the_red(rig: Rig) -> None:
    picture = connect(rig, "epd2in9b_V4", "red")
    rig.waveshare("epd2in9b_V4", TWO_PLANES % "(255, 0, 0)"
                  + "epd.display_Partial(epd.getbuffer(planes[0]), 0, 0, 64, 100)")
    rig.expect(picture)


def test_the_2_9_d_has_its_negative_where_the_copy_does(rig: Rig) -> None:
    picture = connect(rig, "epd2in9d")
    rig.waveshare("epd2in9d", "epd.DisplayPartial(buffer())")
    rig.expect(ImageOps.invert(picture))
    rig.write("waveshare_epd/epd2in9d.py", library.module("epd2in9d").replace("0x97", "0x47"))
    rig.waveshare("epd2in9d", "epd.DisplayPartial(buffer())")
    rig.expect(picture)


def test_the_4_2_has_its_negative_window_in_older_copies(rig: Rig) -> None:
    picture = connect(rig, "epd4in2")
    script = "epd.EPD_4IN2_PartialDisplay(0, 0, 400, 300, buffer())"
    rig.waveshare("epd4in2", script)
    rig.expect(picture)
    rig.write("waveshare_epd/epd4in2.py", library.module("epd4in2").replace("init_Partial", "init"))
    rig.waveshare("epd4in2", script)
    rig.expect(ImageOps.invert(picture))


def test_the_3_52_shows_only_at_refresh(rig: Rig) -> None:
    picture = connect(rig, "epd3in52")
    rig.waveshare("epd3in52", f"epd.send_command(0x50); epd.send_data(0x17); {SHOW}")
    assert not rig.log()
    rig.waveshare("epd3in52", f"{SHOW}; epd.lut_GC(); epd.refresh()")
    rig.expect(picture)
    rig.waveshare("epd3in52", "epd.display_NUM(0); epd.refresh()")
    rig.expect(Image.new("1", picture.size))
    assert "raw commands" in rig.waveshare("epd3in52", "epd.send_command(0x12)", status=1)


def test_greys_are_on_for_a_grey_picture(rig: Rig) -> None:
    picture = rig.picture(connect(rig, "epd2in7_V2").size, "dark-grey light-grey")
    rig.waveshare("epd2in7_V2", "epd.Init_4Gray()\n"
                  "epd.display_4Gray(epd.getbuffer_4Gray(Image.open('a.png')))")
    rig.expect(picture)
    assert rig.log() == ["spi0.0 set -- greys 4", "spi0.0 show -", "spi0.0 set -- greys 2"]


def test_greys_that_cannot_be_set_are_dithered(rig: Rig) -> None:
    picture = rig.picture(connect(rig, "epd2in7_V2").size, "dark-grey light-grey")
    rig.write("fail-set", "/sys is read-only here")
    said = rig.waveshare("epd2in7_V2",
                         "epd.display_4Gray(epd.getbuffer_4Gray(Image.open('a.png')))")
    assert "greys are dithered: spi0.0: /sys is read-only" in said, said
    rig.expect(picture)


def test_a_clear_alone_reaches_the_glass_once(rig: Rig) -> None:
    seen = "assert open('log').read()"
    for script in (
        "epd.Clear()",
        f"epd.Clear(); epd.Clear(); epd.sleep(); {seen}",
        f"epd.Clear(); module.epdconfig.module_exit(); {seen}",
        "import atexit; atexit.register(epd.Clear)",
        "import os; epd.Clear(); os._exit(0)",
        "import multiprocessing as m; epd.Clear(); p = m.Process(); p.start(); p.join()",
        "import time, tinyepd._vendors.glass as g; g.HOLD_SECONDS = 0.1; epd.Clear()\n"
        "while not open('log').read(): time.sleep(0.05)",
    ):
        connect(rig, "epd2in13_V4")
        rig.waveshare("epd2in13_V4", script)
        assert rig.verbs() == ["clear"], script


def test_a_clear_outwaits_a_slow_getbuffer(rig: Rig) -> None:
    connect(rig, "epd2in13_V4")
    # The clock moves only inside getbuffer(), and there by an hour.
    rig.waveshare("epd2in13_V4", """
import time, types, tinyepd._vendors.glass as glass
now = [0]
glass.time, glass.HOLD_SECONDS = types.SimpleNamespace(monotonic=lambda: now[0]), 0.02
epd.upright = lambda image: now.insert(0, 3600) or image
epd.Clear(); data = buffer(); time.sleep(0.2); epd.display(data)
""")
    assert rig.verbs() == ["show"]


def test_a_clear_does_not_wipe_a_picture_that_comes_another_way(rig: Rig) -> None:
    for script in (
        "import tinyepd; tinyepd.Panel().show(Image.open('a.png')); epd.sleep()",
        "import multiprocessing as m; child = m.get_context('fork').Process(\n"
        "    target=epd.display, args=[buffer()]); child.start(); child.join()",
    ):
        picture = connect(rig, "epd2in13_V4")
        rig.waveshare("epd2in13_V4", f"epd.Clear(); {script}")
        assert rig.verbs() == ["show"], script
        rig.expect(picture)


def test_a_clear_has_the_colour_that_the_copy_would_send(rig: Rig) -> None:
    for module, colours, script, ink in (
        ("epd2in13_V4", "", "epd.Clear(0)", "black"),
        ("epd2in9", "", "epd.Clear(0)", "white"),
        ("epd2in13g", "red yellow", "epd.Clear()", "white"),
        ("epd2in13g", "red yellow", "epd.Clear(color=0xAA)", "yellow"),
    ):
        size = connect(rig, module, colours).size
        rig.waveshare(module, script)
        rig.expect(Image.new("RGB", size, ink))


def test_a_window_after_a_clear_or_on_unknown_glass_is_one_picture(rig: Rig) -> None:
    for first in ("epd.Clear()", "pass"):
        change = connect(rig, "epd2in7_V2")
        rig.waveshare("epd2in7_V2", f"{first}; epd.display_Partial(buffer(), 0, 0, 16, 9)")
        picture = Image.new("RGB", change.size, "white")
        picture.paste(change.crop((0, 0, 16, 9)))
        rig.expect(picture)
        assert rig.verbs() == ["show"]


def test_the_5_79_g_is_upright_on_its_makers_glass(rig: Rig) -> None:
    rig.connect("gdey0579f51", (792, 272), "red yellow")
    picture = rig.picture((792, 272), "red yellow")
    rig.write("waveshare_epd/epd5in79g.py",
              library.module("epd2in13g").replace("(122, 250)", "(792, 272)"))
    rig.waveshare("epd5in79g", SHOW)
    rig.expect(picture.rotate(180))


def test_signatures_and_attributes_are_the_copys_own(rig: Rig) -> None:
    connect(rig, "epd2in9")
    rig.write("RPi/GPIO.py", "")
    rig.write("distutils/__init__.py", "")
    rig.write("distutils/command/build_scripts.py", "build_scripts = 0")
    rig.write("waveshare_epd/epdconfig.py", "RST_PIN, BUSY_PIN = 17, 24")
    script = """
import inspect
print(dir(module), dir(epd), vars(epd), buffer())
for name, method in inspect.getmembers(epd, inspect.ismethod):
    print(name, inspect.signature(method), inspect.getfullargspec(method),
          method.__code__.co_argcount, method.__name__)
"""
    rig.env["SETUPTOOLS_USE_DISTUTILS"] = "stdlib"
    served = rig.waveshare("epd2in9", script)
    rig.env["TINYEPD_HOOK"] = "off"
    assert served == rig.waveshare("epd2in9", script)


def test_copies_are_caught_under_any_name_and_parent(rig: Rig) -> None:
    for name, config in (
        ("app.ui.libs.v2in13.epd2in13V4", "from app import epdconfig"),
        ("app.drivers.epd_2_in_13_v4", "import app.epdconfig as epdconfig"),
        ("epd2in13_v4", "import epdconfig"),
        ("app.screen", "from . import epdconfig"),
    ):
        picture = connect(rig, "epd2in13_V4")
        source = library.module("epd2in13_V4", config)
        # Under a name that says nothing, a copy gets the libraries that it asks for.
        rig.write(name.replace(".", "/") + ".py",
                  source if "epd" in name else source[source.index("from PIL"):])
        rig.write("app/epdconfig.py", library.EPDCONFIG)
        rig.write("epdconfig.py", library.EPDCONFIG)
        rig.python(f"import importlib; epd = importlib.import_module('{name}').EPD()\n"
                   "epd.display(epd.getbuffer(Image.open('a.png')))")
        rig.expect(picture)


def test_without_a_copy_the_import_says_so(rig: Rig) -> None:
    connect(rig, "epd2in13_V4")
    shutil.rmtree(rig.folder / "waveshare_epd")
    said = rig.python("import importlib.util; assert not importlib.util.find_spec('waveshare_epd')"
                      "\nfrom waveshare_epd import epd2in13_V4", status=1)
    assert "ModuleNotFoundError" in said and "program's own copy" in said


def test_a_module_for_another_panel_is_refused_by_name(rig: Rig) -> None:
    for name, size, colours, right in (
        ("gdey042t81", (400, 300), "", "module epd4in2_V2."),
        ("epd2in13v3", SMALL, "", "module epd2in13_V3."),
        ("gdey0213z98", SMALL, "red", "module epd2in13b_V4."),
        ("epd7in5c", (640, 384), "yellow", "module epd7in5bc."),
        ("epd7in5bv2old", (800, 480), "red", "module epd7in5b_V2_old."),
        ("inky-phat-ssd1608-black", SMALL, "", "inky.auto."),
        ("gdey029t94", (128, 296), "", "any module of its size"),
    ):
        rig.connect(name, size, colours)
        said = rig.waveshare("epd2in13_V4", "epd.init()", status=1)
        assert "epd2in13_V4 is for another panel" in said and right in said, said


def test_each_module_finds_its_panel_among_several(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    rig.connect("gdey0213b74", SMALL, device="spi0.1")
    picture = rig.picture(SMALL)
    rig.waveshare("epd2in13_V4", SHOW)
    rig.expect(picture, "spi0.1")
    rig.connect("epd2in13v4", SMALL, device="spi1.0")
    assert "suits spi0.1 and spi1.0" in rig.waveshare("epd2in13_V4", SHOW, status=1)
    rig.env["TINYEPD_DEVICE"] = "spi1.0"
    rig.waveshare("epd2in13_V4", SHOW)
    rig.expect(picture, "spi1.0")
    del rig.env["TINYEPD_DEVICE"]
    rig.connect("epd2in13v4", SMALL)
    rig.waveshare("epd2in13_V4", SHOW)
    rig.expect(picture, "spi0.0")


def test_raw_commands_and_custom_waveforms_send_nothing(rig: Rig) -> None:
    connect(rig, "epd2in9")
    for script, reason in (
        ("epd.send_command(0x12)", "raw commands"),
        ("epd.write(0x24, buffer())", "raw commands"),
        ("module.epdconfig.SPI.xfer2([0])", "raw commands"),
        ("epd.init([1, 2, 3])", "custom waveforms"),
        ("epd.SetLut(bytes(30))", "custom waveforms"),
        (f"epd.lut_full_update[0] = 9; {SHOW}", "lut_full_update was changed"),
    ):
        assert reason in rig.waveshare("epd2in9", script, status=1), script
    source = library.module("epd2in9")
    rig.write("waveshare_epd/quick.py", source[source.index("from PIL"):])
    assert "custom waveforms" in rig.waveshare("quick", SHOW, status=1)
    assert not rig.log()


def test_the_drivers_reason_reaches_the_program(rig: Rig) -> None:
    connect(rig, "epd2in13_V4")
    rig.write("fail", "BUSY stuck")
    for script in (SHOW, "epd.Clear(); epd.sleep()"):
        assert "Error: spi0.0: BUSY stuck" in rig.waveshare("epd2in13_V4", script, status=1)
    assert "Clear() failed: spi0.0: BUSY stuck" in rig.waveshare("epd2in13_V4", "epd.Clear()")


def test_the_programs_own_devices_keep_working(rig: Rig) -> None:
    connect(rig, "epd2in13_V4")
    script = f"epd.init(); {SHOW}; import RPi.GPIO"
    assert "No module named 'RPi'" in rig.waveshare("epd2in13_V4", script, status=1)

    rig.write("spidev.py", "REAL = True")
    rig.write("RPi/GPIO.py", "BCM = 11; calls = []; getmode = lambda: None\n"
              "setmode = calls.append; input = lambda pin: pin + 100; output = print")
    rig.write("waveshare_epd/epdconfig.py", "import RPi.GPIO\n" + library.EPDCONFIG)
    said = rig.waveshare("epd2in13_V4", f"import RPi.GPIO as GPIO, spidev; epd.init(); {SHOW}\n"
                         "module.epdconfig.digital_write(epd.reset_pin, 0)\n"
                         "print(spidev.REAL, GPIO.calls, module.epdconfig.digital_read(5))")
    assert said.splitlines()[1:] == ["True [11] 105"], said


def test_a_programs_module_that_is_named_after_its_panel_keeps_its_buttons(rig: Rig) -> None:
    connect(rig, "epd2in13_V4")
    rig.write("gpiozero.py", "Button = 'real'")
    rig.write("epd2in13_menu.py", "from gpiozero import Button\n"
              "from waveshare_epd import epd2in13_V4\nclass EPD(epd2in13_V4.EPD): pass")
    said = rig.python("import epd2in13_menu as menu; menu.EPD().Clear(); print(menu.Button)")
    assert said.splitlines()[1:] == ["real"] and rig.verbs() == ["clear"], said
