#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# import tinyepd and epdctl run, for a member of group video. tests/python has the rest, on the host.
#
# once: epd2in7v2,rotation=90+inky-phat-redht
# root: programs
# files: Documentation/python.md tests/python/library.py
# files: tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# allow: spi0.1: .*BUSY
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

# runs SCRIPT: it can leave what the glass should then show in wanted.png.
runs() {
	rm -f wanted.png
	sim zero
	as_user video epdctl run python3 -c "from PIL import Image, ImageDraw
def card(size, *inks):
    image = Image.new('RGB', size, 'white')
    for step, ink in enumerate(inks, 1):
        ImageDraw.Draw(image).rectangle((9 * step, 5 * step, 30 * step, 5 * step + 40), ink)
    return image
$1"
}

# costs NAME REFRESHES
costs() {
	check "$1" epdsim -d "$DEV" expect wanted.png
	check_eq "at a cost of $2" "$(sim_stat refreshes)" "$2"
}

python3 /files/library.py .
waveshare='from waveshare_epd import epd2in7_V2; epd = epd2in7_V2.EPD(); epd.init()'

check "a program clears and draws" runs "$waveshare
image = card((176, 264), 'black'); image.save('wanted.png')
epd.Clear(); epd.display(epd.getbuffer(image)); epd.sleep()"
costs "the picture is the module's way up" 1

check "another changes a window" runs "$waveshare
image = card((176, 264), 'black'); image.paste('black', (64, 200, 96, 220)); image.save('wanted.png')
epd.display_Partial(epd.getbuffer(Image.new('1', image.size)), 64, 200, 96, 220)"
costs "the rest stays" 1
check_eq "and the refresh was partial" "$(cat "$EPD/last_refresh")" partial

check "another draws greys" runs "$waveshare
image = card((176, 264), 'black', '#555', '#aaa'); image.save('wanted.png')
epd.display_4Gray(epd.getbuffer_4Gray(image))"
costs "they are true greys" 1
check_eq "and the setting is as it was" "$(cat "$EPD/greys")" 2

check "another only clears" runs "$waveshare; card((176, 264)).save('wanted.png'); epd.Clear()"
costs "the glass is white when it has ended" 1

use spi0.1
check "inky.auto finds its board with no I2C" runs "from inky.auto import auto
image = card((212, 104), 'black', 'red'); image.rotate(-90, expand=True).save('wanted.png')
inky = auto(); inky.set_border(inky.BLACK); inky.set_image(image); inky.show()"
costs "the picture is the library's way up" 1
check_eq "with its border" "$(cat "$EPD/border")" black

check "the manual's script runs" as_user video env TINYEPD_DEVICE=spi0.1 python3 -c \
	"$(awk '/^```/ { here = /python/ && !seen++; next } here' /files/python.md)
image.paste(badge, (8, 160)); image.save('by-hand.png')"
check "and shows both its images" epdsim -d "$DEV" expect by-hand.png

sim fault busy-stuck
check_match "a failure is an exception with the driver's reason" \
	"$(runs 'import tinyepd; tinyepd.Panel("spi0.1").clear()' 2>&1)" '*tinyepd.Error: spi0.1: *BUSY*'
sim fault none
check "and the panel recovers" wait_until 120 epdctl -d spi0.1 wait
finish
