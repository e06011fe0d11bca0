#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A waveform file replaces the full and the partial refresh. A bad one is refused with its reason,
# and nothing of it is sent.
#
# quick: gdep015oc1,waveform=gdep015oc1.txt+gdeh0154d67+gdeq042z21
# once: gdem133t91+gdey0213b74
# sweep: gdey075t7+epd7in5v2old+epd2in13d+epd2in13v2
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
	epd2in13v2-full) echo '90 00*6 60 00*6 90 00*6 60 00*13 0f 0f 00*33' ;;
	epd2in13v2-partial) echo '00*7 80 00*6 40 00*20 0f 00*34' ;;
	*-full) echo '90 00*11 60 00*11 90 00*11 60 00*23 0f 0f 00*82 22*6 00*3' ;;
	*-partial) echo '00*12 80 00*11 40 00*35 0f 00*83 22*6 00*3' ;;
	esac
}

# tables FRAMES WW KW WK KK: UltraChip's five, from two lengths and the levels of each change.
tables() {
	local frames="$1" first=38 rest=36
	[ "$(sim_stat controller)" != uc8179 ] || first=54 rest=54
	echo "lutc 00 $frames 00 00 01 00*$first lutww $2 $frames 00 00 01 00*36" \
		"lutkw $3 $frames 00 00 01 00*$rest lutwk $4 $frames 00 00 01 00*$rest" \
		"lutkk $5 $frames 00 00 01 00*$rest"
}

luts() {
	if is_solomon; then
		echo "lut $(lut "$1")"
	elif [ "$1" = full ]; then
		tables '14 14' 60 60 90 90
	else
		tables '19 00' 00 80 40 00
	fi
}

# The VCOM codes of the full and the partial waveform.
choose_vcom() {
	FULL_VCOM=74 PARTIAL_VCOM=70
	is_solomon || FULL_VCOM=24 PARTIAL_VCOM=20
}

write_waveform() {
	choose_vcom
	cat >"$FIRMWARE/$PANEL.txt" <<-EOF
		tinyepd-waveform 1
		panel $PANEL
		full
		time 800
		vcom $FULL_VCOM
		$(luts full)
		partial
		time 400
		vcom $PARTIAL_VCOM
		$(luts partial)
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
	refused "a short table" '6s/ [^ ]*$//' 'lut* has'
	refused "a VCOM beyond the limit" '5s/ .*/ ff/' 'line 5*vcom'
	refused "a register that is not a waveform's" '5s/vcom/30/' 'line 5'
	check_fails "$PANEL: a missing file is refused" epd_set waveform absent.txt 2>/dev/null
	check_match "$PANEL: a name that leaves /lib/firmware is refused" \
		"$(epdctl -d "$DEV" set waveform "../firmware/$PANEL.txt" 2>&1)" '*a path below*'
	holds "none of them was sent or kept" expect spi_bytes 0 expect epd/waveform "$PANEL.txt"
}

test_panel() {
	choose_vcom
	if [ "$PANEL" = gdeq042z21 ]; then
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
		expect last_refresh full expect vcom "$FULL_VCOM" between last_refresh_ms 400 900
	holds "its partial waveform runs" set mode partial card 1 glyph 8 8 show glyph 24 40 show \
		expect last_waveform host expect last_refresh partial expect vcom "$PARTIAL_VCOM" set mode auto
	test_refusals
	holds "and runs after sleep" card 1 show sleep 15000 set mode partial glyph 8 8 show \
		expect vcom "$PARTIAL_VCOM" set mode auto
	holds "the default comes back" set waveform default card 2 show \
		between last_refresh_ms 1000 5000
}

mkdir -p "$FIRMWARE"
each_panel write_waveform
load_driver
each_panel test_panel
finish
