# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += tests/wire/test_facts.py
SLOW_HOST_TESTS += tests/wire/test_wire.py

# It is a part of test_wire.py, which needs every panel in one run to find stale differences.
ifeq ($(filter test-all,$(MAKECMDGOALS)),)
HOST_TESTS += tests/wire/quick.sh
endif

tests/wire/test_facts.py: | epdsim
tests/wire/quick.sh tests/wire/test_wire.py: | epdsim machine-parts

.PHONY: test-wire

## make test-wire [PANEL=]
##                        compare what the driver sends with the recordings of other drivers
test-wire: test-packages
	@$(SUBMAKE) tests/wire/test_wire.py
	@tests/wire/test_wire.py $${PANEL:+"$$PANEL"}
