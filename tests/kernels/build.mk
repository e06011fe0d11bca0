# SPDX-License-Identifier: GPL-2.0

SLOW_HOST_TESTS += tests/kernels/builds.sh
SLOW_PACKAGES += bc bison flex
