# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the tests of a whole system. Each runs twice: before systemd starts, where it prepares the
# machine and ends with `boot`, and again once the system is up.

# shellcheck source=tests/selftests/lib.sh
. /tests/lib.sh
# shellcheck source=tests/selftests/overlay-lib.sh
. /tests/overlay-lib.sh

before_boot() {
	[ ! -d /run/systemd/system ]
}

boot() {
	echo "ktap_count=$ktap_count ktap_failed=$ktap_failed" >/var/lib/prepared
	exit
}

load_driver() {
	/sbin/modprobe tinyepd && wait_until 10 test -e "$EPD" && use "$DEV"
}

# logged COMMAND...: with its output in commands.log.
logged() {
	"$@" >>/out/commands.log 2>&1
}

install_package() {
	# The package's epdctl, and not the test machine's.
	rm -f /usr/local/bin/epdctl
	check "the package installs" logged /usr/bin/dpkg -i /files/tinyepd.deb
}

# owner_shows SEED
owner_shows() {
	epdtest card "$1" save /var/tmp/owner.png
	check "the owner shows a picture" logged epdctl show /var/tmp/owner.png
	sim zero
}

# untouched NAME
untouched() {
	check "$1" epdtest load /var/tmp/owner.png expect refreshes 0 check
}

# hold_splash: make systemd wait at the end of each splash, until `splash` has looked at it.
hold_splash() {
	for unit in plymouth-quit systemd-poweroff; do
		mkdir "/etc/systemd/system/$unit.service.d"
		cat >"/etc/systemd/system/$unit.service.d/hold.conf" <<-END
			[Unit]
			Wants=hold@$unit.service
			After=hold@$unit.service
		END
	done
	cat >/etc/systemd/system/hold@.service <<-END
		[Unit]
		DefaultDependencies=no
		[Service]
		Type=oneshot
		Slice=system.slice
		ExecStart=/bin/sh -c 'until [ -e /run/release-%i ]; do sleep 1; done'
	END
	sed -i 's/^After=.*/After=basic.target/' /etc/systemd/system/test-machine.service
}

# splash WHEN: judge it, well after the 8 s at which Plymouth falls back on framebuffers.
splash() {
	check "$1: Plymouth runs" wait_until 90 plymouth --ping
	sleep 20
	[ ! -d /sys/module/bochs ] || check "$1: the other display has the splash" scans_out plymouthd
	untouched "$1: the splash causes no refresh, and the picture stays"
}

finish_boot() {
	splash boot
	touch /run/release-plymouth-quit
	check_eq "systemd finishes booting" "$(systemctl is-system-running --wait)" running ||
		note "$(systemctl --failed --no-legend)"
	sleep 10
	untouched "the end of the splash leaves the picture too"
}

power_off() {
	owner_shows 2
	expect_at_shutdown "$(sim_stat picture)"
	systemctl poweroff
	splash shutdown
	journalctl -b >/out/journal.log
	finish_with release_poweroff
}

release_poweroff() {
	touch /run/release-systemd-poweroff
}

if ! before_boot; then
	sed 1d /var/log/prepare.log
	# shellcheck source=/dev/null
	. /var/lib/prepared
fi
