# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What the chip-* and fault-* tests share.

# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

# The GDEW0097C50's three minutes between refreshes would hide the delays under test.
no_interval() {
	[ ! -e "$EPD" ] || epd_set min_interval 0
}

load_driver() {
	modprobe tinyepd && each_panel no_interval
}

rebind() {
	unbind && bind && no_interval
}

is_solomon() {
	case $(sim_stat controller) in ssd16* | il3895) ;; *) false ;; esac
}

# Such glass is given a minute whatever its usual time, so each failure takes that long.
may_take_a_minute() {
	case "$INK $PANEL" in several* | *inky-*) ;; *) false ;; esac
}

# The driver's own lines since log_mark. The SPI core reports failed transfers in its name too.
driver_log() {
	log_since | grep "tinyepd $DEV: " | grep -v "$DEV: SPI transfer failed: "
}

each_panel no_interval
