// SPDX-License-Identifier: GPL-2.0
/* The one owner of a panel's settings and status. Everybody else gets copies. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "tinyepd_control.h"

#define DEFAULT_FULL_AFTER	10
#define MAX_FULL_AFTER		10000
#define MAX_MIN_INTERVAL_S	86400

static unsigned int value_of(const struct tinyepd_control *ctl, enum tinyepd_setting setting)
{
	const struct tinyepd_settings *s = &ctl->settings;

	switch (setting) {
	case TINYEPD_SETTING_MODE:
		return s->rules.mode;
	case TINYEPD_SETTING_FULL_AFTER:
		return s->rules.full_after;
	case TINYEPD_SETTING_MIN_INTERVAL:
		return s->rules.min_interval_s;
	case TINYEPD_SETTING_CARE:
		return s->rules.care;
	case TINYEPD_SETTING_DITHER:
		return tinyepd_mailbox_conversion(ctl->mailbox).dither;
	case TINYEPD_SETTING_GREYS:
		return tinyepd_mailbox_conversion(ctl->mailbox).greys;
	case TINYEPD_SETTING_BORDER:
		return s->border;
	case TINYEPD_SETTING_CLEAR_ON_SHUTDOWN:
		return s->clear_on_shutdown;
	}

	return 0;
}

static int assign(struct tinyepd_control *ctl, enum tinyepd_setting setting, unsigned int value)
{
	struct tinyepd_settings *s = &ctl->settings;

	switch (setting) {
	case TINYEPD_SETTING_MODE:
		if (!tinyepd_policy_has_mode(ctl->panel, value))
			return -EOPNOTSUPP;
		s->rules.mode = value;
		break;
	case TINYEPD_SETTING_FULL_AFTER:
		if (value > MAX_FULL_AFTER)
			return -ERANGE;
		s->rules.full_after = value;
		break;
	case TINYEPD_SETTING_MIN_INTERVAL:
		if (value > MAX_MIN_INTERVAL_S)
			return -ERANGE;
		s->rules.min_interval_s = value;
		break;
	case TINYEPD_SETTING_CARE:
		s->rules.care = value;
		break;
	case TINYEPD_SETTING_DITHER:
		tinyepd_mailbox_set_dither(ctl->mailbox, value);
		break;
	case TINYEPD_SETTING_GREYS:
		if (value && !ctl->panel->methods[TINYEPD_REFRESH_GREY].ms)
			return -EOPNOTSUPP;
		return tinyepd_mailbox_set_greys(ctl->mailbox, value);
	case TINYEPD_SETTING_BORDER:
		if (value == TINYEPD_BORDER_INK && !tinyepd_palette_has_colour(ctl->panel->palette))
			return -EOPNOTSUPP;
		if (ctl->panel->borders_lacking & BIT(value))
			return -EOPNOTSUPP;
		s->border = value;
		break;
	case TINYEPD_SETTING_CLEAR_ON_SHUTDOWN:
		s->clear_on_shutdown = value;
		break;
	}

	return 0;
}

unsigned int tinyepd_control_get(struct tinyepd_control *ctl, enum tinyepd_setting setting)
{
	unsigned int value;

	mutex_lock(&ctl->lock);
	value = value_of(ctl, setting);
	mutex_unlock(&ctl->lock);

	return value;
}

int tinyepd_control_set(struct tinyepd_control *ctl, enum tinyepd_setting setting,
			unsigned int value)
{
	bool changed;
	int ret;

	mutex_lock(&ctl->lock);
	changed = value != value_of(ctl, setting);
	ret = assign(ctl, setting, value);
	mutex_unlock(&ctl->lock);
	if (ret || !changed)
		return ret;

	/* Partial refreshes leave the border alone. */
	if (setting == TINYEPD_SETTING_BORDER)
		tinyepd_mailbox_refresh(ctl->mailbox);
	else
		tinyepd_mailbox_wake_reader(ctl->mailbox);

	return 0;
}

void tinyepd_control_set_waveform(struct tinyepd_control *ctl, const char *name,
				  const struct tinyepd_waveform *waveform)
{
	bool changed;

	mutex_lock(&ctl->lock);
	changed = memcmp(&ctl->settings.waveform, waveform, sizeof(*waveform));
	ctl->settings.waveform = *waveform;
	strscpy(ctl->waveform_name, name, sizeof(ctl->waveform_name));
	ctl->waveform_error[0] = '\0';
	mutex_unlock(&ctl->lock);

	/* A full refresh starts from a reset, which drops the old file's voltages. */
	if (changed)
		tinyepd_mailbox_refresh(ctl->mailbox);
}

void tinyepd_control_refuse_waveform(struct tinyepd_control *ctl, const char *why)
{
	mutex_lock(&ctl->lock);
	strscpy(ctl->waveform_error, why, sizeof(ctl->waveform_error));
	mutex_unlock(&ctl->lock);
}

struct tinyepd_status tinyepd_control_status(struct tinyepd_control *ctl)
{
	u64 submitted = tinyepd_mailbox_number(ctl->mailbox);
	struct tinyepd_status status;

	mutex_lock(&ctl->lock);
	status = ctl->status;
	mutex_unlock(&ctl->lock);

	/* The worker may not have seen the newest frame yet. */
	if (status.state == TINYEPD_STATE_IDLE && status.shown < submitted)
		status.state = TINYEPD_STATE_SETTLING;

	return status;
}

void tinyepd_control_text(struct tinyepd_control *ctl, enum tinyepd_text which, char *text,
			  size_t size)
{
	const char *const texts[] = {
		[TINYEPD_TEXT_ERROR] = ctl->error,
		[TINYEPD_TEXT_WAVEFORM] = ctl->waveform_name,
		[TINYEPD_TEXT_WAVEFORM_ERROR] = ctl->waveform_error,
	};

	mutex_lock(&ctl->lock);
	strscpy(text, texts[which], size);
	mutex_unlock(&ctl->lock);
}

/* Brings @settings up to date. Returns whether that changed the waveform. */
bool tinyepd_control_fetch(struct tinyepd_control *ctl, struct tinyepd_settings *settings)
{
	bool changed;

	mutex_lock(&ctl->lock);
	changed = memcmp(&settings->waveform, &ctl->settings.waveform, sizeof(settings->waveform));
	*settings = ctl->settings;
	mutex_unlock(&ctl->lock);

	return changed;
}

void tinyepd_control_publish(struct tinyepd_control *ctl, const struct tinyepd_status *status)
{
	mutex_lock(&ctl->lock);
	ctl->status = *status;
	mutex_unlock(&ctl->lock);

	sysfs_notify(&ctl->dev->kobj, "epd", "state");
}

void tinyepd_control_set_error(struct tinyepd_control *ctl, const char *error)
{
	mutex_lock(&ctl->lock);
	strscpy(ctl->error, error, sizeof(ctl->error));
	mutex_unlock(&ctl->lock);
}

void tinyepd_control_init(struct tinyepd_control *ctl, struct device *dev,
			  const struct tinyepd_panel *panel, struct tinyepd_mailbox *mailbox)
{
	ctl->dev = dev;
	ctl->panel = panel;
	ctl->mailbox = mailbox;
	mutex_init(&ctl->lock);

	ctl->settings.rules = (struct tinyepd_rules){
		.full_after = panel->full_after ?: DEFAULT_FULL_AFTER,
		.min_interval_s = panel->min_interval_s,
		.care = true,
	};
}
