#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The emulated Inky EEPROM behaves as a 24C32 does, and owns up to being written.
#
# slow: gdep015oc1
# kernels: 6.12
. "$(dirname "$0")/lib.sh"

EEPROM=/sys/kernel/debug/epdsim-eeprom

bus() {
	i2ctransfer -y 1 "$@" | xargs
}

modprobe -a i2c-dev epdsim_eeprom || bail "no emulated I2C bus"
check_eq "it starts blank" "$(bus w2@0x50 0 0 r2)" "0xff 0xff"
printf '\001\002\003' >"$EEPROM/contents"
check_eq "addresses have 16 bits" "$(bus w2@0x50 0 1 r3)" "0x02 0x03 0xff"
check_eq "a read wraps at the end" "$(bus w2@0x50 0x0f 0xff r2)" "0xff 0x01"
check_eq "one address byte leaves the low half alone" "$(bus w1@0x50 0 r1)" 0x02
check_eq "reading writes nothing" "$(cat "$EEPROM/writes")" 0
bus w4@0x50 0 31 7 8 >/dev/null
check_eq "a write wraps in its page, and is counted" \
	"$(bus w2@0x50 0 0 r1) $(cat "$EEPROM/writes")" "0x08 2"
check_fails "nothing answers at 0x51" i2ctransfer -y 1 r1@0x51
echo N >"$EEPROM/present"
check_fails "nor at 0x50 once it is absent" i2ctransfer -y 1 r1@0x50
finish
