#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What the tree says about a board: its PWR pin and its reset pulse. Also, the wire log
# replays to the picture on the glass.
#
# slow: gdey0213b74,waveshare,reset-us=500
# allow: tinyepd spi.*BUSY never
. "$(dirname "$0")/chip-lib.sh"

holds "works behind the PWR pin" card 1 show glyph 8 8 show sleep 15000 glyph 40 40 show
holds "RES# is as short as the tree asks" between reset_min_us 500 900 between reset_max_us 500 900

epdsim mark 'the end'
epdsim snapshot end.png
epdsim trace replayed.trace
echo 'expect end.png' >>replayed.trace
check "the wire log has the mark" grep -qx 'mark the end' replayed.trace
check "the wire log replays" epdsim replay --strict --set presets=off --panel "$PANEL" replayed.trace

check_fails "epdsim refuses an unknown fault" epdsim fault gremlins
check "epdsim waits for the booster" epdsim until booster=0 5
check "epdsim moves PWR to a pin that nobody drives" epdsim set power-pin=4
check_match "the panel is then dead, and epdctl names PWR" "$(epdctl clear 2>&1)" '*BUSY never*PWR*'
epdsim set power-pin=18
check "it is back with the power" epdctl wait
check_fails "and the picture has changed" epdsim expect end.png
finish
