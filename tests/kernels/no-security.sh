#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# `make demo` works on a host whose apt has no security source, and so no Linux 6.12 for Debian 12.
set -u
cd "$(dirname "$0")/../.." || exit
unset MAKEFLAGS
# shellcheck source=tests/selftests/ktap-lib.sh
. tests/selftests/ktap-lib.sh
# shellcheck source=tools/vm/common.sh
. tools/vm/common.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
mkdir -p "$work/lists/partial" "$work/empty" "$work/cache" "$work/build"

# Only the kernel is fetched in another way, so borrow the root and the programs.
ln -s "$(tools/vm/get-root base)" "$(tools/vm/get-sysroot)" "$work/cache"
cp -a "${B:-build}/generated" "${B:-build}/guest" "${B:-build}/overlays" "$work/build"

echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(mirror Debian)" \
	"$(host_suite) main" >"$work/sources.list"
cat >"$work/apt.conf" <<-EOF
	Dir::Cache "$work";
	Dir::Etc::SourceList "$work/sources.list";
	Dir::Etc::SourceParts "$work/empty";
	Dir::State::Lists "$work/lists";
EOF
export APT_CONFIG="$work/apt.conf" TINYEPD_CACHE="$work/cache"
apt-get -qq update || bail "cannot read the host's mirror"

check_eq "apt knows no security source" "$(mirror Debian-Security)" ""
check "make demo" make -s demo B="$work/build" PANEL=gdep015oc1
check "leaves a picture" test -s "$work/build/demo/glass.png"
check_match "on Linux 6.12" "$(ls "$work"/cache/kernel-6.12-*/lib/modules)" '6.12.*'
finish
