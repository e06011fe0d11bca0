#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's recipes for mpv.
#
# slow: gdey042t81
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

check "mpv shows a picture and ends" user_runs mpv 1
shows "the glass has it, with no black frame before or after" 1 card 1

# A square crosses the screen in 3 s, at twice the mode's rate. It rests for a second more, as
# mpv drops late frames and may drop the very last.
python3 - <<'END'
white, black = b"\xeb", b"\x10"
with open("film.y4m", "wb") as film:
    film.write(b"YUV4MPEG2 W400 H300 F20:1 Ip A1:1 C420jpeg\n")
    for x in [*range(0, 300, 5), *[300] * 20]:
        margin, row = white * 400, white * x + black * 80 + white * (320 - x)
        film.write(b"FRAME\n" + margin * 100 + row * 80 + margin * 120 + b"\x80" * 60000)
END
# From white, or one full refresh would last as long as the film.
epdtest fill ffffff show zero
start=$(now_ms)
check "mpv plays a film" user_runs mpv 2
check_range "at its own speed" $(($(now_ms) - start)) 3500 6000
check "the glass follows it, and keeps the last frame" \
	epdtest rect 300 100 80 80 000000 wait check between refreshes 3 15
finish
