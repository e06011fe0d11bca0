#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The file "frame" gives the newest picture, whoever drew it, and only to those who may draw.
#
# quick: gdey0213z98+gdeh0154d67,rotation=90+gdeh0154d67,rotation=180+gdeh0154d67,rotation=270
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

ink_at() {
	od -An -tu1 -j $(($2 * $(epd_get width) + $1)) -N 1 "$EPD/frame" | tr -d ' '
}

use spi0.0
check_match "before the first frame it is unknown" "$(cat "$EPD/frame" 2>&1)" '*No data*'
check_eq "others may not read it" "$(stat -c %a "$EPD/frame")" 440
epdtest card 1 show
check_eq "it is what the glass shows" "$(md5sum <"$EPD/frame")" \
	"$(tail -n +2 "$SIM/pixels" | md5sum)"

for device in spi0.1 spi1.0 spi1.1; do
	use $device
	epdtest -d "$DEV" via write rect 30 7 1 1 000000 commit
	check_eq "turned by $(epd_get rotation) it is as clients see it, with fbdev's drawing" \
		"$(ink_at 30 7) $(ink_at 7 30) $(wc -c <"$EPD/frame")" '1 2 40000'
done
finish
