#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's recipes for modetest: legacy, atomic, and the pace of page flips.
#
# quick: gdey042t81
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

# The top of the SMPTE pattern is seven bars, and only grey, yellow and cyan are nearer to white.
BARS='rect 0 0 172 200 ffffff rect 172 0 228 200 000000'

start() {
	epdtest card 1 show zero
	user_runs modetest "$1" <>keys &
}

press_enter() {
	echo 1<>keys
	check "$1: modetest ends well" wait $!
}

# bars NAME RECIPE
bars() {
	start "$2"
	# shellcheck disable=SC2086 # a list of steps
	shows "$1: the glass has modetest's bars" 1 grab drm $BARS save bars.png
	press_enter "$1"
	shows "$1: and keeps them" 0 load bars.png
}

mkfifo keys
bars legacy 1
bars atomic 2

start 3
sleep 20
press_enter flips
check_range "flips: the glass follows them" "$(sim_stat refreshes)" 3 60
# One line for every 60 flips.
check_match "flips: they come at 10 Hz" \
	"$(awk '$1 == "freq:" { printf "%.0f ", $2 }' /out/programs.log)" '10 10 10 '
finish
