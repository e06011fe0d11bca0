#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# SIGKILL, unbind, rmmod and suspend at seeded random moments of a refresh, with descriptors and
# mappings open. The emulator counts a waveform that is cut short as a violation.
#
# quick: gdey0213b74+gdew0213z19
# slow: gdep015oc1+gdew0097c50+gdem0154z91
# clock: any
# timeout: 400
. "$(dirname "$0")/life-lib.sh"

# Each a different way to draw; the last two are fbdev's.
ROUTES="atomic flip mmap write"
SLEEPS="expect booster 0 expect asleep 1"

# Draw a new picture, let part of its refresh pass, then take these steps.
draw_then() {
	card=$((card + 1))
	# Every other round in the short stretch where the frame settles and goes out.
	roll $((card / 4 % 2 ? cycle_ms : cycle_ms / 20 + 500))
	note "via $route, after $ROLL ms"
	# Twice, so that a flipping client has both its buffers.
	epdtest -d "$DEV" via "$route" card "$card" commit commit sleep "$ROLL" "$@"
}

glass_then() {
	epdtest -d "$DEV" card "$card" "$@"
}

killed() {
	# shellcheck disable=SC2016 # for the client's shell
	{ draw_then run 'kill -KILL $PPID'; } 2>/dev/null
	[ $? = 137 ] && glass_then wait check
}

# The client goes on drawing on what it has open.
unbound() {
	# shellcheck disable=SC2086 # a list of steps
	draw_then run "echo $DEV >$DRIVER/unbind" check $SLEEPS zero \
		careless repeat 3 scribble commit sleep 150 end expect transfers 0
	local status=$?
	bound || bind
	epd_set min_interval 0 && return "$status"
}

unloaded() {
	# shellcheck disable=SC2086 # a list of steps
	draw_then run '! rmmod tinyepd 2>/dev/null' close run 'rmmod tinyepd' check $SLEEPS
	local status=$?
	modprobe tinyepd
	epd_set min_interval 0 && return "$status"
}

# The alarm must outlast the refresh that suspend waits for.
# The second time, a small change has just left the booster on.
suspended() {
	local suspend="echo +$nap >/sys/class/rtc/rtc0/wakealarm && echo freeze >/sys/power/state"
	# shellcheck disable=SC2086 # a list of steps
	draw_then run "$suspend" wait check scribble show run "$suspend" $SLEEPS 2>/tmp/errors
	local status=$?
	resumed
	cat /tmp/errors
	return "$status"
}

card=3
for device in $DEVICES; do
	use "$device"
	hurry
	epd_set min_interval 0
	epdtest -d "$DEV" card 0 show zero || bail "$PANEL does not work at all"
	cycle_ms=$(($(epd_get last_refresh_ms) * 21 / 20 + 1500))
	nap=$((cycle_ms / 1000 + 4))

	for route in $ROUTES; do
		check "$PANEL: a killed client's frame arrives" killed
		check "$PANEL: suspend succeeds, and the frame arrives" suspended
		[ "$CLOCK" = real ] ||
			check_range "$PANEL: the booster never idles long, in suspend or out" \
				"$(sim_stat booster_idle_max_ms)" 0 2000
		check "$PANEL: unbind shows the frame and leaves the panel asleep" unbound
		check "$PANEL: rmmod waits for the client, then does the same" unloaded
	done
done
[ "$CLOCK" = virtual ] || skip "the booster never idles long" "the wall clock times the host"
finish
