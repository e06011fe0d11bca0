# SPDX-License-Identifier: GPL-2.0

PKG_CONFIG ?= pkg-config
EPDCTL_LINKED := glib-2.0 libdrm libpng zlib
# Of the others only the headers are used: each is loaded when a file needs it.
EPDCTL_NEEDS := $(EPDCTL_LINKED) lcms2 libgif libjpeg libtiff-4 libwebpdemux
EPDCTL_DEV_PACKAGES := libdrm-dev libgif-dev libglib2.0-dev libjpeg-dev liblcms2-dev libpng-dev \
	libtiff-dev libwebp-dev pkgconf
EPDCTL_SOURCES := $(wildcard tools/epdctl/*.c tools/epdctl/*/*.c)
EPDCTL_HEADERS := $(wildcard tools/epdctl/*.h tools/epdctl/*/*.h) $(PANEL_ENTRIES)
EPDCTL_CFLAGS = -DVERSION='"$(VERSION)"' -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Itools/epdctl \
	-I$(DRIVER) -ftree-vectorize -Wno-missing-field-initializers -Wno-unused-parameter
include $(wildcard tools/epdctl/*/build.mk)

# $(call epdctl_link,COMPILER AND FLAGS,PKG-CONFIG) builds $@ from the C and object files in $^.
define epdctl_link
@mkdir -p $(@D)
@$(2) --exists $(EPDCTL_NEEDS) || { \
	echo 'error: epdctl needs its libraries: sudo apt install $(EPDCTL_DEV_PACKAGES)'; \
	exit 1; } >&2
$(1) $(EPDCTL_CFLAGS) -o $@ $(filter %.c %.o,$^) $$($(2) --cflags $(EPDCTL_NEEDS)) \
	$$($(2) --libs $(EPDCTL_LINKED)) -ldl -lm
endef

.PHONY: epdctl
## make epdctl            only the command, as build/epdctl
all epdctl: $(B)/epdctl
GUEST_BINS += $(call guest_bin,epdctl)

$(B)/epdctl: $(EPDCTL_SOURCES) $(EPDCTL_HEADERS)
	$(call epdctl_link,$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS),$(PKG_CONFIG))

$(call guest_bin,epdctl): $(EPDCTL_SOURCES) $(EPDCTL_HEADERS)
	$(call epdctl_link,$(GUEST_CC) $(CFLAGS),$(GUEST_PKG_CONFIG))

# Host tests. Each is linked with the parts that need no panel.
EPDCTL_UNITS := $(patsubst tests/unit/%.c,$(B)/host/%,$(wildcard tests/unit/epdctl_*.c))
EPDCTL_FIXTURES := $(B)/host/epdctl-fixtures
SELFTEST_FILES += $(EPDCTL_FIXTURES)/colour.rgb
EPDCTL_PURE := $(patsubst %,$(B)/host/epdctl-objects/%.o,json supported util panel/config \
	panel/setting commands/show_options $(patsubst tools/epdctl/%.c,%, \
	$(wildcard tools/epdctl/image/*.c tools/epdctl/picture/*.c)))
EPDCTL_SCRIPTS := $(B)/host/epdctl_cli $(B)/host/epdctl_formats
HOST_TESTS += $(EPDCTL_UNITS) $(EPDCTL_SCRIPTS)
TEST_PACKAGES += $(EPDCTL_DEV_PACKAGES) groff-base libavif-bin libheif-examples librsvg2-2 \
	libtiff-tools python3-pil
# Since Debian 13 the encoder of the HEIC fixtures is a package of its own.
TEST_PACKAGES += $(shell grep -qsx VERSION_CODENAME=bookworm /etc/os-release || echo libheif-plugin-x265)

$(EPDCTL_FIXTURES)/colour.rgb: tests/unit/epdctl_fixtures.py $(wildcard tests/unit/fixtures/*.py)
	rm -rf $(@D)
	$< $(@D)

$(EPDCTL_PURE): $(B)/host/epdctl-objects/%.o: tools/epdctl/%.c $(EPDCTL_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(SANITIZE) $(EPDCTL_CFLAGS) $$($(PKG_CONFIG) --cflags $(EPDCTL_NEEDS)) -c -o $@ $<

$(EPDCTL_UNITS): $(B)/host/%: tests/unit/%.c tests/unit/unit.c $(EPDCTL_PURE) \
		tests/unit/unit.h tests/unit/epdctl_messages.h | $(EPDCTL_FIXTURES)/colour.rgb
	$(call epdctl_link,$(CC) $(CFLAGS) $(SANITIZE) -DFIXTURES='"$(EPDCTL_FIXTURES)"',$(PKG_CONFIG))

$(EPDCTL_SCRIPTS): $(B)/host/%: tests/unit/%.sh $(B)/epdctl | $(EPDCTL_FIXTURES)/colour.rgb
	install -D $< $@
