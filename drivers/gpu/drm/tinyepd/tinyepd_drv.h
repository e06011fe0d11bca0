/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_DRV_H
#define TINYEPD_DRV_H

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>

#include "tinyepd_chip.h"
#include "tinyepd_fbdev.h"
#include "tinyepd_mailbox.h"
#include "tinyepd_sensor.h"
#include "tinyepd_worker.h"

/**
 * struct tinyepd - one panel
 * @drm: its DRM device, whose life it shares
 * @connector: its connector
 * @mode: its one mode, with the size that clients see after rotation
 * @panel: its row in the table
 * @console: the Linux console may use it
 * @clear_on_shutdown: leave the glass white
 * @wq: runs @worker and @fbdev's work
 * @fbdev: the framebuffer device
 * @mailbox: the newest frame
 * @worker: takes that frame to the glass
 * @chip: the controller
 * @sensor: temperature and health
 */
struct tinyepd {
	struct drm_device drm;
	struct drm_connector connector;
	struct drm_display_mode mode;
	const struct tinyepd_panel *panel;
	bool console;
	bool clear_on_shutdown;
	struct workqueue_struct *wq;
	struct tinyepd_fbdev fbdev;
	struct tinyepd_mailbox mailbox;
	struct tinyepd_worker worker;
	struct tinyepd_chip chip;
	struct tinyepd_sensor sensor;
};

static inline struct tinyepd *to_tinyepd(struct drm_device *drm)
{
	return container_of(drm, struct tinyepd, drm);
}

extern const struct attribute_group *tinyepd_groups[];

int tinyepd_pipe_init(struct tinyepd *epd, unsigned int rotation);
int tinyepd_firmware_load(struct tinyepd *epd, const char *name);

#endif
