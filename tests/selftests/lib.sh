# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # the variables are for the tests
# The panel at hand, for selftests. See Documentation/testing.md.

# shellcheck source=tests/selftests/ktap-lib.sh
. /tests/ktap-lib.sh

DRIVER=/sys/bus/spi/drivers/tinyepd

# To the nearest 10 ms.
now_ms() {
	local seconds _
	read -r seconds _ </proc/uptime
	echo $((${seconds%.*} * 1000 + 1${seconds#*.}0 - 1000))
}

# wait_until SECONDS COMMAND...
wait_until() {
	local wait_tries=$(($1 * 10))
	shift
	until "$@"; do
		[ $((wait_tries -= 1)) -ge 0 ] || return 1
		usleep 100000
	done
}

sim() {
	echo "$*" >"$SIM/control"
}

# Not a loop of read: that takes a byte at a time, and the values move meanwhile.
sim_stat() {
	awk -v key="$1=" 'index($0, key) == 1 { print substr($0, length(key) + 1); found = 1 }
		END { exit !found }' "$SIM/stats"
}

accept_violations() {
	sim_stat violations >"/run/result/$DEV.accepted"
}

epd_get() {
	cat "$EPD/$1"
}

epd_set() {
	echo "$2" >"$EPD/$1"
}

epd_settled() {
	read -r epd_shown <"$EPD/frame_shown" && read -r epd_now_failed <"$EPD/failures" &&
		{ [ "$epd_shown" -ge "$1" ] || [ "$epd_now_failed" -gt "$2" ]; }
}

# epd_wait [SECONDS]: until the newest frame is on the glass; fails if an attempt does.
epd_wait() {
	local failures frame
	read -r failures <"$EPD/failures" && read -r frame <"$EPD/sync" &&
		wait_until "${1:-300}" epd_settled "$frame" "$failures" &&
		[ "$epd_shown" -ge "$frame" ]
}

# use DEVICE: make it the panel that the functions here work on.
use() {
	local node
	DEV=$1 EPD=/sys/bus/spi/devices/$1/epd SIM=/sys/kernel/debug/epdsim/$1 CARD='' FB=''
	for node in "/sys/bus/spi/devices/$1"/drm/card*; do
		[ ! -e "$node" ] || CARD=/dev/dri/${node##*/}
	done
	for node in "/sys/bus/spi/devices/$1"/graphics/fb*; do
		[ ! -e "$node" ] || FB=/dev/${node##*/}
	done
	PANEL=$(sim_stat panel)
	read -r WIDTH HEIGHT INK <"$SIM/glass"
}

unbind() {
	echo "$DEV" >$DRIVER/unbind
}

bind() {
	echo "$DEV" >$DRIVER/bind && use "$DEV"
}

# expect_at_shutdown PICTURE: once the kernel is down, the glass must have this `picture` statistic
# (a regular expression) and the controller be asleep. The host judges that, from the console.
expect_at_shutdown() {
	echo "epdsim: $DEV left with picture=$1 refreshing=0 booster=0 asleep=1 violations=0" \
		>>/run/result/last-words
}

# finish_with reboot|poweroff: finish by shutting the kernel down, with the driver still bound.
finish_with() {
	(finish) || exit
	"$1"
	sleep 600
}

# Call this after a suspend, before printing anything: the way to the host may need mending.
resumed() {
	: >/run/reconnecting
	kill -ALRM 1
	wait_until 60 test ! -e /run/reconnecting
}

log_mark() {
	echo "<7>selftest mark" >/dev/kmsg
}

log_since() {
	dmesg | awk '/selftest mark$/ { n = 0; next } { line[n++] = $0 }
		END { for (i = 0; i < n; i++) print line[i] }'
}

DEVICES=
for DEV in /sys/kernel/debug/epdsim/spi*; do
	[ ! -e "$DEV" ] || DEVICES="$DEVICES${DEVICES:+ }${DEV##*/}"
done
DEV=
[ -z "$DEVICES" ] || use "${DEVICES%% *}"
