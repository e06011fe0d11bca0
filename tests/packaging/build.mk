# SPDX-License-Identifier: GPL-2.0

INSTALL_TESTS := $(wildcard tests/packaging/test-*)
HOST_TESTS += tests/packaging/udev-names
SLOW_HOST_TESTS += $(INSTALL_TESTS)
SLOW_PACKAGES += git mmdebstrap uidmap

$(INSTALL_TESTS): | machine-parts
