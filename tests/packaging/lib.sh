# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# For the scripts that run inside a fresh Debian root. /in holds what host-lib.sh gave
# them. They append results to /out/results, and leave there what the test machine should boot.

[ -e /in/kernel.tar ] || { echo "run tests/packaging/test-install instead" >&2; exit 2; }
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 HOME=/root
LOG=/tmp/log
RELEASE=$(cat /in/release)
mkdir /out
echo 'APT::Get::Assume-Yes "true";' >/etc/apt/apt.conf.d/yes

# check NAME COMMAND...: a command that fails half way fails the check.
check() {
	name=$1
	shift
	(set -ex; "$@") >/tmp/trace 2>&1
	# shellcheck disable=SC2181 # as a condition, the subshell would ignore set -e
	if [ $? = 0 ]; then
		echo "ok $name"
	else
		tail -qn 20 "$LOG" /tmp/trace | sed 's/^/# /'
		echo "not ok $name"
	fi >>/out/results
}

succeeds() {
	"$@" >"$LOG" 2>&1
}

fails() {
	! succeeds "$@"
}

said() {
	grep -qF "$1" "$LOG"
}

never_said() {
	! grep -E "$1" "$LOG"
}

# advised PATTERN: the first such text in what the last command said, up to a quote.
advised() {
	grep -om 1 "$1[^']*" "$LOG"
}

# follow PATTERN: run the command that was advised.
follow() {
	command=$(advised "$1")
	succeeds sh -c "$command"
}

as_nobody() {
	setpriv --reuid=nobody --regid=nogroup --clear-groups "$@"
}

apt_get() {
	succeeds apt-get -q --no-install-recommends "$@"
}

# build_mock PACKAGE ARCH [FIELD...]: /tmp/PACKAGE.deb, of whatever is in /tmp/PACKAGE.
build_mock() {
	mock=/tmp/$1
	mkdir -p "$mock/DEBIAN"
	printf 'Package: %s\nArchitecture: %s\n' "$1" "$2" >"$mock/DEBIAN/control"
	shift 2
	printf '%s\n' 'Version: 99' 'Maintainer: nobody' 'Description: mock' "$@" >>"$mock/DEBIAN/control"
	dpkg-deb --build "$mock"
}

# install_mock PACKAGE [FIELD...]
install_mock() {
	package=$1
	shift
	build_mock "$package" all "$@"
	apt_get install "/tmp/$package.deb"
}

# runs_hooks PACKAGE RELEASE DIRECTORY...: make that mock run them, as Debian's kernels do.
runs_hooks() {
	postinst=/tmp/$1/DEBIAN/postinst release=$2
	shift 2
	echo '#!/bin/sh -e' | install -D /dev/stdin "$postinst"
	for hooks; do
		echo "mkdir -p /etc/kernel/$hooks"
		echo "run-parts --exit-on-error --arg=$release /etc/kernel/$hooks"
	done >>"$postinst"
}

# make_preload COMPILER
make_preload() {
	"$1" -shared -fPIC -o "/usr/lib/$("$1" -dumpmachine)/kernel.so" \
		/in/repository/tests/packaging/kernel.c
}

# running RELEASE MACHINE: what uname tells every program from now on.
running() {
	echo "$1 $2" >/tmp/running
	echo kernel.so >/etc/ld.so.preload
}

# doctor PREFIX: there is no panel here, so it always finds a problem.
doctor() {
	fails ${EMULATOR:+"$EMULATOR"} "$1/bin/epdctl" doctor
	said 'Problems found'
}

# doctor_restores_module PREFIX: DKMS still believes it installed.
doctor_restores_module() {
	rm "$(modinfo -n tinyepd)"
	depmod
	doctor "$1"
	said 'not built for this kernel'
	follow "sudo $1/"
	doctor "$1"
	said 'installed but not loaded'
}

# The test machine's kernel was built with Debian 12's compiler.
install_cross_compiler() {
	apt_get install gcc-aarch64-linux-gnu gcc-12-aarch64-linux-gnu binutils-multiarch libelf1
}

# epdctl_packages ARCH: what a cross build of epdctl needs.
epdctl_packages() {
	# shellcheck disable=SC2016 # make's variable
	make -sC /in/repository --eval='packages: ; @echo $(EPDCTL_DEV_PACKAGES:=:'"$1)" packages
}

no_file_has_our_name() {
	[ -z "$(find /etc /usr /var/lib -name '*tinyepd*' -o -name 'epdctl*')" ]
}

# The test machine's kernel, but for the link to its headers.
unpack_kernel() {
	tar -xf /in/kernel.tar -C / --no-same-owner --no-overwrite-dir
	headers=/usr/src/linux-headers-$RELEASE
	echo "include $(echo /usr/src/linux-headers-*-common)/Makefile" >"$headers/Makefile"
	# Debian 13's DKMS takes a kernel without modules for a removed one.
	install -Dm 644 /in/arm64.ko.xz "/lib/modules/$RELEASE/kernel/stock.ko.xz"
	touch "/lib/modules/$RELEASE/modules.order" "/lib/modules/$RELEASE/modules.builtin"
	depmod "$RELEASE"
}

# Every file but logs, caches and the package manager's and DKMS's own state.
list_files() {
	find /boot /etc /opt /usr /var/lib/dkms ! -name 'mok.*' | sort
	find /boot /etc/kernel -type f -exec md5sum {} + | sort
}

nothing_is_left() {
	list_files | diff /tmp/before -
}

# installed_in PREFIX BOOT
installed_in() {
	for overlay in "$1"/lib/tinyepd/overlays/*.dtbo; do
		cmp "$overlay" "$2/overlays/${overlay##*/}"
	done
	[ "$(find "$1/lib/tinyepd/overlays" -type f | wc -l)" = "$(/in/repository/overlays/list | wc -l)" ]
	ls "$1"/share/man/man1/epdctl.1* "$1/share/bash-completion/completions/epdctl"
	ls "$(cat /usr/lib/python3/dist-packages/tinyepd.pth)/tinyepd/py.typed"
	grep -x "$1/lib/tinyepd/python" /usr/lib/python3/dist-packages/tinyepd.pth
}

module_is_installed() {
	dkms status tinyepd -k "$RELEASE" | grep ': installed'
	grep 'gooddisplay,gdem0154z91.* tinyepd$' "/lib/modules/$RELEASE/modules.alias"
}

# hand_over PREFIX BOOT: copy out the installed files, and the libraries that epdctl expects.
hand_over() {
	xz -dcf "$(modinfo -k "$RELEASE" -n tinyepd)" >/out/tinyepd.ko
	cp "$2/overlays/tinyepd-gdem0154z91.dtbo" /out
	tar -cf /out/installed.tar "$1/bin/epdctl" "$1/lib/tinyepd" \
		/usr/lib/python3/dist-packages/tinyepd.pth \
		"$1/lib/udev/rules.d/72-tinyepd.rules" /usr/lib/aarch64-linux-gnu/*.so.*
}
