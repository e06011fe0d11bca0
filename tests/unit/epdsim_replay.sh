#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# `epdsim replay` shows the right pictures for every capture, and the wrong ones for a spoilt one.
set -u
# shellcheck source=tests/selftests/ktap-lib.sh
. tests/selftests/ktap-lib.sh

epdsim=${B:-build}/host/epdsim-sanitized
work=$(mktemp -d "${TMPDIR:-/tmp}/epdsim test.XXXXXX")
trap 'rm -rf "$work"' EXIT
cp tests/captures/*.png tests/captures/colour/*.png "$work"

# gives STATUS TEXT NAME ARGUMENT...: epdsim exits with STATUS and prints TEXT.
gives() {
	want=$1 text=$2 name=$3
	shift 3
	"$epdsim" "$@" >"$work/output" 2>&1
	status=$?
	if [ "$status" = "$want" ] && grep -qF -- "$text" "$work/output"; then
		pass "$name"
	else
		fail "$name" "wanted $want and '$text', got $status: $(head -n 5 "$work/output")"
	fi
}

# edited STATUS TEXT NAME CAPTURE SED-SCRIPT [OPTION...]
edited() {
	want=$1 text=$2 name=$3 capture=$4
	sed -E "$5" "tests/captures/$capture.trace" >"$work/edited.trace"
	shift 5
	panel=${capture#*/}
	gives "$want" "$text" "$name" replay --panel "${panel%%.*}" "$@" "$work/edited.trace"
}

for trace in tests/captures/*.trace tests/captures/colour/*.trace; do
	capture=$(basename "$trace" .trace)
	pictures=$(grep -c '^expect' "$trace")
	violations=$(sed -n 's/^# violations: \([0-9]*\).*/\1/p' "$trace")
	# shellcheck disable=SC2046 # one word for each setting
	gives 0 "$pictures of $pictures pictures match, ${violations:-0} violations" "$capture" \
		replay --set presets=off --set glass=noise $(sed -n 's/^# set: /--set=/p' "$trace") \
		--panel "${capture%%.*}" "$trace"
done

for glass in gdep015oc1 gdey0213b74; do
	edited 0 match "$glass: banks=copy will do" "$glass.gxepd2.partial" '' --set banks=copy
	edited 1 mismatch "$glass: banks=keep will not" "$glass.gxepd2.partial" '' --set banks=keep
done
for banks in keep copy; do
	edited 0 match "writing both banks suits banks=$banks" gdem133t91.gxepd2.partial '' \
		--set "banks=$banks"
done
edited 1 mismatch "the UC8253's capture needs keep" gdey037t03.gxepd2.partial '' --set banks=swap

edited 1 '1 pixel differs' "a flipped bit" gdew0097c50.gooddisplay.full 's/^cmd 10 00/cmd 10 01/'
edited 1 mismatch "the wrong polarity" gdeq042z21.gooddisplay.full 's/^cmd 50 77/cmd 50 57/'
edited 1 mismatch "DDX left to a lot with 01" gdeq042z21.gooddisplay.full '/^cmd 50/d'
edited 0 match "DDX left to a lot with 11" gdeq042z21.gooddisplay.full '/^cmd 50/d' \
	--set reset-polarity=11
edited 1 mismatch "a stale old bank" gdem133t91.gxepd2.partial '/^cmd 26/d' --set banks=keep
edited 1 mismatch "an old bank lost in sleep" gdem133t91.gxepd2.wakepartial \
	'/^cmd 10 03/,$ { /^cmd 26/d }'
edited 1 mismatch "no source offset" gdem0154z91.meshcore.full '/^cmd 21/d'
edited 0 match "the source offset made by the window" gdem0154z91.meshcore.full \
	'/^cmd 21/d; s/^cmd 44 00 12/cmd 44 01 13/; s/^cmd 4E 00/cmd 4E 01/'
edited 1 mismatch "colour glass in black/white mode" gdew0097c50.gooddisplay.full \
	's/^cmd 00 0F/cmd 00 1F/'
edited 1 mismatch "the wrong gate order" gdeq0426t82.gxepd2.full 's/^(cmd 01 DF 01) 02/\1 00/'
edited 1 mismatch "the UC8253's factory scan direction" gdey037t03.gxepd2.full '/^cmd 00/d'

for names in epd2in7v2=gdey027t91.waveshare epd4in2v2=gdey042t81.waveshare \
	epd4in26=gdeq0426t82.waveshare epd13in3k=gdem133t91.waveshare \
	epd7in5v2=gdey075t7.waveshare epd2in13v4=gdey0213b74.gooddisplay; do
	gives 0 '1 of 1' "greys as ${names%=*}" replay --panel "${names%=*}" \
		"tests/captures/colour/${names#*=}.grey.trace"
done
edited 1 'light-grey on the glass and #555555' "a grey table with two times exchanged" \
	colour/gdey027t91.waveshare.grey 's/ 0A 03 00 08 19 / 0A 08 00 03 19 /'
edited 1 mismatch "the 5.79\" G's halves exchanged" colour/gdey0579f51.gooddisplay.full \
	's/^cmd A2 01/cmd A2 0x/; s/^cmd A2 02/cmd A2 01/; s/^cmd A2 0x/cmd A2 02/'
edited 1 mismatch "the 5.83\" G without its source offset" colour/epd5in83g.waveshare.full '/^cmd 65/d'

capture=gdep015oc1.gxepd2.full
edited 0 'violation: command' "a violation is printed" "$capture" 's/^cmd 3A/cmd 3D/'
edited 1 'violation: command' "and fails with --strict" "$capture" 's/^cmd 3A/cmd 3D/' --strict
edited 0 match "CRLF, a BOM and lower case" "$capture" \
	'1s/^/\xef\xbb\xbf/; /^cmd/y/ABCDEF/abcdef/; s/$/\r/' --strict
edited 2 'edited.trace:9: error: "GG"' "bad input names its line" "$capture" '9s/.*/cmd 01 GG/'
edited 2 absent.png "a missing picture" "$capture" 's/^expect .*/expect absent.png/'
edited 2 edited.trace "a picture that is no PNG" "$capture" 's/^expect .*/expect edited.trace/'
edited 1 'but the glass is' "a picture of another size" "$capture" 's/^expect gdep015oc1/expect gdeq042z21/'
edited 2 'keep, swap or copy' "a bad value" "$capture" '' --set banks=turn
edited 2 'the settings are' "a bad key" "$capture" '' --set colour=red
gives 2 'no panel' "an unknown panel" replay --panel gdex "tests/captures/$capture.trace"
gives 2 'No such file' "a missing trace" replay --panel gdep015oc1 "$work/absent"
gives 2 directory "a directory for a trace" replay --panel gdep015oc1 "$work"

capture=gdew0097c50.gooddisplay.full
edited 0 last_refresh=full "--stats and --snapshot" "$capture" '' --stats --snapshot "$work/saved.png"
edited 0 '1 of 1' "the snapshot is the picture" "$capture" 's/^expect .*/expect saved.png/'
finish
