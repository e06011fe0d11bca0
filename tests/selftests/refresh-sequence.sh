#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Pictures A, B, A, C and random damage are exact after every step and across sleep, whatever a
# refresh does to the chip's RAM banks and whichever polarity its lot has after a reset.
#
# quick: gdep015oc1+gdeh0154d67+gdeq042z21+gdew0097c50+gdey037t03
# slow: gdem133t91+gdem0154z91+epd2in9v2+gdey042z98
# sweep: families-packed
# once: glasses-packed
# once: epd2in13d+epd2in66+epd2in9bv4+epd3in52+epd3in7 epd13in3b+epd1in54v2+epd2in9d+epd5in0+epd5in83v2
# once: epd5in79b
# anywhere: yes
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

# shellcheck disable=SC2086 # the variables hold several steps
one_lot() {
	local kind=partial inks='' nap=$SLEEP_MS woken
	[ "$PARTIAL" != nobody ] || kind=full
	! partial_lacks_ink || inks=mono
	woken=$kind
	! hides_old_bank || nap=$SSD1608_SLEEP_MS woken=full

	local step="show expect last_refresh $kind"
	local asleep="sleep $nap expect asleep 1"

	holds "banks=$1 reset-polarity=$2: A, B, A, C and random damage" \
		sim "set banks=$1" sim "set reset-polarity=$2" \
		card 1 commit set refresh 1 wait check zero $inks \
		glyph 11 13 $step glyph 11 13 $step glyph 37 70 $step expect refreshes 3 \
		repeat 5 dots 2 glyph 3 3 $step scribble glyph -9 -17 $step end \
		$asleep glyph 11 13 show expect last_refresh $woken glyph 11 13 $step \
		$asleep glyph 37 70 scribble show repeat 3 scribble glyph 3 3 $step end
}

one_panel() {
	local banks polarity
	epd_set min_interval 0
	epd_set full_after 0
	[ "$PARTIAL" != user ] || epd_set mode partial
	for banks in $(sim_stat banks_possible); do
		for polarity in $(sim_stat reset_polarity_possible); do
			one_lot "$banks" "$polarity"
		done
	done
}

each_panel one_panel
finish
