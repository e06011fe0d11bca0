# SPDX-License-Identifier: GPL-2.0
# tests/unit/test_NAME.c tests the driver's tinyepd_NAME.c on the host. One that
# needs other driver files too names them here: UNIT_USES_NAME := other ...

UNIT_USES_convert := frame luma mix nearest palette
UNIT_USES_frame := palette
UNIT_USES_packing := frame palette
UNIT_USES_panels := controllers packing palette
UNIT_USES_waveform := panels $(UNIT_USES_panels)
UNIT_TESTS := $(patsubst tests/unit/%.c,$(B)/host/%,$(wildcard tests/unit/test_*.c))
HOST_TESTS += $(UNIT_TESTS)

UNIT_SHIMS := $(patsubst %,$(B)/host/shim/%.h,asm/byteorder drm/drm_fourcc drm/drm_rect \
	$(addprefix linux/,bits cache compiler ctype kernel math minmax mod_devicetable module string types))
UNIT_CFLAGS := -fno-strict-aliasing -Wno-sign-compare -I$(B)/host/shim -Itests/unit -I$(DRIVER)

.PHONY: unit-shims
unit-shims: $(UNIT_SHIMS)

# <linux/errno.h>, limits.h and stddef.h stay the host's: its C library includes them.
$(UNIT_SHIMS):
	@mkdir -p $(@D)
	@echo '#include "kernel_shim.h"' >$@

unit_inputs = tests/unit/test_$(1).c tests/unit/unit.c \
	$(wildcard $(patsubst %,$(DRIVER)/*/tinyepd_%.c,$(1) $(UNIT_USES_$(1)))) \
	$(wildcard tests/unit/*.h $(DRIVER)/*/*.h) $(PANEL_ENTRIES)

define unit_test
$(B)/host/test_$(1): $(call unit_inputs,$(1)) | $(UNIT_SHIMS)
	$$(CC) $$(CFLAGS) $$(SANITIZE) $$(UNIT_CFLAGS) -o $$@ $$(filter %.c,$$^)
endef
$(foreach name,$(UNIT_TESTS:$(B)/host/test_%=%),$(eval $(call unit_test,$(name))))

# The conversion packs its pixels otherwise where a word has 32 bits.
SLOW_HOST_TESTS += $(B)/host/test_convert-armel
SLOW_PACKAGES += qemu-user
$(B)/host/test_convert-armel: $(call unit_inputs,convert) | $(UNIT_SHIMS)
	GUEST_ARCH=armel $(GUEST_CC) $(CFLAGS) -static $(UNIT_CFLAGS) -o $@.bin $(filter %.c,$^)
	@printf '#!/bin/sh\nexec qemu-arm "$$0.bin"\n' >$@
	@chmod +x $@
