#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The driver moves two chip selects itself. Meanwhile a panel on the same bus is neither overheard
# nor, after a failed transfer, shut out.
#
# slow: epd10in85g,spi1-0,reset-gpio=28,dc-gpio=29,busy-gpio=30+gdeh0154d67,spi1-2,reset-gpio=34,dc-gpio=35,busy-gpio=36
# once: el133uf1+gdeh0154d67,spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13
# allow: tinyepd spi.*SPI transfer failed
# allow: spi_master spi.*(failed to transfer|transfer failed)
# timeout: 400
. "$(dirname "$0")/chip-lib.sh"

neighbour=${DEVICES#* }
use "${DEVICES% *}"
sim set pof-busy=rises
[ "$PANEL" != el133uf1 ] || sim set pof-busy=stays-low

epdtest -d "$neighbour" card 1 show
holds "a picture while the neighbour draws" card 1 commit \
	run "epdtest -d $neighbour card 1 repeat 8 scribble show end" wait check expect violations 0

# The 60th transfer is within the left half's pixels.
holds "a transfer that fails in the frame is retried" zero sim 'fault spi-error 60' card 1 \
	glyph 8 8 commit until epd/state error expect refreshes 0 \
	run "epdtest -d $neighbour card 2 show" wait check expect failed_transfers 1
holds "deep sleep reaches both chips" sleep "$SLEEP_MS" expect asleep 1 expect booster 0

check "binds again" rebind
holds "and still has its selects" zero sleep "$SLEEP_MS" between transfers 1 10 expect asleep 1
finish
