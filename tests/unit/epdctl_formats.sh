#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What only the whole epdctl shows of its formats: libraries, memory, other files and advice.
# shellcheck disable=SC2317 # check calls the functions that it is given
# shellcheck source=tests/selftests/ktap-lib.sh
. tests/selftests/ktap-lib.sh

here=$(cd "$(dirname "$0")" && pwd)
PATH=$here/..:$PATH
fixtures=$here/epdctl-fixtures
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

preview() {
	epdctl preview --panel gdey042z98 -- "$1" "${2:-out.png}"
}

# refusal FILE: the exit status and the message.
refusal() {
	local said

	said=$(preview "$1" 2>&1)
	echo "$? $said"
}

loaded_for() {
	LD_DEBUG=files preview "$fixtures/$1" 2>&1 | sed -n 's/.*file=\(\S*\)[.]so.*dynamically.*/\1/p' | xargs
}

within_mib() {
	(ulimit -v $(($1 * 1024)) && preview "$2")
}

check_eq "a prepared picture loads no library" \
	"$(loaded_for mono-1-bit.png)$(loaded_for tones-same-usual.png)$(loaded_for colour-raw.ppm)" ''
check_eq "a photo loads its own alone" "$(loaded_for tones-icc.jpg)" 'libjpeg liblcms2'

# The loader stops at a file of the right name, even an empty one.
mkdir none
while read -r file library package; do
	touch "none/$library"
	check_match "$file names $package when it is missing" \
		"$(LD_LIBRARY_PATH=none refusal "$fixtures/$file")" "1 *$library*apt install $package"
	check "Debian has $library in $package" eval "dpkg -L $package | grep -q /$library\$"
done <<-EOF
	colour-lossless.avif libheif.so.1 libheif1
	lossy-plain.heic libheif.so.1 libheif1
	colour-sized.svg librsvg-2.so.2 librsvg2-2
	colour-plain.tiff libtiff.so.6 libtiff6
	colour-lossless.webp libwebpdemux.so.2 libwebpdemux2
	colour-still.gif libgif.so.7 libgif7
	lossy-baseline.jpg libjpeg.so.62 libjpeg62-turbo
	tones-gamma.png liblcms2.so.2 liblcms2-2
EOF
check "PNG needs none of them" eval "LD_LIBRARY_PATH=none preview '$fixtures/colour-rgb.png'"

check "a huge PNG is never whole in memory" within_mib 50 "$fixtures/huge.png"
check_match "an SVG cannot take all memory" "$(refusal "$fixtures/greedy.svg")" \
	'1 *greedy.svg: too complex*'

# svg BODY [PROLOGUE]: what it shows, as a checksum.
svg() {
	printf '%s<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink"
		xmlns:xi="http://www.w3.org/2001/XInclude" width="45" height="27">%s</svg>' \
		"${2-}" "$1" >test.svg
	preview test.svg - | cksum
}

cp "$fixtures/colour-rgb.png" beside.png
box='width="45" height="27"'
echo "<rect xmlns='http://www.w3.org/2000/svg' $box/>" >part.xml
echo "<svg xmlns='http://www.w3.org/2000/svg'><rect id='r' $box/></svg>" >beside.svg
echo 'rect { fill: black }' >beside.css
blank=$(svg '')
check "an SVG shows a picture that it holds" \
	test "$(svg "<image $box x:href='data:image/png;base64,$(base64 -w0 beside.png)'/>")" != "$blank"
for place in '' "$scratch/" "file://$scratch/"; do
	check_eq "but no picture, drawing or style from '${place/$scratch/DIR}FILE'" "$(svg "
		<image $box x:href='${place}beside.png'/><use x:href='${place}beside.svg#r'/>
		<style>@import '${place}beside.css';</style><rect $box fill='none'/>
		<xi:include href='${place}part.xml'><xi:fallback/></xi:include>")" "$blank"
done
check_match "nor an entity" \
	"$(svg '&part;' "<!DOCTYPE svg [<!ENTITY part SYSTEM '$scratch/part.xml'>]>" 2>&1)" \
	"*Entity 'part' not defined*"

# The advice is run as it is printed, with preview in the place of show.
name="-it's \$(touch run) \`touch run\`; *.gz"
gzip <beside.png >"./$name"
advice=$(refusal "$name" | tail -n 1)
sh -c "${advice/%show -/preview --panel gdey042z98 - advised.png}"
preview beside.png
check "the advice works whatever the file is called" cmp advised.png out.png
check "and runs nothing in the name" test ! -e run
check_match "standard input has no name to give" "$(refusal - <<<%PDF-1.4)" '1 *standard input: a PDF*<FILE *'
finish
