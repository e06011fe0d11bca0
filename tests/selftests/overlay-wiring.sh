#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Overlay parameters reach the pins and the bus, and two panels work side by side.
#
# quick: gdep015oc1,waveshare+gdeq042z21,spi1-2,reset-gpio=5,dc-gpio=6,busy-gpio=13,pwr-gpio=26,pwr-always-on=off,speed=2000000,reset-us=500
# slow: gdeh0154d67,inky+gdeh0154d67,spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13,busy-bias=up,rotation=90
# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# Claimed pins as "5:reset 6:dc". Older kernels number them from the chip's base.
claimed_pins() {
	awk -F '[|)]' '
		/^gpiochip/ { ours = /epdsim/; base = 0 }
		ours && match($0, /GPIOs [0-9]+/) { base = substr($0, RSTART + 6, RLENGTH - 6) }
		ours && /^ gpio-/ && NF > 2 && $2 !~ /CS/ {
			split($2, name, " ")
			printf "%s%d:%s", gap, substr($1, 7) - base, name[1]
			gap = " "
		}' /sys/kernel/debug/gpio
}

# Only Raspberry Pi's kernel binds a driver to them, so there is nothing to see in /dev.
spidevs() {
	grep -lx spi:spidev /sys/bus/spi/devices/*/modalias | cut -d/ -f6 | xargs
}

case $PARAMS in
waveshare)
	second=spi1.2
	pins='5:reset 6:dc 13:busy 17:reset 18:regulator-epd-spi0-0 24:busy 25:dc'
	pins="$pins 26:regulator-epd-spi1-2"
	others='spi0.1 spi1.0 spi1.1'
	;;
inky)
	second=spi0.1
	pins='5:reset 6:dc 13:busy 17:busy 22:dc 27:reset'
	others='spi1.0 spi1.1 spi1.2'
	;;
esac
check_eq "each panel claims its own pins and no others" "$(claimed_pins)" "$pins"
check_eq "only the panels' own spidevs are gone" "$(spidevs)" "$others"

use "$second"
check "drawing on the first panel" epdtest -d spi0.0 card 1 show
check_eq "sends the second nothing" "$(sim_stat spi_bytes)" 0
check "the first refreshes while the second does" epdtest -d "$second" card 2 commit \
	until refreshing 1 run 'epdtest -d spi0.0 card 1 glyph 8 8 show' expect refreshing 1 wait check

use spi0.0
epd_set full_after 3
use "$second"
check_eq "settings are per panel" "$(epd_get full_after)" 10

if [ "$PARAMS" = waveshare ]; then
	check_eq "speed sets the clock" "$(sim_stat max_hz)" 2000000
	check_range "reset-us sets the pulse" "$(sim_stat reset_max_us)" 500 1500
	unbind
	check_eq "pwr-always-on=off cuts the supply on unbinding" "$(sim_stat powered)" 0
	check "the other panel works meanwhile" epdtest -d spi0.0 card 3 show
	bind
	check "and binding brings it back" epdtest -d "$second" card 4 show

	use spi0.0
	check_eq "the default clock is 4 MHz" "$(sim_stat max_hz)" 4000000
	unbind
	check_eq "by default PWR stays on" "$(sim_stat powered)" 1
fi
finish
