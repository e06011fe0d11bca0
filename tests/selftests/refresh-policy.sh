#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Which refresh a frame gets, and when, as the emulated chip sees it.
#
# quick: gdeh0154d67+gdeq042z21
# allow: SPI transfer failed|failed to transfer one message|noqueue transfer failed
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

# The GDEH0154D67 takes 2510 ms in full and 460 ms in part.
use spi0.0
holds "the first refresh is full, even for white on white" fill ffffff show expect full_refreshes 1

afresh "no change means no traffic, whatever damage is claimed" \
	card 1 show redraw show no-clips show via flip show show sleep 1000 \
	expect transfers 0 expect resets 0
afresh "colours that convert to the same inks are no change" \
	fill ffffff show zero fill c0d0e0 commit wait expect transfers 0
afresh "a change that is taken back in time costs nothing" \
	via dirty commit invert commit invert show sleep 1000 expect transfers 0
afresh "no change does not wake the controller" \
	sleep "$SLEEP_MS" expect asleep 1 zero card 1 show sleep 1000 expect transfers 0 expect resets 0
afresh "over-reported damage sends only what changed" \
	glyph 16 16 no-clips show expect last_differential 1 between spi_bytes 16 256

afresh "a third of the picture is partial, two thirds are full" \
	fill ffffff show rect 0 0 200 66 000000 show expect last_refresh partial \
	rect 0 66 200 134 000000 show expect last_refresh full

epd_set full_after 3
afresh "cleaning waits for a pause, and then comes once" \
	repeat 4 scribble show sleep 500 end expect full_refreshes 0 \
	sleep 8000 expect full_refreshes 1 check sleep 20000 expect refreshes 5
afresh "fewer partial refreshes than full_after need no cleaning" \
	repeat 2 scribble show end sleep 20000 expect full_refreshes 0
afresh "typing without a pause is cleaned at twice full_after" \
	repeat 6 scribble show end expect full_refreshes 0 scribble show expect full_refreshes 1
afresh "a clock's cleaning refresh carries the change, and is the only flash" \
	repeat 8 sleep 60000 scribble show end sleep 59000 expect refreshes 8 expect full_refreshes 2
afresh "a clock that stops is cleaned all the same" repeat 3 sleep 60000 scribble show end \
	sleep 80000 expect full_refreshes 0 sleep 20000 expect full_refreshes 1 check
epd_set full_after 0
afresh "full_after 0 never cleans" \
	repeat 25 scribble show end sleep 20000 expect full_refreshes 0 expect refreshes 25

afresh "a partial refresh lets its frame settle for about 5% of its time" \
	via dirty commit zero glyph 0 0 commit sleep 1000 check between start_ms 18 40
afresh "and so does a full one" \
	via dirty commit zero invert commit sleep 3000 check between start_ms 110 190
afresh "a frame that somebody waits for is complete, and starts at once" \
	via dirty commit zero glyph 0 0 show between start_ms 0 5 sleep 2000 \
	invert show between start_ms 0 70
afresh "a half-drawn frame is never shown" via dirty commit \
	fill 000000 commit sleep 60 card 2 commit sleep 60 invert show expect refreshes 1
afresh "a black first buffer costs nothing" \
	close fill 000000 commit sleep 900 card 2 show expect refreshes 1

afresh "frames that come during a refresh merge into one" via dirty commit \
	invert commit until refreshing 1 repeat 20 scribble commit sleep 50 end \
	expect refreshing 1 wait check expect refreshes 2
afresh "drawing without end does not starve the panel" via dirty commit \
	repeat 500 dots 1 commit sleep 10 end between refreshes 3 12 wait check

afresh "flips are paced at the mode's 10 Hz, and the client sleeps meanwhile" via flip commit \
	zero repeat 30 dots 1 commit end between elapsed_ms 2850 3300 between cpu_ms 0 1000 wait check
afresh "so are non-blocking atomic commits" via nonblock commit \
	zero repeat 30 dots 1 commit end between elapsed_ms 2850 3300 wait check

use spi0.1
afresh "only the changed window refreshes" \
	glyph 96 50 glyph 104 60 show expect last_refresh partial expect last_window 96,50,16,26
afresh "one pixel in the corner gets the smallest window that the datasheet allows" \
	fill ffffff show rect 0 0 1 1 000000 show expect last_window 0,0,16,2
afresh "commits go on during a 15 s refresh" invert commit until refreshing 1 \
	repeat 20 scribble commit end expect refreshing 1 wait check expect refreshes 2
afresh "the first refresh after an error is full" \
	sim 'fault spi-error' glyph 8 8 commit until epd/state error sim 'fault none' \
	zero wait check expect last_refresh full
finish
