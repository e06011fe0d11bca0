# SPDX-License-Identifier: GPL-2.0

LINTS += lint-checkpatch lint-kernel-doc lint-layers lint-python lint-shell lint-sparse lint-warnings
LINT_PACKAGES += flake8 mypy perl python3-typeshed shellcheck sparse

.PHONY: lint-checkpatch lint-kernel-doc lint-layers lint-python lint-shell lint-sparse lint-warnings

lint-checkpatch lint-kernel-doc lint-layers lint-python lint-shell:
	@tools/lint/check $(@:lint-%=%)

# Sparse has an exit status only for errors, so any output fails.
lint-sparse:
	@rm -rf $(B)/lint/sparse
	@kernel=$$(tools/vm/get-kernel 6.12) && \
		for dir in . tools/epdsim/kernel tests/bench/module; do \
			tools/vm/kbuild $(B)/lint/sparse $$dir "$$kernel/make" W=1 C=1 2>&1 || \
				echo "$$dir does not build"; \
		done | { ! grep .; }

lint-warnings:
	@$(MAKE) B=$(B)/lint CFLAGS='$(CFLAGS) -Werror' compiled-programs epdsim $(B)/lint/host/epdsim-sanitized
