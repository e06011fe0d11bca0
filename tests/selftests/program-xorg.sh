#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's recipe for Xorg, with the modesetting driver.
#
# slow: gdey042t81
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

export DISPLAY=:1

epdtest card 2 show zero
root_runs Xorg 1 &
shows "Xorg starts white, with no black frame before" 1 fill ffffff

python3 -c 'from PIL import Image; Image.open("picture.png").convert("1").save("picture.xbm")'
xsetroot -fg white -bg black -bitmap picture.xbm
shows "a background arrives pixel for pixel" 1 card 1

root_runs Xorg 2 &
shows "a window is drawn in its place" 1 grab drm save window.png
check_eq "and only there" "$(sim_stat last_refresh) $(sim_stat last_changed)" \
	"partial 144,50,208,202"

check "the screen saver starts" xset s activate
shows "and leaves the picture" 0 load window.png
check "DPMS turns the screen off" xset dpms force off
shows "and leaves the picture" 0 load window.png
check "DPMS turns it on" xset dpms force on s reset
shows "which needs no refresh either" 0 load window.png
check "Xorg ends on SIGTERM" stop Xorg
shows "and the picture stays" 0 load window.png
finish
