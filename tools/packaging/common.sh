# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Shared by install, uninstall and make-deb, which run from the top of the source tree.

: "${VERSION:?run this through make}" "${prefix:?run this through make}"
HERE=tools/packaging
PATH=$PATH:/usr/sbin:/sbin
umask 022

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

# The prefix is written into udev rules and shell scripts.
case $prefix in
[!/]* | *[!A-Za-z0-9/._+-]*)
	die "prefix must be an absolute path of letters, digits and ._+-, not '$prefix'" ;;
esac

# need_build_packages [PACKAGE...]: those, and what build_tree needs. Where there is no apt, the
# build's own errors say what is missing.
need_build_packages() {
	command -v apt-get >/dev/null || return 0
	# shellcheck disable=SC2086,SC2154 # a list of words, from make
	tools/need device-tree-compiler gcc libc6-dev $EPDCTL_PACKAGES "$@"
}

# Sets $work to a directory that lasts until the script ends.
make_work_directory() {
	work=$(mktemp -d /tmp/tinyepd.XXXXXX)
	trap 'rm -rf "$work"' EXIT
	trap 'exit 1' HUP INT TERM
}

# fill_in TEMPLATE MODE FILE
fill_in() {
	sed "s|@prefix@|$prefix|g; s|@VERSION@|$VERSION|g" "$HERE/$1" | install -Dm "$2" /dev/stdin "$3"
}

# Build everything that is installed, as a tree under $work/root. Building outside the checkout
# keeps `sudo make install` from leaving root's files in it.
build_tree() {
	MAKEFLAGS='' make -s -j"$(nproc)" B="$work/build" overlays "$work/build/epdctl"

	top=$work/root$prefix
	install -Dt "$top/bin" "$work/build/epdctl"
	install -Dm 644 -t "$top/share/man/man1" tools/epdctl/epdctl.1
	install -Dm 644 tools/epdctl/epdctl.bash "$top/share/bash-completion/completions/epdctl"
	install -Dm 644 -t "$top/share/doc/tinyepd/Documentation" Documentation/*.md
	install -Dm 644 -t "$top/lib/tinyepd/overlays" "$work"/build/overlays/*.dtbo
	install -t "$top/lib/tinyepd" "$HERE/udev-helper" "$HERE/update-boot"
	fill_in setup 755 "$top/lib/tinyepd/setup"
	fill_in 72-tinyepd.rules 644 "$top/lib/udev/rules.d/72-tinyepd.rules"
	install -Dm 644 "$HERE/plymouth.conf" \
		"$work/root/usr/lib/systemd/system/plymouth-.service.d/tinyepd.conf"
	install -D "$HERE/initramfs-hook" "$work/root/usr/share/initramfs-tools/hooks/tinyepd"
	# "zz" runs after the hooks that rewrite the boot folder.
	fill_in kernel-hook 755 "$work/root/etc/kernel/postinst.d/zz-tinyepd"
	fill_in kernel-hook 755 "$work/root/etc/kernel/header_postinst.d/zz-tinyepd"

	find python -name '*.py' -o -name py.typed | while read -r file; do
		install -Dm 644 "$file" "$top/lib/tinyepd/$file"
	done
	# Every version of Debian's Python looks in this folder, and none need be installed.
	echo "$prefix/lib/tinyepd/python" |
		install -Dm 644 /dev/stdin "$work/root/usr/lib/python3/dist-packages/tinyepd.pth"

	source=$work/root/usr/src/tinyepd-$VERSION
	fill_in dkms.conf 644 "$source/dkms.conf"
	install -Dm 644 -t "$source/LICENSES" LICENSES/*
	find Kbuild drivers -type f \( -name '*.[ch]' -o -name '*.def' -o -name Kbuild -o -name Makefile \) |
		while read -r file; do
			install -Dm 644 "$file" "$source/$file"
		done
}

# Under the prefix: what `make install` put on this machine, children before their directories.
MANIFEST=/lib/tinyepd/manifest

# The hook is the one file that every prefix has in the same place, and it names the prefix.
installed_prefix() {
	sed -n 's|/lib/tinyepd/setup .*||p' /etc/kernel/postinst.d/zz-tinyepd 2>/dev/null || true
}

# remove_installed_files PREFIX: whatever `make install` put there, if anything.
remove_installed_files() {
	[ -e "$1$MANIFEST" ] || return 0
	[ ! -x "$1/lib/tinyepd/setup" ] || "$1/lib/tinyepd/setup" remove
	while read -r path; do
		if [ -d "$path" ]; then
			rmdir --ignore-fail-on-non-empty "$path"
		else
			rm -f "$path"
		fi
	done <"$1$MANIFEST"
}

refuse_if_packaged() {
	case $(dpkg-query -Wf '${db:Status-Status}' tinyepd 2>/dev/null) in
	'' | not-installed | config-files) ;;
	*) die "tinyepd is installed as a package; remove that with: sudo apt remove tinyepd" ;;
	esac
}
