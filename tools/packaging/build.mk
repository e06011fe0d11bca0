# SPDX-License-Identifier: GPL-2.0

VERSION := 0.1.0
prefix ?= /usr/local

## make install           as root: the driver (DKMS), overlays, udev rules and epdctl
## make uninstall         as root: remove all that, and the saved settings
## make deb               the same as a package for this machine, in build/
.PHONY: install uninstall deb

# Passed in the environment, where no character of a path needs quoting.
install uninstall deb: export VERSION := $(VERSION)
install uninstall deb: export prefix := $(prefix)
install deb: export EPDCTL_PACKAGES = $(EPDCTL_DEV_PACKAGES)

install uninstall:
	@tools/packaging/$@

deb:
	@tools/packaging/make-deb $(B)
