# SPDX-License-Identifier: GPL-2.0

# From the top down: a folder includes only those that follow it.
tinyepd-y := \
	tinyepd_drv.o \
	client/tinyepd_pipe.o \
	client/tinyepd_sysfs.o \
	refresh/tinyepd_control.o \
	refresh/tinyepd_firmware.o \
	refresh/tinyepd_mailbox.o \
	refresh/tinyepd_policy.o \
	refresh/tinyepd_worker.o \
	panels/tinyepd_controllers.o \
	panels/tinyepd_panels.o \
	chip/tinyepd_bus.o \
	chip/tinyepd_chip.o \
	chip/tinyepd_inky.o \
	chip/tinyepd_pins.o \
	chip/tinyepd_sensor.o \
	chip/tinyepd_ssd16xx.o \
	chip/tinyepd_uc.o \
	chip/tinyepd_uc81xx.o \
	chip/tinyepd_uc_area.o \
	chip/tinyepd_uc_colour.o \
	chip/tinyepd_uc_whole.o \
	chip/tinyepd_waveform.o \
	frame/tinyepd_convert.o \
	frame/tinyepd_frame.o \
	frame/tinyepd_luma.o \
	frame/tinyepd_mix.o \
	frame/tinyepd_nearest.o \
	frame/tinyepd_packing.o \
	frame/tinyepd_palette.o
tinyepd-$(CONFIG_DRM_FBDEV_EMULATION) += client/tinyepd_fbcon.o client/tinyepd_fbdev.o

ccflags-y := -I$(src)

obj-$(CONFIG_DRM_TINYEPD) += tinyepd.o
