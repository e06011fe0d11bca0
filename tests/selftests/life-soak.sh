#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Two panels on one bus take 10,000 commits from competing DRM and fbdev clients while their
# settings change, then 200 bind cycles.
#
# slow: gdey0213b74+gdew0213z19
# clock: any
# timeout: 400
. "$(dirname "$0")/life-lib.sh"

# Above the noise of the kernel's caches, and below a loss of 1 KiB a bind cycle.
GROWTH_LIMIT_KIB=128

# compete BURSTS: 50 commits a burst on each panel from each of two clients.
compete() {
	local clients='' changers='' client status=0
	for device in $DEVICES; do
		# fbdev gets through only while the DRM client has let go.
		epdtest -d "$device" seed "$SEED" via dirty repeat "$1" \
			repeat 50 scribble commit sleep 20 end close sleep 400 end &
		clients="$clients $!"
		epdtest -d "$device" seed $((SEED + 1)) repeat $(($1 / 2)) \
			via mmap repeat 50 scribble commit sleep 25 end \
			via write repeat 50 scribble commit sleep 25 end end &
		clients="$clients $!"
		epdtest -d "$device" repeat 0 \
			set mode full set dither ordered sleep 700 set border black set mode auto \
			sleep 3100 set full_after 2 set min_interval 1 set dither off sleep 1900 \
			set border white set min_interval 0 set full_after 10 sleep 2300 end &
		changers="$changers $!"
	done
	for client in $clients; do
		wait "$client" || status=1
	done
	for client in $changers; do
		kill "$client" || status=1
		wait "$client" 2>/dev/null
	done
	return $status
}

# rebind CYCLES: the panels take turns, and every tenth has a frame on its way.
rebind() {
	local cycle=0
	while [ $((cycle += 1)) -le "$1" ]; do
		DEV=spi0.$((cycle % 2))
		[ $((cycle % 10)) -gt 1 ] || epdtest -d $DEV via dirty card $cycle commit || return
		unbind && echo $DEV >$DRIVER/bind || return
	done
}

last_frames() {
	for device in $DEVICES; do
		epdtest -d "$device" set dither off card 7 show until booster 0 \
			expect epd/failures 0 || return
	done
}

kernel_kib() {
	local cache
	sleep 5
	echo 3 >/proc/sys/vm/drop_caches
	sleep 1
	for cache in /sys/kernel/slab/*; do
		[ -L "$cache" ] || echo 1 >"$cache/shrink"
	done
	# Objects and not pages, which fragmentation would blur.
	awk 'FILENAME ~ /slab/ { sum += $2 * $4 / 1024 } /^VmallocUsed/ { sum += $2 }
		END { print int(sum) }' /proc/slabinfo /proc/meminfo
}

for device in $DEVICES; do
	use "$device"
	hurry
done

epdtest -d spi0.1 card 1 commit until refreshing 1
check "the bus is free while a panel is busy" epdtest -d spi0.0 card 1 commit until refreshing 1 \
	run "grep -qx refreshing=1 $SIM/stats" wait check

if ! compete 2 || ! rebind 10 || ! last_frames; then
	bail "the warm-up failed"
fi
# The first reading itself frees what booting left.
kernel_kib >/dev/null
before=$(kernel_kib)

check "10,000 commits succeed" compete 50
check "no refresh failed, and the last frames are exact" last_frames
note "$(sim_stat refreshes) refreshes on $PANEL"
check "200 bind cycles succeed" rebind 200
check "the frames after them are exact" last_frames

if [ "$KERNEL" = debug ]; then
	skip "memory stays flat" "KASAN holds freed memory back; kmemleak looks for leaks instead"
else
	growth=$(($(kernel_kib) - before))
	note "kernel memory grew by $growth KiB"
	check "memory stays flat" test $growth -le $GROWTH_LIMIT_KIB
fi
finish
