# SPDX-License-Identifier: GPL-2.0
# The test machine. Its commands first install packages, then build in a make of their own.

BOARD ?= virt
KERNEL ?= 6.12
ROOT ?= base
TIMEOUT ?= 900
VM_PACKAGES += cpio device-tree-compiler e2fsprogs gcc gcc-aarch64-linux-gnu kmod libc6-dev \
	libc6-dev-arm64-cross pkgconf python3 python3-libfdt qemu-system-arm qemu-user \
	shared-mime-info xz-utils
PI0_PACKAGES := gcc-arm-linux-gnueabi libc6-dev-armel-cross
SLOW_PACKAGES += $(PI0_PACKAGES)

# What the user typed reaches the recipes through the environment, never through make's
# expansion or the shell's parser, so any character is safe in it.
USER_TEXT := PANEL IMAGE OUT RUN FILES PARAMS T
$(foreach name,$(USER_TEXT),$(eval override $(name) := $$(value $(name))))
export $(USER_TEXT) B
MAKEOVERRIDES :=

SKIP_IDLE := $(B)/host/skip-idle.so
SUBMAKE = $(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
BOOT = tools/vm/boot --board='$(BOARD)' --kernel='$(KERNEL)' --root='$(ROOT)' --clock='$(CLOCK)' \
	--timeout='$(TIMEOUT)'

# As in boards.py.
ifeq ($(BOARD),pi0)
BOARD_ARCH := armel
BOARD_KERNEL := $(KERNEL)-rpi
VM_PACKAGES += $(PI0_PACKAGES)
else
BOARD_ARCH := arm64
BOARD_KERNEL := $(KERNEL)
endif
BOARD_BINS := $(filter $(GUEST_DIR_$(BOARD_ARCH))/%,$(GUEST_BINS))
$(GUEST_DIR_armel)/%: export GUEST_ARCH := armel

# Debug information slows each build, and would be half of every initramfs. KCFLAGS=-g keeps it.
KCFLAGS ?= -g0
cross_build = tools/vm/kbuild $(B)/modules/$(BOARD_KERNEL) $(1) "$$kernel/make" W=1 \
	KCFLAGS='-Werror $(KCFLAGS)'

.PHONY: demo vm machine machine-parts cross-module guest-modules guest-root vm-packages

vm-packages:
	@tools/need $(sort $(VM_PACKAGES))

# Run tools/vm/boot with these arguments, but find fault with them before any long download.
define boot
@$(BOOT) --check $(1)
@$(MAKE) machine
@$(BOOT) $(1)
endef

## make demo [PANEL=] [IMAGE=] [OUT=] [BOARD=virt|pi3|pi0]
##                        show a picture on an emulated panel; leaves OUT/glass.png
demo: vm-packages
	$(call boot,--show="$${IMAGE:-Documentation/images/demo-source.png}" \
		--out="$${OUT:-$(B)/demo}" -- "$${PANEL:-gdeq042z21}$${PARAMS:+$(comma)$$PARAMS}")

## make vm PANEL= RUN=script [OUT=] [FILES=] [PARAMS=] [BOARD=] [KERNEL=] [ROOT=] [CLOCK=real]
##                        run a script as root in the same machine
vm: vm-packages
	@test -n "$$PANEL" -a -n "$$RUN" || { \
		echo 'error: give a panel and a script: make vm PANEL=gdep015oc1 RUN=script.sh' >&2; \
		exit 1; }
	$(call boot,--script="$$RUN" --files="$$FILES" --out="$${OUT:-$(B)/vm}" \
		-- "$$PANEL$${PARAMS:+$(comma)$$PARAMS}")
comma := ,

## make machine [BOARD=] [KERNEL=]
##                        only build what tools/vm/boot needs
machine: vm-packages
	@$(BOOT) --check --script=tools/vm/init --out=$(B) none
	@$(SUBMAKE) machine-parts

machine-parts: guest-root cross-module guest-modules overlays $(BOARD_BINS) $(SKIP_IDLE)

$(SKIP_IDLE): tools/vm/skip-idle.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -shared -fPIC -o $@ $<

guest-root:
	@tools/vm/get-root '$(ROOT)' $(BOARD_ARCH) >/dev/null

## make cross-module [KERNEL=]
##                        only build the driver for that kernel, with W=1
cross-module:
	@kernel=$$(tools/vm/get-kernel '$(BOARD_KERNEL)') && \
		$(call cross_build,.) $(if $(filter debug,$(KERNEL)),GCOV_PROFILE=y)

guest-modules:
	@kernel=$$(tools/vm/get-kernel '$(BOARD_KERNEL)') && $(call cross_build,tools/epdsim/kernel)
