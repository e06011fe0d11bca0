#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Weston and Xorg with no configuration keep to another display, in either probe order.
#
# slow: gdeh0154d67
# qemu: -device bochs-display,romfile=,xres=640,yres=480
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

# keeps_away ORDER PROGRAM ARGUMENT...
keeps_away() {
	local order="$1"
	shift
	"$@" >>/out/programs.log 2>&1 &
	check "$order: $1 takes the other display" wait_until 30 scans_out "$1"
	sleep 10
	stop "$1"
	check_eq "$order: $1 sends the panel nothing" "$(epd_get sync)" 0
}

desktops() {
	udevadm settle
	check_eq "$1: the panel is $2" "$CARD $FB" "/dev/dri/card$2 /dev/fb$2"
	keeps_away "$1" weston --backend=drm-backend.so --tty=2 --use-pixman --continue-without-input
	keeps_away "$1" Xorg
}

mkdir -m 700 /run/desktop
export XDG_RUNTIME_DIR=/run/desktop

/sbin/modprobe bochs
desktops "panel first" 0

unbind
echo 0 >/sys/class/vtconsole/vtcon1/bind
rmmod bochs
/sbin/modprobe bochs
bind
desktops "panel second" 1
finish
