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

# spare FUNCTION: fail nothing beneath it.
spare() {
	grep -A1 " $1\$" /proc/kallsyms | {
		read -r start _ && read -r end _ &&
			echo "0x$start" >$FAIL/reject-start && echo "0x$end" >$FAIL/reject-end
	} || bail "the kernel has no $1"
}

# probe N: with its Nth allocation failing. Sets $made to how many it made up to that one.
probe() {
	local unspent
	echo "$1" >/proc/self/fail-nth
	echo "$DEV" 2>/dev/null >$DRIVER/bind
	read -r unspent </proc/self/fail-nth
	echo 0 >/proc/self/fail-nth
	made=$(($1 - unspent))
}

count() {
	probe 100000
	unbind
}

# Only allocations that have the driver's code on the stack.
text=$(cat /sys/module/tinyepd/sections/.text)
echo "$text" >$FAIL/require-start
printf '%#x\n' $((text + $(cat /sys/module/tinyepd/coresize))) >$FAIL/require-end
echo N >$FAIL/ignore-gfp-wait
echo 0 >$FAIL/verbose

# The Nth must be the same one in every probe, so not the checkers' own, nor the refilling of pools.
echo 99 >/sys/kernel/debug/fail_page_alloc/min-order
echo Y >$FAIL/cache-filter
for cache in /sys/kernel/slab/*; do
	case ${cache##*/} in
	debug_objects_cache | kmemleak_object | maple_node | radix_tree_node | vmap_area) ;;
	*) echo 1 >"$cache/failslab" ;;
	esac
done

unbind
count
in_register=$made
spare drm_dev_register
count
in_register=$((in_register - made))
# When this one fails, the DRM core itself oopses in drm_minor_alloc_release().
spare drm_sysfs_minor_alloc
count
total=$made

nth=0 refused=0 survived=0 dirty='' broken='' reached=no
while [ "$reached" = no ] && [ "$nth" -lt "$total" ]; do
	probe $((nth += 1))
	[ "$made" = "$nth" ] || bail "probe ended before its allocation $nth of $total"
	if bound; then
		survived=$((survived + 1))
		epdtest via dirty card $nth show || broken="$broken $nth"
		unbind
	else
		refused=$((refused + 1))
		# Failing later in drm_dev_register(), the last step, trips a WARN of the DRM core's
		# own, which forgets to clear drm_device.registered.
		[ "$nth" -le $((total - in_register)) ] || reached=yes
	fi
	bare || dirty="$dirty $nth"
done

note "$nth of $total allocations failed in turn: probe gave up on $refused, got by without $survived"
check_eq "the failures reached drm_dev_register()" "$reached" yes
check_eq "a probe that gets by shows pictures" "$broken" ""
check_eq "nothing stays registered" "$dirty" ""
count
check_eq "probe makes as many allocations as at first" "$made" "$total"
bind
check "afterwards the panel works" epdtest card 0 show
finish
