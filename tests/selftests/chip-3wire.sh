#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Without a D/C# wire, 9-bit words packed into bytes give the same pictures.
#
# quick: five-packed,no-dc
# sweep: epd2in9v2,no-dc+gdey042z98,no-dc+gdew0213z19,no-dc+gdey037t03,no-dc
. "$(dirname "$0")/chip-lib.sh"

test_panel() {
	local ram
	holds "a full refresh" card 1 show
	ram=$(sim_stat ram_bytes)
	holds "took nine bits a byte" between spi_bytes $((ram * 9 / 8)) $((ram * 9 / 8 + 1000))
	! has_mode partial || epd_set mode partial
	holds "small changes, also from sleep" card 1 repeat 3 scribble show end \
		sleep 15000 scribble show

	# A word must not be lost where a transfer ends.
	sim set max-transfer=1000
	rebind
	holds "with a transfer limit" zero card 2 show between largest_transfer 900 1000
}

each_panel test_panel
finish
