/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_WORKER_H
#define TINYEPD_WORKER_H

#include <linux/hrtimer.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "chip/tinyepd_sensor.h"
#include "tinyepd_control.h"

struct drm_device;

/**
 * struct tinyepd_worker - the only user of the chip while it runs
 * @drm: the device that it works for
 * @mailbox: has the newest frame, and queues @work for it
 * @control: has the settings, and takes @status
 * @chip: the controller
 * @sensor: its temperature and health
 * @work: looks at the newest frame, and does what is due
 * @timer: queues @work when the next thing is due
 * @running: @work may touch the chip
 * @awake: a runtime PM reference is held, as it is while the booster is on or a picture is due
 * @log_limit: for the error lines
 * @snapshot: the newest frame taken from the mailbox
 * @number: its number
 * @awaited: number of the newest frame that somebody waits for
 * @shown_since: when the picture on the glass first came, or 0
 * @glass: the frame on the glass
 * @stale: window outside which those two are equal
 * @changes: how they differ
 * @situation: the policy's input
 * @celsius: the temperature at the last refresh; 0 if unknown
 * @settings: as they were at the last look
 * @status: what users are told
 *
 * It has no lock: all of it belongs to @work, or to whoever has stopped that.
 */
struct tinyepd_worker {
	struct drm_device *drm;
	struct tinyepd_mailbox *mailbox;
	struct tinyepd_control *control;
	struct tinyepd_chip *chip;
	struct tinyepd_sensor *sensor;
	struct work_struct work;
	struct hrtimer timer;
	bool running;
	bool awake;
	struct ratelimit_state log_limit;
	struct tinyepd_frame snapshot;
	u64 number;
	u64 awaited;
	s64 shown_since;
	struct tinyepd_frame glass;
	struct drm_rect stale;
	struct tinyepd_changes changes;
	struct tinyepd_situation situation;
	int celsius;
	struct tinyepd_settings settings;
	struct tinyepd_status status;
};

/* The caller has filled in the five pointers. */
void tinyepd_worker_init(struct tinyepd_worker *w, const struct tinyepd_frame *snapshot,
			 const struct tinyepd_frame *glass);
void tinyepd_worker_start(struct tinyepd_worker *w);
void tinyepd_worker_stop(struct tinyepd_worker *w, bool show_last_frame);
void tinyepd_worker_sleep(struct tinyepd_worker *w);

#endif
