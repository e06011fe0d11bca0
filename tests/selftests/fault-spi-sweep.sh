#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Each transfer of a cycle fails in its turn, halfway through: waking for a small change, a full
# refresh, another small change, and going to sleep. Half-written RAM is never displayed, every
# frame arrives, and the panel ends up asleep.
#
# quick: gdew0213z19
# once: gdey0213b74 gdep015oc1+gdew0097c50+gdeq042z21+gdey037t03+gdem0154z91
# sweep: gdey0213b74,no-dc+gdeq042z21,readback+gdeh0154d67,readback
# once: epd1in02+epd1in54b epd1in64g+inky-phat-ssd1608-red
# allow: tinyepd spi.*SPI transfer failed
# allow: spi_master spi.*(failed to transfer|transfer failed)
# timeout: 900
. "$(dirname "$0")/chip-lib.sh"

faults=0

# Each pause has room for a retry, and is too short for the panel to go to sleep.
cycle() {
	epdtest -d "$DEV" card 1 zero sim "fault $1" \
		glyph 8 8 commit sleep "$pause" check \
		set refresh 1 sleep "$pause" check \
		glyph 8 8 commit sleep "$pause" check \
		expect booster 0 sleep $((2 * pause + 7000)) expect asleep 1 expect epd/state idle \
		expect distinct_pictures 2 expect failed_transfers "$2" \
		between booster_idle_max_ms 0 2000 expect violations 0
}

test_panel() {
	local transfers transfer=0 step bad=
	# The quickest that the driver believes of every panel.
	sim set speed=3
	# The cycle must not wait: a failure would end that.
	epd_set care off
	pause=19000
	! may_take_a_minute || pause=100000
	echo $((pause + 1000)) >"$EPD/../power/autosuspend_delay_ms"
	! has_mode partial || epd_set mode partial
	epdtest -d "$DEV" card 1 show sleep $((2 * pause + 7000))
	check "$PANEL: a cycle without a fault" cycle none 0
	transfers=$(sim_stat transfers)

	# Where each byte is a transfer, thousands of them are alike.
	step=$((transfers > 1000 ? 41 : 1))
	while [ $((transfer += step)) -le "$transfers" ]; do
		cycle "spi-error $transfer" 1 && continue
		bad="$bad $transfer"
		sim fault none
		epdtest -d "$DEV" card 1 commit set refresh 1 sleep $((3 * pause + 3000))
	done
	check_range "$PANEL: the cycle has transfers to fail" "$transfers" 30 20000
	check_eq "$PANEL: none of $((transfers / step)) failed transfers does harm" "$bad" ''
	faults=$((faults + transfers / step))
}

each_panel test_panel
note "faults tried: $faults"
finish
