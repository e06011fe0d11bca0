# SPDX-License-Identifier: GPL-2.0

EPDCTL_HEADERS += $(B)/generated/overlays.h
EPDCTL_CFLAGS += -I$(B)/generated

$(B)/generated/overlays.h: tools/epdctl/doctor/describe-overlays overlays/list \
		$(wildcard overlays/*.dtsi dt-bindings/*.yaml) $(PANEL_ENTRIES)
	@mkdir -p $(@D)
	@CC='$(CC)' $< >$@
