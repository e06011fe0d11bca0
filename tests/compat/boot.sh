#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Run guest.sh on five panels that the release's own overlays describe, one of them as it stands.
set -eu
cd "$(dirname "$0")/../.."
files=$(mktemp -d)
trap 'rm -r "$files"' EXIT
cp tests/compat/release/* tests/compat/names-lib.sh "$files"
cp tools/packaging/72-tinyepd.rules tools/packaging/udev-helper "$files"

panels=gdey0213b74
panels=$panels+gdep015oc1,rotation=90,speed=2000000,reset-us=500,pwr-gpio=26
panels=$panels+gdeq042z21,readback,vcom=1300,thermal-zone=ambient
panels=$panels+gdey0213b74,readback,waveform=gdey0213b74.txt
panels=$panels+gdey0213b74,no-dc,console

SEED=362 tools/vm/boot --kernel="${KERNEL:-6.12}" --root=programs --no-autoload \
	--overlays=tests/compat/release --files="$files" --script=tests/compat/guest.sh \
	--out="${B:-build}/results/host/compat" "$panels+../compat/iio.dtsi"
