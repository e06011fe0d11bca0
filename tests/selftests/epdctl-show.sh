#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# epdctl show, wait, refresh and clear: what reaches the glass, and what the user is told.
#
# quick: gdep015oc1+gdem0154z91,rotation=90
# files: build/host/epdctl-fixtures/*-* Documentation/images/demo-source.png
. "$(dirname "$0")/epdctl-lib.sh"

ctl() {
	epdctl --device "$DEV" "$@"
}

shown() {
	ctl show "$@" && ctl preview "$@" want.png && epdtest -d "$DEV" load want.png check
}

says "two panels need --device" 1 '*--device*spi0.0 (gdep015oc1), spi0.1 (gdem0154z91)' epdctl clear
says "an unknown one is refused" 1 "*no panel matches 'spi1.0'*" epdctl -d spi1.0 clear
says "refresh needs a picture" 1 '*nothing was drawn*' ctl refresh
says "and so does --at" 1 "*--at cannot keep*'epdctl clear'" ctl show --at 0,0 /files/demo-source.png

use spi0.1
epdtest -d spi0.1 card 1 save inks.png
says "show is silent" 0 '' epdctl show -d "$CARD" inks.png
check "a picture in the inks arrives unchanged, turned" epdtest -d spi0.1 card 1 check
check "a picture with shades arrives as previewed" shown --fill /files/demo-source.png

printf 'P1 2 2 1 1 1 1' >dot.pbm
epdtest -d spi0.1 card 2 show
ctl preview --at 0,0 dot.pbm want.png
ctl preview --panel gdem0154z91 --at 0,0 dot.pbm on-white.png
check "preview --at sees the glass" sh -c '! cmp -s want.png on-white.png'
check "--at draws over another program's picture" shown --at 0,0 dot.pbm
ctl preview --at 100,100 dot.pbm want.png
epdtest -d spi0.1 card 2 show
ctl show --no-wait -q --at 0,0 dot.pbm &
ctl show --no-wait -q --at 100,100 dot.pbm
wait $!
ctl wait
check "two at once both arrive" epdtest -d spi0.1 load want.png check

use spi0.0
check_eq "the other panel was left alone" "$(sim_stat refreshes)" 0
for file in lossy-exif-6.jpg mono-1-bit.bmp colour-still.gif; do
	check "$file" shown --centre "/files/$file"
done
ctl preview /files/demo-source.png connected.png
epdctl preview --panel gdep015oc1 /files/demo-source.png named.png
check "preview --panel knows of the partial refresh" cmp connected.png named.png
check "an all-black picture from a pipe" \
	sh -c "printf 'P1 1 1 1' | epdctl show -d gdep015oc1 - && epdtest fill 000000 check"

before=$(epd_get frame_submitted)
head -c 5000 /files/demo-source.png >cut.png
says "a truncated file is refused" 1 '*cut.png: truncated*' ctl show cut.png
says "so is a non-image" 1 '*not a PNG*' ctl show /etc/passwd
check_eq "neither reaches the driver" "$(epd_get frame_submitted)" "$before"

hold_display
says "show names who holds the display" 1 "*held by epdtest (pid $holder)*" ctl show inks.png
before=$(sim_stat full_refreshes)
check "refresh works meanwhile" ctl refresh
check_eq "and is a full one" "$(sim_stat full_refreshes)" $((before + 1))
check "clear works meanwhile" ctl clear
check "and leaves white" epdtest check
release_display

epd_set min_interval 60
says "a rest is explained, and --timeout ends the wait" 1 \
	'*waiting [456]? s: min-interval*60 s between*timed out after 2 s*' ctl show -t 2 --test-card
says "wait sees it through" 0 '' ctl wait --quiet
ctl preview --test-card want.png
check "to the test card" epdtest load want.png check
epd_set min_interval 0

use spi0.1
ctl show --no-wait inks.png
check_match "show returns early with --no-wait" "$(epd_get state)" '[sr]e*ing'
ctl show --test-card &
sleep 5
check "a waiting show has let go of the card" ctl show --no-wait /files/demo-source.png
check "and still succeeds" wait $!
ctl wait

use spi0.0
epd_set min_interval 600
ctl clear 2>message &
sleep 2
unbind
wait $!
check_match "a wait ends when the panel goes" "$? $(cat message)" '1 *panel was removed*'
finish
