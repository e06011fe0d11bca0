# SPDX-License-Identifier: GPL-2.0

PKG_CONFIG ?= pkg-config
EPDCTL_NEEDS := libdrm gdk-pixbuf-2.0
EPDCTL_DEV_PACKAGES := libdrm-dev libgdk-pixbuf-2.0-dev pkgconf
EPDCTL_SOURCES := $(wildcard tools/epdctl/*.c)
EPDCTL_HEADERS := $(wildcard tools/epdctl/*.h) tools/epdctl/panels.def
EPDCTL_CFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Itools/epdctl \
	-Wno-missing-field-initializers -Wno-unused-parameter

# $(call epdctl_link,COMPILER AND FLAGS,PKG-CONFIG) builds $@ from the C files in $^.
define epdctl_link
@mkdir -p $(@D)
@$(2) --exists $(EPDCTL_NEEDS) || { \
	echo 'error: epdctl needs its libraries: sudo apt install $(EPDCTL_DEV_PACKAGES)'; \
	exit 1; } >&2
$(1) $(EPDCTL_CFLAGS) -o $@ $(filter %.c,$^) $$($(2) --cflags --libs $(EPDCTL_NEEDS)) -lm
endef

.PHONY: epdctl
## make epdctl            only the command, as build/epdctl
all epdctl: $(B)/epdctl
GUEST_BINS += $(B)/guest/bin/epdctl

$(B)/epdctl: $(EPDCTL_SOURCES) $(EPDCTL_HEADERS)
	$(call epdctl_link,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS),$(PKG_CONFIG))

$(B)/guest/bin/epdctl: $(EPDCTL_SOURCES) $(EPDCTL_HEADERS)
	$(call epdctl_link,$(GUEST_CC) $(CFLAGS),$(GUEST_PKG_CONFIG))
