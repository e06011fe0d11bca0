# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += tests/kernels/choices.sh
SLOW_HOST_TESTS += tests/kernels/builds.sh tests/kernels/no-security.sh
SLOW_PACKAGES += bc bison flex

tests/kernels/no-security.sh: | machine-parts
