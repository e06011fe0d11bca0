#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What a program draws on the framebuffer reaches the glass, in as few refreshes as can be.
#
# quick: gdey0213b74
# once: gdey042t81
# shellcheck source=tests/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

FB_SYSFS=/sys/class/graphics/${FB##*/}
SIZE=$((WIDTH * HEIGHT * 4))

# arrives NAME STEP...: that picture comes by itself, since waiting on the driver would push it.
arrives() {
	local name="$1"
	shift
	check "$name" epdtest "$@" until refreshes 1 check sleep 30000 expect refreshes 1 zero
}

# Cleaning would add refreshes of its own.
epd_set full_after 0

check_eq "the framebuffer has the panel's size, 32 bits a pixel and no padding" \
	"$(cd "$FB_SYSFS" && cat virtual_size bits_per_pixel stride | xargs)" \
	"$WIDTH,$HEIGHT 32 $((WIDTH * 4))"

printf '\0\0\0\0' >"$FB"
arrives "the first pixel ever drawn stands on white" rect 0 0 1 1 000000

epdtest via write card 1 commit
arrives "write, then exit" card 1
epdtest via mmap card 2 commit
arrives "mmap, then exit" card 2

epdtest card 3 save-raw /tmp/picture
piece=0
while [ $((piece * 4000)) -lt "$SIZE" ]; do
	dd if=/tmp/picture of="$FB" bs=4000 skip=$piece seek=$piece count=1 status=none
	usleep 150000
	piece=$((piece + 1))
done
arrives "slow writes of a piece each, by $piece programs, are one refresh" card 3
check "the picture can be read back" cmp "$FB" /tmp/picture

set --
for y in $(seq 0 10 $((HEIGHT - 10))); do
	set -- "$@" rect $((y / 4)) "$y" 40 10 000000 commit sleep 150
done
check "so is slow drawing in a mapping that stays open" \
	epdtest via mmap card 3 show zero "$@" until refreshes 1 check sleep 30000 expect refreshes 1

for route in write mmap; do
	check "a film by $route, which never pauses, does not starve the glass" \
		epdtest via $route card 4 show zero repeat 100 invert scribble commit sleep 100 end \
		between refreshes 1 100 show
	check "16 bits a pixel by $route" epdtest via $route format rgb565 colours show
done
check_eq "the stride follows the depth" "$(cat "$FB_SYSFS/stride")" $((WIDTH * 2))

for route in write mmap; do
	epdtest via $route format rgb565 card 5 show
	sim zero
	epdtest via $route format rgb565 card 6 commit
	echo 32 >"$FB_SYSFS/bits_per_pixel"
	arrives "a 16-bit program that restores the depth as it leaves, by $route" card 6
done
epdtest format rgb565 via write colours commit save /tmp/colours.png
for depth in 32 16; do
	echo $depth >"$FB_SYSFS/bits_per_pixel"
	epdtest grab fbdev save /tmp/read.png
	check "the buffer's colours are carried over to $depth bits" cmp /tmp/read.png /tmp/colours.png
done
echo 24 >"$FB_SYSFS/bits_per_pixel"
check_eq "any other depth is rounded to 32" "$(cat "$FB_SYSFS/bits_per_pixel")" 32

check "a program that maps the buffer, clears it and then draws costs one refresh" \
	epdtest wait zero via mmap fill 000000 commit sleep 1500 card 7 show expect refreshes 1 zero
epdtest via mmap fill 000000 commit
arrives "if it draws nothing more, black is what it meant" fill 000000

epdtest via write card 7 show zero
check_match "writing past the end is an error" "$(cat /dev/zero 2>&1 >"$FB")" '*No space left*'
arrives "and what fitted is shown, although it is all black" fill 000000
finish
