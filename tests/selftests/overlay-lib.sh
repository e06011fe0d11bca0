# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the tests that run the real udev.

# Put the rules and their helper, from /files, where `make install` would.
install_rules() {
	mkdir -p /usr/local/lib/tinyepd /usr/local/lib/udev/rules.d
	cp /files/udev-helper /usr/local/lib/tinyepd
	sed 's|@prefix@|/usr/local|g' /files/72-tinyepd.rules \
		>/usr/local/lib/udev/rules.d/72-tinyepd.rules
}

# As at boot, but only for the devices that matter here: there are hundreds of others.
start_udev() {
	SYSTEMD_LOG_TARGET=console SYSTEMD_LOG_LEVEL=warning /lib/systemd/systemd-udevd \
		2>/out/udevd.log &
	wait_until 20 test -S /run/udev/control
	udevadm trigger --action=add -s spi -s drm -s graphics
	udevadm settle
}

# as_user GROUP COMMAND...
as_user() {
	local group="$1"
	shift
	/usr/bin/setpriv --reuid=nobody --regid=nogroup --groups="$group" "$@"
}

# scans_out PROGRAM: whether a buffer of its making is on the other display.
scans_out() {
	local card
	card=$(echo /sys/bus/pci/drivers/bochs*/0*/drm/card*)
	grep -q "allocated by = $1" "/sys/kernel/debug/dri/${card##*/card}/state"
}
