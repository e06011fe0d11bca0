#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A thermal zone or an IIO channel named in the tree chooses the waveform. Outside the panel's
# range the driver says so and uses only the standard refresh.
#
# quick: gdey0213b74,thermal-zone=ambient+gdey037t03+gdeq042z21,thermal-zone=ambient+gdep015oc1,thermal-zone=ambient+gdey029t94+chip-temperature.dtsi
# once: glasses-packed,thermal-zone=ambient
# once: families-packed,thermal-zone=ambient colour-families-packed,thermal-zone=ambient
# autoload: no
# allow: tinyepd spi.*(outside|temperature)
. "$(dirname "$0")/chip-lib.sh"

SENSOR=/sys/module/epdsim_sensor/parameters

ambient() {
	echo $(($1 * 1000)) >"$SENSOR/millicelsius"
}

test_own_sensor() {
	holds "uses the chip's sensor by default" sim 'set temperature=19' card 1 show \
		expect temperature_source sensor expect temperature 19 \
		expect epd/temperature_range unknown
	! has_mode fast || holds "and again after a fast refresh" set mode fast card 2 show \
		expect last_refresh fast set refresh 1 wait expect temperature_source sensor
}

# out_of_range CELSIUS WORD
out_of_range() {
	local mode
	ambient "$1"
	log_mark
	for mode in auto fast partial; do
		! has_mode "$mode" || holds "at $1 C, mode $mode refreshes in full" set mode "$mode" \
			card 1 show glyph 8 8 show expect last_refresh full expect last_differential 0 \
			expect epd/temperature_range "$2" expect epd/temperature $(($1 * 1000))
	done
	check_eq "$PANEL: that it is $2 is logged once" "$(driver_log | grep -c outside)" 1
}

test_panel() {
	local node="$EPD/../of_node"
	if [ ! -e "$node/gooddisplay,thermal-zone" ] && [ ! -e "$node/io-channels" ]; then
		test_own_sensor
		return
	fi

	ambient 17
	holds "knows the temperature" card 1 show expect epd/temperature 17000 \
		expect epd/temperature_range ok
	# The host's waveforms are the same at any temperature, and no working driver tells these chips.
	case "$(sim_stat last_waveform) $(sim_stat controller) $INK $PANEL" in
	host*) ;;
	*jd796* | *uc8159* | *several* | *inky-*)
		holds "leaves the choice to the chip" expect temperature_source sensor
		;;
	*) holds "tells the chip" expect temperature_source host expect temperature 17 ;;
	esac

	# ACeP's range is narrower at both ends.
	if [ "$PANEL" = epd4in01f ]; then
		out_of_range 14 cold
		ambient 20
		holds "20 C is in range" card 2 show expect epd/temperature_range ok
		out_of_range 36 hot
		return
	fi

	out_of_range -5 cold
	ambient 20
	! has_mode partial || holds "is quick again in range" set mode partial mono card 2 show \
		glyph 8 8 show expect last_refresh partial
	holds "and says that all is well" card 3 show expect epd/temperature_range ok
	# 90 is 0x5A, which on several panels would choose the fast waveform.
	out_of_range 90 hot

	echo 1 >"$SENSOR/broken"
	holds "works on if the sensor fails" set mode full card 3 show \
		expect epd/temperature_range unknown
	[ "$(sim_stat last_waveform)" = host ] ||
		holds "with the chip's own" expect temperature_source sensor
	echo 0 >"$SENSOR/broken"
}

modprobe epdsim_sensor || bail "no emulated thermometer"
load_driver
each_panel test_panel
finish
