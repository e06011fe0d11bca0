#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The release's traces replay, with its flags, settings, statistics and panels. guest.sh has what
# needs the test machine.
# shellcheck shell=dash disable=SC2086,SC2317 # lists of words; check calls the functions
# shellcheck source=tests/compat/lib.sh
. "$(dirname "$0")/lib.sh"

PATH=$BUILD/host:$PATH
cd "$work" || exit

for panel in gdey0213b74 gdeq042z21; do
	cp "$RELEASE/$panel.png" .
	{ cat "$RELEASE/$panel.trace" && echo "expect $panel.png"; } >$panel.trace
	check_eq "the trace of $panel replays to its picture" \
		"$(outcome epdsim replay --strict --panel $panel $panel.trace)" \
		'0 1 of 1 pictures match, 0 violations'
done
check_match "also from standard input, with a byte order mark, CRLF and in lower case" "$(
	{ printf '\357\273\277' && tr A-F a-f <gdeq042z21.trace | sed 's/$/\r/'; } |
		epdsim replay --strict --panel gdeq042z21 -
)" '1 of 1 pictures match*'
check_match "a wrong picture has status 1" "$(
	echo 'expect gdeq042z21.png' >blank.trace && outcome epdsim replay --panel gdeq042z21 blank.trace
)" '1 *'
check_match "bad input has status 2" "$(outcome epdsim replay --panel none blank.trace)" '2 *'

stats=" $(epdsim replay --stats --panel gdey0213b74 gdey0213b74.trace | tr '\n' ' ')"
check_eq "the statistics are all there" "$(lacking "$stats" ' ' = $EPDSIM_STATS)" ''
check_eq "and say what they said" "$(lacking "$stats" ' ' ' ' ink=none banks=swap asleep=1 \
	refreshes=3 partial_refreshes=1 last_refresh=partial last_waveform=otp vcom=otp resets=3 \
	last_window=0,0,122,250 border=floating temperature_source=sensor ram_bytes=28000)" ''

replay() {
	epdsim replay --panel gdey0213b74 /dev/null "$@"
}

for flag in $REPLAY_FLAGS; do
	case $flag in
	p:*) value=gdep015oc1 ;;
	se:*) value=glass=black ;;
	sn:*) value=out.png ;;
	*) value= ;;
	esac
	check "replay --$flag" takes $flag "$value" replay
done
check "--h:elp" takes h:elp '' epdsim
for flag in -d $(spellings d:evice); do
	check_match "$flag" "$(outcome epdsim $flag spi0.1 panels)" '0 *gdep015oc1*'
done
check_eq "each setting is taken" "$(
	for setting in $EPDSIM_SETTINGS; do
		replay --set "$setting" >/dev/null || echo "$setting"
	done
)" ''
epdsim panels >listed
check_eq "each panel is as it was" "$(sed 's/[a-z]*,//g' "$RELEASE/panels" | grep -vxFf listed)" ''
finish
