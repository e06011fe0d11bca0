#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The console leaves another display for a later panel only if the overlay asks.
#
# slow: gdeh0154d67 gdeh0154d67,console
# root: programs
# files: tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# qemu: -device bochs-display,romfile=,xres=640,yres=480
# autoload: no
# shellcheck source=tests/selftests/console-lib.sh
. "$(dirname "$0")/console-lib.sh"

# Before udev, which loads the panel's driver as soon as it starts.
/sbin/modprobe bochs
start_udev
load tinyepd
check_eq "the panel is the second framebuffer" "$FB" /dev/fb1
placed "with a monitor" monitor
replace_monitor
placed "once that is replaced" monitor
finish
