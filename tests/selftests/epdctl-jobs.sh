#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# epdctl with a panel that is still to appear, and in a container's mount namespace.
# tests/system has the manual's recipes.
#
# quick: gdep015oc1+gdeh0154d67
# autoload: no
. "$(dirname "$0")/epdctl-lib.sh"

# contained NODE WORD...: with the card of spi0.1 as NODE, if that is not empty, and little else.
contained() {
	# shellcheck disable=SC2016 # for the inner shell
	unshare -m sh -ec '
		mount -t tmpfs dev /dev
		mount -t tmpfs masked /sys/firmware
		mount -o remount,bind,ro /sys
		if [ -n "$2" ]; then
			mkdir -p "${2%/*}"
			mknod "$2" c "${1%:*}" "${1#*:}"
		fi
		shift 2
		exec epdctl "$@"' sh "$(cat "$EPD"/../drm/card*/dev)" "$@"
}

start=$(now_ms)
says "without --timeout, no panel fails at once" 1 '*no e-paper panel*' epdctl wait
says "with it, after that time" 1 '*timed out after 4 s*no e-paper panel*' epdctl wait --timeout 4
check_range "and no later" $(($(now_ms) - start)) 4000 4500

epdctl preview --panel gdep015oc1 --test-card card.png
for words in 'show card.png' 'preview card.png out.png' wait status list 'get mode' \
	'set full-after 7' restore doctor; do
	# shellcheck disable=SC2086 # a list of words
	{ epdctl $words -d SPI0.0 -t 30 || echo "$words failed" >>failed; } >/dev/null &
done
sleep 3
/sbin/modprobe tinyepd
wait
use spi0.0
check_fails "every command waits for the driver" cat failed 2>/dev/null
check "and the picture is shown" epdsim expect card.png

as_nobody clear -d spi0.0 -t 30 &
sleep 3
chmod 666 "$CARD"
check "a command waits for its permission, and the card's is enough to clear" wait $!
check "which leaves white" epdtest check
says "one that never comes is named" 1 '*timed out*no permission*' as_nobody refresh -d spi0.0 -t 2

unbind
start=$(now_ms)
epdctl show -d spi0.0 -t 4 card.png 2>message &
sleep 3
bind
wait $!
check_match "the glass gets what is left of the time" "$? $(cat message)" '1 *timed out after 4 s*'
check_range "and no more" $(($(now_ms) - start)) 3900 4500

use spi0.1
for node in /dev/epd/card0 /dev/dri/card0 /dev/paper; do
	epdtest -d spi0.1 card ${#node} save "${#node}.png"
	says "show finds the one card that it has, as $node" 0 '' contained $node show "${#node}.png"
	check "and the picture is there" epdsim -d spi0.1 expect "${#node}.png"
done
says "wait works in a container" 0 '' contained /dev/epd/card0 wait
says "so does clear, and a node outside /dev" 0 '' contained /run/paper clear -d /run/paper
check "which leaves white" epdtest -d spi0.1 check
says "set says why not" 1 '*/sys is read-only*' contained /dev/epd/card0 set mode full
says "show without a node" 1 "*no node*$CARD" contained '' show -d spi0.1 card.png
says "doctor names what is missing" 0 '*device tree cannot be seen*/sys is read-only*No problems*' \
	contained /dev/epd/card0 doctor
says "the node too" 1 "*PROBLEM  spi0.1: /dev has no node*$CARD*" contained '' doctor
check_eq "and does not send root to sudo" "$(contained '' doctor | grep sudo)" ''
finish
