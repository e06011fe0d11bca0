#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The installed rules under the real udev: names, permissions, saved settings, and seat.
#
# quick: gdep015oc1+gdeh0154d67,spi1-0,reset-gpio=5,dc-gpio=6,busy-gpio=13
# root: programs
# files: tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# qemu: -device bochs-display,romfile=
# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tests/selftests/overlay-lib.sh
. "$(dirname "$0")/overlay-lib.sh"

# Each link and the SPI device behind it.
links() {
	for link in /dev/epd/*; do
		node=$(readlink "$link")
		device=$(readlink /sys/class/*/"${node##*/}"/device)
		printf '%s ' "${link##*/}=${device##*/}"
	done
}

# writable GROUP: what a member may write to among the panel's files.
writable() {
	# shellcheck disable=SC2016 # for the user's shell
	as_user "$1" sh -c 'for f; do [ ! -w "$f" ] || printf "%s " "${f##*/}"; done' - \
		"$EPD"/* /dev/epd/card1 /dev/epd/fb1
}

# openable SETPRIV-OPTION...: the panel's nodes that root can then open.
openable() {
	for node in card1 fb1; do
		/usr/bin/setpriv "$@" /bin/sh -c ": <>/dev/epd/$node" 2>/dev/null && printf '%s ' $node
	done
}

install_rules
use spi1.0
epdctl set --save --device spi1.0 full-after 7
unbind
bind
use spi0.0
unbind
start_udev

check_eq "a panel keeps its number while an earlier one is missing" "$(links)" \
	'card1=spi1.0 fb1=spi1.0 '
use spi1.0
check_eq "saved settings are restored at boot" "$(epd_get full_after)" 7

# Another display takes the numbers that the first panel had.
/sbin/modprobe bochs || bail "no other display"
use spi0.0
bind
udevadm settle
check_eq "links follow the panels, not the kernel's numbers" "$(links)" \
	'card0=spi0.0 card1=spi1.0 fb0=spi0.0 fb1=spi1.0 '
check_eq "another panel's saved settings do not apply" "$(epd_get full_after)" 10

use spi1.0
unbind
bind
udevadm settle
check_eq "saved settings are restored when a panel binds" "$(epd_get full_after)" 7

check_eq "group video may write the settings, actions and devices" "$(writable video)" \
	'border care clear dither full_after greys min_interval mode on_shutdown refresh waveform waveform_check card1 fb1 '
check_eq "other users may write nothing" "$(writable users)" ''
epdtest -d spi1.0 card 1 save /tmp/picture.png
check_fails "another user cannot show a picture" \
	as_user users epdctl show -d /dev/epd/card1 /tmp/picture.png
check_match "but can read the status" "$(as_user users epdctl status -d spi1.0)" '*gdeh0154d67*'
check "group video shows a picture" as_user video epdctl show -d /dev/epd/card1 /tmp/picture.png
check "which is on that panel's glass" epdsim -d spi1.0 expect /tmp/picture.png

check_match "the panel has a seat of its own" \
	"$(udevadm info -q property --property=ID_SEAT,TAGS,CURRENT_TAGS /dev/epd/card1 | xargs)" \
	'ID_SEAT=seat-epd TAGS=:seat-epd: CURRENT_TAGS=:seat-epd:'
check_eq "without Plymouth, root needs no capability" "$(openable --bounding-set=-dac_override)" \
	'card1 fb1 '
touch /usr/sbin/plymouthd
udevadm trigger --action=add --settle -s drm -s graphics
check_eq "with it, root opens it only by the one that Plymouth lacks" \
	"$(openable) / $(openable --bounding-set=-dac_override)" 'card1 fb1  / '
check_match "the other display still makes seat0 graphical" \
	"$(udevadm info -q property --property=ID_SEAT,CURRENT_TAGS /dev/dri/card0)" \
	'CURRENT_TAGS=*:master-of-seat:*'
check_eq "udev has no complaint about the rules" "$(grep -E 'epd|udev-helper' /out/udevd.log)" ''
finish
