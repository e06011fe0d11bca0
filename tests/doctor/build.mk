# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += $(B)/host/doctor_files
TEST_PACKAGES += util-linux

$(B)/host/doctor_files: tests/doctor/files.sh $(B)/epdctl
	install -D $< $@
