# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # the variables are for the tests
# For the tests here that run on the host.

cd "$(dirname "$0")/../.." || exit
# shellcheck source=tests/selftests/ktap-lib.sh
. tests/selftests/ktap-lib.sh
# shellcheck source=tests/compat/names-lib.sh
. tests/compat/names-lib.sh
# shellcheck source=tests/compat/release/names.sh
. tests/compat/release/names.sh

RELEASE=$PWD/tests/compat/release
BUILD=$(realpath -m "${B:-build}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# spellings sa:ve: prints --save, --sav and --sa.
spellings() {
	local flag="${1%:*}${1#*:}"
	while [ "$flag" != "${1%:*}" ]; do
		echo "--$flag"
		flag=${flag%?}
	done
	echo "--$flag"
}

# outcome COMMAND...: its status, what it prints, and what it writes to out.png.
outcome() {
	local output
	output=$("$@" 2>&1 </dev/null)
	echo "$? $output"
	[ ! -e out.png ] || { cksum out.png && rm out.png; }
}

# takes FLAG VALUE COMMAND...: the flag is no misuse, and its abbreviations do just what it does.
takes() {
	local flag="$1" value="$2" spelling got wanted=
	shift 2
	for spelling in $(spellings "$flag"); do
		got=$(outcome "$@" "$spelling" ${value:+"$value"})
		case $got in
		[01]" "*) [ "$got" != "${wanted:=$got}" ] || continue ;;
		esac
		note "$* $spelling $value: status $got"
		return 1
	done
}
