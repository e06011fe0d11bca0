# SPDX-License-Identifier: GPL-2.0

DTC ?= dtc
OVERLAYS := $(patsubst overlays/%.dts,$(B)/overlays/%.dtbo,$(wildcard overlays/tinyepd-*.dts))
# dtc takes the *-gpio parameters for GPIO properties and dormant fragments for devices.
OVERLAY_DTC_FLAGS := -Wno-gpios_property -Wno-unit_address_vs_reg

.PHONY: overlays
all: overlays
overlays: $(OVERLAYS)

# -undef, or the "linux" of linux,fbcon would be a macro.
$(B)/overlays/%.dtbo: overlays/%.dts overlays/tinyepd.dtsi
	@mkdir -p $(@D)
	@$(CC) -E -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	$(DTC) -@ $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@ $(@:.dtbo=.dts)
