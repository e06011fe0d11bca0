#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# DRM and fbdev turn alike, pixel for pixel, also where damage is not aligned to bytes.
#
# quick: gdey0213b74,rotation=90+gdey0213b74,rotation=180+gdey0213z98,rotation=270+gdey0213b74
# once: glasses-packed,rotation=90 five-packed,rotation=180 five-packed,rotation=270
# once: families-packed,rotation=90
# once: epd10in85,rotation=180+epd2in13v2,rotation=180+epd2in13v2,rotation=270+epd5in79,rotation=270
# once: colour-families-packed,rotation=90 el133uf1,rotation=270+epd5in79g,rotation=180
# anywhere: yes
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

one_panel() {
	local rotation mm="$MM"
	rotation=$(epd_get rotation)
	epd_set min_interval 0

	[ $((rotation % 180)) = 0 ] || mm=${MM#*x}x${MM%x*}
	check_match "$PANEL: $mm mm at $rotation degrees" \
		"$(modetest -M tinyepd -D "$DEV" -c | tr -s '\t\n ' ' ')" "* SPI-[0-9]* $mm *"

	holds "$rotation degrees through DRM" card 1 show \
		glyph 0 0 glyph -8 -16 show repeat 4 scribble show end
	holds "$rotation degrees through fbdev" via mmap card 2 show repeat 2 scribble show end \
		via write show repeat 2 scribble show end
	epdsim -d "$DEV" snapshot "$PANEL-$rotation.png"
}

each_panel one_panel
finish
