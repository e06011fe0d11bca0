#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Noise on a loose BUSY wire is never taken for a refresh, not even the first, and never makes
# the driver cut a waveform short.
#
# quick: gdep015oc1+gdey0213b74+gdew0213z19+gdew0097c50
# once: epd2in9v2+gdeh0154z90+gdey042z98+gdeq042z21+gdey037t03
# once: epd2in13+epd2in7+epd1in02+epd1in54b epd1in54g+epd4in01f+inky-e640+inky-phat-ssd1608-red
# allow: tinyepd spi.*BUSY|report_violation: .* callbacks suppressed
# timeout: 400
. "$(dirname "$0")/chip-lib.sh"

faults=0

# misled NAME CONTROL PICTURE
misled() {
	local said
	faults=$((faults + 1))
	sim "$2"
	said=$(epdctl -d "$DEV" show "$3" 2>&1)
	check_match "$PANEL: $1 fails, and names the wire" "$? $said" "1 *BUSY's wiring*"
	holds "$1 leaves the waveform whole and the booster off" \
		expect cut_waveforms 0 expect booster 0 load "$3" check
	sim fault none
	sim set speed=1
	holds "$1 is recovered from" load "$3" wait check expect epd/error ''
}

test_panel() {
	holds "the pictures" card 1 save 1.png card 2 save 2.png card 2 glyph 8 8 save 3.png
	misled "a spike in the first refresh" 'fault busy-spikes' 1.png
	check_eq "$PANEL: spikes make the driver break no rule" "$(sim_stat last_violation)" ''
	rebind
	misled "a first refresh that is over at once" 'set speed=2000' 2.png
	misled "a drifting wire in a small change" 'fault busy-floating' 3.png
	rebind
	misled "a drifting wire in the first refresh" 'fault busy-floating' 1.png
	epd_set mode full
	misled "a wire that comes loose halfway" 'fault busy-floating refresh' 2.png
	holds "a quick lot is no fault" run "echo $DEV >$DRIVER/unbind; echo $DEV >$DRIVER/bind" \
		sim 'set speed=3' card 1 show expect epd/failures 0
	# Commands that follow a drifting BUSY may meet a booster that is still starting.
	accept_violations
}

each_panel test_panel
note "faults tried: $faults"
finish
