#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A node that makes no sense is refused with the reason, and its panel is left alone. Each node
# has the log line to expect in test,refusal; one without must work.
#
# quick: gdey0213b74+gdey0213b74+gdey0213b74+gdey0213b74+gdey0213b74+life-tree-pins.dtsi
# slow: gdey0213b74+gdey0213b74+gdey0213b74+gdep015oc1+gdey0213b74+life-tree-values.dtsi
# slow: gdey0213b74+gdey0213b74+gdey0213b74+gdey0213b74+gdey0213b74+life-tree-odd.dtsi
# once: epd10in85+epd10in85g+gdey0213b74+life-tree-selects.dtsi
# autoload: no
# allow: tinyepd.* spi[01]\.[012]
# allow: firmware_class: See .* about missing firmware
# allow: OF: .*display@
. "$(dirname "$0")/life-lib.sh"

modprobe -a epdsim_sensor tinyepd
for device in $DEVICES; do
	use "$device"
	node=/sys/bus/spi/devices/$DEV/of_node
	what=$(tr -d '\0' <"$node/test,case")
	if [ -e "$node/test,refusal" ]; then
		check "$what: refused" bare
		check_match "$what: the kernel says why" \
			"$(dmesg | cat - /sys/kernel/debug/devices_deferred | grep -F "$DEV")" \
			"*$(tr -d '\0' <"$node/test,refusal")*"
		check "$what: the panel is untouched" \
			epdtest -d "$DEV" expect transfers 0 expect resets 0
	else
		check "$what: works" epdtest -d "$DEV" card 1 show
	fi
done
finish
