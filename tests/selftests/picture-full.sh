#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Every panel announces itself truly, and shows a picture drawn through DRM pixel for pixel.
#
# quick: five-packed epd2in13c+epd2in9c+epd4in2c+epd5in83c+epd7in5c
# quick: colour-families-packed
# once: all-packed
# anywhere: yes
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

one_panel() {
	# Both drivers of the colour 13.3" hold RES# for 30 ms.
	local pulse=2000
	case $PANEL in el133uf1 | epd13in3e) pulse=30000 ;; esac

	check_match "$PANEL: one connected SPI connector of $MM mm, with one mode" \
		"$(modetest -M tinyepd -D "$DEV" -c | tr -s '\t\n ' ' ')" \
		"* connected SPI-[0-9]* $MM 1 * #0 ${WIDTH}x$HEIGHT 10.0? * type: preferred*"

	holds "probe leaves the glass alone, and the first picture is exact after one full refresh" \
		sim 'set glass=noise' expect refreshes 0 expect ram_bytes 0 \
		card "$SEED" show expect refreshes 1 expect last_refresh full \
		between reset_max_us $((pulse - 100)) $((pulse + 1000)) sleep 2000 expect booster 0
}

each_panel one_panel
finish
