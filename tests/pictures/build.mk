# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += tests/pictures/test_pictures.py
PICTURE_PACKAGES := fonts-dejavu-core python3-numpy python3-pil
TEST_PACKAGES += $(PICTURE_PACKAGES) qrencode zbar-tools zint

tests/pictures/test_pictures.py: | epdctl

.PHONY: compare-pictures
## make compare-pictures  epdctl against Pillow on colour glass; also writes build/compare.png
compare-pictures: $(B)/epdctl
	@tools/need $(PICTURE_PACKAGES)
	@tests/pictures/compare.py $< $(B)/compare.png
