#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# epdctl takes the release's commands and flags, and knows its panels. guest.sh has what needs one.
# shellcheck shell=dash disable=SC2086,SC2317 # lists of words; check calls the functions
# shellcheck source=tests/compat/lib.sh
. "$(dirname "$0")/lib.sh"

cp "$RELEASE/gdeq042z21.png" "$work/wide.png"
cp "$RELEASE/gdey0213b74.png" "$work/in.png"
cd "$work" || exit

# With a device that cannot exist, so that a real panel of this machine is left alone.
epdctl() {
	"$BUILD/epdctl" -d spi99.9 "$@"
}

value_for() {
	case $1 in
	config) echo /dev/null ;;
	device) echo spi99.8 ;;
	dither) echo off ;;
	panel) echo gdep015oc1 ;;
	timeout) echo 1 ;;
	esac
}

# takes_flags COMMAND NAME...
takes_flags() {
	local command="$1" name flag
	shift
	for name; do
		for flag in $EPDCTL_FLAGS; do
			[ "${flag%:*}${flag#*:}" = "$name" ] || continue
			# Each try of this waits a second for the panel, so only one command gets them all.
			[ "$name" != timeout ] || [ "$command" = wait ] || flag=${flag%:*}:
			takes "$flag" "$(value_for "$name")" epdctl $command || return
		done
	done
}

preview() {
	epdctl preview --panel gdep015oc1 "$@" wide.png out.png && cksum <out.png && rm out.png
}

while read -r line; do
	check "$line" takes_flags "${line% |*}" ${line#*|}
done <<END
$EPDCTL_COMMANDS
END
check "--device and --quiet" takes_flags list device quiet
for command in 'show in.png' 'preview --panel=gdep015oc1 in.png out.png' wait refresh clear status \
	get restore doctor; do
	check_match "$command takes the short forms of both" "$(outcome epdctl $command --de spi99.8 --q)" \
		'[01] *'
done
check_match "-n, -q and -t" "$(outcome epdctl clear -nqt 1)" '1 *'
check_eq "-h" "$(epdctl -h)" "$("$BUILD/epdctl" --help)"
check_match "--version" "$(epdctl --version)" 'epdctl (tinyepd) [0-9]*'
check_match "a bad command line has status 2" "$(outcome epdctl shwo)" '2 *'

check_eq "each layout and way to dither gives a picture of its own" "$(
	for flags in --fit --fill --centre --dither=on --dither=off; do
		preview $flags
	done | sort -u | wc -l
)" 5
check_eq "--fit and --dither auto are the defaults" "$(preview --fit --dither auto)" "$(preview)"
check_eq "--center is --centre" "$(preview --center)" "$(preview --centre)"
check "a picture comes from standard input" epdctl preview --panel GDEP015OC1 - out.png <in.png

supported=$(epdctl list --supported --json)
check_eq "list --supported has its JSON fields" "$(lacking "$supported" '"' '":' $SUPPORTED_FIELDS)" ''
check_eq "and each panel as it was" "$(echo "$supported" | /usr/bin/python3 -c '
import json, sys
for p in json.load(sys.stdin):
    ink = " ".join(sorted(set(p["inks"]) - {"black", "white"})) or "none"
    print(p["panel"], p["controller"], p["width"], p["height"], ink, p["config_line"])' >listed
	sed 's/[a-z]*,//g; s/^\([^ ]*\) .*/& dtoverlay=tinyepd-\1/' "$RELEASE/panels" | grep -vxFf listed
)" ''
check_match "a shop's name finds its panel" "$(epdctl list --supported waveshare 2.13inch V4)" \
	'*dtoverlay=tinyepd-gdey0213b74*'
finish
