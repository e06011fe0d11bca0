#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# With the console parameter the Linux console is black on white, readable, and quiet when idle.
#
# quick: gdey042t81,console
# root: programs
# files: Documentation/programs.md tools/packaging/72-tinyepd.rules tools/packaging/udev-helper
# shellcheck source=tests/selftests/program-lib.sh
. "$(dirname "$0")/program-lib.sh"

# say FORMAT
say() {
	# shellcheck disable=SC2059 # for the escapes
	printf "$1" >/dev/tty1
}

# reads NAME LINE...: the glass comes to show just that, as console-picture.py draws it.
reads() {
	local name="$1"
	shift
	python3 /tests/console-picture.py font.psf "$WIDTH" "$HEIGHT" text.png "$@"
	check "$name" epdtest sleep 10000 load text.png check zero
	epdsim snapshot "/out/$(printf %02d "$ktap_count").png"
}

# By TIOCL_BLANKEDSCREEN.
blanked_console() {
	python3 -c 'import fcntl, termios; print(fcntl.ioctl(0, termios.TIOCLINUX, bytearray([15])))' \
		</dev/tty1
}

/usr/bin/setfont -C /dev/tty1 -o font.psf
say '\033[H\033[Jlogin: '
reads "text is black on white, with a cursor" 'login: _'
sleep 600
check_eq "ten idle minutes with the cursor blinking cause no refresh" \
	"$(cat /sys/class/graphics/fbcon/cursor_blink) $(sim_stat refreshes)" "1 0"

say p
shows "a keystroke is one refresh" 1 grab fbdev rect 64 6 8 2 000000
check_eq "a partial one, of its cell and the cursor's" \
	"$(sim_stat last_refresh) $(sim_stat last_changed | cut -d, -f1,3)" "partial 56,16"

check "the manual's recipe runs" root_runs "The Linux console" 1
zcat /usr/share/consolefonts/Lat15-Terminus12x6.psf.gz >font.psf
reads "and gives its font and reverse video" 'Hello, [paper]' _
check_eq "in 66x25 characters" "$(stty -F /dev/tty1 size)" "25 66"

say '\033[H\033[J'
for attributes in '' '1;' '7;'; do
	for colour in 1 2 3 4 5 6 7; do say "\\033[${attributes}3${colour}m$colour\\033[m "; done
	say '\n'
done
for text in 30 37; do
	for colour in 1 2 3 4 5 6; do say "\\033[$text;4${colour}m$colour\\033[m "; done
	say '\n'
done
say '\033[2mdim\033[m \033[4munderlined\033[m \033[1;30mgrey\033[m \033[30mhidden\033[m\n'
say '\033[30;42mstatus\033[K\033[m\n\033[?25l.'
reads "every colour is readable, and highlights stand out" \
	'1 2 3 4 5 6 7' '1 2 3 4 5 6 7' '[1] [2] [3] [4] [5] [6] [7]' \
	'[1] [2] [3] [4] [5] [6]' '1 [2] [3] 4 5 [6]' 'dim underlined grey' \
	"[$(printf %-66s status)]" .

say '\033[?25h\n'
seq 1 500 >/dev/tty1
# shellcheck disable=SC2046 # a list of lines
reads "text scrolls" $(seq 477 500) _
echo 16 >"/sys/class/graphics/${FB##*/}/bits_per_pixel"
say '\033[H\033[J16 \033[7mbits\033[m'
reads "and is the same at 16 bits a pixel" '16 [bits]_'

say '\033[9;1]'
sleep 70
check_eq "the console blanks after the minute it was given" "$(blanked_console)" 1
shows "which leaves the text" 0 load text.png
say '\033[9;0]\033[13]'
shows "as does waking it" 0 load text.png
check_eq "it is awake" "$(blanked_console)" 0

# Clearing the console does not reach the margin beside its last column, on any display.
epdtest card 2 rect -4 0 4 "$HEIGHT" ffffff save picture.png
for route in mmap atomic; do
	epdtest via $route load picture.png commit
	shows "a picture by $route is not inverted, and the cursor keeps off it" 1 load picture.png
	say '\033[H\033[Jback'
	reads "the console returns when it next draws" back_
done
finish
