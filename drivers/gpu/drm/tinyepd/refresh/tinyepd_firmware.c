// SPDX-License-Identifier: GPL-2.0
/* Loads a waveform file, and hands it on only once all of it is found good. */

#include <linux/device.h>
#include <linux/firmware.h>

#include "tinyepd_firmware.h"

static int read_file(struct tinyepd_control *ctl, const char *name,
		     struct tinyepd_waveform *waveform, char error[TINYEPD_WAVEFORM_ERROR_SIZE])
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

	ret = request_firmware_direct(&file, name, ctl->dev);
	if (ret) {
		snprintf(error, TINYEPD_WAVEFORM_ERROR_SIZE,
			 "no such file in /lib/firmware, or an empty one (error %d)", ret);
		return ret;
	}

	ret = tinyepd_waveform_parse(waveform, ctl->panel, file->data, file->size, error);
	release_firmware(file);

	return ret;
}

/* A NULL @name returns to the panel's own waveforms. */
int tinyepd_firmware_load(struct tinyepd_control *ctl, const char *name)
{
	char error[TINYEPD_WAVEFORM_ERROR_SIZE] = "";
	struct tinyepd_waveform waveform = {};
	int ret;

	ret = name ? read_file(ctl, name, &waveform, error) : 0;
	if (ret) {
		dev_err_ratelimited(ctl->dev, "waveform \"%*pE\" refused: %s\n",
				    (int)strnlen(name, TINYEPD_WAVEFORM_NAME_SIZE), name, error);
		tinyepd_control_refuse_waveform(ctl, error);
		return ret;
	}

	tinyepd_control_set_waveform(ctl, name ?: "", &waveform);

	return 0;
}

/* Refuses what loading would refuse, with the same reason, and loads nothing. */
int tinyepd_firmware_check(struct tinyepd_control *ctl, const char *name)
{
	char error[TINYEPD_WAVEFORM_ERROR_SIZE] = "";
	struct tinyepd_waveform waveform = {};
	int ret;

	ret = name ? read_file(ctl, name, &waveform, error) : 0;
	if (ret)
		tinyepd_control_refuse_waveform(ctl, error);

	return ret;
}
