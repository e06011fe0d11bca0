#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A waveform file replaces the full and the partial refresh. A bad one is refused with its reason,
# and nothing of it is sent.
#
# quick: gdep015oc1,waveform=gdep015oc1.txt+gdeh0154d67+gdeq042z21
# slow: gdem133t91+gdey0213b74
# autoload: no
# allow: tinyepd spi.*waveform
# allow: Direct firmware load|firmware: failed to load|firmware_class: See
. "$(dirname "$0")/chip-lib.sh"

FIRMWARE=/lib/firmware

# Waveforms for the emulator, not for glass. Full ones flash for 15 frames and drive for 15;
# partial ones drive the pixels that change for 15.
lut() {
	case $PANEL-$1 in
	gdep015oc1-full) echo '66 99 00*18 ff 00*9' ;;
	gdep015oc1-partial) echo '18 00*19 0f 00*9' ;;
	gdem133t91-full) echo '90 00*9 60 00*9 90 00*9 60 00*19 0f 0f 00*48 22*5' ;;
	gdem133t91-partial) echo '00*10 80 00*9 40 00*29 0f 00*49 22*5' ;;
	*-full) echo '90 00*11 60 00*11 90 00*11 60 00*23 0f 0f 00*82 22*6 00*3' ;;
	*-partial) echo '00*12 80 00*11 40 00*35 0f 00*83 22*6 00*3' ;;
	esac
}

write_waveform() {
	cat >"$FIRMWARE/$PANEL.txt" <<-EOF
		tinyepd-waveform 1
		panel $PANEL
		full
		time 800
		vcom 74
		lut $(lut full)
		partial
		time 400
		vcom 70
		lut $(lut partial)
		end
	EOF
}

# refused NAME SED-SCRIPT REASON
refused() {
	sed "$2" "$FIRMWARE/$PANEL.txt" >"$FIRMWARE/bad.txt"
	check_match "$PANEL: $1 is refused" \
		"$(epdctl -d "$DEV" set waveform bad.txt 2>&1; echo "=$?")" "*$3*=1"
}

test_refusals() {
	epdtest -d "$DEV" until booster 0 zero
	refused "another version" '1s/1/2/' 'line 1'
	refused "another panel's file" '2s/ .*/ gdeh029a1/' 'line 2'
	refused "a truncated file" '/^end/d' 'end'
	refused "a short table" '6s/ [^ ]*$//' 'lut has'
	refused "a VCOM beyond the limit" '5s/74/ff/' 'line 5*vcom'
	refused "a register that is not a waveform's" '5s/vcom/30/' 'line 5'
	check_fails "$PANEL: a missing file is refused" epd_set waveform absent.txt 2>/dev/null
	check_match "$PANEL: a name that leaves /lib/firmware is refused" \
		"$(epdctl -d "$DEV" set waveform "../firmware/$PANEL.txt" 2>&1)" '*a path below*'
	holds "none of them was sent or kept" expect spi_bytes 0 expect epd/waveform "$PANEL.txt"
}

test_panel() {
	if ! is_solomon; then
		check_fails "$PANEL: takes no file" epd_set waveform gdep015oc1.txt 2>/dev/null
		return
	fi
	if [ -e "$EPD/../of_node/firmware-name" ]; then
		holds "has the tree's file from the start" expect epd/waveform "$PANEL.txt"
	else
		epdtest -d "$DEV" card 2 show
		check "$PANEL: takes a file" epdctl -d "$DEV" set waveform "$PANEL.txt"
	fi
	holds "its full waveform runs" card 1 show expect last_waveform host \
		expect last_refresh full expect vcom 74 between last_refresh_ms 400 900
	holds "its partial waveform runs" card 1 glyph 8 8 show glyph 24 40 show \
		expect last_waveform host expect last_refresh partial expect vcom 70
	test_refusals
	holds "and runs after sleep" card 1 show sleep 15000 glyph 8 8 show expect vcom 70
	holds "the default comes back" set waveform default card 2 show \
		between last_refresh_ms 1000 5000
}

mkdir -p "$FIRMWARE"
each_panel write_waveform
load_driver
each_panel test_panel
finish
