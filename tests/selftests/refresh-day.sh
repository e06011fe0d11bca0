#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A picture that stands for 24 hours gets one maintenance refresh; a panel never drawn to, none.
#
# slow: gdeh0154d67+gdew0097c50
# timeout: 600
# shellcheck source=tests/selftests/picture-lib.sh
. "$(dirname "$0")/picture-lib.sh"

holds "silence for a day, then the same picture in full" \
	card 1 show close sleep 20000 zero sleep 86370000 expect transfers 0 \
	sim 'set glass=noise' sleep 30000 expect refreshes 1 expect last_refresh full check \
	expect asleep 1
use spi0.1
holds "a picture that the driver does not know is left alone" expect refreshes 0 expect asleep 1
finish
