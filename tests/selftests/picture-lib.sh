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
		epd1in02       14x22    auto    no
		epd1in54       28x28    auto    no
		epd1in54b      28x28    nobody  no
		epd1in54bv2    27x27    nobody  no
		epd1in54c      28x28    nobody  no
		epd1in54v2     27x27    auto    no
		epd2in13       24x49    auto    no
		epd2in13bc     24x49    nobody  no
		epd2in13bv3    24x49    nobody  no
		epd2in13bv4    24x49    nobody  yes
		epd2in13c      24x49    nobody  no
		epd2in13d      24x49    auto    no
		epd2in13v2     24x49    auto    no
		epd2in13v3     24x49    auto    no
		epd2in13v4     24x49    auto    yes
		epd2in15b      26x48    nobody  no
		epd2in66       31x60    auto    no
		epd2in66b      31x60    nobody  yes
		epd2in7        38x57    auto    no
		epd2in7b       38x57    nobody  no
		epd2in7bv2     38x57    nobody  no
		epd2in7v2      38x57    auto    yes
		epd2in9        29x67    auto    no
		epd2in9bc      29x67    nobody  no
		epd2in9bv3     29x67    nobody  no
		epd2in9bv4     29x67    auto    yes
		epd2in9c       29x67    nobody  no
		epd2in9d       29x67    auto    no
		epd2in9v2      29x67    auto    yes
		epd3in52       50x74    auto    no
		epd3in52b      50x74    nobody  no
		epd3in7        47x81    auto    no
		epd3in97       86x52    auto    yes
		epd4in2        85x64    auto    no
		epd4in26       93x56    auto    yes
		epd4in2bc      85x64    nobody  no
		epd4in2bv2     85x64    auto    yes
		epd4in2bv2old  85x64    auto    no
		epd4in2bv2uc   85x64    auto    no
		epd4in2c       85x64    nobody  no
		epd4in2v2      85x64    auto    yes
		epd5in0        110x63   auto    yes
		epd5in79       139x48   auto    yes
		epd5in79b      139x48   user    yes
		epd5in83       119x88   nobody  no
		epd5in83bc     119x88   nobody  no
		epd5in83bv2    119x88   nobody  no
		epd5in83c      119x88   nobody  no
		epd5in83v2     119x88   auto    yes
		epd7in5        163x98   nobody  no
		epd7in5bc      163x98   nobody  no
		epd7in5bhd     163x98   nobody  no
		epd7in5bv2     163x98   auto    yes
		epd7in5bv2old  163x98   nobody  no
		epd7in5c       163x98   nobody  no
		epd7in5hd      163x98   nobody  no
		epd7in5v2      163x98   auto    yes
		epd7in5v2old   163x98   auto    yes
		epd10in85      260x92   auto    no
		epd13in3b      276x195  auto    no
		epd13in3k      276x195  auto    no
		gdeh0154d67    27x27    auto    no
		gdeh0154z90    27x27    nobody  no
		gdeh029a1      29x67    auto    no
		gdem0154z91    28x28    nobody  no
		gdem133t91     276x195  auto    no
		gdep015oc1     28x28    auto    no
		gdeq0426t82    93x56    auto    yes
		gdeq042z21     85x64    auto    no
		gdew0097c50    11x22    user    no
		gdew0213z19    24x49    nobody  no
		gdew075z08     163x98   nobody  no
		gdey0213b74    24x49    auto    yes
		gdey0213z98    24x49    nobody  yes
		gdey0266z90    31x60    nobody  yes
		gdey027t91     38x57    auto    yes
		gdey029t94     29x67    auto    yes
		gdey037t03     47x82    auto    yes
		gdey042t81     85x64    auto    yes
		gdey042z98     85x64    user    yes
		gdey075t7      163x98   user    yes
	END
	# Those with four or more inks, and Pimoroni's.
	cat <<-END
		ac073tc1a          160x96   nobody  no
		el133uf1           203x270  nobody  no
		epd1in54g          27x27    nobody  yes
		epd1in64g          30x30    nobody  no
		epd2in13g          24x49    nobody  no
		epd2in13gv2        24x49    nobody  yes
		epd2in15g          26x48    nobody  no
		epd2in36g          30x52    nobody  no
		epd2in66g          31x60    nobody  no
		epd2in9g           29x67    nobody  yes
		epd3in0g           30x70    nobody  no
		epd3in5g           38x80    nobody  yes
		epd3in6e           51x76    nobody  no
		epd3in7g           47x82    nobody  yes
		epd3in97g          86x52    nobody  yes
		epd4in01f          86x54    nobody  no
		epd4in0e           56x85    nobody  no
		epd4in2g           85x64    nobody  yes
		epd4in37g          90x65    nobody  no
		epd5in65f          115x86   nobody  no
		epd5in79g          139x48   nobody  no
		epd5in83g          119x88   nobody  yes
		epd7in3e           160x96   nobody  no
		epd7in3f           160x96   nobody  no
		epd7in3g           160x96   nobody  no
		epd7in5h           163x98   nobody  yes
		epd10in2g          216x144  nobody  no
		epd10in85g         260x92   nobody  yes
		epd13in3e          203x270  nobody  no
		gdem102f51         216x144  nobody  no
		gdey0213f52        24x49    nobody  yes
		gdey029f51         29x67    nobody  no
		gdey029f51h        29x67    nobody  no
		gdey029f52         29x67    nobody  yes
		gdey0420f51        85x64    nobody  no
		gdey0579f51        139x48   nobody  no
		gdey116f51         245x163  nobody  yes
		inky-e640          56x85    nobody  no
		inky-e673          160x96   nobody  no
		inky-impression4   86x54    nobody  no
		inky-impression57  115x86   nobody  no
		inky-phat-*        24x49    nobody  no
		inky-what-*        85x64    nobody  no
	END
}

# Three inks, but the partial refresh moves only black and white.
partial_lacks_ink() {
	case $PANEL in
	gdey042z98 | epd4in2bv2 | epd2in9bv4 | epd5in79b | epd7in5bv2 | epd13in3b) ;;
	*) false ;;
	esac
}

# Only showing a picture fills this chip's old bank, so it sleeps late and wakes with a flash.
hides_old_bank() {
	case $(sim_stat controller) in ssd1608 | il3895) ;; *) false ;; esac
}

# each_panel FUNCTION: call it for every panel of this boot, with $MM, $PARTIAL and $FAST set.
each_panel() {
	local device facts name
	facts=$(panel_facts)
	for device in $DEVICES; do
		use "$device"
		while read -r name MM PARTIAL FAST; do
			# shellcheck disable=SC2254 # a name may be a pattern
			case $PANEL in $name) break ;; esac
		done <<-END
			$facts
		END
		[ -n "$name" ] || bail "picture-lib.sh has no facts for $PANEL"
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
