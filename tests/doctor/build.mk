# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += $(B)/host/doctor_eeprom $(B)/host/doctor_entries $(B)/host/doctor_files
TEST_PACKAGES += mount util-linux

$(B)/host/doctor_files: tests/doctor/files.sh $(B)/epdctl
	install -D $< $@

$(B)/host/doctor_eeprom: tests/doctor/eeprom.c tests/unit/unit.c tests/unit/unit.h \
		tools/epdctl/doctor/eeprom.c tools/epdctl/doctor/eeprom.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(SANITIZE) -Wno-unused-parameter -Dioctl=mock_ioctl -Itests/unit -Itools/epdctl \
		-o $@ $(filter %.c,$^)

$(B)/host/doctor_entries: tests/doctor/entries.c tests/unit/unit.c $(PANEL_ENTRIES) \
		$(wildcard tools/epdctl/supported.[ch] tools/epdctl/util.[ch] tests/unit/*.h) \
		$(wildcard $(DRIVER)/*/*.h $(DRIVER)/panels/*.c) \
		$(DRIVER)/frame/tinyepd_packing.c $(DRIVER)/frame/tinyepd_palette.c | unit-shims
	$(CC) $(CFLAGS) $(SANITIZE) $(UNIT_CFLAGS) -Itools/epdctl -o $@ $(filter %.c,$^) \
		$$($(PKG_CONFIG) --cflags --libs glib-2.0)
