# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += $(addprefix tests/compat/,boot.sh epdctl.sh epdsim.sh make.sh overlays.py)
SLOW_HOST_TESTS += tests/compat/install.sh

tests/compat/boot.sh: | machine-parts
tests/compat/epdctl.sh: | epdctl
tests/compat/epdsim.sh: | epdsim
tests/compat/overlays.py: | overlays
