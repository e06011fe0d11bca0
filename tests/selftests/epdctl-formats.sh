#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Each library that epdctl loads works on ARM, and its picture reaches the glass.
#
# once: gdem0154z91
# root: programs
# files: build/host/epdctl-fixtures/*-*
. "$(dirname "$0")/epdctl-lib.sh"

# shown FILE LIKE
shown() {
	epdctl preview --centre --dither off "/files/$2" want.png &&
		epdctl show --centre --dither off "/files/$1" && epdtest load want.png check
}

# Two pictures take turns, so that a file that draws nothing cannot pass.
check "AVIF" shown lossy-exif-6.avif colour-rgb.png
check "TIFF" shown mono-fax.tiff mono-1-bit.png
check "HEIC" shown lossy-plain.heic colour-rgb.png
check "a JPEG with a CMYK profile" shown tones-cmyk-icc.jpg tones-same-usual.png
check "SVG" shown colour-embedded.svg colour-rgb.png
check "WebP with a profile" shown tones-icc.webp tones-same-usual.png
finish
