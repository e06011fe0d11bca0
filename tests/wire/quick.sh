#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The share of test_wire.py that "make test" has time for.
exec tests/wire/test_wire.py --quick
