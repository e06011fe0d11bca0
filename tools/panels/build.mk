# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += tools/panels/test-manual

.PHONY: panel-tables panel-picture

## make panel-picture     draw the README's row of panels again
panel-picture: machine
	@tools/need python3-pil
	@tools/panels/picture $(B)/panel-picture Documentation/images/panels.png

## make panel-tables      write the panels' entries into Documentation/panels.md
panel-tables: $(B)/host/panel-manual
	@$< <Documentation/panels.md >$(B)/panels.md && cp $(B)/panels.md Documentation

tools/panels/test-manual: | $(B)/host/panel-manual

# With the unit tests' stand-ins for the kernel's headers.
$(B)/host/panel-manual: tools/panels/manual.c tests/unit/unit.c $(PANEL_ENTRIES) \
		$(wildcard $(DRIVER)/*/*.h $(DRIVER)/panels/*.c) \
		$(DRIVER)/frame/tinyepd_packing.c $(DRIVER)/frame/tinyepd_palette.c | unit-shims
	$(CC) $(CFLAGS) $(UNIT_CFLAGS) -o $@ $(filter %.c,$^)
