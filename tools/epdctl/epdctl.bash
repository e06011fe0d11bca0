# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for epdctl(1)

_epdctl_offer() {
	mapfile -t COMPREPLY < <(compgen -W "$*" -- "$cur")
}

# With no completions of ours, readline offers file names and quotes them itself.
_epdctl_files() {
	compopt -o default 2>/dev/null
	COMPREPLY=()
}

_epdctl_values() {
	case $1 in
	mode) _epdctl_offer auto full fast partial ;;
	dither) _epdctl_offer off ordered ;;
	border) _epdctl_offer white black ink floating ;;
	greys) _epdctl_offer 2 4 ;;
	care) _epdctl_offer on off ;;
	on-shutdown) _epdctl_offer keep clear ;;
	waveform) _epdctl_offer default ;;
	esac
}

_epdctl_options() {
	local picture='--fit --fill --centre --dither --test-card' own=

	picture+=' --at --margin --rotate --mirror --invert --gamma --saturation --inks'
	case $1 in
	show) own="$picture --no-wait" ;;
	preview) own="$picture --panel --as-seen" ;;
	refresh | clear) own=--no-wait ;;
	status) own=--json ;;
	list) own='--json --supported' ;;
	set) own='--save --config' ;;
	restore) own=--config ;;
	doctor) own='--report --config' ;;
	esac
	[[ $1 =~ ^(place-console|python)$ ]] || own+=' --timeout'
	_epdctl_offer "$own" --device --quiet --help --version
}

_epdctl() {
	local cur=${COMP_WORDS[COMP_CWORD]} option='' word words=()
	local settings='mode full-after min-interval care greys dither border on-shutdown waveform'

	COMPREPLY=()
	# bash splits --option=value into three words.
	[[ $cur == = ]] && cur=
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ $option ]]; then
			[[ $word == = ]] || option=
			continue
		fi
		# The rest is another program's command line.
		if [[ ${#words[@]} == 2 && ${words[0],,} == run ]]; then
			break
		fi
		case ${word,,} in
		-d | -t | --device | --timeout | --dither | --panel | --config) option=${word,,} ;;
		--at | --margin | --rotate | --gamma | --saturation | --inks) option=${word,,} ;;
		-?*) ;;
		*) words+=("$word") ;;
		esac
	done

	case $option in
	-d | --device) _epdctl_offer "$("$1" list 2>/dev/null | cut -d ' ' -f 1)" ;;
	--panel) _epdctl_offer "$("$1" list --supported | sed -n 's/.*=tinyepd-\([^ ]*\).*/\1/p' | sort)" ;;
	--dither) _epdctl_offer auto on off ;;
	--rotate) _epdctl_offer 0 90 180 270 auto ;;
	--inks) _epdctl_offer black,white greys ;;
	--config) _epdctl_files ;;
	esac
	[[ $option ]] && return

	local command=${words[0]-}
	case $cur:${#words[@]}:${command,,} in
	*:2:run) _epdctl_files ;;
	-*) _epdctl_options "${command,,}" ;;
	*:0:) _epdctl_offer show preview wait refresh clear status list get set restore doctor \
		run python place-console ;;
	*:1:run) mapfile -t COMPREPLY < <(compgen -c -- "$cur") ;;
	*:1:python) _epdctl_offer on off status ;;
	*:1:show | *:[12]:preview | *:2:python) _epdctl_files ;;
	*:1:get | *:1:set) _epdctl_offer "$settings" ;;
	*:2:set) _epdctl_values "${words[1],,}" ;;
	esac
}

complete -F _epdctl epdctl
