#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Takes the measurements, in the test machine, and leaves them in /out for bench.py.
# /files/job names the function to run.
set -e
# shellcheck source=tests/selftests/lib.sh
. /tests/lib.sh >/dev/null

TRACING=/sys/kernel/tracing

choose() {
	local device
	for device in $DEVICES; do
		use "$device"
		[ "$PANEL" != "$1" ] || return 0
	done
	bail "this boot has no $1"
}

client() {
	epdtest -d "$DEV" "$@"
}

# tracing FILE VALUE
tracing() {
	echo "$2" >"$TRACING/$1"
}

# record NAME COMMAND...: keep the trace of a command.
record() {
	local name="$1"
	shift
	tracing trace ''
	tracing tracing_on 1
	"$@"
	tracing tracing_on 0
	cat $TRACING/trace >"$name.ftrace"
}

conversion() {
	local picture
	modprobe epdbench
	for picture in /files/*.raw; do
		cat "$picture" >/sys/kernel/debug/epdbench/pixels
		cat /sys/kernel/debug/epdbench/costs >"convert-$(basename "$picture" .raw)"
	done
}

# latency PANEL KIND FROM TO: from the commit of one of the captures' pictures to the glass.
# The last figure is how long BUSY lasts before a waveform.
latency() {
	choose "$1"
	client set mode full load "/files/$3.png" via dirty show set mode "$2" sleep 2000 \
		expect asleep 0 update "/files/$4.png" zero show expect last_refresh "$2" \
		print latency_us print last_refresh_ms print max_hz set mode auto \
		zero set refresh 1 until refreshing 1 print busy_us wait >"latency-$1-$2"
}

# Three pictures start a clock that ticks once a minute. The next two are measured.
commands() {
	local device picture
	for device in $DEVICES; do
		use "$device"
		for picture in page glyph page glyph photo; do
			client zero run "exec epdctl show --quiet -d $DEV /files/$PANEL/$picture.png" \
				print latency_us print last_refresh_ms print max_hz
			sleep $((60 - $(epd_get last_refresh_ms) / 1000))
		done >ticks
		tail -n 6 ticks >"command-$PANEL"
		client load "/files/$PANEL/photo.png" check
	done
}

photograph() {
	python3 /files/photograph.py
	epdctl wait
}

glyphs() {
	choose gdem133t91
	client card 1 show set refresh 1 wait \
		zero glyph 0 0 show sleep 2000 print spi_bytes \
		zero glyph 101 203 show sleep 2000 print spi_bytes \
		zero glyph 0 0 glyph -8 -16 show sleep 2000 print spi_bytes >glyphs
}

commits_while_busy() {
	local via
	choose gdeq042z21
	for via in dirty atomic flip; do
		client via "$via" card 1 show set refresh 1 until refreshing 1 zero \
			repeat 20 invert commit end expect refreshing 1 print commit_max_us wait check
	done >commits
}

commit_work() {
	local panel
	tracing set_ftrace_filter 'pipe_update:mod:tinyepd tinyepd_mailbox_take tinyepd_frame_compare'
	tracing current_tracer function_graph
	for panel in gdem133t91 gdew0097c50; do
		choose "$panel"
		client card 1 show sleep 2000 run "echo >$TRACING/trace; echo 1 >$TRACING/tracing_on" \
			repeat 9 glyph 19 40 show end run "echo 0 >$TRACING/tracing_on"
		cat $TRACING/trace >"work-$panel.ftrace"
	done
}

# Every function of the driver is watched. The frame proves that they can be seen.
idle() {
	tracing current_tracer nop
	tracing set_ftrace_filter ':mod:tinyepd'
	tracing current_tracer function
	record busy client glyph 0 0 show
	sleep 760
	record idle sleep 3600
	cat /proc/timer_list >timers
	tracing current_tracer nop
}

frames() {
	choose gdep015oc1
	client card 1 show repeat 3 scribble show end via flip invert show scribble show \
		via mmap show scribble show via write show scribble show
	choose gdeq042z21
	client card 1 show scribble show sleep 14000 scribble show
}

trace_allocations() {
	local event
	tracing buffer_size_kb 32768
	tracing options/sym-offset 1
	for event in "$@"; do
		tracing "events/kmem/$event/enable" 1
		tracing "events/kmem/$event/trigger" stacktrace
	done
}

memory() {
	local device
	tracing tracing_on 0
	trace_allocations kmalloc kmem_cache_alloc
	tracing events/kmem/kfree/enable 1
	tracing events/kmem/kmem_cache_free/enable 1
	for device in $DEVICES; do
		use "$device"
		unbind
	done
	for device in $DEVICES; do
		use "$device"
		record "probe-$PANEL" sh -c "echo $DEV >$DRIVER/bind"
		echo "$WIDTH $HEIGHT" >"size-$PANEL"
		cat /proc/vmallocinfo >"vmalloc-$PANEL"
		unbind
	done
}

speed() {
	local device panel kind from to
	tracing tracing_on 0
	for device in $DEVICES; do
		use "$device"
		epd_set min_interval 0
		epd_set full_after 0
	done

	conversion
	while read -r panel kind from to; do
		latency "$panel" "$kind" "$from" "$to"
	done </files/latency-cases
	glyphs
	commits_while_busy
	commit_work
	idle
	trace_allocations kmalloc kmem_cache_alloc mm_page_alloc
	record frames frames
}

"$(cat /files/job)"
