#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# epdctl doctor and the EEPROM of an Inky board.
#
# slow: inky-e673
# kernels: 6.12
. "$(dirname "$0")/epdctl-lib.sh"

EEPROM=/sys/kernel/debug/epdsim-eeprom

# holds WIDTH HEIGHT INK VARIANT
holds() {
	# shellcheck disable=SC2059 # the format has the bytes
	printf "$(printf '\\%03o' $(($1 % 256)) $(($1 / 256)) $(($2 % 256)) $(($2 / 256)) "$3" 12 "$4" 21
		)2025-04-01 12:00:00.0" >$EEPROM/contents
}

says "I2C is off" 0 '*I2C is off*i2c_arm=on*' epdctl doctor
modprobe epdsim_eeprom || bail "no emulated I2C bus"
says "i2c-dev is missing" 0 "*'sudo modprobe i2c-dev'*" epdctl doctor
modprobe i2c-dev
says "blank" 0 '*EEPROM*is blank*No problems*' epdctl doctor
holds 800 480 6 22
says "the right board" 0 '*ok *EEPROM says *Impression 7.3*loaded overlay is for.*' epdctl doctor
says "forbidden" 1 '*/dev/i2c-1: Permission denied*group i2c*' as_nobody doctor

while read -r width height ink variant name; do
	holds "$width" "$height" "$ink" "$variant"
	says "variant $variant" 1 "*tinyepd-inky-e673, is for another board*'dtoverlay=tinyepd-$name'*" \
		epdctl doctor
done <<END
212 104 2 1 inky-phat-redht
400 300 3 2 inky-what-yellow
400 300 1 3 inky-what-black
212 104 1 4 inky-phat-black
212 104 3 5 inky-phat-yellow
400 300 2 6 inky-what-redht
400 300 2 7 inky-what-red
400 300 2 8 inky-what-red
250 122 1 10 inky-phat-ssd1608-black
250 122 2 11 inky-phat-ssd1608-red
250 122 3 12 inky-phat-ssd1608-yellow
600 448 5 14 inky-impression57
640 400 5 15 inky-impression4
640 400 5 16 inky-impression4
400 300 1 17 inky-what-ssd1683-black
400 300 2 18 inky-what-ssd1683-red
400 300 3 19 inky-what-ssd1683-yellow
800 480 5 20 ac073tc1a
1600 1200 6 21 el133uf1
250 122 7 23 inky-phat-jd79661
400 300 7 24 inky-what-jd79668
600 400 6 25 inky-e640
1600 1200 6 27 el133uf1
END

for fields in '800 481 6 22' '400 300 1 18' '800 480 6 200' '800 480 6 9'; do
	# shellcheck disable=SC2086 # a list of words
	holds $fields
	says "garbled: $fields" 0 "*is garbled*variant ${fields##* },*No problems*" epdctl doctor
done

holds 800 480 6 26
mkdir /tmp/tree
printf 'board\0' >/tmp/tree/compatible
mount --bind /tmp/tree /sys/firmware/devicetree/base
says "with no overlay, it gives the line" 1 "*'dtoverlay=tinyepd-inky-e673'*" epdctl doctor
umount /sys/firmware/devicetree/base
echo N >$EEPROM/present
says "absent" 0 '*No Inky*answers*No problems*' epdctl doctor
check_eq "nothing was ever written" "$(cat $EEPROM/writes)" 0
finish
