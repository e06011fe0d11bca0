#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The picture stays until somebody draws another.
#
# quick: gdeh0154d67
# once: gdew0213z19
# autoload: no
# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# stays NAME STEP...: a while later, that picture is on the glass and nothing has refreshed it.
stays() {
	local name="$1"
	shift
	check "$name" epdtest "$@" sleep 30000 check expect refreshes 0
}

load() {
	/sbin/modprobe tinyepd || bail "cannot load the driver"
	use "$DEV"
	epd_set full_after 0
}

# Everything short of drawing: blanking, setting the mode, panning and reading.
meddle() {
	local sysfs="/sys/class/graphics/${FB##*/}"
	echo 4 >"$sysfs/blank" && sleep 5 && echo 0 >"$sysfs/blank" &&
		echo 16 >"$sysfs/bits_per_pixel" && echo 32 >"$sysfs/bits_per_pixel" &&
		echo 0,0 >"$sysfs/pan" && cat "$FB" >/dev/null
}

# As after a reboot: the glass holds a picture that the kernel knows nothing of.
sim set glass=noise
epdsim snapshot /tmp/before.png
load
check "an undrawn framebuffer can be blanked, set, panned and read" meddle
modetest -M tinyepd >/dev/null
sleep 900
stays "a picture from before the boot outlasts the probe and all that" load /tmp/before.png

epdtest card 1 show zero
stays "a DRM program's picture stays when it exits" card 1
meddle
stays "and the undrawn framebuffer never wipes it" card 1
check "nor does turning the CRTC off" \
	epdtest card 2 show zero disable sleep 30000 check expect refreshes 0
epdtest card 3 commit
check "a DRM program need not wait for its picture" epdtest card 3 until refreshes 1 check

epdtest via mmap card 4 show zero
meddle
stays "a framebuffer picture stays on exit and blanking" card 4
epdtest card 5 show zero
meddle
stays "and does not come back over a later DRM picture" card 5
printf '\0\0\0\0' >"$FB"
check "until the framebuffer is drawn to again, which brings all of it" \
	epdtest card 4 rect 0 0 1 1 000000 wait check

epdtest card 6 show zero hold /tmp/held &
wait_until 60 test -e /tmp/held
epdtest via write card 7 commit
stays "the framebuffer cannot draw over a running DRM program" card 6
kill -KILL $!
wait $! 2>/dev/null
stays "nor afterwards with what it drew back then, when that program is killed" card 6

epdtest card 6 show run "epdtest via write card 7 commit" sleep 500
check "but what it drew just before the program left follows" \
	epdtest card 7 until refreshes 1 check zero

check "a DRM program's black first buffer is not shown if a picture soon follows" \
	epdtest fill 000000 commit sleep 1500 card 8 show expect refreshes 1 zero
epdtest fill 000000 commit
check "but is if none does" epdtest fill 000000 until refreshes 1 check

epdtest via write card 9 commit
rmmod tinyepd
check "unloading shows what was just written" epdtest card 9 check zero
load
stays "which stays when the driver is loaded again" card 9
epd_set on_shutdown clear
unbind
bind
stays "and on rebinding, even with on-shutdown clear" card 9
check "the next picture replaces it exactly" epdtest via mmap card 10 show
finish
