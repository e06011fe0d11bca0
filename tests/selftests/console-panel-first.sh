#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The console takes a panel that is fb0 only if the overlay asks, and else a later display.
#
# quick: gdeh0154d67
# slow: gdeh0154d67,console
# root: programs
# files: tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# qemu: -device bochs-display,romfile=,xres=640,yres=480
# autoload: no
# shellcheck source=tests/selftests/console-lib.sh
. "$(dirname "$0")/console-lib.sh"

start_udev
load tinyepd
check_eq "the panel is the first framebuffer" "$FB" /dev/fb0
placed alone ''
load bochs
placed "with a monitor" monitor
replace_monitor
placed "once that is replaced" monitor
finish
