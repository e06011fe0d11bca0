#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A lasting fault is reported once and by name, and leaves the booster off. The driver retries
# less and less often, and shows the newest frame when the fault is gone.
#
# quick: gdep015oc1+gdey0213b74+gdew0213z19+gdew0097c50
# once: epd2in9v2+gdeh0154z90+gdey042z98+gdeq0426t82
# once: gdeq042z21+gdey037t03+gdey075t7
# once: epd10in85+epd2in13+epd2in13v2+epd5in79 epd4in2+epd1in02+epd2in7+epd1in54b+epd7in5
# once: epd1in54g+epd4in01f+inky-e640+inky-phat-ssd1608-red
# allow: tinyepd spi.*(BUSY|SPI transfer failed)
# allow: spi_master spi.*(failed to transfer|transfer failed)
# timeout: 400
. "$(dirname "$0")/chip-lib.sh"

faults=0

# outage FAULT CAUSE: the reason must match "STEP: CAUSE".
outage() {
	local name="$PANEL: $1" failures start said reason
	faults=$((faults + 1))
	read -r failures <"$EPD/failures"
	log_mark
	sim zero
	sim fault "$1"

	start=$(now_ms)
	said=$(epdctl -d "$DEV" show 2.png 2>&1)
	check_eq "$name fails epdctl show" $? 1
	check_range "$name does so in bounded time" $(($(now_ms) - start)) 0 100000
	read -r reason <"$EPD/error"
	check_match "$name has its step and cause" "$reason" "[a-z]*: $2"
	check_match "$name is what epdctl show says" "$said" "*$reason*"
	check_eq "$name leaves the booster off" "$(sim_stat booster)" 0
	check_match "$name fails epdctl wait" "$(epdctl -d "$DEV" wait 2>&1; echo "=$?")" "*$2*=1"

	# Retries at a fixed second would make this 150 or 300.
	sleep $((150 * scale))
	check_range "$name is retried less and less often" \
		$(($(epd_get failures) - failures)) 3 $((13 * scale))
	check_eq "$name is logged once" "$(driver_log | grep -cF "$reason")" 1

	# With the one that failed, the glass may have shown two pictures and nothing else.
	epdtest -d "$DEV" card 1 commit sim 'fault none' sleep $((100000 * scale))
	holds "$1 ends with the newest frame" card 1 check expect epd/state idle \
		expect epd/error '' between distinct_pictures 1 2 expect booster 0
}

# Unless it is pulled up BUSY floats low, which for one family means idle and for the other busy.
unplugged_cause() {
	if is_solomon || [ "$(sim_stat busy_bias)" = up ]; then
		echo 'BUSY never*PWR*'
	else
		echo 'BUSY stuck*PWR*'
	fi
}

test_panel() {
	scale=1
	! may_take_a_minute || scale=2
	holds "works at first" card 2 save 2.png card 1 show
	outage busy-stuck 'BUSY stuck*'
	outage 'busy-stuck refresh' 'BUSY stuck*'
	outage busy-dead 'BUSY never*'
	outage spi-error 'SPI transfer failed*'
	outage unplugged "$(unplugged_cause)"
	check_eq "$PANEL: no waveform was cut and no rule broken" "$(sim_stat last_violation)" ''
}

each_panel test_panel
note "faults tried: $faults"
finish
