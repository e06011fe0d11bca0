#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2016 # cures expands its argument once doctor has spoken
# Each command or edit that epdctl doctor advises is taken from its output, and must cure the fault.
# tests/packaging has the advice that needs an installation or a reboot.
#
# slow: gdep015oc1,waveshare
# kernels: 6.12
# root: programs
# autoload: no
# allow: spi0.0: .*BUSY
# files: tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
. "$(dirname "$0")/epdctl-lib.sh"
. "$(dirname "$0")/overlay-lib.sh"

CONFIG=/boot/firmware/config.txt
LINE=dtoverlay=tinyepd-gdep015oc1
USER=nobody

sudo() {
	env "$@"
}

as_user_after_login() {
	/usr/bin/setpriv --reuid="$USER" --regid=nogroup --init-groups "$@"
}

# cures FAULT CURE [WRAPPER]: doctor reports the fault, and after the cure no longer.
cures() {
	${3-} epdctl doctor >findings 2>&1
	grep -q "$1" findings || { fail "cured: $1" "not reported: $(cat findings)"; return; }
	eval "$2" >cure.log 2>&1
	${3-} epdctl doctor >findings 2>&1
	check_fails "cured: $1" grep "$1" findings
}

# follow PATTERN: run the command that starts like that.
follow() {
	eval "$(grep -om 1 "$1[^',]*" findings)"
}

# edit SED-COMMAND: on the line that doctor points at.
edit() {
	local place
	place=$(grep -om 1 '/[^ :]*:[0-9][0-9]*:' findings)
	sed -i "$(echo "$place" | cut -d: -f2)$1" "${place%%:*}"
}

mkdir -p /etc/modprobe.d
printf '%s\n' 'blacklist tinyepd2' 'install tinyepd /bin/false' >/etc/modprobe.d/mine.conf
rmmod fixed
cures 'installed but not loaded' 'edit d; follow "sudo modprobe"'
cures 'regulator-fixed driver' 'follow "sudo modprobe" && wait_until 5 test -e "$EPD"'
cures 'wiring is untested' 'follow "epdctl show"'

use spi0.0
sim fault busy-dead
epdctl refresh 2>/dev/null
says "where the overlay has PWR, it is not advised" 1 '*switches PWR on*' epdctl doctor
check_eq "at all" "$(epdctl doctor | grep pwr-gpio)" ''
sim fault none
wait_until 1 epdctl wait --quiet

install_rules
start_udev
cures 'no permission' 'follow "sudo usermod"' as_user_after_login

mkdir -p /boot/firmware
printf '%s\n' 'include old.txt' $LINE >$CONFIG
printf '%s\n' '# left by a library' dtoverlay=spi0-0cs >/boot/firmware/old.txt
cures 'spi0-0cs takes' 'edit d'

echo "$LINE,reset-gpio=27,dc-gpio=22,busy-gpio=17,rotation=270,speed=2000000,console" >$CONFIG
cures 'cuts this line' 'edit "s/,rotation/\n$(grep -o "dtparam=" findings)rotation/"'

echo dtoverlay=tinyepd-1in54 >$CONFIG
cures 'no panel called' 'edit "c $(follow "epdctl list" | grep -om 1 $LINE)"'

printf '%s\n' 'full-after = 20' 'mode = quick' >/etc/tinyepd.conf
cures 'saved settings' 'edit s/quick/full/'
echo 'mode = fast' >/etc/tinyepd.conf
cures 'restore cannot set mode' 'edit d'
mkdir -p /lib/firmware
echo nonsense >/lib/firmware/bad.txt
echo 'waveform = bad.txt' >/etc/tinyepd.conf
cures "conf:1: restore cannot set waveform to 'bad.txt' on spi0.0: .*not a waveform file" 'edit d'
echo "$LINE,wavesahre" >$CONFIG
cures 'no parameter' 'edit "s/wavesahre/$(sed -n "s/.*Write .\([a-z]*\).*/\1/p" findings)/"'
says "nothing is left" 0 '*No problems found*' epdctl doctor
finish
