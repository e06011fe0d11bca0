#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What a real reboot leaves on the glass, with five panels in five situations.
#
# quick: gdep015oc1,console+gdew0213z19+gdem0154z91+gdew0097c50+gdeh0154d67
# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# must_end_with STEP...: learn that picture's hash by showing it, then put card 1 up.
must_end_with() {
	epd_set min_interval 0
	check "$PANEL: rehearse the last picture" epdtest -d "$DEV" "$@" show
	expect_at_shutdown "$(sim_stat picture)"
	check "$PANEL: show another" epdtest -d "$DEV" card 1 show
}

note "By default the picture stays."
use spi1.2
must_end_with card 1

note "on-shutdown clear leaves white, although the console has the panel."
use spi0.0
must_end_with fill ffffff
check "$PANEL: set on-shutdown clear" epdctl set --device "$DEV" on-shutdown clear
console=$DEV

note "A frame that waits for the minimum interval is shown."
use spi1.1
must_end_with card 2
epd_set min_interval 3600
check "$PANEL: a frame waits" epdtest -d "$DEV" card 2 commit until epd/state waiting

note "So is one that was written to the framebuffer a moment before."
use spi1.0
must_end_with card 2

note "A running refresh ends, and the frame behind it follows."
use spi0.1
must_end_with card 3
check "$PANEL: a frame comes during a refresh" \
	epdtest -d "$DEV" card 2 commit until refreshing 1 card 3 commit expect refreshing 1

epdctl place-console
check "the console draws" \
	epdtest -d "$console" zero run 'echo going down >/dev/tty1' until refreshes 1
while :; do echo still going; usleep 100000; done >/dev/tty1 &
check "the framebuffer is written" epdtest -d spi1.0 via mmap card 2 commit
check_eq "$PANEL is still refreshing" "$(sim_stat refreshing)" 1
finish_with reboot
