#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The parts of epdctl that need no panel: its command line, manual, completion and list of panels.
# shellcheck disable=SC2317 # check calls the functions that it is given
# shellcheck source=tests/selftests/ktap-lib.sh
. tests/selftests/ktap-lib.sh
# shellcheck source=tools/epdctl/epdctl.bash
. tools/epdctl/epdctl.bash

PATH=$(dirname "$0")/..:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# misuse PATTERN ARGUMENT...
misuse() {
	local output

	output=$(epdctl "${@:2}" 2>&1)
	check_match "refuses: ${*:2}" "$? $output" "2 $1"
}

completions() {
	COMP_WORDS=(epdctl "$@")
	COMP_CWORD=$#
	_epdctl epdctl
	echo "${COMPREPLY[*]}"
}

glasses() {
	epdctl list --supported --json "$@" |
		/usr/bin/python3 -c 'import json, sys; print(*(p["panel"] for p in json.load(sys.stdin)))'
}

# missing_from TEXT WORD...
missing_from() {
	local word

	for word in "${@:2}"; do
		grep -qwe "$word" <<<"$1" || echo "$word"
	done
}

# libjpeg's decoding at an eighth is all that makes this fit: the pixels alone are 300 MB.
huge_photo_fits() {
	/usr/bin/python3 -c 'import sys; from PIL import Image
Image.new("L", (12000, 8400), 128).save(sys.stdout.buffer, "JPEG")' |
		(ulimit -v 150000 && epdctl preview --panel gdem133t91 - "$scratch/huge.png")
}

misuse '*the commands are show, *' shwo
misuse '*usage: epdctl show FILE*' show
misuse '*usage: epdctl show FILE*' show --test-card picture.png
misuse "*unknown option '--big'*" show --big picture.png
misuse '*one of --fit, --fill and --centre' show --fit --fill picture.png
misuse '*auto, on or off*' show --dither yes picture.png
misuse '*--timeout must be*' wait --timeout 1.5
misuse '*--device needs a value' status --device
misuse '*set does not take --json' set --json mode auto
misuse "*unknown option '-a.png'*'./-a.png'" show -a.png
misuse "*unknown option '-fill'; did you mean '--fill'?" show -fill x
misuse "*unknown option '-dither'; did you mean '--dither'?" show -dither off x
misuse "*unknown option '-qx'*" wait -qx
misuse "*unknown option '--timeuot=3'; did you mean '--timeout'?" wait --timeuot=3
misuse "*'--fi' could be any of --fill, --fit" show --fi x
misuse "*takes no value*'--fit=yes'" show --fit=yes x
misuse "*negative, as '-5' is*" set full-after -5
misuse "*unknown command 'staus' (did you mean 'status'?)*" staus
misuse "*unexpected word 'b.png'*" show a.png b.png
misuse "*unexpected word '-q'*" wait -- -q
misuse '*show does not take --json' SHOW --FIT --Json x

# The shortest form of each option of release 0.1.0. A last word too many shows that it was taken.
for words in 'show --cent f' 'restore --co f' 'wait --de spi0.0' 'show --di on f' 'show --fil f' \
	'list --j' 'clear --n' 'preview --p gdep015oc1 f f' 'wait --q' 'doctor --r' '--r doctor' \
	'set --sa k v' '--sa set k v' 'show --te' 'wait --ti 1' 'wait -qt1' 'wait --ti=1'; do
	# shellcheck disable=SC2086 # a list of words
	misuse "*unexpected word 'more'*" $words more
done
check_match "--su, --v and --h" "$(epdctl list --su gdep015oc1; epdctl show --v; epdctl show --h)" \
	'*tinyepd-gdep015oc1*epdctl (tinyepd)*Usage:*'

read -ra commands < <(sed -n 's/^\t{ "\([a-z-]*\)",\scmd_.*/\1/p' tools/epdctl/main.c | xargs)
read -ra options < <(sed -n 's/^\t{ "\([a-z-]*\)",.*_argument.*/--\1/p' tools/epdctl/main.c |
	grep -ve --center | xargs)
check_range "the options are found in the source" ${#options[@]} 10 100
man=$(sed 's/\\//g' tools/epdctl/epdctl.1)
offered=$(completions ''; for command in "${commands[@]}"; do completions "$command" --; done)
check_eq "--help has them all" "$(missing_from "$(epdctl --help)" "${commands[@]}" "${options[@]}")" ''
check_eq "so has the man page" "$(missing_from "$man" "${commands[@]}" "${options[@]}")" ''
check_eq "so has the completion" "$(missing_from "$offered" "${commands[@]}" "${options[@]}")" ''
check_eq "the manual has each command" \
	"$(missing_from "$(grep -o '`[a-z-]*' Documentation/epdctl.md)" "${commands[@]}")" ''
read -ra words < <(sed -n 's/^\t{ "\([a-z-]*\)", "[a-z_]*"/\1/p' tools/epdctl/panel/setting.c |
	sed 's/\.[a-z]* =//; s/[",}]//g' | xargs)
check_range "the settings and their values are found in the source" ${#words[@]} 20 100
check_eq "--help and the man page have them all" \
	"$(missing_from "$(epdctl --help)" "${words[@]}")$(missing_from "$man" "${words[@]}")" ''
check_eq "the man page formats cleanly" "$(groff -man -ww -z tools/epdctl/epdctl.1 2>&1)" ''
check_eq "values are completed" "$(completions -d spi0.1 set --save mode f)" 'full fast'
check_eq "in either case" "$(completions SHOW --Dither o)" 'on off'
check_eq "a program's options are not ours" "$(completions run -t 5 mpv --fs --)" ''
check_eq "glasses are completed" "$(completions preview --panel = gdey042)" \
	'gdey0420f51 gdey042t81 gdey042z98'

overlays=$(overlays/list | sort | xargs)
check_eq "the supported panels are those with overlays" "$(glasses | xargs -n 1 | sort | xargs)" \
	"$overlays"
check_eq "a shop's name finds the glass" "$(glasses '2.13inch e-Paper HAT (B) V4')" \
	'epd2in13bv4 gdey0213z98'
check_match "one name with two controllers gets a warning" "$(epdctl list --supported 4.2 B V2)" \
	'*tinyepd-gdey042z98*tinyepd-gdeq042z21*two controllers*'
for typed in 2.13v4 '2.13 V4' '2.13in V4' 2in13_v4 250x122 '122 × 250' GDEY0213B74; do
	check_match "'$typed' finds the 2.13\" V4" "$(glasses "$typed")" '*gdey0213b74*'
done
for typed in epd2in9_V2 EPD2IN9V2 waveshare_epd.epd2in9_V2 epd2in9_V2.py; do
	check_eq "'$typed' finds that module alone" "$(glasses "$typed")" epd2in9v2
done
for typed in epd2in13_V3:epd2in13v3 epd7in5_V2_old:epd7in5v2old epd7in5b_HD:epd7in5bhd \
	'2.13 V2:epd2in13gv2 epd2in13v2' '4.2inch e-Paper (C):epd4in2c' '1360x480:epd10in85 epd10in85g' GDEH0213B73:epd2in13v2 \
	'5inch e-Paper:epd5in0'; do
	check_eq "'${typed%:*}' finds its module" "$(glasses "${typed%:*}")" "${typed#*:}"
done
check_eq "the whole lines are those whose overlays have PWR or Inky's pins" \
	"$(epdctl list --supported | sed -n '/ +/!s/.*dtoverlay=tinyepd-\([a-z0-9-]*\).*/\1/p' | sort | xargs)" \
	"$(for name in $overlays; do overlays/list "$name" | grep -qE 'PWR|INKY' && echo "$name"; done | xargs)"
check_match "the 2.13\" V4 is warned of its elders" "$(epdctl list --supported epd2in13_V4)" \
	'*look alike*epd2in13v2*epd2in13v3*'
check_match "look-alikes are warned of" "$(epdctl list --supported epd2in9_V2)" \
	'*look alike*128x296*gdey029t94*'
check_eq "the V3 sticker finds the V2" "$(glasses '7.5inch e-Paper (B) V3')" \
	'gdew075z08 epd7in5bv2 epd7in5bv2old'
check_eq "a name that fits two glasses finds both" "$(glasses Good Display 1.54 red)" \
	'gdem0154z91 gdeh0154z90'
for glass in gdem0154z91 gdey029t94 gdey037t03; do
	check_match "$glass shares its shop name" "$(epdctl list --supported $glass)" \
		"*\" *shared *tinyepd-$glass *Warning*"
done
for typed in 'impression 7.3:ac073tc1a inky-e673' 'Inky Impression 4.0" Spectra:inky-e640' \
	'7.3 spectra6:inky-e673 epd7in3e' '7.3 7-color:ac073tc1a epd7in3f' '7.3 four colours:epd7in3g' \
	'inky what 4 colour:inky-what-jd79668' '13.3 colour inky:el133uf1' \
	'4.26 4-Gray:epd4in26 gdeq0426t82'; do
	check_eq "'${typed%:*}' finds its panels" "$(glasses "${typed%:*}")" "${typed#*:}"
done
check_eq "'inky' finds Pimoroni's" "$(glasses inky | wc -w)" \
	"$(cat drivers/gpu/drm/tinyepd/panels/*.def | grep -c '^PANEL(pimoroni')"
check_match "no match quotes the words" "$(epdctl list --supported gdep015oc1 grey 2>&1)" \
	"*no supported panel matches 'gdep015oc1 grey'*"
check "a 100-megapixel photo needs little memory" huge_photo_fits
finish
