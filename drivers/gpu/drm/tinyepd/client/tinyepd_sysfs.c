// SPDX-License-Identifier: GPL-2.0
/* The "epd" directory; see Documentation/ABI/testing/sysfs-driver-tinyepd. */

#include <linux/cred.h>
#include <linux/moduleparam.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>

#include <drm/drm_modes.h>

#include "refresh/tinyepd_firmware.h"
#include "tinyepd_compat.h"
#include "tinyepd_sysfs.h"

/* A read of sysfs does not see its file's owner, so udev tells us who may draw. */
static unsigned int sync_group;
module_param(sync_group, uint, 0644);
MODULE_PARM_DESC(sync_group, "ID of the group that, like root, hurries a panel by reading sync");

static const char *const mode_names[] = { "auto", "full", "fast", "partial", NULL };
static const char *const refresh_names[] = { "full", "fast", "partial", "grey", "none" };
static const char *const border_names[] = { "white", "black", "ink", "floating", NULL };
static const char *const shutdown_names[] = { "keep", "clear", NULL };
static const char *const care_names[] = { "off", "on", NULL };
static const char *const dither_names[] = { "off", "ordered", "0", "1", "off", "on", NULL };
static const char *const greys_names[] = { "2", "4", NULL };
static const char *const state_names[] = { "idle", "settling", "waiting", "refreshing", "error" };
static const char *const power_names[] = { "standby", "asleep", "standby", "on" };
static const char *const range_names[] = { "unknown", "ok", "cold", "hot" };

/* Defines name_show(), which prints an expression of "epd". */
#define SHOW(name, format, value)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);				\
											\
	return sysfs_emit(buf, format "\n", value);					\
}

static ssize_t show_text(struct device *dev, char *buf, enum tinyepd_text which, const char *none)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	char text[TINYEPD_FAILURE_SIZE];

	tinyepd_control_text(epd->control, which, text, sizeof(text));

	return sysfs_emit(buf, "%s\n", text[0] ? text : none);
}

/* Settings */

/**
 * struct setting_attribute - the file of one &enum tinyepd_setting
 * @attr: the file
 * @setting: which
 * @names: the word for each value, then NULL; NULL itself for a number
 */
struct setting_attribute {
	struct device_attribute attr;
	enum tinyepd_setting setting;
	const char *const *names;
};

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct setting_attribute *sa = container_of(attr, struct setting_attribute, attr);
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	unsigned int value = tinyepd_control_get(epd->control, sa->setting);

	if (sa->names)
		return sysfs_emit(buf, "%s\n", sa->names[value]);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct setting_attribute *sa = container_of(attr, struct setting_attribute, attr);
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	unsigned int value;
	int ret;

	if (sa->names) {
		ret = __sysfs_match_string(sa->names, -1, buf);
		/* Its two values have three spellings. */
		value = sa->names == dither_names ? ret % 2 : ret;
	} else {
		ret = kstrtouint(buf, 10, &value);
	}
	if (ret < 0)
		return ret;

	return tinyepd_control_set(epd->control, sa->setting, value) ?: count;
}

#define SETTING(name, ...) struct setting_attribute setting_##name = {			\
	__ATTR(name, 0644, setting_show, setting_store), __VA_ARGS__			\
}

static SETTING(mode, TINYEPD_SETTING_MODE, mode_names);
static SETTING(full_after, TINYEPD_SETTING_FULL_AFTER);
static SETTING(min_interval, TINYEPD_SETTING_MIN_INTERVAL);
static SETTING(care, TINYEPD_SETTING_CARE, care_names);
static SETTING(dither, TINYEPD_SETTING_DITHER, dither_names);
static SETTING(greys, TINYEPD_SETTING_GREYS, greys_names);
static SETTING(border, TINYEPD_SETTING_BORDER, border_names);
static SETTING(on_shutdown, TINYEPD_SETTING_CLEAR_ON_SHUTDOWN, shutdown_names);

static int pass_waveform(struct device *dev, const char *buf, typeof(tinyepd_firmware_load) to)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	char *name = kstrndup(buf, strcspn(buf, "\n"), GFP_KERNEL);
	int ret;

	if (!name)
		return -ENOMEM;

	ret = to(epd->control, strcmp(name, "default") ? name : NULL);
	kfree(name);

	return ret;
}

static ssize_t waveform_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	return pass_waveform(dev, buf, tinyepd_firmware_load) ?: count;
}

static ssize_t waveform_check_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return pass_waveform(dev, buf, tinyepd_firmware_check) ?: count;
}

static ssize_t waveform_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_text(dev, buf, TINYEPD_TEXT_WAVEFORM, "default");
}

static ssize_t waveform_error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_text(dev, buf, TINYEPD_TEXT_WAVEFORM_ERROR, "");
}

/* Actions */

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	tinyepd_fbdev_flush(epd->fbdev);

	return tinyepd_mailbox_refresh(epd->mailbox) ?: count;
}

static ssize_t clear_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	tinyepd_mailbox_clear(epd->mailbox);

	return count;
}

/* Facts */

static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	unsigned int mode;
	int len = 0;

	for (mode = 0; mode_names[mode]; mode++)
		if (tinyepd_policy_has_mode(epd->chip->panel, mode))
			len += sysfs_emit_at(buf, len, "%s ", mode_names[mode]);
	buf[len - 1] = '\n';

	return len;
}

static ssize_t inks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	const enum tinyepd_ink *inks = epd->chip->panel->palette->inks;
	int slot, len = 0;

	if (tinyepd_control_get(epd->control, TINYEPD_SETTING_GREYS))
		inks = tinyepd_palette_greys.inks;

	for (slot = 0; slot < TINYEPD_SLOTS; slot++)
		if (inks[slot])
			len += sysfs_emit_at(buf, len, "%s ", tinyepd_ink_name(inks[slot]));
	buf[len - 1] = '\n';

	return len;
}

static ssize_t spi_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_spi_device(dev)->max_speed_hz);
}

static ssize_t busy_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	int level = tinyepd_chip_busy(epd->chip);

	return level < 0 ? level : sysfs_emit(buf, "%d\n", level);
}

SHOW(panel, "%s", epd->chip->panel->name)
SHOW(controller, "%s", epd->chip->panel->controller->name)
SHOW(width, "%u", epd->mode->hdisplay)
SHOW(height, "%u", epd->mode->vdisplay)
SHOW(rotation, "%u", epd->rotation)
SHOW(console, "%d", epd->fbdev->console)

/* State */

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_text(dev, buf, TINYEPD_TEXT_ERROR, "");
}

static bool may_hurry(void)
{
	return uid_eq(current_fsuid(), GLOBAL_ROOT_UID) ||
	       in_group_p(make_kgid(&init_user_ns, READ_ONCE(sync_group)));
}

static ssize_t sync_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	u64 number;

	if (may_hurry()) {
		tinyepd_fbdev_flush(epd->fbdev);
		number = tinyepd_mailbox_sync(epd->mailbox);
	} else {
		tinyepd_fbdev_await(epd->fbdev);
		number = tinyepd_mailbox_number(epd->mailbox);
	}

	return sysfs_emit(buf, "%llu\n", number);
}

static ssize_t frame_read(struct file *file, struct kobject *kobj, tinyepd_bin_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(kobj_to_dev(kobj));

	if (!offset)
		tinyepd_fbdev_flush(epd->fbdev);

	return tinyepd_mailbox_read(epd->mailbox, (u8 *)buf, offset, count);
}

static ssize_t rested_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	struct tinyepd_status status = tinyepd_control_status(epd->control);

	if (status.state == TINYEPD_STATE_REFRESHING)
		return sysfs_emit(buf, "0\n");
	if (status.driven_at == TINYEPD_LONG_AGO)
		return -ENODATA;

	return sysfs_emit(buf, "%lld\n", tinyepd_now() - status.driven_at);
}

static ssize_t temperature_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);
	struct tinyepd_temperature t = tinyepd_sensor_temperature(epd->sensor);

	if (t.range == TINYEPD_RANGE_UNKNOWN)
		return -ENODATA;

	return sysfs_emit(buf, "%d\n", t.millicelsius);
}

static ssize_t temperature_range_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", range_names[tinyepd_sensor_temperature(epd->sensor).range]);
}

#define STATUS tinyepd_control_status(epd->control)

SHOW(state, "%s", state_names[STATUS.state])
SHOW(frame_submitted, "%llu", tinyepd_mailbox_number(epd->mailbox))
SHOW(frame_shown, "%llu", STATUS.shown)
SHOW(remaining_ms, "%lld", max_t(s64, STATUS.due_at - tinyepd_now(), 0))
SHOW(expected_ms, "%u", STATUS.expected_ms)
SHOW(failures, "%u", STATUS.failures)
SHOW(power, "%s", power_names[tinyepd_chip_power(epd->chip)])
SHOW(last_refresh, "%s", refresh_names[STATUS.last])
SHOW(last_refresh_ms, "%u", STATUS.last_ms)
SHOW(full_refreshes, "%u", STATUS.refreshes[TINYEPD_REFRESH_FULL])
SHOW(fast_refreshes, "%u", STATUS.refreshes[TINYEPD_REFRESH_FAST])
SHOW(partial_refreshes, "%u", STATUS.refreshes[TINYEPD_REFRESH_PARTIAL])
SHOW(grey_refreshes, "%u", STATUS.refreshes[TINYEPD_REFRESH_GREY])

/* Read back from the controller; the expression sees "epd" and "health". */
#define SHOW_HEALTH(name, format, ...)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct tinyepd_sysfs *epd = dev_get_drvdata(dev);				\
	struct tinyepd_health health;							\
											\
	return tinyepd_sensor_health(epd->sensor, &health) ?:				\
	       sysfs_emit(buf, format "\n", __VA_ARGS__);				\
}

SHOW_HEALTH(low_voltage, "%d", health.low_voltage)
SHOW_HEALTH(panel_break, "%d", health.panel_break)
SHOW_HEALTH(revision, "%*phN", epd->chip->panel->controller->revision_len, health.revision)
SHOW_HEALTH(user_id, "%10phN", health.user_id)

static DEVICE_ATTR_RW(waveform);
static DEVICE_ATTR_WO(waveform_check);
static DEVICE_ATTR_WO(refresh);
static DEVICE_ATTR_WO(clear);
static DEVICE_ATTR_RO(waveform_error);
static DEVICE_ATTR_RO(panel);
static DEVICE_ATTR_RO(controller);
static DEVICE_ATTR_RO(inks);
static DEVICE_ATTR_RO(modes);
static DEVICE_ATTR_RO(width);
static DEVICE_ATTR_RO(height);
static DEVICE_ATTR_RO(rotation);
static DEVICE_ATTR_RO(console);
static DEVICE_ATTR_RO(spi_hz);
static DEVICE_ATTR_RO(busy);
static DEVICE_ATTR_RO(state);
static DEVICE_ATTR_RO(frame_submitted);
static DEVICE_ATTR_RO(frame_shown);
static DEVICE_ATTR_RO(sync);
static DEVICE_ATTR_RO(remaining_ms);
static DEVICE_ATTR_RO(expected_ms);
static DEVICE_ATTR_RO(rested_ms);
static DEVICE_ATTR_RO(error);
static DEVICE_ATTR_RO(failures);
static DEVICE_ATTR_RO(power);
static DEVICE_ATTR_RO(last_refresh);
static DEVICE_ATTR_RO(last_refresh_ms);
static DEVICE_ATTR_RO(full_refreshes);
static DEVICE_ATTR_RO(fast_refreshes);
static DEVICE_ATTR_RO(partial_refreshes);
static DEVICE_ATTR_RO(grey_refreshes);
static DEVICE_ATTR_RO(temperature);
static DEVICE_ATTR_RO(temperature_range);
static DEVICE_ATTR_RO(low_voltage);
static DEVICE_ATTR_RO(panel_break);
static DEVICE_ATTR_RO(revision);
static DEVICE_ATTR_RO(user_id);

static struct attribute *attrs[] = {
	&setting_mode.attr.attr,
	&setting_full_after.attr.attr,
	&setting_min_interval.attr.attr,
	&setting_care.attr.attr,
	&setting_dither.attr.attr,
	&setting_greys.attr.attr,
	&setting_border.attr.attr,
	&setting_on_shutdown.attr.attr,
	&dev_attr_waveform.attr,
	&dev_attr_waveform_check.attr,
	&dev_attr_refresh.attr,
	&dev_attr_clear.attr,
	&dev_attr_waveform_error.attr,
	&dev_attr_panel.attr,
	&dev_attr_controller.attr,
	&dev_attr_inks.attr,
	&dev_attr_modes.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_rotation.attr,
	&dev_attr_console.attr,
	&dev_attr_spi_hz.attr,
	&dev_attr_busy.attr,
	&dev_attr_state.attr,
	&dev_attr_frame_submitted.attr,
	&dev_attr_frame_shown.attr,
	&dev_attr_sync.attr,
	&dev_attr_remaining_ms.attr,
	&dev_attr_expected_ms.attr,
	&dev_attr_rested_ms.attr,
	&dev_attr_error.attr,
	&dev_attr_failures.attr,
	&dev_attr_power.attr,
	&dev_attr_last_refresh.attr,
	&dev_attr_last_refresh_ms.attr,
	&dev_attr_full_refreshes.attr,
	&dev_attr_fast_refreshes.attr,
	&dev_attr_partial_refreshes.attr,
	&dev_attr_grey_refreshes.attr,
	&dev_attr_temperature.attr,
	&dev_attr_temperature_range.attr,
	&dev_attr_low_voltage.attr,
	&dev_attr_panel_break.attr,
	&dev_attr_revision.attr,
	&dev_attr_user_id.attr,
	NULL
};

/* Like a framebuffer, the picture is not for every user to see. */
static tinyepd_bin_attribute frame_attr = {
	.attr = { .name = "frame", .mode = 0440 },
	.read = frame_read,
};

static tinyepd_bin_attribute *bin_attrs[] = { &frame_attr, NULL };

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct tinyepd_sysfs *epd = dev_get_drvdata(kobj_to_dev(kobj));
	unsigned int needs = 0;

	if (attr == &dev_attr_low_voltage.attr)
		needs = TINYEPD_READS_LOW_VOLTAGE;
	else if (attr == &dev_attr_panel_break.attr)
		needs = TINYEPD_READS_PANEL_BREAK;
	else if (attr == &dev_attr_revision.attr)
		needs = TINYEPD_READS_REVISION;
	else if (attr == &dev_attr_user_id.attr)
		needs = TINYEPD_READS_USER_ID;

	return needs & ~tinyepd_chip_reads(epd->chip) ? 0 : attr->mode;
}

static const struct attribute_group group = {
	.name = "epd",
	.attrs = attrs,
	.bin_attrs = bin_attrs,
	.is_visible = is_visible,
};

const struct attribute_group *tinyepd_groups[] = { &group, NULL };
