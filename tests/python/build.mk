# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += $(B)/host/python
TEST_PACKAGES += python3-pil

$(B)/host/python: tests/python/run $(B)/epdctl
	install -D $< $@
