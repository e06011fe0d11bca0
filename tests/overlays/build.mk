# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += tests/overlays/test_overlays.py

tests/overlays/test_overlays.py: | overlays
