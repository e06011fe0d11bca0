#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# make has the release's targets and variables, and the test machine its options. Nothing is built.
# shellcheck shell=dash disable=SC2317 # check calls the functions
# shellcheck source=tests/compat/lib.sh
. "$(dirname "$0")/lib.sh"

unset MAKEFLAGS BOARD KERNEL ROOT CLOCK
# Any download fails on this.
export TINYEPD_CACHE=nowhere

# Even a dry run enters the kernel's make, so here is one.
mkdir "$work/linux"
printf 'modules:\n\ttouch %s/drivers/gpu/drm/tinyepd/tinyepd.ko %s/entered\n' "\$(M)" "$work" \
	>"$work/linux/Makefile"

# plan ARGUMENT...: the commands that make would run.
plan() {
	make -sn B="$work/build" KDIR="$work/linux" "$@"
}

has_commands() {
	local commands
	commands=$(plan "$1") && [ -n "$commands" ]
}

# heeds VARIABLE TARGET: the commands have its value, or take it from their environment.
heeds() {
	plan "$2" "$1=$work/chosen" | grep -qE "$work/chosen|[\$][{]?$1\\b"
}

# boot SPELLING-NUMBER TASK: check a command line with each flag, in full (1) or at its shortest ($).
boot() {
	local line='' flag value
	for flag in $BOOT_FLAGS; do
		case $flag in
		"$2" | m:* | b:*) value=Makefile ;;
		sc:* | sh:*) continue ;;
		ou:* | ov:* | f:*) value=tests ;;
		k:*) value=6.1 ;;
		r:*) value=programs ;;
		cl:*) value=real ;;
		t:* | q:*) value=9 ;;
		*) value= ;;
		esac
		line="$line $(spellings "$flag" | sed -n "$1p") $value"
	done
	# shellcheck disable=SC2086 # a list of words
	tools/vm/boot $line gdep015oc1,rotation=90+GDEQ042Z21
}

for target in $MAKE_TARGETS; do
	check "make $target" has_commands "$target"
done
check "KDIR names the kernel" test -e "$work/entered"
for pair in $MAKE_VARIABLES; do
	check "make ${pair#*:} ${pair%:*}=" heeds "${pair%:*}" "${pair#*:}"
done
check_match "make selftest V=1" "$(plan selftest V=1)" '*--verbose*'
for kernel in $KERNELS armhf amd64; do
	check_match "KERNEL=$kernel is looked for in TINYEPD_CACHE" \
		"$(tools/vm/get-kernel "$kernel" 2>&1)" "*'nowhere'*"
done
for kernel in $KERNELS; do
	check "tools/vm/boot takes $kernel" tools/vm/boot --check --kernel="$kernel" --root=base \
		--clock=virtual --script=Makefile --out=build none
done
check "tools/vm/boot has its flags" boot 1 sc:ript
check "and their abbreviations" boot \$ sc:ript
check "also that of --show" boot \$ sh:ow
finish
