#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# With the installed udev rules, console and desktop go to another display even though the panel
# probed first, unless the manual's rule gives the panel to the desktop.
#
# slow: gdeh0154d67
# root: programs
# files: tools/packaging/72-tinyepd.rules tools/packaging/udev-helper Documentation/install.md
# qemu: -device bochs-display,romfile=
# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tests/selftests/overlay-lib.sh
. "$(dirname "$0")/overlay-lib.sh"

# xorg_cards LOG: the cards that an unconfigured Xorg takes.
xorg_cards() {
	Xorg :1 -logfile "$1" vt2 >/dev/null 2>&1 &
	wait_until 60 grep -qs 'LoadModule: "modesetting"' "$1"
	kill -KILL $!
	wait $! 2>/dev/null
	sed -n 's|.*Adding drm device (/dev/dri/\(.*\))|\1|p' "$1" | sort -u | xargs
}

install_rules
start_udev
check_match "Weston does not take a panel that probed before the other display" \
	"$(XDG_RUNTIME_DIR=/root timeout 60 weston --backend=drm-backend.so --tty=2 2>&1)" \
	'*no drm device found*'

/sbin/modprobe bochs
udevadm settle
check_eq "the panel is the first card" "$(readlink /dev/epd/card0)" ../dri/card0
check_match "udev moves the console to the other display" \
	"$(cat /sys/class/vtconsole/vtcon*/name /sys/class/vtconsole/vtcon*/bind | xargs)" \
	'*frame buffer device 0 1'
check_eq "Xorg takes only the other display" "$(xorg_cards /out/default.log)" card1
check_eq "the panel has not refreshed" "$(sim_stat refreshes)" 0

mkdir -p /etc/udev/rules.d
grep 'ENV{ID_SEAT}="seat0"' /files/install.md >/etc/udev/rules.d/70-epd-desktop.rules
udevadm control --reload
udevadm trigger --action=add --settle -s drm
check_eq "the manual's rule gives it the panel too" "$(xorg_cards /out/opted-in.log)" 'card0 card1'
finish
