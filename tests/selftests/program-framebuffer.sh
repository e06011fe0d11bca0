#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's recipes for cat, mmap, Pillow and fbi, on three-colour glass.
#
# quick: gdeq042z21
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

# python_runs HEADING N [MORE]
python_runs() {
	as_user video python3 -c "$(recipe "$1" "$2")
${3-}"
}

check "head runs" user_runs cat 1
shows "and blackens the top of a white screen" 1 rect 0 0 400 50 000000

epdtest card 2 save-raw picture.raw
check "cat runs" user_runs cat 2
check "and its picture is there when the recipe ends" epdtest card 2 check
shows "after one refresh" 1 card 2

as_user video /bin/fbset -fb /dev/epd/fb0 -depth 16
check "fbset changes the depth and keeps the picture" epdtest grab fbdev check
check_eq "to 16 bits" "$(wc -c </dev/epd/fb0)" $((400 * 300 * 2))
/bin/fbset -fb /dev/epd/fb0 -depth 32

check "the mmap script runs" python_runs mmap 1
shows "and draws its rectangle" 1 rect 10 20 100 40 000000

check "the Pillow script runs" python_runs Pillow 1 'image.save("hello.png")'
shows "and the glass has the image that Pillow holds" 1 load hello.png

epdtest card 3 save picture.png
check "fbi starts" root_runs fbi 1
shows "and shows the file" 1 card 3
check "fbi ends on SIGTERM" stop fbi
shows "and the picture stays" 0 card 3
finish
