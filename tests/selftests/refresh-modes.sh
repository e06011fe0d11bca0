#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Each panel uses just the refreshes that are known to work on it, and a standard refresh after a
# fast one goes by the real temperature again.
#
# quick: gdey0213b74+gdey037t03+gdew0097c50+gdem0154z91+gdey042z98
# once: glasses-packed
# once: modules-packed
# once: epd1in54g+epd2in13gv2+gdey029f52+epd3in7g+epd4in2g epd10in85g+epd5in83g+epd7in5h+gdey116f51
# anywhere: yes
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

lacks() {
	check_match "$PANEL: has no mode $1" "$(epd_set mode "$1" 2>&1) $(epd_get mode)" \
		'*not supported auto'
}

one_panel() {
	local small=full
	epd_set min_interval 0
	sim set temperature=17

	[ "$PARTIAL" != auto ] || small=partial
	afresh "unasked, a small change is $small and a large one full" \
		glyph 9 9 show expect last_refresh "$small" invert show expect last_refresh full \
		set mode full glyph 9 9 show expect last_refresh full set mode auto

	if [ "$PARTIAL" = nobody ]; then
		lacks partial
	else
		holds "mode partial, even for a large change" fill ffffff show set mode partial zero \
			glyph 9 9 show rect 0 0 "$WIDTH" $((HEIGHT - 8)) 000000 show \
			expect partial_refreshes 2 expect refreshes 2 set mode auto
	fi
	! partial_lacks_ink ||
		afresh "a change of red is full even in mode partial" set mode partial \
			rect 0 0 1 1 ff0000 show expect last_refresh full set mode auto

	if [ "$FAST" = no ]; then
		lacks fast
	elif [ "$PANEL" = epd2in9v2 ] || [ "$PANEL" = epd7in5v2old ]; then
		# The emulator tells a table's kind by what it drives, and this drives all.
		afresh "mode fast, from the host's table" set mode fast card 2 show \
			expect epd/last_refresh fast expect last_waveform host between last_refresh_ms 500 2300
	else
		afresh "mode fast, then the real sensor again" \
			set mode fast card 2 show expect last_refresh fast \
			sleep "$SLEEP_MS" expect asleep 1 scribble show expect last_refresh fast \
			set mode auto glyph 9 9 show expect last_refresh "$small" \
			set mode fast scribble show set mode full scribble show \
			expect last_refresh full expect temperature_source sensor expect temperature 17
	fi
}

each_panel one_panel
finish
