// SPDX-License-Identifier: GPL-2.0
/* Loads a waveform file, and hands it to the worker only once all of it is found good. */

#include <linux/firmware.h>

#include "tinyepd_drv.h"

static int read_file(struct tinyepd *epd, const char *name, struct tinyepd_waveform *waveform,
		     char error[TINYEPD_WAVEFORM_ERROR_SIZE])
{
	const struct firmware *file;
	int ret;

	if (!name[0] || name[0] == '/' || strstr(name, "..") ||
	    strlen(name) >= TINYEPD_WAVEFORM_NAME_SIZE) {
		snprintf(error, TINYEPD_WAVEFORM_ERROR_SIZE,
			 "the name must be a path below /lib/firmware, shorter than %d bytes",
			 TINYEPD_WAVEFORM_NAME_SIZE);
		return -EINVAL;
	}

	ret = request_firmware_direct(&file, name, epd->drm.dev);
	if (ret) {
		snprintf(error, TINYEPD_WAVEFORM_ERROR_SIZE,
			 "no such file in /lib/firmware, or an empty one (error %d)", ret);
		return ret;
	}

	ret = tinyepd_waveform_parse(waveform, epd->panel, file->data, file->size, error);
	release_firmware(file);

	return ret;
}

/* A NULL @name returns to the panel's own waveforms. */
int tinyepd_firmware_load(struct tinyepd *epd, const char *name)
{
	char error[TINYEPD_WAVEFORM_ERROR_SIZE] = "";
	struct tinyepd_worker *w = &epd->worker;
	struct tinyepd_waveform waveform = {};
	bool changed = false;
	int ret;

	ret = name ? read_file(epd, name, &waveform, error) : 0;
	if (ret)
		dev_err_ratelimited(epd->drm.dev, "waveform \"%*pE\" refused: %s\n",
				    (int)strnlen(name, TINYEPD_WAVEFORM_NAME_SIZE), name, error);

	mutex_lock(&w->lock);
	strscpy(w->waveform_error, error, sizeof(w->waveform_error));
	if (!ret) {
		changed = memcmp(&w->settings.waveform, &waveform, sizeof(waveform));
		w->settings.waveform = waveform;
		strscpy(w->waveform_name, name ?: "", sizeof(w->waveform_name));
	}
	mutex_unlock(&w->lock);

	/* A full refresh starts from a reset, which drops the old file's voltages. */
	if (changed)
		tinyepd_mailbox_refresh(&epd->mailbox);

	return ret;
}
