#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The driver waits for a supply and for GPIOs that come late, then works.
#
# quick: gdey0213b74,waveshare+gdey0213b74
# autoload: no
# Otherwise the driver core would do the waiting, and never call probe:
# cmdline: fw_devlink=permissive
. "$(dirname "$0")/life-lib.sh"

GPIO=/sys/bus/platform/drivers/epdsim-gpio

# comes_late WHAT REASON COMMAND...
comes_late() {
	local what="$1" reason="$2"
	shift 2
	check "without $what nothing is registered" bare
	check_match "the wait for $what has its reason" \
		"$(grep "^$DEV" /sys/kernel/debug/devices_deferred)" "*$reason*"
	"$@"
	check "with $what the driver binds" wait_until 10 test -e "$EPD/state"
	check "with $what a picture arrives" epdtest -d "$DEV" card 1 show
}

bind_gpio() {
	echo epdsim-gpio >"$GPIO/bind"
}

rmmod fixed
echo epdsim-gpio >"$GPIO/unbind"
modprobe tinyepd
use spi0.1
comes_late "its GPIOs" reset-gpios bind_gpio
use spi0.0
comes_late "its supply" power-supply modprobe fixed
finish
