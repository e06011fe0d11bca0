#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the test machine of boot.sh: the release's files, and those of its names that need a panel.
# shellcheck shell=dash disable=SC2086,SC2317 # lists of words; check calls the functions
# shellcheck source=tests/selftests/lib.sh
. /tests/lib.sh
# shellcheck source=tests/selftests/overlay-lib.sh
. /tests/overlay-lib.sh
# shellcheck source=tests/compat/names-lib.sh
. /files/names-lib.sh
# shellcheck source=tests/compat/release/names.sh
. /files/names.sh

TRACING=/sys/kernel/tracing
SENSOR=/sys/module/epdsim_sensor/parameters

# values ATTRIBUTE...
values() {
	local attribute value all=
	for attribute; do
		read -r value <"$EPD/$attribute" || value=unreadable
		all="$all${all:+ }$value"
	done
	echo "$all"
}

# settings_are NAME DEVICE=VALUES...
settings_are() {
	local name="$1" pair
	shift
	for pair; do
		use "${pair%%=*}"
		check_eq "$name: $DEV" "$(values $SYSFS_RW)" "${pair#*=}"
	done
}

# takes ATTRIBUTE WORD[:READ-BACK]...
takes() {
	local attribute="$1" word got
	shift
	for word; do
		epd_set "$attribute" "${word%:*}" && read -r got <"$EPD/$attribute" &&
			[ "$got" = "${word#*:}" ] || return
	done
}

# passes_through ATTRIBUTE WORD...: it reads as each of them in turn, within 20 s.
passes_through() {
	local attribute="$1" word got tries=1000
	shift
	for word; do
		until read -r got <"$EPD/$attribute" && [ "$got" = "$word" ]; do
			[ $((tries -= 1)) -gt 0 ] && usleep 20000 || return
		done
	done
}

# shows FILE: epdctl passes the picture on unchanged.
shows() {
	epdctl show -q -d "$DEV" "$1" && epdsim -d "$DEV" expect "$1"
}

# refreshed_by MODE SEED STATISTIC...: of a refresh to that test picture, which must be right.
refreshed_by() {
	epd_set mode "$1"
	epdtest -d "$DEV" card "$2" show >&2 && shift 2 && epdsim -d "$DEV" get "$@"
}

# sent NAME BYTES...: each of these commands has been on the wire.
sent() {
	local name="$1"
	shift
	check_eq "$name" "$(lacking "$(epdsim -d "$DEV" trace - | tr '\n' /)" '/cmd ' / "$@")" ''
}

test_boot() {
	cp /files/*.txt /lib/firmware
	cp /files/gdep015oc1.txt '/lib/firmware/other waveform.txt'
	cp /files/gdey0213b74.txt '/lib/firmware/my waveform #1.txt'
	cp /files/saved.conf /etc/tinyepd.conf
	/sbin/modprobe epdsim_sensor millicelsius=21000 broken=0
	install_rules
	start_udev
	for device in $DEVICES; do
		check "udev loads the driver for $device" test -e "$DRIVER/$device/epd" ||
			bail "$(dmesg | tail)"
	done
	echo 1 >$TRACING/events/tinyepd/tinyepd_decision/enable
	echo 1 >$TRACING/events/tinyepd/tinyepd_refresh/enable
}

test_names() {
	local compatibles
	compatibles=$(cut -d' ' -f1 /files/panels)
	/sbin/modinfo -F alias tinyepd | tr '\n' ' ' >aliases
	check_eq "the module has every compatible" "$(lacking "$(cat aliases)" '*C' ' ' $compatibles)" ''
	# shellcheck disable=SC2046 # a list of words
	check_eq "and SPI ID" "$(lacking "$(cat aliases)" spi: ' ' $(echo "$compatibles" | cut -d, -f2))" ''
	check_eq "the panels here have every property between them" \
		"$(lacking "$(echo $DRIVER/spi*/of_node/*) " / ' ' $PROPERTIES)" ''

	stat -c '%n=%a' $DRIVER/spi1.[01]/epd/* | xargs >modes
	check_eq "sysfs has the settings, for group video" "$(lacking "$(cat modes)" / =664 $SYSFS_RW)" ''
	check_eq "the actions" "$(lacking "$(cat modes)" / =220 $SYSFS_WO)" ''
	check_eq "and the rest, for everyone" "$(lacking "$(cat modes)" / =444 $SYSFS_RO)" ''

	use spi1.0
	check_eq "udev links the third panel" "$(realpath /dev/epd/card2) $(realpath /dev/epd/fb2)" \
		"$CARD $FB"
	check_eq "on its seat" "$(udevadm info -q property --property=ID_SEAT --value $CARD)" seat-epd
	check_eq "its framebuffer and sensor have their names" \
		"$(cat "$EPD"/../graphics/fb*/name "$EPD"/../hwmon/hwmon*/name | xargs)" \
		'tinyepddrmfb tinyepd'
	check_match "and so have its DRM driver, connector and formats" \
		"$(modetest -M tinyepd -c -p | tr '\n' ' ')" '*SPI-[1-5]*XR24*AR24*RG16*'
	check_eq "SEED reaches the test" "$SEED" 362
}

test_settings_files() {
	settings_are "udev restores saved.conf" \
		'spi0.0=partial 30 2 ordered black clear default' \
		'spi0.1=auto 10 0 off white keep other waveform.txt' \
		'spi1.0=auto 10 0 off ink keep default'
	check "edited.conf is taken whole" epdctl restore --config /files/edited.conf
	settings_are edited.conf \
		'spi0.0=fast 14 7 ordered black clear my waveform #1.txt' \
		'spi0.1=partial 11 7 off white keep other waveform.txt' \
		'spi1.0=auto 11 86400 ordered ink clear default' \
		'spi1.1=fast 10000 7 off floating clear gdey0213b74.txt'
	check "so is windows.conf" epdctl restore --device spi0.0 --config /files/windows.conf
	settings_are windows.conf 'spi0.0=fast 21 7 ordered floating clear my waveform #1.txt'

	cp /files/edited.conf edited.conf
	epdctl set --save --config edited.conf --device /dev/epd/card0 full-after 15
	check_eq "saving changes one line of it" "$(sed 's/= 14$/= 15/' /files/edited.conf)" \
		"$(cat edited.conf)"

	for device in $DEVICES; do
		use "$device"
		check "$device takes the numbers" eval 'takes min_interval 86400 0 && takes full_after 10000 0'
		takes dither off
	done
}

test_words() {
	use spi1.0
	check "border takes its words" takes border black ink floating white
	use spi0.0
	check "mode" takes mode full fast partial auto
	check "dither" takes dither ordered 0:off 1:ordered off on:ordered off
	check "on_shutdown" takes on_shutdown clear keep
	check "waveform" takes waveform default
	check_eq "a panel starts with no refresh and no temperature" \
		"$(values last_refresh temperature_range)" 'none unknown'
	check_eq "its facts" "$(values panel controller width height rotation console spi_hz inks modes)" \
		'gdey0213b74 ssd1680 122 250 0 0 4000000 black white auto full fast partial'
}

test_overlays() {
	use spi0.0
	check "without parameters, the release's picture reaches the glass" shows /files/gdey0213b74.png
	check_eq "whose file in debugfs is the same" "$(cksum <"$SIM/glass")" '3815333336 8013'
	use spi1.0
	check "so does the red one" shows /files/gdeq042z21.png
	check_eq "and its file too" "$(cksum <"$SIM/glass")" '1476240403 30012'
	check_eq "vcom, thermal-zone and readback act" \
		"$(sim_stat vcom_mv) $(values temperature temperature_range low_voltage panel_break inks)" \
		'1300 21000 ok 0 0 black white red'
	use spi0.1
	check_eq "so do speed and io-channels" "$(refreshed_by full 1 max_hz) $(values temperature)" \
		'2000000 21000'
	check_range "reset-us" "$(sim_stat reset_max_us)" 500 600
	check_eq "rotation and pwr-gpio" \
		"$(values rotation) $(cat /sys/bus/platform/devices/regulator-epd-spi0-1/regulator/*/num_users)" \
		'90 2'
	use spi1.2
	echo text >/dev/tty1
	check "console and no-dc" epdsim -d $DEV until 'refreshes>0' 20
	check "epdctl place-console" epdctl place-console
}

test_waveforms() {
	use spi0.1
	check_eq "gdep015oc1.txt gives the partial refresh" \
		"$(refreshed_by partial 2 last_refresh last_waveform vcom)" 'partial host a8'
	sent "both of its tables are sent" \
		'32 02 02 01 11 12 12 22 22 66 69 69 59 58 99 99 88 00 00 00 00 F8 B4 13 51 35 51 51 19 01 00' \
		'32 10 18 18 08 18 18 08 00*13 13 14 44 12 00*6'
	use spi1.1
	refreshed_by full 1 picture >/dev/null
	check_eq "gdey0213b74.txt comes by the overlay" \
		"$(refreshed_by partial 2 last_refresh last_waveform vcom)" 'partial host 36'
	sent "with each register" '3F 22' '03 17' '04 41 B0 32' '2C 36'
}

test_states() {
	use spi0.0
	refreshed_by fast 2 picture >/dev/null
	check_eq "a fast refresh is named" "$(values last_refresh fast_refreshes state)" 'fast 1 idle'
	refreshed_by partial 3 picture >/dev/null
	check_eq "and a partial one" "$(values last_refresh partial_refreshes)" 'partial 1'
	head -c 4096 /dev/zero >"$FB"
	check "state has its words" passes_through state settling refreshing idle
	passes_through power standby
	epd_set refresh 1
	check "and power" passes_through power on standby
	check_eq "refresh asks for a full one" "$(values last_refresh)" full
	epd_set ../power/autosuspend_delay_ms 100
	check "then the controller sleeps" passes_through power asleep
	epd_set min_interval 600
	head -c 8192 /dev/zero >"$FB"
	check "a frame waits for min_interval" passes_through state waiting
	epd_set min_interval 0

	use spi0.1
	for pair in -5000:cold 70000:hot 21000:ok; do
		echo "${pair%:*}" >$SENSOR/millicelsius
		check "the temperature is ${pair#*:}" passes_through temperature_range "${pair#*:}"
	done
}

# json_has KIND START FIELD...: status.json gives each field a value that starts so.
json_has() {
	local kind="$1" start="$2" field
	shift 2
	check_eq "status --json has its $kind" "$(
		for field; do
			grep -qE "\"$field\": *($start)" status.json || echo "$field"
		done
	)" ''
}

test_epdctl() {
	use spi0.0
	for command in 'show --test-card' 'clear --no-wait' 'wait --timeout 30' refresh \
		'set Full_After 9' 'preview --test-card card.png'; do
		check "epdctl $command" epdctl -q -d /dev/epd/fb0 $command
	done
	check_eq "get prints a key in either spelling" \
		"$(epdctl -d gdep015oc1 get last-refresh) $(epdctl -d "$CARD" get full_after)" 'partial 9'
	check_eq "and every setting without one" \
		"$(lacking "/$(epdctl -d $DEV get | tr '\n-' /_)" / ' = ' $SYSFS_RW)" ''
	check_eq "list --json has its fields" "$(lacking "$(epdctl list --json)" '"' '":' $LIST_FIELDS)" ''
	check_match "list has its columns" "$(epdctl list -d $DEV)" \
		"spi0.0 *gdey0213b74 *122x250 *black white *$CARD *$FB *idle"

	use spi1.1
	epdsim -d $DEV fault spi-error
	check_match "a failed refresh has status 1" "$(epdctl -d $DEV refresh 2>&1; echo "=$?")" '*=1'
	check_eq "and the state is error" "$(values state failures)" 'error 1'
	for device in spi1.1 spi1.0; do
		epdctl -d $device status --json >>status.json
		epdctl -d $device status >>status.txt
	done
	epdsim -d $DEV fault none
	json_has texts '"' device card fb $STATUS_TEXTS
	json_has lists '\[' $STATUS_LISTS
	json_has numbers '[0-9]' $STATUS_NUMBERS
	json_has flags 'true|false' $STATUS_FLAGS
	check_eq "status has a line for each" "$(lacking "/$(tr '\n-' /_ <status.txt)" / : device card fb \
		$STATUS_TEXTS $STATUS_LISTS $STATUS_NUMBERS $STATUS_FLAGS)" ''
}

test_tracepoints() {
	check "tinyepd_decision has its fields" grep -qE 'tinyepd_decision: card[0-9] frame=[0-9]+ '\
'changed=[0-9]+ next=[a-z]+ reason=[a-z-]+ in_ms=[0-9]+ resting=[01]' $TRACING/trace
	check "so has tinyepd_refresh" grep -qE 'tinyepd_refresh: card[0-9] frame=[0-9]+ '\
'kind=full reason=request ms=[0-9]+ err=0' $TRACING/trace
	check_eq "and they have their words" \
		"$(lacking "$(cat $TRACING/events/tinyepd/*/format)" '"' '"' $TRACE_WORDS)" ''
}

test_epdsim() {
	check_eq "epdsim list" "$(epdsim list | xargs)" "$DEVICES"
	check_eq "no panel has seen a violation" "$(grep '^violations=[^0]' "${SIM%/*}"/spi*/stats)" ''
	use spi0.0
	unbind
	for command in 'snapshot a.png' 'expect a.png' 'snapshot a.ppm' stats 'until asleep=1 5' zero \
		'set vci=3000 broken=0' 'mark here' 'trace a.trace' 'fault spi-error 3' 'fault slow refresh'; do
		check "epdsim $command" eval "epdsim --device $DEV $command >/dev/null"
	done
	check_eq "they have written their formats" "$(head -c 2 a.ppm) $(grep ^mark a.trace)" 'P6 mark here'
	check_eq "each fault can be injected" "$(
		for fault in $EPDSIM_FAULTS none; do
			sim fault "$fault" || echo "$fault"
		done
	)" ''
	check_eq "its log and module parameters are there" \
		"$(cat /sys/module/epdsim/parameters/log_mib $SENSOR/broken | xargs) $(head -c 1 "$SIM/log" | wc -c)" \
		'16 N 1'
}

cd /tmp || exit
test_boot
test_names
test_settings_files
test_words
test_overlays
test_waveforms
test_states
test_epdctl
test_tracepoints
test_epdsim
check_eq "the kernel reported no bug" "$(dmesg | grep -E 'cut here|BUG|Oops')" ''
finish
