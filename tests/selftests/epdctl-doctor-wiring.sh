#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# epdctl doctor on panels that the driver never gets, each for another reason.
#
# quick: gdep015oc1+gdeh0154d67,rotation=45+epdctl-clashes.dtsi
# allow: tinyepd.* spi0\.[01]|spi_master spi1:|spi spi1\.0:|epdsim-spi spi-1:
. "$(dirname "$0")/epdctl-lib.sh"

epdctl doctor >findings
check_eq "it fails" $? 1
findings=$(cat findings)
check_match "a pin is taken" "$findings" '*spi0.0: GPIO 17 (RES#) is taken by "fan"*reset-gpio=N*'
check_match "a bad parameter, from the kernel log" "$findings" \
	'*spi0.1: the driver is loaded but*log *spi0.1: *rotation*'
check_match "a chip select is taken" "$findings" '*gdeh029a1: chip select spi1.0 is taken by *mcp2515*'
check_match "there is no such chip select" "$findings" '*gdey027t91: bus spi1 refused*chip select 7*readback*'
check_match "the bus is off" "$findings" '*epd2in9v2: its SPI bus is not running*spi=off*'
check_match "the bus's pin is taken" "$findings" '*gdey037t03: GPIO 16, a chip select*"led"*'
check_match "and nothing else" "$findings" '*Problems found: 6.'
# As on Debian, whose kernels keep their log from users.
echo 1 >/proc/sys/kernel/dmesg_restrict
says "without root, it says how to learn more" 1 '*sudo epdctl doctor*' as_nobody doctor
finish
