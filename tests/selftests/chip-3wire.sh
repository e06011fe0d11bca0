#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Without a D/C# wire, 9-bit words packed into bytes give the same pictures.
#
# quick: five-packed,no-dc
# once: epd2in9v2,no-dc+gdey042z98,no-dc+gdew0213z19,no-dc+gdey037t03,no-dc
. "$(dirname "$0")/chip-lib.sh"

test_panel() {
	local ram bits=9 largest='900 1000'
	# With CS# raised after each word, each has its own padding.
	[ "$(sim_stat controller)" != jd79651 ] || bits=16 largest='2 2'
	holds "a full refresh" card 1 show
	ram=$(sim_stat ram_bytes)
	holds "took $bits bits a byte" between spi_bytes $((ram * bits / 8)) $((ram * bits / 8 + 1000))
	! has_mode partial || epd_set mode partial
	holds "small changes, also from sleep" card 1 repeat 3 scribble show end \
		sleep 15000 scribble show

	# A word must not be lost where a transfer ends.
	sim set max-transfer=1000
	rebind
	# shellcheck disable=SC2086 # two bounds
	holds "with a transfer limit" zero card 2 show between largest_transfer $largest
}

each_panel test_panel
finish
