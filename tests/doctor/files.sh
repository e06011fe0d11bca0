#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# epdctl on a mock Raspberry Pi: above all, what doctor makes of config.txt and of saved settings.
# shellcheck disable=SC2317 # check calls the functions that it is given
if [ -z "${MOCKED-}" ] && unshare --map-root-user --mount true 2>/dev/null; then
	MOCKED=1 exec unshare --map-root-user --mount "$0"
fi
# shellcheck source=tests/selftests/ktap-lib.sh
. tests/selftests/ktap-lib.sh

if [ -z "${MOCKED-}" ]; then
	skip_all "needs a user namespace to mock /sys and /boot in"
fi
for dir in /sys /boot /proc; do
	mount --no-mtab -t tmpfs mock $dir || skip_all "may not mock $dir"
done

PATH=$(dirname "$0")/..:$PATH
TREE=/sys/firmware/devicetree/base
DEVICE=/sys/bus/spi/devices/spi0.0
DIR=/boot/firmware
NAME=tinyepd-gdey042t81
LINE=dtoverlay=$NAME

# put FILE TEXT: with printf's escapes.
put() {
	mkdir -p "${1%/*}"
	printf '%b' "$2" >"$1"
}

# A working panel, whose card has the number of /dev/null.
plug() {
	put $TREE/spi/display@0/compatible "maker,$1\0"
	put $DEVICE/drm/card99/dev 1:3
	put $DEVICE/epd/panel "$1"
	put $DEVICE/epd/inks "${2:-black white}"
	put $DEVICE/epd/modes 'auto full partial'
	put $DEVICE/epd/mode auto
	ln -sfn $TREE/spi/display@0 $DEVICE/of_node
}

unplug() {
	rm -r $TREE/spi $DEVICE
}

# judged STATUS PATTERN TEXT: doctor's findings for that config.txt.
judged() {
	local output

	put $DIR/config.txt "$3"
	output=$(epdctl doctor --config /boot/saved 2>&1)
	check_match "${3//$NAME/OURS}" "$? $output" "$1 $2"
}

# good TEXT: no line of it is as much as mentioned.
good() {
	judged 0 '!(*.txt:*)' "$1"
}

# bad TEXT NUMBER PATTERN: that line is the one problem.
bad() {
	judged 1 "*PROBLEM  $DIR/config.txt:$2: $3*Problems found: 1." "$1"
}

# refused TEXT PATTERN: saved settings, whose last line is the second.
refused() {
	put /boot/saved "care = on\n$1\n"
	check_match "saved: $1" "$(epdctl doctor --config /boot/saved 2>&1) $?" "*saved:2: $2* 1"
}

shopt -s extglob
put $TREE/compatible 'raspberrypi,4-model-b\0'
put $TREE/model 'Raspberry Pi 4 Model B Rev 1.4\0'
put $TREE/serial-number '10000000a1b2c3d4\0'
put $TREE/system/linux,revision '\x00\xc0\x31\x14'
put $TREE/__overrides__/spi ''
put $DIR/overlays/$NAME.dtbo ''
put $DIR/overlays/other.dtbo 'speed\0'
put /boot/saved ''
mkdir -p /sys/bus/spi/drivers/tinyepd
plug gdey042t81

good "# $LINE,nonsense\n\n  $LINE,waveshare,rotation=90,console \n"
good "dtparam=audio=on\r\n[all]\r\n$LINE,rotation=0x5a,busy-bias=up,readback=off\r\n"
good "\xef\xbb\xbf# a comment\n$LINE:speed=2000000,"
good "device_tree_overlay=$NAME\ndevice_tree_param=inky,busy-gpio=0\n"
good "$LINE\ndtparam=rotation=270\ndtparam=spi=on,audio=on,i2c_arm=on,pwr_led_trigger=none\n"
good "$LINE\ndtoverlay=other\ndtparam=speed=1\narm_64bit=1\ndtoverlay = another\n"
good "$LINE,vcom=2000,reset-us=200,thermal-zone=cpu-thermal,spi0-1,no-pwr,no-dc=1\n"
good "[pi5]\n[pi4]\n$LINE\n[none]\ndtparam=rotation=45\n"
good "[board-type=0x11]\n[0xa1b2c3d4]\n[gpio4=1]\n[EDID=DEL-X]\n$LINE\n"
good "include config.txt\ninclude missing.txt\n$LINE"
while read -r line; do
	plug "$(sed 's/^[^-]*-//; s/,.*//' <<<"$line")"
	good "$line"
done <<<"$(grep -ohE '^ +dtoverlay=tinyepd-[a-z0-9,=-]+$' Documentation/overlays.md)"
plug gdey042t81

bad "#\n\n$LINE,wavesahre" 3 "*'wavesahre' (did you mean 'waveshare'?)"
bad "$LINE,rotate=90" 1 "*'rotate' (did you mean 'rotation'?)"
bad "$LINE,Rotation=90" 1 "*'Rotation' (did you mean 'rotation'?)"
bad "$LINE, rotation=90" 1 "*' rotation' (did you mean 'rotation'?)"
bad "$LINE,waveshare rotation=90" 1 "*'waveshare rotation' (did you mean 'waveshare'?)*commas"
bad "$LINE,busy_pin=24" 1 "*'busy_pin' (did you mean 'busy-gpio'?)"
bad "$LINE,spi0.1" 1 "*'spi0.1' (did you mean 'spi0-1'?)"
bad "$LINE,no\xe2\x80\x93pwr" 1 "*'no<U+2013>pwr' (did you mean 'no-pwr'?)"
bad "$LINE,flip" 1 "*no parameter 'flip'.*It has waveshare, "
bad "$LINE,rotation=45" 1 "rotation must be 0, 90, 180 or 270, not '45'"
bad "$LINE,rotation=-90" 1 "*'-90'*'rotation=270'"
bad "$LINE,rotation=090" 1 "*'090'*'rotation=90'"
bad "$LINE,rotation" 1 "'rotation' needs a value"
bad "$LINE,busy-gpio=GPIO24" 1 "*'GPIO24'*'busy-gpio=24'"
bad "$LINE,dc-gpio=025" 1 "*'025'*'dc-gpio=25'"
bad "$LINE,dc-gpio=250" 1 "*GPIO number*'250'"
bad "$LINE,speed=2MHz" 1 "*'2MHz'*'speed=2000000'"
bad "$LINE,speed=99999999999999999999999" 1 "speed must be"
bad "$LINE,vcom=-1.5" 1 "*100 to 3000, not '-1.5'*'vcom=1500'"
bad "$LINE,reset-us=50" 1 "*200 to 20000, not '50'"
bad "$LINE,busy-bias=pullup" 1 "*off, up or down, not 'pullup'*'busy-bias=up'"
bad "$LINE,console=ON" 1 "*'ON'*'console=on'"
bad "$LINE,waveshare=off" 1 "waveshare must be alone*'off'"
bad "$LINE,waveform=none-such.txt" 1 "*/lib/firmware*'none-such.txt'"
bad "$LINE,busy-gpio=5,inky" 1 "'inky' undoes 'busy-gpio'"
bad "$LINE,waveshare # mine" 1 "*'# mine' as part"
judged 0 "*note*config.txt:1: *'# mine'*" "$LINE,rotation=90 # mine"
long=$LINE,inky,reset-gpio=27,dc-gpio=22,busy-gpio=17,rotation=270,speed=2000000
good "$long\r\n"
bad "${long}0" 1 "*after 98 characters, and loses '0'"

bad "$LINE\n#\ndtparam=rotaton=90" 3 "*'rotaton' (did you mean 'rotation'?)"
bad "$LINE\ndtparam=rotation=9" 2 "rotation must be"
bad "$LINE\ndtparam = rotation=90" 2 "*'dtparam = ' (did you mean 'dtparam='?)"
bad "$LINE\ndtparm=rotation=90" 2 "*'dtparm=' (did you mean 'dtparam='?)"
bad "$LINE\nrotation=90" 2 "'rotation=90' lacks 'dtparam='"
bad "dtparam=rotation=90\n$LINE" 1 "'rotation' does not reach our overlay"
bad "$LINE\ndtoverlay=other\ndtparam=rotation=90" 3 "'rotation' does not reach"
bad "$LINE\ndtoverlay=\ndtparam=console" 3 "'console' does not reach"

for key in 'dtoverlay = ' 'dtoverlay= ' 'dtoverlay ' DTOVERLAY= dtoverly= dt_overlay= overlay=; do
	bad "$key$NAME" 1 "*'$key' (did you mean 'dtoverlay='?)"
done
for name in tinyepd_gdey042t81 tinyedp-gdey042t81 gdey042t81 tinyepdgdey042t81 $NAME.dtbo \
	"\"$NAME\"" "$NAME +" "$NAME waveshare" "$NAME;console"; do
	bad "dtoverlay=$name" 1 "there is no overlay called '$name' (did you mean '$NAME'?)"
done
bad dtoverlay=tinyepd-epd2in13_V4 1 "*'epd2in13_V4' (did you mean 'tinyepd-epd2in13v4'?)"
bad dtoverlay=tinyepd-gdey042t18 1 "*'gdey042t18' (did you mean '$NAME'?)"
bad dtoverlay=tinyepd 1 "there is no overlay called 'tinyepd'"
judged 0 "*note*config.txt:1: *ignores case*" dtoverlay=tinyepd-GDEY042T81
bad "$NAME" 1 "'$NAME' lacks 'dtoverlay='"
bad "sudo $LINE" 1 "'sudo ' stands before"
bad "[all]$LINE" 1 "'\[all]' stands before"
bad "dtparam=audio=on$LINE" 1 "*'dtoverlay', is joined"
bad "\xef\xbb\xbf$LINE\r\n" 1 "*byte order mark*'$LINE'"
bad "#\r$LINE\r" 2 "*carriage return alone"
bad "\xff\xfe$(printf '#\n%s' $LINE | od -An -vtx1 | sed 's/ \(..\)/\\x\1\\x00/g' | tr -d '\n')" 2 '*UTF-16'

for filter in none pi5 pi400 cm4 tryboot board-type=0x14 0x12345678; do
	bad "[$filter]\n[gpio4=1]\n$LINE" 3 "*skips the line*'\[$filter]' at $DIR/config.txt:1*\[all]"
done
bad "[pi5]\n[ALL]\n$LINE" 3 "*'\[ALL]' at *:2 (did you mean '\[all]'?)"
judged 0 '*note*config.txt:2: *skips the line*' "[pi3]\ndtoverlay=tinyepd-epd2in7\n[all]\n$LINE"
for board in 'Zero 2 W Rev 1.0:pi0 pi0w pi02' 'Zero Rev 1.3:pi0' 'Model B Plus Rev 1.2:pi1' \
	'3 Model B Plus Rev 1.3:pi3 pi3+' '400 Rev 1.0:pi4 pi400' 'Compute Module 4S Rev 1.0:pi4 cm4s' \
	'Compute Module 5 Rev 1.0:pi5 cm5'; do
	put $TREE/model "Raspberry Pi ${board%:*}\0"
	seen=
	for filter in pi0 pi0w pi02 pi1 pi3 pi3+ pi4 pi400 pi5 pi500 cm1 cm4 cm4s cm5; do
		put $DIR/config.txt "[$filter]\n$LINE"
		epdctl doctor --config /boot/saved >/dev/null && seen+=" $filter"
	done
	check_eq "the filters of a ${board%:*}" "$seen" " ${board#*:}"
done

put $DIR/mine.txt "\n$LINE\n"
good 'include mine.txt\ndtparam=console'
bad 'include mine.txt\ndtparam=consol' 2 "*'consol'"
bad 'include=mine.txt' 1 "*'include=' (did you mean 'include '?)"
put $DIR/mine.txt "[all]\n$LINE,consol\n"
judged 1 "*mine.txt:2: *'consol'*" 'include mine.txt'
judged 1 "*mine.txt:2: *skips*'\[none]'*found: 1." '[none]\ninclude mine.txt'
put $DIR/mine.txt '[none]\n'
bad "include mine.txt\n$LINE" 2 "*skips the line*at $DIR/mine.txt:1"

bad "$LINE\ndtoverlay=spi0-0cs" 2 'spi0-0cs takes the chip selects'
good "dtoverlay=spi0-0cs\ndtoverlay=spi1-1cs\n$LINE,spi1-0"

put $DIR/config.txt "$LINE"
refused 'MODE = Fast' "restore cannot set mode to 'fast'*auto, full or partial"
refused 'border = ink' "*'ink'*white, black or floating"
refused 'waveform = none-such.txt' "*'none-such.txt'*no such file"
refused 'mdoe = full' "*'mdoe' (did you mean 'mode'?)"
plug gdep015oc1
refused 'greys = 4' "*'4'*gdep015oc1 has no greys"
plug epd1in54b 'black white red'
refused 'border = black' "*'black'*does not support"
plug gdey042t81
put /boot/saved 'mode = fast\ngreys = 4\n[spi0.0]\nmode = partial\n[spi0.1]\nborder = ink\n'
good "$LINE"

put /boot/saved ''
put $DEVICE/epd/error 'reset: BUSY never asserted'
judged 1 "*never asserted*add ',pwr-gpio=18'*" "$LINE"
put $TREE/spi/display@0/power-supply '\x00\x00\x00\x01'
judged 1 '*never asserted*The overlay switches PWR on*' "$LINE,waveshare"
ln -sfn /hidden $DEVICE/of_node
judged 1 '*never asserted*on the host to see whether*' "$LINE,pwr-gpio=4"
rm $TREE/spi/display@0/power-supply
plug inky-phat-il91874
judged 1 '!(*PWR*)' dtoverlay=tinyepd-inky-phat-il91874
plug gdey042t81

rm -r $DEVICE/epd $DEVICE/drm
judged 1 "*config.txt:2: 'spi=off' can switch SPI0 off*" "$LINE\ndtparam=spi=off"
unplug
bad "$LINE" 1 "asks for $NAME, but it is not loaded*Reboot"
bad "[gpio4=1]\n$LINE" 2 "*not loaded*only under '\[gpio4=1]'"
bad "$LINE,spi1-1\ndtoverlay=spi1-2cs" 1 "'spi1-1' needs*'dtoverlay=spi1-2cs'"
bad "dtoverlay=spi1-2cs\n$LINE,spi1-1" 2 "*not loaded"
judged 1 '*No tinyepd overlay*config.txt:1: *in a comment*' "#dtoverlay=disable-wifi$LINE"
put /boot/config.txt "DO NOT EDIT THIS FILE\n$LINE"
judged 1 '*/boot/config.txt:2: the firmware does not read this file*found: 1.' ''
rm /boot/config.txt

mkdir /proc/self
ln -s "$(realpath "$(command -v epdctl)")" /proc/self/exe
check_match "run --timeout gives up without a panel" "$(epdctl run -t 1 echo ran 2>&1) $?" \
	'*timed out after 1 s*no e-paper panel found* 1'
(sleep 0.3 && plug gdey042t81) &
check_eq "and waits for one" "$(epdctl run -t 30 -d SPI0.0 printenv TINYEPD_DEVICE)" spi0.0
wait
check_eq "get has the first lines of status too" "$(epdctl get Device) $(epdctl get card)" \
	'spi0.0 /dev/null'
check_match "or says that there is none" "$(epdctl get fb 2>&1)" '*fb is not known*'
unplug

# Any bytes at all must end in a verdict.
RANDOM=${SEED:-1}
pieces=(dtoverlay dtparam "$NAME" tinyepd include mine.txt rotation spi1-0 vcom '=' '=' ',' ':' ' ' '#'
	'[' ']' all 9 - %s '\n' '\n' '\r' '\x00' '\xff' '\xef\xbb\xbf' '\xe2' "\n$LINE,")
statuses=
for _ in {1..20}; do
	text=
	for _ in {1..300}; do
		text+=${pieces[RANDOM % ${#pieces[@]}]}
	done
	put $DIR/config.txt "$text"
	epdctl doctor --config /boot/saved >/dev/null
	statuses+=$?
done 2>/boot/complaints
check_eq "random files" "${statuses//1/}$(cat /boot/complaints)" ''
finish
