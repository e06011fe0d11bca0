# SPDX-License-Identifier: GPL-2.0
## make epdsim            the emulator's command for this machine, build/host/epdsim

EPDSIM_SOURCES := $(wildcard tools/epdsim/model/*.c tools/epdsim/cli/*.c)
EPDSIM_HEADERS := $(wildcard tools/epdsim/model/*.h tools/epdsim/cli/*.h)
# As in the kernel, whose style the model follows.
EPDSIM_CFLAGS := -Wno-unused-parameter -Wno-missing-field-initializers

GUEST_BINS += $(call guest_bin,epdsim)
TEST_PACKAGES += libpng-dev

.PHONY: epdsim
epdsim: $(B)/host/epdsim

$(B)/host/epdsim: $(EPDSIM_SOURCES) $(EPDSIM_HEADERS)
	@mkdir -p $(@D)
	@echo '#include <png.h>' | $(CC) -E - >/dev/null 2>&1 || tools/need gcc libc6-dev libpng-dev
	$(CC) $(CFLAGS) $(EPDSIM_CFLAGS) -o $@ $(EPDSIM_SOURCES) -lpng

$(call guest_bin,epdsim): $(EPDSIM_SOURCES) $(EPDSIM_HEADERS)
	@mkdir -p $(@D)
	$(GUEST_CC) $(CFLAGS) $(EPDSIM_CFLAGS) -o $@ $(EPDSIM_SOURCES) \
		$$($(GUEST_PKG_CONFIG) --cflags --libs libpng)

HOST_TESTS += tests/unit/epdsim_replay.sh
HOST_TESTS += $(addprefix $(B)/host/epdsim_,chips colour glass greys protocol trace)

# The tests share one set of objects, built with the sanitizers.
EPDSIM_OBJECTS := $(EPDSIM_SOURCES:tools/%.c=$(B)/host/sanitized/%.o)

$(EPDSIM_OBJECTS): $(B)/host/sanitized/%.o: tools/%.c $(EPDSIM_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(EPDSIM_CFLAGS) $(SANITIZE) -c -o $@ $<

$(B)/host/epdsim-sanitized: $(EPDSIM_OBJECTS)
	$(CC) $(SANITIZE) -o $@ $^ -lpng

tests/unit/epdsim_replay.sh: | $(B)/host/epdsim-sanitized

$(B)/host/epdsim_%: tests/unit/epdsim_%.c tests/unit/epdsim_rig.c tests/unit/epdsim_rig.h \
		tests/unit/unit.c $(filter-out %/main.o %/guest.o,$(EPDSIM_OBJECTS))
	$(CC) $(CFLAGS) $(EPDSIM_CFLAGS) $(SANITIZE) -Itools/epdsim -o $@ $(filter-out %.h,$^) -lpng
