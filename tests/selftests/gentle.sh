#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The test for real glass: it needs root and the driver, and nothing else. Each panel gets four
# refreshes at most, with the rest that its settings ask for, and is left white.
#
# quick: gdey0213b74+gdeq042z21
# shellcheck source=tests/selftests/ktap-lib.sh
. "$(dirname "$0")/ktap-lib.sh"
# shellcheck source=tests/selftests/driver-lib.sh
. "$(dirname "$0")/driver-lib.sh"

PATH=$PATH:/usr/sbin:/sbin
COLOUR_REST_S=180
# A refresh of 60 s is given three times that, and as long again to come to rest if it fails.
LIMIT_S=400

# The settings are what can be both read and written.
save_settings() {
	local file
	find "$EPD/" "$EPD/../power/autosuspend_delay_ms" -type f -perm -600 | while read -r file; do
		printf '%s %s\n' "$file" "$(cat "$file")"
	done >>"$work/settings"
}

restore_settings() {
	local file value
	while read -r file value; do
		[ ! -e "$file" ] || [ "$(cat "$file")" = "$value" ] ||
			printf '%s\n' "$value" >"$file"
	done <"$work/settings"
}

# soon COMMAND...: as wait_until, at a pace that suits glass.
soon() {
	local seconds=$LIMIT_S
	until "$@"; do
		[ $((seconds -= 1)) -ge 0 ] || return 1
		sleep 1
	done
}

# Until the newest frame is on the glass; fails if an attempt does.
arrives() {
	local failures frame
	failures=$(epd_get failures) && frame=$(epd_get sync) &&
		soon epd_settled "$frame" "$failures" && [ "$(epd_get frame_shown)" -ge "$frame" ]
}

has_colour() {
	xargs -n 1 <"$EPD/inks" | grep -qvE '^(black|white|.*grey)$'
}

# The driver does not hold back a frame that is waited for, so the rest is up to us.
rest() {
	local seconds rested_ms
	seconds=$(epd_get min_interval)
	if has_colour && [ "$(epd_get care)" = on ]; then
		seconds=$((seconds > COLOUR_REST_S ? seconds : COLOUR_REST_S))
	fi
	rested_ms=$(epd_get rested_ms 2>/dev/null) || return 0
	seconds=$((seconds - rested_ms / 1000))
	[ "$seconds" -gt 0 ] || return 0
	note "$name: resting for $seconds s"
	sleep "$seconds"
}

# draw ROWS: black for that many rows from the top, and white below.
draw() {
	local stride
	read -r stride <"/sys/class/graphics/${FB##*/}/stride"
	{
		head -c $(($1 * stride)) /dev/zero
		head -c $(((height - $1) * stride)) /dev/zero | tr '\0' '\377'
	} >"$work/picture" && cat "$work/picture" >"$FB"
}

refreshes() {
	awk '{ sum += $1 } END { print sum }' "$EPD"/*_refreshes
}

# shows KIND ROWS: one refresh of that kind is over when the wait is.
shows() {
	local what="$name: a $1 refresh" before kind
	rest
	before=$(refreshes)
	if ! draw "$2" || ! arrives; then
		fail "$what" "$(epd_get error)"
		return
	fi
	kind=$(epd_get last_refresh)
	if [ "$(refreshes)" = "$before" ]; then
		fail "$what" "there was none; does another program have the display?"
	elif [ "$kind" = "$1" ]; then
		pass "$what, in $(epd_get last_refresh_ms) ms"
	elif [ "$1 $(epd_get mode)" = "partial auto" ]; then
		skip "$what" "the driver did not choose one; set mode to partial to try it"
	else
		fail "$what" "it was a $kind one"
	fi
}

has_nodes() {
	[ -c "$CARD" ] && [ -c "$FB" ]
}

# reads ATTRIBUTE PATTERN
reads() {
	grep -qxE "$2" "$EPD/$1"
}

test_refreshes() {
	local rows=$((height / 4)) mode before
	mode=$(epd_get mode)
	epd_set full_after 0
	epd_set mode full
	# An earlier run that was cut short may have left this very picture.
	shows full $((rows += $(refreshes) % 8)) || return

	if has_mode fast; then
		epd_set mode fast
		shows fast $((rows += height / 4)) || return
	fi
	# Where some lots lack the partial waveform, auto avoids it, and so do we.
	if has_mode partial; then
		[ "$mode" = partial ] || mode=auto
		epd_set mode "$mode"
		shows partial $((rows += 8)) || return
	fi

	before=$(refreshes)
	draw "$rows" && arrives
	check_eq "$name: waiting for an unchanged picture costs no refresh" \
		"$? $(refreshes) $(epd_get state)" "0 $before idle"
}

test_panel() {
	check "$name: has a DRM device and a framebuffer" has_nodes || return
	check_eq "$name: is connected, with its one mode" \
		"$(cat "$EPD"/../drm/card*/card*/status "$EPD"/../drm/card*/card*/modes | xargs)" \
		"connected $(epd_get width)x$height"
	# The rest counts from the end of whatever was drawn before we came.
	check "$name: has no earlier picture left to show" soon reads state 'idle|error' || return
	test_refreshes || return

	epd_set ../power/autosuspend_delay_ms 1000
	check "$name: goes into deep sleep" soon reads power asleep
	# The next probe will not know when the glass was last driven.
	rest
}

# A module that came by insmod cannot be found again, so it only lets go of its panels.
reload() {
	local device
	for device in $devices; do
		echo "$device" >"$DRIVER/unbind" || return
	done
	if [ "$1" = module ]; then
		rmmod tinyepd && modprobe tinyepd
	else
		for device in $devices; do
			echo "$device" >"$DRIVER/bind" || return
		done
	fi
}

test_reloaded() {
	check "$name: is back" wait_until 30 test -e "$EPD/state" || return
	choose "$DEV"
	wait_until 30 has_nodes
	restore_settings
	shows full 0
}

choose() {
	use_device "$1"
	[ ! -e "$EPD" ] || name="$1 $(epd_get panel)" height=$(epd_get height)
}

[ "$(id -u)" = 0 ] || skip_all "needs root"
devices=
for device in "$DRIVER"/spi*; do
	[ ! -e "$device" ] || devices="$devices ${device##*/}"
done
[ -n "$devices" ] || skip_all "the driver has no panel; 'epdctl doctor' says why"

work=$(mktemp -d) || bail "no directory to work in"
trap 'restore_settings; rm -r "$work"' EXIT
trap 'exit 1' HUP INT TERM

for device in $devices; do
	choose "$device"
	save_settings
	test_panel
done
# Glass that has failed is not driven any further.
[ "$ktap_failed" = 0 ] || finish

if modinfo tinyepd >/dev/null 2>&1; then
	check "the module unloads and loads" reload module
else
	skip "the module unloads and loads" "it is not installed"
	check "the panels unbind and bind" reload devices
fi
for device in $devices; do
	name=$device
	choose "$device"
	test_reloaded
done
finish
