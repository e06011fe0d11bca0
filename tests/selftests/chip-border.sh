#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The border takes each colour that the panel has, and VCOM is the tree's or else the OTP's.
#
# quick: gdey0213b74,vcom=1500+gdem0154z91,vcom=2000+gdeq042z21,vcom=1300+gdep015oc1+gdew0097c50
# once: glasses-packed
# once: families-packed colour-families-packed
. "$(dirname "$0")/chip-lib.sh"

# borders: those that a datasheet or a working driver has for the glass, with white last.
borders() {
	case $PANEL in
	inky-e640) ;;
	epd1in54b | epd1in54g) echo floating ;;
	epd4in01f | inky-phat-ssd1608-red) echo black ink ;;
	*) [ "$INK" = none ] && echo black floating || echo black floating ink ;;
	esac
	echo white
}

test_border() {
	local border shown
	# Their drivers leave the border as the factory set it.
	case $PANEL in epd3in52b | epd2in13gv2)
		check_fails "$PANEL: no black border" epd_set border black 2>/dev/null
		return
		;;
	esac
	holds "the border starts white" card 1 show expect border white
	for border in black floating ink white; do
		shown=$border
		[ "$border $INK" != 'ink several' ] || shown=red
		if borders | grep -qw "$border"; then
			holds "border $border" card 1 set border "$border" wait check \
				expect border "$shown"
		else
			check_fails "$PANEL: no border $border" epd_set border "$border" 2>/dev/null
		fi
	done
}

# own_vcom MODE: what the panel's recordings send with that refresh.
own_vcom() {
	case $PANEL-$1 in
	gdep015oc1-* | gdeh029a1-* | epd2in13-*) echo a8 ;;
	epd2in9v2-fast) echo 38 ;;
	epd2in9v2-partial | epd2in13v3-*) echo 36 ;;
	epd2in13v2-full) echo 55 ;;
	epd2in13v2-partial) echo 26 ;;
	epd4in2-* | epd2in7*-* | epd1in02-* | epd10in85-partial) echo 12 ;;
	epd7in5v2old-full) echo 24 ;;
	epd7in5v2old-*) echo 1c ;;
	epd1in54b-*) echo 0e ;;
	epd7in5c-*) echo 28 ;;
	inky-e640-*) echo 01 ;;
	*) echo otp ;;
	esac
}

test_vcom() {
	local property=$EPD/../of_node/gooddisplay,vcom-millivolt mode wanted
	for mode in full fast partial; do
		wanted="vcom $(own_vcom "$mode")"
		[ ! -e "$property" ] ||
			wanted="vcom_mv $((0x$(hexdump -ve '1/1 "%02x"' "$property")))"
		# shellcheck disable=SC2086 # a key and its value
		! has_mode $mode || holds "$mode refresh with $wanted" set mode $mode mono card 2 show \
			glyph 8 8 show expect epd/last_refresh $mode expect $wanted
	done
}

each_panel test_border
each_panel test_vcom
finish
