# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Shared by the epdctl tests.

. "$(dirname "$0")/lib.sh"

# says NAME STATUS PATTERN COMMAND...: its exit status, and all that it prints.
says() {
	local name="$1" want="$2 $3" output
	shift 3
	output=$("$@" 2>&1)
	check_match "$name" "$? $output" "$want"
}

# Another program draws a picture and keeps the card. Sets $holder.
hold_display() {
	rm -f /tmp/holding
	epdtest -d "$DEV" card 7 show hold /tmp/holding &
	holder=$!
	wait_until 120 test -e /tmp/holding || bail "epdtest did not take the display"
}

release_display() {
	kill "$holder"
	wait "$holder" 2>/dev/null
}

# as_nobody WORD...: epdctl for a user in no group.
as_nobody() {
	su -s /bin/sh -c "$(command -v epdctl) $*" nobody
}
