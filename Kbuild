# SPDX-License-Identifier: GPL-2.0
# Out of tree there is no Kconfig to choose the module.
export CONFIG_DRM_TINYEPD := m

obj-m += drivers/gpu/drm/tinyepd/
