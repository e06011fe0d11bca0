#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# For test_wire.py: has the driver do what each recording in /files/PANEL does. The wire goes to
# /out/PANEL.trace, with a mark before each scenario and after each picture to be compared.
set -e

has_mode() {
	grep -qw "$1" "$epd/modes"
}

play() {
	sleep='sleep 760000 expect asleep 1' shown="show sim 'mark shown'"
	mode=$1

	case $1 in
	full | fast) steps="card 2 $shown" ;;
	grey) mode=full steps="greys 4 card 2 $shown" ;;
	wake) mode=full steps="$sleep card 2 $shown" ;;
	partial) steps="mono repeat 3 glyph 8 8 $shown end" ;;
	wakepartial) mode=partial steps="$sleep mono repeat 3 glyph 8 8 $shown end" ;;
	window)
		# Glass without a partial refresh still gets its small change.
		mode=partial
		has_mode partial || mode=full
		steps="repeat 3 glyph 8 8 $shown end"
		;;
	*) return 0 ;;
	esac
	has_mode "$mode" || return 0

	epdsim -d "$device" mark "scenario $1"
	eval "epdtest -d $device set mode full card 1 show sim 'mark base' set mode $mode $steps $sleep"
	[ "$1" != grey ] || echo 2 >"$epd/greys"
}

for device in $(epdsim list | cut -d ' ' -f 1); do
	epd=/sys/bus/spi/devices/$device/epd
	panel=$(epdsim -d "$device" get panel)
	echo 0 >"$epd/min_interval"
	while read -r scenario; do
		play "$scenario"
	done <"/files/$panel"
	epdsim -d "$device" trace "/out/$panel.trace"
done
