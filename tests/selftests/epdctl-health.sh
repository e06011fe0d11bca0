#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What epdctl tells about a slow, cold, starved, broken or mistaken panel.
#
# quick: gdey0213z98,readback+gdeq042z21,readback+gdey042z98
# allow: spi[01]\.[01]: .*(BUSY|outside|voltage|brea?k|broken)
. "$(dirname "$0")/epdctl-lib.sh"

screen_has() {
	grep -q "$1" /dev/vcs2
}

epdctl -d spi0.0 show --test-card 2>/dev/tty2 &
check "a terminal shows progress" wait_until 20 screen_has 'refreshing \[##* *\] about [0-9]* s left'
wait $!
check_fails "which is erased at the end" screen_has refreshing

sim set temperature=-5
says "cold is mentioned" 0 '*spi0.0: -5.0 C is too cold*' epdctl -d spi0.0 clear
says "and is in the status" 0 '*"temperature": -5.0, "temperature_range": "cold"*' \
	epdctl -d spi0.0 status --json
sim set vci=2100
epdctl -d spi0.0 refresh --quiet
says "a low supply" 1 '*too cold*PROBLEM*low supply voltage*' epdctl -d spi0.0 doctor
sim set vci=3300
epdctl -d spi0.0 refresh --quiet 2>/dev/null &
sleep 2
sim fault reset
wait $!
says "a reset during the refresh" 1 '*PROBLEM*stopped in the middle*' epdctl -d spi0.0 doctor
epdctl -d spi0.0 wait --quiet

use spi0.1
sim set broken=1
epdctl -d spi0.1 clear
says "broken glass" 1 '*PROBLEM*broken glass*' epdctl -d spi0.1 doctor

use spi1.0
sim set panel=gdeq042z21
says "the other 4.2 inch B V2" 1 '*refresh failed*BUSY*PROBLEM*BUSY*two controllers*gdeq042z21*' \
	epdctl -d spi1.0 doctor --report
unbind
accept_violations
finish
