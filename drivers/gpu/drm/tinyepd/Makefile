# SPDX-License-Identifier: GPL-2.0

tinyepd-y := \
	tinyepd_bus.o \
	tinyepd_chip.o \
	tinyepd_controllers.o \
	tinyepd_convert.o \
	tinyepd_drv.o \
	tinyepd_firmware.o \
	tinyepd_frame.o \
	tinyepd_mailbox.o \
	tinyepd_panels.o \
	tinyepd_pipe.o \
	tinyepd_policy.o \
	tinyepd_sensor.o \
	tinyepd_ssd16xx.o \
	tinyepd_sysfs.o \
	tinyepd_uc81xx.o \
	tinyepd_waveform.o \
	tinyepd_worker.o
tinyepd-$(CONFIG_DRM_FBDEV_EMULATION) += tinyepd_fbcon.o tinyepd_fbdev.o

# For define_trace.h, which includes tinyepd_trace.h again.
CFLAGS_tinyepd_worker.o := -I$(src)

obj-$(CONFIG_DRM_TINYEPD) += tinyepd.o
