#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Four greys are exact on every panel that has them, and going to and from them is right on the
# glass whatever a refresh does to the chip's RAM banks.
#
# quick: gdey0213b74,rotation=90+epd2in7v2+epd2in7+gdeh0154d67+gdey0213z98
# once: epd2in9v2+gdey029t94+gdey027t91+epd2in13v4+gdey037t03 epd3in7+epd4in2+gdey042t81+epd4in2v2+epd5in79
# once: epd4in26+gdeq0426t82+epd3in97+epd5in83v2+epd7in5v2 gdey075t7+gdem133t91+epd13in3k
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

lacks_them() {
	check_match "$PANEL: greys are refused" "$( (echo 4 >"$EPD/greys") 2>&1)" '*not supported*'
	check_eq "$PANEL: and stay off" "$(epd_get greys)" 2
}

has_them() {
	local banks quick=partial
	[ "$PARTIAL" = auto ] || quick=full

	holds "greys are off at first" expect epd/greys 2 expect epd/inks 'black white' \
		card 1 show rect 8 8 40 40 555555 show expect last_refresh "$quick"
	holds "they are exact" greys 4 expect epd/inks 'black white dark-grey light-grey' \
		card 1 show expect last_refresh grey expect epd/last_refresh grey \
		expect epd/grey_refreshes 1
	epdsim -d "$DEV" snapshot "$PANEL-greys.png"

	for banks in $(sim_stat banks_possible); do
		holds "banks=$banks: a picture without them gets the quick refreshes again" \
			sim "set banks=$banks" greys 4 fill ffffff rect 8 8 40 40 aaaaaa show \
			glyph 64 64 show expect last_refresh grey \
			rect 8 8 40 40 000000 show expect last_refresh full \
			glyph 64 64 show expect last_refresh "$quick" \
			rect 9 9 1 1 555555 show expect last_refresh grey
	done
}

# What is the same for every panel, on a small one.
the_rest() {
	holds "other shades take the nearest grey" greys 4 colours show
	holds "or a mix of two" set dither ordered greys 4 colours show repeat 3 shade show end \
		set dither off
	holds "a refresh keeps the greys, and so does sleep" greys 4 card 2 show \
		sleep "$SLEEP_MS" expect asleep 1 set refresh 1 wait check expect last_refresh grey
	holds "the border keeps its ink" greys 4 card 2 show expect border white \
		set border black wait expect border black set border white wait
	holds "switching them off leaves the glass, and the next picture is black and white" \
		greys 4 card 3 show zero greys 2 sleep 5000 expect refreshes 0 \
		glyph 0 0 show expect last_refresh full glyph 0 0 show expect last_refresh partial
	holds "a clear takes them away" greys 4 card 1 show set clear 1 wait fill ffffff check \
		expect last_refresh full
	holds "fbdev has them too" greys 4 via mmap card 2 show expect last_refresh grey
	check_fails "$PANEL: three greys are refused" sh -c "echo 3 >$EPD/greys"
}

one_panel() {
	case $PANEL in
	gdeh0154d67 | gdey0213z98) lacks_them ;;
	gdey0213b74) has_them && the_rest ;;
	*) has_them ;;
	esac
}

each_panel one_panel
finish
