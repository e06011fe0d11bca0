#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Colour glass may take a minute or a third of its time, and its waveform is never cut short, even
# when BUSY tells nothing.
#
# slow: colour-families-packed
# allow: tinyepd spi.*BUSY never
. "$(dirname "$0")/chip-lib.sh"

test_panel() {
	local bias=none
	case $PANEL in epd1in54g | epd2in13gv2 | inky-e640) bias=up ;; esac
	check_eq "$PANEL: BUSY's bias" "$(sim_stat busy_bias)" "$bias"

	holds "a refresh of 60 s is no fault" sim 'set full-ms=60000' card 1 show \
		between last_refresh_ms 60000 60500 expect refreshes 1 expect epd/failures 0

	holds "nor is it cut short when BUSY is dead" zero sim 'fault busy-dead' card 2 commit \
		until epd/state error expect refreshes 1 expect cut_waveforms 0 expect booster 0 check \
		sim 'fault none' sim 'set full-ms=0' wait check

	case $PANEL in epd4in01f)
		rebind
		holds "a lot that takes 11.4 s is no fault" sim 'set full-ms=11400' zero card 1 show \
			expect refreshes 1 expect epd/failures 0
		holds "nor is a BUSY that stays low after power-off" sim 'set pof-busy=stays-low' \
			card 2 show card 3 show sleep "$SLEEP_MS" expect asleep 1 card 1 show \
			expect epd/failures 0
		;;
	esac
}

each_panel test_panel
finish
