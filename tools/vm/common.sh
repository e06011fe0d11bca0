# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Shared by the scripts of this directory: messages, the cache, and Debian downloads.

VM=$(cd "$(dirname "$0")" && pwd)
CACHE=${TINYEPD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tinyepd}
PATH=$PATH:/usr/sbin:/sbin

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

# words FILE...: the contents without comments.
words() {
	sed 's/#.*//' "$@" | xargs
}

# cached NAME RECIPE COMMAND...: print the cache directory for NAME, first filling it, if need
# be, by running COMMAND in it. Another RECIPE gets another directory and a finished one never
# changes, so any number of checkouts can share the cache.
cached() (
	case $CACHE in
	[!/]* | *[!A-Za-z0-9/._+-]*)
		die "kbuild cannot work in '$CACHE'; set TINYEPD_CACHE to a plain absolute path" ;;
	esac
	entry=$CACHE/$1-$(printf %s "$2" | cksum | cut -d' ' -f1)
	if [ ! -e "$entry/.done" ]; then
		mkdir -p "$CACHE"
		exec 9>"$entry.lock"
		flock 9
	fi
	if [ ! -e "$entry/.done" ]; then
		say "preparing $1 in $CACHE"
		rm -rf "$entry"
		mkdir "$entry"
		cd "$entry" || exit
		shift 2
		"$@" >&2
		touch "$entry/.done"
	fi
	echo "$entry"
)

host_suite() {
	sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# mirror LABEL: where the host's apt gets the archive with that label.
mirror() {
	# shellcheck disable=SC2016 # apt's own syntax
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | head -n 1
}

# use_archive SUITE ARCH: point apt_private at a package state of our own, in which nothing is
# installed. It needs no privilege and leaves the host's state alone.
use_archive() {
	state=$CACHE/apt/$1-$2
	mkdir -p "$state/lists/partial" "$state/empty"
	exec 8>"$state/lock"
	flock 8
	[ -z "$(find "$state" -maxdepth 1 -name updated -mmin -60)" ] || return 0

	[ -n "$(mirror Debian)" ] || "$VM/need" --update
	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	# Its index has named many armel kernels that it does not hold.
	[ "$2" != armel ] || security=
	[ -n "$main" ] || die "apt has no Debian source to take kernels and programs from"
	deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
	{
		echo "$deb $main ${1%-backports} main"
		case $1 in
		*-backports) echo "$deb $main $1 main" ;;
		*) [ -z "$security" ] || echo "$deb $security $1-security main" ;;
		esac
	} >"$state/sources.list"
	: >"$state/status"
	cat >"$state/apt.conf" <<-EOF
		#clear APT::Architectures;
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
		APT::Architecture "$2";
		APT::Architectures { "$2"; };
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Dir::Cache "$state";
		Dir::Cache::pkgcache "pkgcache.bin";
		Dir::Etc::Preferences "$state/preferences";
		Dir::Etc::PreferencesParts "$state/empty";
		Dir::Etc::SourceList "$state/sources.list";
		Dir::Etc::SourceParts "$state/empty";
		Dir::State "$state";
		Dir::State::Lists "$state/lists";
		Dir::State::status "$state/status";
	EOF
	case $1 in
	*-backports) echo "APT::Default-Release \"$1\";" >>"$state/apt.conf" ;;
	esac
	apt_private get -qq --error-on=any update
	touch "$state/updated"
}

# apt_private get|cache ARGUMENT...
apt_private() {
	tool=apt-$1
	shift
	"$tool" -c "$state/apt.conf" "$@"
}

# use_archive_with SUITE ARCH PACKAGE: use_archive, and set suite. Debian 12 has its 6.12 kernels
# only in the security archive, so a host without that source gets Debian 13's.
use_archive_with() {
	suite=$1
	use_archive "$suite" "$2"
	case $suite:$3 in
	bookworm:linux-*-6.12*) ;;
	*) return 0 ;;
	esac
	if ! apt_private cache show "$3" >/dev/null 2>&1; then
		say "apt has no Debian security source, and so no $3: taking Debian 13's"
		suite=trixie
		use_archive "$suite" "$2"
	fi
}

# target ARCH: set triplet and emulator for a Debian architecture that the test machine runs.
# shellcheck disable=SC2034 # for the caller
target() {
	case $1 in
	arm64) triplet=aarch64-linux-gnu emulator=qemu-aarch64 ;;
	armel) triplet=arm-linux-gnueabi emulator=qemu-arm ;;
	*) die "the test machine runs arm64 and armel, not '$1'" ;;
	esac
}

# depends PACKAGE PATTERN: those of its direct dependencies that match.
depends() {
	apt_private cache depends "$1" | sed -n 's/^ *|\{0,1\}Depends: //p' | grep -E "$2"
}

# download_kernel image|headers FLAVOUR: download that package of the current kernel, and print
# its name. A mirror may index a kernel before it holds it, so an older one will do.
download_kernel() {
	current=$(depends "linux-$1-$2" "^linux-$1-") || die "Debian has no linux-$1-$2 here"
	series=$(echo "$current" | grep -oE "^linux-$1-[0-9]+[.][0-9]+[.]")
	for package in "$current" $(apt_private cache pkgnames "$series" |
		grep -E -- "[0-9]-${2#[0-9]*-}\$" | grep -vxF "$current" | sort -rV); do
		if apt_private get -qq download "$package"; then
			echo "$package"
			return
		fi
		say "trying an older kernel than $package"
	done
	die "cannot download any linux-$1-$2"
}

extract_debs() {
	for deb in debs/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$1"
	done
	rm -r debs
}

# unpack DIR PACKAGE...: exactly these packages.
unpack() {
	mkdir -p debs "$1"
	(shift && cd debs && apt_private get -qq download "$@")
	extract_debs "$1"
}

# current_names PACKAGE...: Debian 13 renamed the libraries whose time_t grew, and on 32-bit ARM
# nothing answers to the old name.
current_names() {
	renamed=$(apt_private cache pkgnames lib | sed -n 's/t64$//p')
	for name; do
		echo "$renamed" | grep -qxF "$name" && echo "${name}t64" || echo "$name"
	done
}

# unpack_with_depends DIR PACKAGE...
unpack_with_depends() {
	mkdir -p debs/partial
	for merged in bin lib sbin; do
		mkdir -p "$1/usr/$merged"
		[ -e "$1/$merged" ] || ln -s "usr/$merged" "$1"
	done
	# shellcheck disable=SC2046 # a list of words
	apt_private get -qq -o "Dir::Cache::Archives=$PWD/debs" install -d -y \
		$(shift && current_names "$@")
	extract_debs "$1"
	# An absolute link would lead out of DIR and into the host.
	find "$1" -type l -lname '/*' | while read -r link; do
		ln -sfnr "$1$(readlink "$link")" "$link"
	done
}
