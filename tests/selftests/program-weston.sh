#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's recipe for Weston, with the pixman renderer.
#
# slow: gdey042t81
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

root_runs Weston 1 &
shows "Weston shows its background, with no black frame before" 1 card 1
sleep 600
shows "ten idle minutes cause no refresh" 0 card 1

root_runs Weston 2 &
check "a terminal's window reaches the glass" \
	epdtest until refreshes 1 sleep 20000 grab drm check save window.png zero
check_fails "and covers the background" epdsim expect picture.png
check "Weston ends on SIGTERM" stop weston
shows "and the picture stays" 0 load window.png
finish
