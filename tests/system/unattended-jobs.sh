#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's recipes for unattended jobs, as printed, under real cron, systemd and Podman.
#
# slow: gdep015oc1
# root: os12
# cmdline: nosplash
# files: Documentation/jobs.md
# timeout: 1200
# shellcheck shell=dash disable=SC2317
# shellcheck source=tests/system/system-lib.sh
. /files/system-lib.sh
# shellcheck source=tests/selftests/program-recipe-lib.sh
. /tests/program-recipe-lib.sh

# Where `recipe` reads.
ln -sf jobs.md /files/programs.md

if before_boot; then
	install_package
	logged useradd --create-home --groups video owner
	install -D /dev/stdin /usr/bin/sudo <<-'END'
		#!/bin/sh
		exec "$@"
	END
	# The test machine has no overlay file system.
	printf '%s\n' '[storage]' 'driver = "vfs"' 'runroot = "/run/containers"' \
		'graphroot = "/var/lib/containers"' >/etc/containers/storage.conf
	boot
fi

seed=0

new_picture() {
	epdtest card $((seed += 1)) save /srv/picture.png
}

on_glass() {
	check "$1" epdsim expect /srv/picture.png
}

# jobs_run WHERE: each starts while there is no panel, and must wait for it and for udev.
jobs_run() {
	local waited=0
	new_picture
	unbind
	recipe cron 1 | /usr/bin/crontab -u owner -
	until pidof epdctl >/dev/null || [ $((waited += 1)) -gt 70 ]; do
		sleep 1
	done
	sleep 3
	bind
	sleep 20
	on_glass "$1: cron shows the picture"
	/usr/bin/crontab -u owner -r

	new_picture
	unbind
	recipe systemd 1 >/etc/systemd/system/epaper.service
	recipe systemd 2 >/etc/systemd/system/epaper.timer
	check "$1: the timer starts" root_runs systemd 3
	sleep 5
	bind
	sleep 20
	on_glass "$1: the service shows the picture"
}

use spi0.0
jobs_run "from the package"
new_picture
sleep 310
on_glass "the timer comes again"
logged systemctl disable --now epaper.timer

# Where `make install` puts it.
mv /usr/bin/epdctl /usr/local/bin
sed -i s,/usr/bin/epdctl,/usr/local/bin/epdctl, /usr/lib/udev/rules.d/72-tinyepd.rules
udevadm control --reload
jobs_run "from source"
logged systemctl disable --now epaper.timer
check_eq "no job had anything to say" "$(journalctl -qo cat -t epaper -t epdctl)" ''

new_picture
check "the image is made" root_runs 'A container' 1
check "the container runs" root_runs 'A container' 2
on_glass "and shows the picture"

# contained COMMAND: in place of the recipe's.
contained() {
	sh -c "$(recipe 'A container' 2 | sed "s/epdctl show.*/epdctl $1/")" 2>&1
}

check_eq "clear works there" "$(contained clear; echo $?)" 0
check "and leaves white" epdtest check
check_match "doctor names what it lacks" "$(contained doctor)" '*/sys is read-only*No problems*'
finish
