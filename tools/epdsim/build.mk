# SPDX-License-Identifier: GPL-2.0
## make epdsim            the emulator's command for this machine, build/host/epdsim

EPDSIM_SOURCES := $(wildcard tools/epdsim/model/*.c tools/epdsim/cli/*.c)
EPDSIM_HEADERS := $(wildcard tools/epdsim/model/*.h tools/epdsim/cli/*.h)
# As in the kernel, whose style the model follows.
EPDSIM_CFLAGS := -Wno-unused-parameter -Wno-missing-field-initializers

GUEST_BINS += $(B)/guest/bin/epdsim

.PHONY: epdsim
epdsim: $(B)/host/epdsim

$(B)/host/epdsim: $(EPDSIM_SOURCES) $(EPDSIM_HEADERS)
	@mkdir -p $(@D)
	@echo '#include <png.h>' | $(CC) -E - >/dev/null 2>&1 || tools/vm/need gcc libc6-dev libpng-dev
	$(CC) $(CFLAGS) $(EPDSIM_CFLAGS) -o $@ $(EPDSIM_SOURCES) -lpng

$(B)/guest/bin/epdsim: $(EPDSIM_SOURCES) $(EPDSIM_HEADERS)
	@mkdir -p $(@D)
	$(GUEST_CC) $(CFLAGS) $(EPDSIM_CFLAGS) -o $@ $(EPDSIM_SOURCES) \
		$$($(GUEST_PKG_CONFIG) --cflags --libs libpng)
