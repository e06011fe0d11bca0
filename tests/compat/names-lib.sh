# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the tests here, on the host and in the test machine.

# lacking TEXT BEFORE AFTER WORD...: the words that the text does not have between those two.
lacking() {
	local text="$1" before="$2" after="$3" word
	shift 3
	for word; do
		case $text in
		*"$before$word$after"*) ;;
		*) echo "$word" ;;
		esac
	done
}
