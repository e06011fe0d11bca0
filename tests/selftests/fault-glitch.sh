#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A slow refresh, a lost interrupt and a small transfer limit are no failures. A panel that loses
# power or resets, between refreshes or in one, is right again after the next full refresh;
# where BUSY gives that away, the driver starts one itself.
#
# quick: gdep015oc1+gdey0213b74+gdew0213z19+gdew0097c50
# once: epd2in9v2+gdeh0154z90+gdey042z98+gdeq0426t82
# once: gdeq042z21+gdey037t03+gdey075t7
# once: epd10in85+epd2in13+epd2in13v2+epd5in79 epd4in2+epd1in02+epd2in7+epd1in54b+epd7in5
# once: epd1in54g+epd4in01f+inky-e640+inky-phat-ssd1608-red
# allow: tinyepd spi.*BUSY
# timeout: 400
. "$(dirname "$0")/chip-lib.sh"

faults=0

# inject NAME STEP...
inject() {
	faults=$((faults + 1))
	holds "$@"
	sim fault none
}

restart() {
	log_mark
	inject "$1 halfway through a full refresh is noticed" set mode full card 1 show \
		sim "fault $1 refresh" card 2 show until booster 0 set mode auto
	check_eq "$PANEL: and logged once" "$(driver_log | grep -c 'refresh: BUSY ended early')" 1

	# These frames may fail or come out wrong: a write-only bus cannot tell.
	inject "$1 between refreshes is healed" card 1 show glyph 8 8 show sim "fault $1" \
		glyph 16 32 commit sleep 100000 set refresh 1 wait check until booster 0
	inject "$1 in a small refresh is healed" card 2 show sim "fault $1 refresh" glyph 8 8 commit \
		sleep 100000 set refresh 1 wait check until booster 0
}

test_panel() {
	inject "twice as slow is no fault" sim 'fault slow' card 1 show glyph 8 8 show \
		expect epd/failures 0
	inject "a lost interrupt is no fault" zero sim 'fault lost-irq' card 2 show glyph 8 8 show \
		expect interrupts 0 expect epd/failures 0
	inject "a warmer, quicker glass costs one repeat and no failure" card 2 show \
		set refresh 1 wait zero sim 'set speed=2' set refresh 1 wait check expect refreshes 2 \
		set refresh 1 wait expect refreshes 3 expect epd/failures 0 sim 'set speed=1'
	inject "glass that has warmed over ten minutes costs nothing" set refresh 1 wait \
		sleep 600000 zero sim 'set speed=2' set refresh 1 wait expect refreshes 1 \
		sim 'set speed=1'
	restart power-loss
	restart reset

	sim set max-transfer=31
	rebind
	inject "transfers of 31 bytes will do" zero card 1 show glyph 8 8 show \
		between largest_transfer 1 31 expect violations 0
}

each_panel test_panel
note "faults tried: $faults"
finish
