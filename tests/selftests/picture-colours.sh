#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Each format's colours take the documented inks, and the dither is stable under partial updates.
#
# quick: gdeh0154d67+gdey0213z98,rotation=90+gdew0097c50+epd1in64g,rotation=270
# sweep: epd4in01f,rotation=90
# once: epd4in0e
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

one_panel() {
	local format
	epd_set min_interval 0

	for format in xrgb8888 argb8888 rgb565; do
		holds "$format: pure inks are exact and other colours nearest" \
			format "$format" card 1 show colours show
	done
	holds "fbdev at 16 and 32 bits a pixel" \
		via mmap format rgb565 colours show format xrgb8888 colours show
	epdsim -d "$DEV" snapshot "$PANEL-plain.png"

	epd_set dither ordered
	holds "dither leaves pure inks alone" card 2 show
	holds "dithered greys join up, and drawing them again changes nothing" \
		colours show repeat 6 shade show end sleep 2000 \
		zero repeat 10 redraw show end expect refreshes 0
	epdsim -d "$DEV" snapshot "$PANEL-dither.png"
}

each_panel one_panel
finish
