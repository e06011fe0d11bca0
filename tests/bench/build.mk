# SPDX-License-Identifier: GPL-2.0

.PHONY: bench

## make bench             measure speed and memory against their targets
bench: machine
	@tools/vm/need python3-pil
	@kernel=$$(tools/vm/get-kernel '$(KERNEL)') && \
		tools/vm/kbuild $(B)/bench/module tests/bench/module "$$kernel/make" W=1 KCFLAGS=-Werror
	@tests/bench/bench.py '$(KERNEL)' $(B)/bench
