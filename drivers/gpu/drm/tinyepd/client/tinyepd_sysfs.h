/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_SYSFS_H
#define TINYEPD_SYSFS_H

#include "chip/tinyepd_sensor.h"
#include "refresh/tinyepd_control.h"
#include "tinyepd_fbdev.h"

/**
 * struct tinyepd_sysfs - what the attributes work on; the SPI device's driver data
 * @control: settings and status
 * @mailbox: takes the requests for a refresh
 * @fbdev: may hold a picture that such a request is meant for
 * @chip: the controller
 * @sensor: its temperature and health
 * @mode: the size that clients see
 * @rotation: from the device tree
 */
struct tinyepd_sysfs {
	struct tinyepd_control *control;
	struct tinyepd_mailbox *mailbox;
	struct tinyepd_fbdev *fbdev;
	const struct tinyepd_chip *chip;
	struct tinyepd_sensor *sensor;
	const struct drm_display_mode *mode;
	unsigned int rotation;
};

extern const struct attribute_group *tinyepd_groups[];

#endif
