# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The host's side of the tests here: fresh Debian roots, the test machine, and TAP. Nothing is
# installed on this host. With KEEP=DIR the roots stay there afterwards.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d /tmp/tinyepd-install.XXXXXX)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
chmod 755 "$work"
cd "$top"
# shellcheck source=tools/vm/common.sh
. tools/vm/common.sh
VM=$top/tools/vm

# The working tree, committed or not, as a repository to clone.
gather_inputs() {
	kernel=$(tools/vm/get-kernel 6.12)
	mkdir -p "$work/in/repository"
	ls "$kernel/lib/modules" >"$work/in/release"
	tar -cf "$work/in/kernel.tar" -C "$kernel" usr
	cp "$(find "$kernel/lib/modules" -name '*.ko.xz' -print -quit)" "$work/in/arm64.ko.xz"
	tar -c --exclude-vcs --exclude=./build . | tar -x -C "$work/in/repository"
	git -C "$work/in/repository" init -q
	git -C "$work/in/repository" add -A
	git -C "$work/in/repository" -c user.name=test -c user.email=test commit -qm 'Working tree'
}

# in_fresh_root SUITE SCRIPT PACKAGES
in_fresh_root() {
	mkdir "$work/$2"
	use_archive "$1" "$(dpkg --print-architecture)"
	exec 8>&-
	target=${KEEP:+$KEEP/$1-$2}
	# shellcheck disable=SC2016 # $1 is for the hook's shell
	mmdebstrap --variant=apt --include="debian-archive-keyring,sudo,$3" \
		--dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/locale/*' \
		--customize-hook="copy-in $work/in /" \
		--customize-hook='chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin \
			/in/repository/tests/packaging/'"$2" \
		--customize-hook="sync-out /out $work/$2" \
		"$1" "${target:-/dev/null}" "$state/sources.list" >"$work/log" 2>&1 ||
		failed "$2: the root is made and its checks end"
	[ ! -e "$work/$2/results" ] || sed "s/^\(not \)\{0,1\}ok /&$2: /" "$work/$2/results"
}

failed() {
	tail -n 30 "$work/log" | sed 's/^/# /'
	echo "not ok $1"
}

show_picture() {
	name="$1: the installed files put a picture on the glass"
	if tools/vm/boot --strict --root programs --no-autoload --module "$work/$1/tinyepd.ko" \
		--overlays "$work/$1" --files "$work/$1" --out "$work/$1/out" \
		--script tests/packaging/show-picture gdem0154z91,waveshare >"$work/log" 2>&1; then
		echo "ok $name"
	else
		failed "$name"
	fi
}

# both_routes SUITE: install from source and from the package, each in a fresh root, and show a
# picture in the test machine with what was installed.
both_routes() {
	in_fresh_root "$1" from-source git,make
	show_picture from-source
	mv "$work/from-source/tinyepd.deb" "$work/in" || return
	in_fresh_root "$1" from-package make
	show_picture from-package
}

# tap COMMAND...: number the results that it prints.
tap() {
	echo 'TAP version 13'
	{ "$@" || echo 'not ok the test runs to its end'; } | awk '
		/^(not )?ok / { sub(/ok /, "ok " ++count " "); failed += /^not/ }
		{ print; fflush() }
		END { print "1.." count + 0; exit failed || !count }'
}
