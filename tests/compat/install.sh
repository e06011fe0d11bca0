#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# `make install` puts files wherever the release did.
# shellcheck shell=dash
# shellcheck source=tests/compat/lib.sh
. "$(dirname "$0")/lib.sh"

overlays=$(sed 's|^[a-z]*,\([^ ]*\).*|/usr/local/lib/tinyepd/overlays/tinyepd-\1.dtbo|' "$RELEASE/panels")
CFLAGS=-O0 MAKEFLAGS='' make -s install DESTDIR="$work" VERSION=99 >&2 || bail "make install fails"

for path in $INSTALLED $overlays /usr/local/share/doc/tinyepd/Documentation \
	/usr/src/tinyepd-99/dkms.conf; do
	check "$path" test -s "$work$path"
done
check_match "DKMS knows the module by its name" "$(cat "$work/usr/src/tinyepd-99/dkms.conf")" \
	'*PACKAGE_NAME="tinyepd"*BUILT_MODULE_NAME?0?="tinyepd"*'
check_match "setup has the commands that packagers call" "$("$work/usr/local/lib/tinyepd/setup" 2>&1)" \
	'usage: * add | remove | kernel RELEASE*'
finish
