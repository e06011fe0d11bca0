#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The kernel goes down at a seeded random moment of each panel's refresh, while clients hold
# descriptors and mappings. Every panel must be left with its last frame, and asleep.
#
# slow: gdey0213b74+gdep015oc1+gdew0213z19+gdew0097c50+gdey037t03
# slow: epd10in85
# once: glasses-packed
# once: families-packed colour-families-packed
. "$(dirname "$0")/life-lib.sh"

# From here to the shutdown; longer than any refresh.
LEAD_MS=40000

for device in $DEVICES; do
	use "$device"
	check "$PANEL: rehearse the last picture" epdtest -d "$DEV" set min_interval 0 card 2 show
	expect_at_shutdown "$(sim_stat picture)"
	check "$PANEL: show another" epdtest -d "$DEV" card 1 show
done

set -- atomic mmap flip write dirty
for device in $DEVICES; do
	use "$device"
	roll $(($(epd_get last_refresh_ms) + 1500))
	note "$PANEL: via $1, $ROLL ms before the shutdown"
	epdtest -d "$DEV" via "$1" sleep $((LEAD_MS - ROLL)) card 2 commit hold "/tmp/$DEV" &
	shift
done

usleep $((LEAD_MS * 1000))
for device in $DEVICES; do
	wait_until 5 test -e "/tmp/$device" || bail "the client of $device did not draw"
done
finish_with poweroff
