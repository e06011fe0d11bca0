# SPDX-License-Identifier: GPL-2.0

.PHONY: bench

# $(call bench_module,FOLDER,KERNEL)
bench_module = kernel=$$(tools/vm/get-kernel '$(2)') && \
	tools/vm/kbuild $(B)/bench/$(1) tests/bench/module "$$kernel/make" W=1 KCFLAGS=-Werror

## make bench [T='speed commands armv6 photograph memory']
##                        measure speed and memory against their targets
bench: machine
	@tools/need python3-pil
	@$(MAKE) machine BOARD=pi0 KERNEL=6.12
	@$(call bench_module,module,$(KERNEL))
	@$(call bench_module,module-pi0,6.12-rpi)
	@set -f; tests/bench/bench.py '$(KERNEL)' $(B)/bench $$T
