# SPDX-License-Identifier: GPL-2.0
# The test machine. Its commands first install packages, then build in a make of their own.

KERNEL ?= 6.12
ROOT ?= base
CLOCK ?= virtual
TIMEOUT ?= 900
VM_PACKAGES += cpio device-tree-compiler e2fsprogs gcc gcc-aarch64-linux-gnu kmod libc6-dev \
	libc6-dev-arm64-cross pkgconf python3 python3-libfdt qemu-system-arm qemu-user \
	shared-mime-info xz-utils

# What the user typed reaches the recipes through the environment, never through make's
# expansion or the shell's parser, so any character is safe in it.
USER_TEXT := PANEL IMAGE OUT RUN FILES PARAMS T
$(foreach name,$(USER_TEXT),$(eval override $(name) := $$(value $(name))))
export $(USER_TEXT) B
MAKEOVERRIDES :=

SKIP_IDLE := $(B)/host/skip-idle.so
SUBMAKE = $(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
BOOT = tools/vm/boot --kernel='$(KERNEL)' --root='$(ROOT)' --clock='$(CLOCK)' --timeout='$(TIMEOUT)'
cross_build = tools/vm/kbuild $(B)/modules/$(KERNEL) $(1) "$$kernel/make" W=1 KCFLAGS=-Werror

.PHONY: demo vm machine machine-parts cross-module guest-modules guest-root vm-packages

vm-packages:
	@tools/vm/need $(sort $(VM_PACKAGES))

# Run tools/vm/boot with these arguments, but find fault with them before any long download.
define boot
@$(BOOT) --check $(1)
@$(MAKE) machine
@$(BOOT) $(1)
endef

## make demo [PANEL=] [IMAGE=] [OUT=]
##                        show a picture on an emulated panel; leaves OUT/glass.png
demo: vm-packages
	$(call boot,--show="$${IMAGE:-Documentation/images/demo-source.png}" \
		--out="$${OUT:-$(B)/demo}" -- "$${PANEL:-gdeq042z21}$${PARAMS:+$(comma)$$PARAMS}")

## make vm PANEL= RUN=script [OUT=] [FILES=] [PARAMS=] [KERNEL=] [ROOT=programs] [CLOCK=real]
##                        run a script as root in the same machine
vm: vm-packages
	@test -n "$$PANEL" -a -n "$$RUN" || { \
		echo 'error: give a panel and a script: make vm PANEL=gdep015oc1 RUN=script.sh' >&2; \
		exit 1; }
	$(call boot,--script="$$RUN" --files="$$FILES" --out="$${OUT:-$(B)/vm}" \
		-- "$$PANEL$${PARAMS:+$(comma)$$PARAMS}")
comma := ,

## make machine [KERNEL=] only build what tools/vm/boot needs
machine: vm-packages
	@$(SUBMAKE) machine-parts

machine-parts: guest-root cross-module guest-modules overlays $(GUEST_BINS) $(SKIP_IDLE)

$(SKIP_IDLE): tools/vm/skip-idle.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -shared -fPIC -o $@ $<

guest-root:
	@tools/vm/get-root '$(ROOT)' >/dev/null

## make cross-module [KERNEL=]
##                        only build the driver for that kernel, with W=1
cross-module:
	@kernel=$$(tools/vm/get-kernel '$(KERNEL)') && \
		$(call cross_build,.) $(if $(filter debug,$(KERNEL)),GCOV_PROFILE=y)

guest-modules:
	@kernel=$$(tools/vm/get-kernel '$(KERNEL)') && $(call cross_build,tools/epdsim/kernel)
