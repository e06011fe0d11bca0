#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The rules of the wires: a quiet probe, the length of RES#, the clock limit, BUSY with and
# without an interrupt, and deep sleep on unload.
#
# quick: five-packed,speed=50000000
# sweep: gdeh0154d67,speed=50000000+gdey042t81,speed=50000000+gdew0213z19,speed=50000000+gdey037t03,speed=50000000+gdey075t7,speed=50000000
# autoload: no
. "$(dirname "$0")/chip-lib.sh"

write_limit() {
	case $(sim_stat controller) in
	ssd1608) echo 4000000 ;;
	ssd*) echo 20000000 ;;
	*) echo 10000000 ;;
	esac
}

paint_glass() {
	sim set glass=noise
	sim zero
}

probe_was_quiet() {
	holds "probing and a minute's rest leave the glass alone" \
		expect refreshes 0 expect distinct_pictures 0 expect ram_bytes 0 expect booster 0
}

test_panel() {
	local limit
	limit=$(write_limit)
	holds "shows a picture" zero card 1 show
	holds "RES# is low for about 2 ms" \
		between reset_min_us 2000 3000 between reset_max_us 2000 3000
	holds "the chip has time to start after it" between reset_recovery_min_us 200 100000
	holds "the clock is capped at $limit Hz" expect max_hz "$limit" expect epd/spi_hz "$limit"
	holds "BUSY is awaited by interrupt" between interrupts 1 100
	holds "the booster is off after a full refresh" expect booster 0

	sim set irq=off
	rebind
	holds "BUSY is polled if it has none" zero card 2 show glyph 8 8 show expect interrupts 0
	sim zero
}

is_asleep() {
	check_eq "$PANEL: asleep after unloading, with the glass alone" \
		"$(epdsim -d "$DEV" get asleep booster refreshes)" "1 0 0"
}

each_panel paint_glass
load_driver
sleep 60
each_panel probe_was_quiet
each_panel test_panel

rmmod tinyepd
each_panel is_asleep
finish
