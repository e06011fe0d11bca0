# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034 # the variables are for the tests
# The names that the release offered; README.md says where each list is from. Never take one out.
# A flag has a colon after its shortest abbreviation.

# The driver
PROPERTIES='compatible reg reset-gpios busy-gpios dc-gpios spi-3wire power-supply
	reset-assert-us rotation firmware-name io-channels io-channel-names
	gooddisplay,thermal-zone gooddisplay,vcom-millivolt linux,fbcon'
SYSFS_RW='mode full_after min_interval dither border on_shutdown waveform'
SYSFS_WO='refresh clear'
SYSFS_RO='waveform_error panel controller inks modes width height rotation console spi_hz
	busy state frame_submitted frame_shown sync remaining_ms expected_ms error failures
	power last_refresh last_refresh_ms full_refreshes fast_refreshes partial_refreshes
	temperature temperature_range low_voltage panel_break revision user_id'
TRACE_WORDS='full fast partial none no-frame unknown-glass request cleaning maintenance
	temperature mode no-partial large-change small-change'

# epdctl. Each command has its arguments, and the flags that it takes besides --device and --quiet.
EPDCTL_COMMANDS='show in.png | center centre dither fill fit no-wait timeout
	show | test-card
	preview --panel=gdew0097c50 in.png out.png | center centre dither fill fit panel
	preview --panel=gdew0097c50 out.png | test-card
	wait | timeout
	refresh | no-wait timeout
	clear | no-wait timeout
	status | json
	list | json supported
	get mode |
	set mode auto | save
	set --save mode auto | config
	restore | config
	doctor | report timeout
	help | help version'
EPDCTL_FLAGS='ce:nter ce:ntre co:nfig de:vice di:ther fil:l fit: h:elp j:son n:o-wait p:anel
	q:uiet r:eport sa:ve su:pported te:st-card ti:meout v:ersion'
STATUS_TEXTS='panel controller state mode dither border on_shutdown waveform power last_refresh
	error temperature_range revision user_id'
STATUS_LISTS='inks modes'
STATUS_NUMBERS='width height rotation spi_hz full_after min_interval remaining_ms expected_ms
	frame_submitted frame_shown last_refresh_ms full_refreshes fast_refreshes
	partial_refreshes failures temperature'
STATUS_FLAGS='console busy low_voltage panel_break'
LIST_FIELDS='device card fb panel controller width height inks state'
SUPPORTED_FIELDS='panel controller width height inks shop_name match config_line warning'

# epdsim
REPLAY_FLAGS='p:anel se:t sn:apshot str:ict sta:ts h:elp'
EPDSIM_SETTINGS='panel=gdep015oc1 banks=default banks=keep banks=swap banks=copy reset-polarity=01
	reset-polarity=11 presets=off presets=on glass=white glass=black glass=noise
	irq=off irq=on speed=1 speed=10000 temperature=-55 temperature=127 vci=0 vci=6000
	broken=0 broken=1 max-transfer=1 max-transfer=65532 power-pin=0 power-pin=53
	power-pin=none'
EPDSIM_FAULTS='none busy-stuck busy-dead spi-error slow lost-irq unplugged power-loss reset'
EPDSIM_STATS='panel controller width height ink banks banks_possible reset_polarity_possible
	violations last_violation excused now_ns powered asleep busy refreshing booster
	last_refresh last_differential last_waveform last_window last_changed
	last_refresh_ms last_refresh_start_ns last_refresh_end_ns border temperature
	temperature_source vcom vcom_mv picture distinct_pictures refreshes full_refreshes
	fast_refreshes partial_refreshes spi_bytes ram_bytes commands reads transfers
	failed_transfers largest_transfer max_hz max_read_hz busy_us interrupts
	booster_idle_max_ms booster_off_ns resets reset_min_us reset_max_us
	reset_recovery_min_us'

# make. Each variable has a target that it acts on.
MAKE_TARGETS='all bench clean coverage cross-module deb demo epdctl epdsim help install lint
	lint-binding lint-checkpatch lint-kernel-doc lint-python lint-shell lint-sparse
	lint-warnings machine module overlays programs selftest test test-all test-host
	test-slow-host uninstall vm'
MAKE_VARIABLES='B:epdctl CC:epdctl CFLAGS:epdctl CPPFLAGS:epdctl LDFLAGS:epdctl PKG_CONFIG:epdctl
	DTC:overlays KERNEL:demo ROOT:demo CLOCK:demo TIMEOUT:demo PANEL:demo IMAGE:demo OUT:demo
	PARAMS:demo PANEL:vm RUN:vm FILES:vm OUT:vm PARAMS:vm KERNEL:cross-module KERNEL:test
	T:selftest PANEL:selftest KERNEL:selftest TIER:selftest JOBS:selftest TEST_KERNELS:test-all'
KERNELS='6.12 6.1 6.12-16k backports debug'
BOOT_FLAGS='sc:ript sh:ow ou:t f:iles k:ernel r:oot cl:ock t:imeout q:emu n:o-autoload st:rict
	m:odule b:in ov:erlays ch:eck'

# Installed, besides the overlays, the pages of the manual and the sources of the driver
INSTALLED='/etc/kernel/header_postinst.d/zz-tinyepd /etc/kernel/postinst.d/zz-tinyepd
	/usr/local/bin/epdctl /usr/local/lib/tinyepd/setup
	/usr/local/lib/tinyepd/udev-helper /usr/local/lib/udev/rules.d/72-tinyepd.rules
	/usr/local/share/bash-completion/completions/epdctl
	/usr/local/share/man/man1/epdctl.1'
