# SPDX-License-Identifier: GPL-2.0
"""import tinyepd."""

from PIL import Image

from rig import Rig

OPEN = "import tinyepd\npanel = tinyepd.Panel()\n"


def test_a_panel_has_its_facts(rig: Rig) -> None:
    rig.connect("epd2in13bv4", (122, 250), "red", rotation=90)
    said = rig.python(OPEN + "print(panel.name, panel.size, panel.inks, panel.get('Full-after'))")
    assert said == "epd2in13bv4 (250, 122) ('black', 'white', 'red') 5\n", said


def test_calls_become_epdctl_commands(rig: Rig) -> None:
    rig.connect("epd2in13v4", (122, 250))
    rig.connect("epd2in13v4", (122, 250), device="spi0.1")
    rig.python("import tinyepd; panel = tinyepd.panels()[1]; image = Image.new('1', (8, 8))\n"
               "panel.show(image, (0, 4), wait=False)\n"
               "panel.show(image, fill=True, invert=False, rotate=0, timeout=9)\n"
               "panel.show(image, inks=panel.inks)\n"
               "panel.clear(); panel.refresh(); panel.wait(3)\n"
               "panel.set('care', False); panel.set('waveform', '--help')")
    assert rig.log() == ["spi0.1 " + line for line in (
        "show --at=0,4 --no-wait -", "show --timeout=9 --fill --rotate=0 -",
        "show --inks=black,white -", "clear", "refresh", "wait --timeout=3",
        "set -- care off", "set -- waveform --help")], rig.log()


def test_every_mode_of_image_is_shown(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    picture = rig.picture((80, 128))
    for mode in ("1", "L", "P", "RGBA", "CMYK", "YCbCr", "HSV", "F", "RGBX"):
        rig.python(OPEN + f"panel.show(Image.open('a.png').convert('{mode}'))")
        rig.expect(picture)


def test_a_photo_is_shown_the_way_up_that_its_exif_says(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    picture = rig.picture((128, 80))
    exif = Image.Exif()
    exif[0x0112] = 8
    picture.save(rig.folder / "a.png", exif=exif)
    rig.python(OPEN + "panel.show(Image.open('a.png'))")
    rig.expect(picture.rotate(90, expand=True))


def test_failures_carry_their_reason(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    rig.write("fail", "refresh failed: BUSY stuck")
    for call, reason in (
        ("clear()", "tinyepd.Error: spi0.0: refresh failed: BUSY stuck"),
        ("get('colour')", "tinyepd.Error: unknown key 'colour'"),
        ("show('a.png')", "TypeError: show() takes a Pillow image, not str"),
    ):
        assert reason in rig.python(f"{OPEN}panel.{call}", status=1)
    rig.env["TINYEPD_EPDCTL"] = "/nowhere"
    assert "tinyepd.Error: cannot run /nowhere" in rig.python(OPEN, status=1)
