#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# labwc keeps to the other display, and the manual's recipes for Debian 13 run beside it.
#
# slow: gdey042t81
# root: os
# qemu: -device bochs-display,romfile=,xres=640,yres=480
# cmdline: nosplash
# files: Documentation/programs.md
# timeout: 1700
# shellcheck shell=dash disable=SC2317
# shellcheck source=tests/system/system-lib.sh
. /files/system-lib.sh
# shellcheck source=tests/selftests/program-recipe-lib.sh
. /tests/program-recipe-lib.sh

if before_boot; then
	# The other display first, or no recipe would have to name the panel.
	/sbin/modprobe bochs
	load_driver
	install_package
	owner_shows 1
	logged useradd --create-home --groups video owner
	boot
fi

# As a login manager starts it: in a session on seat0, told nothing of the displays.
logged systemd-run --unit=desktop --uid=owner -p PAMName=login -p TTYPath=/dev/tty1 \
	-p StandardInput=tty -p Conflicts=getty@tty1.service -p After=getty@tty1.service \
	-E LIBSEAT_BACKEND=logind -E WLR_RENDERER=pixman -E WLR_LIBINPUT_NO_DEVICES=1 labwc
check "the desktop's labwc takes the other display" wait_until 60 scans_out labwc
sleep 10
untouched "and leaves the panel alone"
desktop=$(pidof labwc)

# Cleaning would add refreshes of its own.
epd_set full_after 0
export HOME=/tmp/home XDG_RUNTIME_DIR=/tmp/home GST_REGISTRY=/var/cache/gstreamer.bin \
	GST_REGISTRY_UPDATE=no
install -d -m 700 -o nobody $HOME
cd $HOME || bail "no home"
seed=1

# start HEADING N: with a new picture.
start() {
	epdtest card $((seed += 1)) save picture.png
	user_runs "$@" &
}

# ends NAME HEADING N
ends() {
	start "$2" "$3"
	check "$1 runs to its end" wait $!
	shows "$1 leaves the picture, after one refresh" 1 card $seed
}

# stays HEADING PROGRAM
stays() {
	start "$1" 1
	shows "$1 shows the picture, with no other frame before" 1 card $seed
	check "$2 ends on SIGTERM" stop "$2"
	shows "and the picture stays" 0 card $seed
}

ends ffmpeg ffmpeg 1
ends kmssink GStreamer 1
ends fbdevsink GStreamer 2
stays Qt qml
stays SDL2 ffplay

start labwc 1
shows "a second labwc shows the picture, with no other frame before" 1 card $seed
sleep 120
shows "two idle minutes cause no refresh" 0 card $seed
check "the desktop has gone on all the while" test -d "/proc/$desktop"
check "on its own display" scans_out labwc
logged systemctl stop desktop
check "the second labwc ends on SIGTERM" stop labwc
shows "and the picture stays" 0 card $seed
finish
