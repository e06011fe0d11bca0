#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Fail each allocation of probe in turn. Probe must either fail and leave nothing behind, or get
# by; kmemleak, KASAN and lockdep judge the rest.
#
# slow: gdey0213b74,waveshare,readback
# kernels: debug
# timeout: 400
# Whoever was refused memory may say so:
# allow: .
. "$(dirname "$0")/life-lib.sh"

FAIL=/sys/kernel/debug/failslab

# Count only allocations that have the driver's code on the stack.
text=$(cat /sys/module/tinyepd/sections/.text)
echo "$text" >$FAIL/require-start
printf '%#x\n' $((text + $(cat /sys/module/tinyepd/coresize))) >$FAIL/require-end
# Except in this function: when it fails, the DRM core itself oopses in drm_minor_alloc_release().
grep -A1 ' drm_sysfs_minor_alloc$' /proc/kallsyms | {
	read -r start _ && read -r end _ &&
		echo "0x$start" >$FAIL/reject-start && echo "0x$end" >$FAIL/reject-end
}
echo N >$FAIL/ignore-gfp-wait
echo 0 >$FAIL/verbose

unbind
refused=0 survived=0 dirty='' broken=''
nth=0 past_fbdev=no reached=no
while [ "$reached" = no ]; do
	echo $((nth += 1)) >/proc/self/fail-nth
	echo "$DEV" 2>/dev/null >$DRIVER/bind
	read -r unspent </proc/self/fail-nth
	echo 0 >/proc/self/fail-nth
	[ "$unspent" = 0 ] || break
	if bound; then
		survived=$((survived + 1))
		# A picture each time would double the length of the test.
		[ $((survived % 4)) != 1 ] || epdtest via dirty card $nth show || broken="$broken $nth"
		unbind
	else
		refused=$((refused + 1))
		# Only drm_dev_register() is left. Failing later in it trips a WARN of the DRM
		# core's own, which forgets to clear drm_device.registered.
		reached=$past_fbdev
	fi
	bare || dirty="$dirty $nth"
	! dmesg -c | grep -q "device for framebuffer" || past_fbdev=yes
done

note "$nth allocations failed in turn: probe gave up on $refused, got by without $survived"
check_eq "the failures reached the end of probe" "$reached" yes
check_eq "a probe that gets by shows pictures" "$broken" ""
check_eq "nothing stays registered" "$dirty" ""
bound || bind
check "afterwards the panel works" epdtest card 0 show
finish
