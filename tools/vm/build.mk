# SPDX-License-Identifier: GPL-2.0

KERNEL ?= 6.12
VM_PACKAGES += cpio device-tree-compiler e2fsprogs gcc gcc-aarch64-linux-gnu kmod libc6-dev \
	libc6-dev-arm64-cross pkgconf python3 python3-libfdt qemu-system-arm shared-mime-info xz-utils

.PHONY: cross-module guest-modules

cross_build = tools/vm/kbuild $(B)/modules/$(KERNEL) $(1) "$$kernel/make" W=1 KCFLAGS=-Werror

## make cross-module [KERNEL=]  only build the driver for that kernel, with W=1
cross-module:
	@kernel=$$(tools/vm/get-kernel '$(KERNEL)') && $(call cross_build,.)

guest-modules:
	@kernel=$$(tools/vm/get-kernel '$(KERNEL)') && \
		for dir in $(sort tools/epdsim/kernel $(GUEST_MODULES)); do \
			$(call cross_build,$$dir) || exit; \
		done
