#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The datasheets' care rules: booster off, deep sleep and rest, without a clock that flashes.
#
# quick: five-packed
# once: colour-families-packed
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

rest() {
	holds "refreshes are 180 s apart, and the driver says that it waits" \
		expect epd/min_interval 180 card 1 show zero card 2 commit sleep 60000 \
		expect epd/state waiting between epd/remaining_ms 115000 120000 expect asleep 1 \
		card 3 show expect refreshes 1 between start_ms 119000 121000
	holds "a shorter min_interval takes effect at once" \
		card 1 commit until epd/state waiting zero set min_interval 0 wait check \
		between start_ms 0 2000
}

power() {
	# Pimoroni's pauses and a large frame come before this waveform.
	local latest=6000
	[ "$PANEL" != inky-e640 ] || latest=6500

	afresh "the booster is off within 2 s, though the client goes on committing" \
		glyph 8 8 show repeat 20 redraw commit sleep 100 end expect booster 0 \
		between booster_idle_max_ms 0 2000
	# While a frame rests, no refresh comes to take the booster over.
	afresh "and while the next frame waits for min_interval" \
		glyph 8 8 show set min_interval 5 glyph 8 8 show between start_ms 4500 "$latest" \
		between booster_idle_max_ms 0 2000 set min_interval 0

	if [ "$PANEL" = gdep015oc1 ]; then
		afresh "it keeps its RAM for ten minutes, then sleeps" \
			sleep 599000 expect asleep 0 expect booster 0 \
			sleep $((SSD1608_SLEEP_MS - 599000)) expect asleep 1
	else
		afresh "deep sleep follows by runtime PM" sleep "$SLEEP_MS" expect asleep 1
	fi
	check_eq "$PANEL: runtime PM agrees" \
		"$(cat "$EPD/../power/runtime_status") $(epd_get power)" "suspended asleep"
}

one_panel() {
	[ "$PANEL" != gdew0097c50 ] || rest
	power
	case $PANEL in
	gdep015oc1 | gdem133t91)
		afresh "a once-a-minute clock does not flash" \
			repeat 3 sleep 60000 scribble show expect last_differential 1 end \
			expect refreshes 3
		;;
	esac
	[ "$PANEL" != gdem133t91 ] ||
		afresh "it is kept in standby while the clock runs, and sleeps when that stops" \
			sleep 60000 glyph 0 0 show sleep 59000 expect asleep 0 expect booster 0 \
			zero glyph 0 0 show between spi_bytes 16 256 \
			sleep $((60000 + SLEEP_MS)) expect asleep 1
}

each_panel one_panel
finish
