# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the tests of where the console goes, with udev running epdctl place-console.

# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tests/selftests/overlay-lib.sh
. "$(dirname "$0")/overlay-lib.sh"

load() {
	/sbin/modprobe "$1" || bail "cannot load $1"
	udevadm settle
	use "$DEV"
}

# The top of each framebuffer, before and after, tells which one takes the text.
top_of() {
	head -c 65536 "/dev/${1##*/}" | md5sum
}

# Print "panel", "monitor" or nothing.
console_is_on() {
	local fb before
	for fb in /sys/class/graphics/fb[0-9]; do
		printf '\033[?25l\033[H\033[J' >/dev/tty1
		before=$(top_of "$fb")
		echo text >/dev/tty1
		[ "$(top_of "$fb")" = "$before" ] || { [ "/dev/${fb##*/}" = "$FB" ] && echo panel; } ||
			echo monitor
	done
}

# placed WHEN OTHERWISE: on the panel if the overlay asks for that, and if not, there.
placed() {
	if [ "$PARAMS" = console ]; then
		check_eq "$1: the console is on the panel" "$(console_is_on)" panel
		check "$1: and on its glass" epdtest wait grab fbdev check between refreshes 1 9
	else
		check_eq "$1: the console is on ${2:-no display}" "$(console_is_on)" "$2"
		check_eq "$1: the panel gets no frame" "$(epd_get sync)" 0
	fi
}

# As when a Pi's firmware framebuffer gives way to the real driver.
replace_monitor() {
	local device
	device=$(echo /sys/bus/pci/drivers/bochs*/0*)
	echo "${device##*/}" >"${device%/*}/unbind"
	echo "${device##*/}" >"${device%/*}/bind"
	udevadm settle
}

install_rules
