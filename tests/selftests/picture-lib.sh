# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # the variables are for the tests
# For the tests that are scripts for epdtest, and what they expect of each panel.

# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# Milliseconds until deep sleep for certain: runtime PM's timer may be a quarter late.
SLEEP_MS=14000
SSD1608_SLEEP_MS=752000

# From the makers' figures and the captured drivers, not from the driver's table: the active
# area in mm, who may choose a partial refresh, and whether there is a fast one.
panel_facts() {
	cat <<-END
		epd2in9v2    29x67    auto    no
		gdeh0154d67  27x27    auto    no
		gdeh0154z90  27x27    nobody  no
		gdeh029a1    29x67    auto    no
		gdem0154z91  28x28    nobody  no
		gdem133t91   276x195  auto    no
		gdep015oc1   28x28    auto    no
		gdeq0426t82  93x56    auto    yes
		gdeq042z21   85x64    auto    no
		gdew0097c50  11x22    user    no
		gdew0213z19  24x49    nobody  no
		gdew075z08   163x98   nobody  no
		gdey0213b74  24x49    auto    yes
		gdey0213z98  24x49    nobody  yes
		gdey0266z90  31x60    nobody  yes
		gdey027t91   38x57    auto    yes
		gdey029t94   29x67    auto    yes
		gdey037t03   47x82    auto    yes
		gdey042t81   85x64    auto    yes
		gdey042z98   85x64    user    yes
		gdey075t7    163x98   user    yes
	END
}

# each_panel FUNCTION: call it for every panel of this boot, with $MM, $PARTIAL and $FAST set.
each_panel() {
	local device facts name
	facts=$(panel_facts)
	for device in $DEVICES; do
		use "$device"
		while read -r name MM PARTIAL FAST && [ "$name" != "$PANEL" ]; do :; done <<-END
			$facts
		END
		[ "$name" = "$PANEL" ] || bail "picture-lib.sh has no facts for $PANEL"
		"$1"
	done
}

# holds NAME STEP...: one result, from one run of epdtest on the panel in use.
holds() {
	local name="$PANEL: $1" output
	shift
	if output=$(epdtest -d "$DEV" seed "$SEED" "$@" 2>&1); then
		pass "$name"
	else
		fail "$name" "$output"
	fi
}

# afresh NAME STEP...: the same, from card 1 just refreshed in full, with the counters at zero.
afresh() {
	local name="$1"
	shift
	holds "$name" card 1 commit set refresh 1 wait zero "$@"
}
