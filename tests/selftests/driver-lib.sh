# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # the variables are for the tests
# The driver as any machine has it, with or without the emulator.

DRIVER=/sys/bus/spi/drivers/tinyepd

# To the nearest 10 ms.
now_ms() {
	local seconds _
	read -r seconds _ </proc/uptime
	echo $((${seconds%.*} * 1000 + 1${seconds#*.}0 - 1000))
}

# wait_until SECONDS COMMAND...
wait_until() {
	local wait_tries=$(($1 * 10))
	shift
	until "$@"; do
		[ $((wait_tries -= 1)) -ge 0 ] || return 1
		sleep 0.1
	done
}

epd_get() {
	cat "$EPD/$1"
}

epd_set() {
	echo "$2" >"$EPD/$1"
}

epd_settled() {
	read -r epd_shown <"$EPD/frame_shown" && read -r epd_now_failed <"$EPD/failures" &&
		{ [ "$epd_shown" -ge "$1" ] || [ "$epd_now_failed" -gt "$2" ]; }
}

# epd_wait [SECONDS]: until the newest frame is on the glass; fails if an attempt does. For scripts
# of `make vm`: the selftests have epdtest.
epd_wait() {
	local failures frame
	read -r failures <"$EPD/failures" && read -r frame <"$EPD/sync" &&
		wait_until "${1:-300}" epd_settled "$frame" "$failures" &&
		[ "$epd_shown" -ge "$frame" ]
}

# use_device DEVICE: make it the one that the functions here work on.
use_device() {
	local node
	DEV=$1 EPD=/sys/bus/spi/devices/$1/epd CARD='' FB=''
	for node in "/sys/bus/spi/devices/$1"/drm/card*; do
		[ ! -e "$node" ] || CARD=/dev/dri/${node##*/}
	done
	for node in "/sys/bus/spi/devices/$1"/graphics/fb*; do
		[ ! -e "$node" ] || FB=/dev/${node##*/}
	done
}

has_mode() {
	grep -qw "$1" "$EPD/modes"
}

unbind() {
	echo "$DEV" >$DRIVER/unbind
}

bind() {
	echo "$DEV" >$DRIVER/bind && use_device "$DEV"
}
