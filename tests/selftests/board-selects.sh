#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The panels with two chip selects on a Pi's own SPI driver, which makes them with GPIOs.
#
# boards: pi3
# slow: epd10in85
# once: epd13in3e el133uf1
# timeout: 400
. "$(dirname "$0")/board-lib.sh"

one_panel() {
	if [ "$PARTIAL" = nobody ]; then
		holds "a frame of 960 kB" sim 'set full-ms=5000' card 1 show expect ram_bytes 960000
	else
		refreshes_and_sleeps
	fi
}

check_board
check "binds again, having given the selects back" eval 'unbind && bind'
each_panel one_panel
finish
