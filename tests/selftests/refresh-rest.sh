#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Colour glass rests under a program that never waits, and under no other.
#
# quick: gdew0213z19+gdeh0154d67
# once: gdey0213z98+gdeh0154d67
# allow: tinyepd spi.*BUSY never
. "$(dirname "$0")/epdctl-lib.sh"

# draws SECONDS STEP...: a clock draws for that long; then those steps.
draws() {
	local seconds="$1"
	shift
	epdtest -d "$DEV" via "$route" card 1 zero repeat "$seconds" scribble commit sleep 1000 end "$@"
}

route='write'
check_eq "care is on" "$(epdctl -d "$DEV" get care)" on
epdtest card 1 save 1.png card 2 save 2.png
says "the first picture gets no advice" 0 '' epdctl -d "$DEV" show 1.png
says "one right after it does" 0 '*makers advise 180 s*' epdctl -d "$DEV" show 2.png
says "unless epdctl is quiet" 0 '' epdctl -d "$DEV" --quiet show 1.png

check "a burst, then rest, and the newest frame in the end" \
	draws 600 between refreshes 6 8 expect epd/state waiting sleep 200000 check
route=atomic
check "a DRM program gets one refresh in 180 s" draws 370 between refreshes 2 3
check "a frame that someone waits for is not held back" epdtest card 2 commit sleep 20000 \
	expect epd/state waiting zero wait check between elapsed_ms 10000 20000
check "nor are twelve in a row" epdtest zero repeat 6 card 1 show card 2 show end \
	expect refreshes 12 between elapsed_ms 0 230000

sim zero
for _ in $(seq 15); do
	for picture in 1.png 2.png; do
		epdctl -d "$DEV" --quiet show --no-wait $picture
		sleep 20
	done
done
check_range "epdctl show --no-wait does not wait" "$(sim_stat refreshes)" 3 8
check "requests for a refresh get rest too" \
	epdtest wait zero repeat 30 set refresh 1 sleep 20000 end between refreshes 3 4

sim fault busy-dead
failures=$(epd_get failures)
draws 400
check_range "so does glass whose refreshes fail" $(($(epd_get failures) - failures)) 1 3
sim fault none

check "care can be turned off" epdctl -d "$DEV" set care off
check "and then the glass follows the program" draws 200 between refreshes 8 20 show
says "without advice" 0 '' epdctl -d "$DEV" show 1.png

use spi0.1
check "black/white glass is not held back" draws 30 between refreshes 15 31 sleep 5000 check
says "and gets no advice" 0 '' epdctl -d "$DEV" show 1.png
finish
