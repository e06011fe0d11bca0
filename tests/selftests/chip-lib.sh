# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What the chip-* and fault-* tests share.

# each_panel FUNCTION
each_panel() {
	local device
	for device in $DEVICES; do
		use "$device"
		epd_set min_interval 0
		"$1"
	done
}

# steps NAME STEP...: one check, made of epdtest's steps.
steps() {
	local name="$1"
	shift
	check "$PANEL: $name" epdtest -d "$DEV" "$@"
}

rebind() {
	unbind && bind && epd_set min_interval 0
}

is_solomon() {
	case $(sim_stat controller) in ssd*) ;; *) false ;; esac
}

has_mode() {
	grep -qw "$1" "$EPD/modes"
}

# The driver's own lines since log_mark. The SPI core reports failed transfers in its name too.
driver_log() {
	log_since | grep "tinyepd $DEV: " | grep -v "$DEV: SPI transfer failed: "
}
