# SPDX-License-Identifier: GPL-2.0

SLOW_HOST_TESTS += tests/packaging/test-install
SLOW_PACKAGES += git mmdebstrap uidmap

tests/packaging/test-install: | machine-parts
