# SPDX-License-Identifier: GPL-2.0
"""Programs that call Pimoroni's library."""

from rig import Rig

AUTO = "from inky.auto import auto; inky = auto(); inky.set_image(Image.open('a.png'))\n"
PHAT = (104, 212)


def test_auto_finds_each_board_without_i2c(rig: Rig) -> None:
    for name, size, colours, rotation in (
        ("inky-phat-redht", PHAT, "red", 0),
        ("inky-phat-black", PHAT, "", 90),
        ("inky-phat-ssd1608-red", (122, 250), "red", 270),
        ("el133uf1", (1200, 1600), "red yellow blue green", 0),
    ):
        rig.connect(name, size, colours, rotation)
        picture = rig.picture(size[::-1], colours)
        rig.python(AUTO + "inky.show()")
        rig.expect(picture.rotate(-90, expand=True))
        assert rig.log() == ["spi0.0 show -"]


def test_the_eeprom_counts_where_it_agrees_with_the_overlay(rig: Rig) -> None:
    rig.connect("inky-phat-redht", PHAT, "red")
    said = rig.python("from inky.eeprom import *\n"
                      "for found in (EPDType(212, 104, 2, 12, 99), EPDType(1, 2, 3, 4, 5), None):\n"
                      "    print(read_eeprom(lambda: found).display_variant)")
    assert said.split() == ["99", "1", "1"], said


def test_the_border_and_busy_wait_are_passed_on(rig: Rig) -> None:
    rig.connect("inky-phat-redht", PHAT, "red")
    rig.picture(PHAT[::-1])
    rig.python(AUTO + "inky.set_border(inky.RED); inky.show(busy_wait=False)")
    assert rig.log() == ["spi0.0 set -- border ink", "spi0.0 show --no-wait -"]


def test_inky_is_refused_what_waveshare_is(rig: Rig) -> None:
    rig.connect("inky-phat-redht", PHAT, "red")
    rig.picture(PHAT[::-1])
    for script, reason in (
        ("inky._send_command(0x12)", "raw commands"),
        ("inky._luts['red'][0] = 9; inky.show()", "custom waveforms"),
        ("inky.resolution = (400, 300); inky.show()", "for another panel"),
    ):
        assert reason in rig.python(AUTO + script, status=1), script
    assert not rig.log()
    rig.connect("epd2in13bv3", PHAT, "red")
    assert "takes Waveshare's module epd2in13b_V3" in rig.python(AUTO, status=1)
