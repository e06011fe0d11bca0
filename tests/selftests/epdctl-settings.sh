#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# epdctl get, set, restore, status and list against the driver.
#
# quick: gdep015oc1
# allow: no such\.bin|firmware_class: See
. "$(dirname "$0")/epdctl-lib.sh"

settings() {
	cd "$EPD" && cat mode full_after min_interval dither border on_shutdown waveform | xargs
}

for pair in mode=full full-after=10000 min-interval=86400 dither=on border=black on-shutdown=clear; do
	epdctl set --save "${pair%=*}" "${pair#*=}"
done
saved='full 10000 86400 ordered black clear default'
check_eq "set reaches the driver" "$(settings)" "$saved"
says "words are taken in either case" 0 '' epdctl SET -d SPI0.0 Waveform DEFAULT
says "get prints the bare value" 0 10000 epdctl get full-after
says "get lists the settings" 0 'mode = full*waveform = default' epdctl get
says "get says what is unknown" 1 '*temperature is not known*' epdctl get temperature

says "a bad word" 1 '*auto, full, fast or partial*' epdctl set mode quick
says "a bad number" 1 '*from 0 to 86400*' epdctl set min-interval 86401
says "a bad key" 1 '*the settings are mode, full-after*' epdctl set colour red
says "a mode that the panel lacks" 1 '*must be auto, full or partial' epdctl set --save mode fast
says "an ink that the panel lacks" 1 '*white, black or floating' epdctl set border ink
says "greys that the panel lacks" 1 '*gdep015oc1 has no greys*' epdctl set greys 4
says "a missing waveform" 1 "*cannot set waveform to no such.bin: no such file*" \
	epdctl set --save waveform 'no such.bin'
says "another user" 1 '*no permission*group video*' as_nobody set mode auto
check_eq "refusals change nothing" "$(settings)" "$saved"

epd_set on_shutdown keep
unbind
says "without a panel, status points to doctor" 1 '*no e-paper panel*doctor*' epdctl status
says "and the list is empty" 0 '\[]' epdctl list --json
bind
says "restore is silent" 0 '' epdctl restore
check_eq "and brings back what was saved" "$(settings)" "$saved"

printf 'mode = fast\nfull-after = 3\nborder = grey\non-shutdown = keep\n' >edited.conf
says "restore names bad lines" 1 '*edited.conf:3: border*edited.conf:1: spi0.0: cannot set mode*' \
	epdctl restore --config edited.conf
check_eq "and applies the rest" "$(settings)" 'full 3 86400 ordered black keep default'

says "status" 0 'device: *spi0.0*panel: *gdep015oc1*full-after: *3*' epdctl status
says "status --json" 0 \
	'{"device": "spi0.0", *"width": 200, *"inks": \["black", "white"], *"grey_refreshes": 0, *"error": null, *}' \
	epdctl status --json
says "list" 0 "spi0.0 *gdep015oc1 *200x200 *black white *$CARD *$FB *idle" epdctl list
finish
