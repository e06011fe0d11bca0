#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Odd damage and odd framebuffers give the right picture, or are refused and change nothing.
#
# quick: gdey0213b74+gdey0213z98,rotation=270
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

clips() {
	local via
	for via in atomic dirty; do
		holds "$via: no clips at all mean the whole picture" \
			via "$via" card 1 show scribble no-clips show
		holds "$via: overlapping and repeated clips" via "$via" card 1 show \
			rect 3 5 50 40 000000 rect 21 17 50 40 ffffff rect 30 20 3 3 000000 \
			clip 3 5 53 45 clip 3 5 53 45 show
		holds "$via: empty and inverted clips are refused" via "$via" card 1 show zero \
			clip 9 9 9 20 refused clip 9 9 20 9 refused clip 20 20 9 9 refused \
			wait check expect refreshes 0 scribble show
		# DRM refuses some of these and hands others to the driver.
		holds "$via: clips beyond the framebuffer are harmless" via "$via" card 1 show zero \
			careless clip -1 0 8 8 show clip 0 0 8 2147483647 show \
			clip 300 300 60000 60000 show expect refreshes 0 \
			glyph -8 -16 no-clips clip 50 50 60000 60000 show
	done
	holds "5000 clips in one commit" card 1 show dots 5000 show
	holds "DIRTYFB's limit of 256 clips" via dirty card 1 show dots 256 show \
		repeat 257 redraw end refused wait check
}

framebuffers() {
	local via
	for via in atomic nonblock dirty flip setcrtc; do
		holds "$via: a larger framebuffer, with an odd pitch and offset" \
			via "$via" margin 13 7 layout 3 1 card 2 show repeat 3 scribble show end
	done
	holds "RGB565 with an odd pitch and offset" \
		format rgb565 margin 1 1 layout 1 4095 colours show repeat 3 scribble show end
	holds "damage outside the mode is ignored, and damage across its edge is cut" \
		margin 16 16 card 1 show zero clip -16 -16 0 0 show expect refreshes 0 \
		rect 0 0 5 5 000000 no-clips clip -16 -16 5 5 show
	holds "an imported dma-buf" \
		import layout 4 64 card 3 show scribble show via flip scribble show scribble show
}

one_panel() {
	epd_set full_after 0
	clips
	framebuffers
}

modprobe vgem || bail "no vgem module"
each_panel one_panel
finish
