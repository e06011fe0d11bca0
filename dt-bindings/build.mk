# SPDX-License-Identifier: GPL-2.0

LINTS += lint-binding
LINT_PACKAGES += device-tree-compiler dt-schema python3-libfdt yamllint

.PHONY: lint-binding
lint-binding: overlays
	@linux=$$(tools/vm/get-source) && dt-bindings/check "$$linux" $(B)
