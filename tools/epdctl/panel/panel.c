// SPDX-License-Identifier: GPL-2.0
/* Reads and writes a panel's sysfs attributes, and explains a refusal. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "panel.h"
#include "setting.h"

/* NULL, with errno set, if the panel lacks the attribute or does not know its value yet. */
char *panel_read(const struct panel *panel, const char *attribute)
{
	return read_text(panel->dir, attribute);
}

/* The value of an attribute that is never negative, or -1 with errno set. */
int64_t panel_number(const struct panel *panel, const char *attribute)
{
	g_autofree char *text = panel_read(panel, attribute);

	return text ? g_ascii_strtoll(text, NULL, 10) : -1;
}

bool panel_has(const struct panel *panel, const char *attribute, const char *word)
{
	g_autofree char *text = panel_read(panel, attribute);

	return has_word(text, word);
}

/* Glass with more inks than three has these too. */
bool panel_has_colour(const struct panel *panel)
{
	g_autofree char *inks = panel_read(panel, "inks");

	return has_word(inks, "red") || has_word(inks, "yellow");
}

/* Ask the mount: whoever also lacks permission would only hear of that. */
static bool is_read_only(const char *path)
{
	struct statvfs mount;

	return !statvfs(path, &mount) && mount.f_flag & ST_RDONLY;
}

bool sysfs_is_read_only(void)
{
	return is_read_only("/sys");
}

/* Returns 0 or a negative errno, and prints nothing: the caller knows what a refusal means. */
int panel_write(const struct panel *panel, const char *attribute, const char *value)
{
	g_autofree char *path = g_build_filename(panel->dir, attribute, NULL);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int ret = -errno;

	if (fd < 0)
		return is_read_only(panel->dir) ? -EROFS : ret;
	ret = write(fd, value, strlen(value)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

/* Why we may not draw, as a negative errno, or 0. */
int panel_card_error(const struct panel *panel)
{
	if (!panel->has_node)
		return -ENOENT;
	return access(panel->card, R_OK | W_OK) ? -errno : 0;
}

/* Why we may not change settings, as a negative errno, or 0. */
int panel_settings_error(const struct panel *panel)
{
	g_autofree char *path = g_build_filename(panel->dir, "mode", NULL);

	if (is_read_only(panel->dir))
		return -EROFS;
	return access(path, W_OK) ? -errno : 0;
}

/* Says that the glass cannot do this value of a setting, and what it can. */
char *panel_explain_lack(const struct panel *panel, const char *key, const char *value)
{
	g_autofree char *modes = panel_read(panel, "modes");
	g_autofree char *choices = choices_in_prose(modes ?: "auto");

	if (!strcmp(key, "mode"))
		return g_strdup_printf("on the %s, mode must be %s", panel->glass, choices);
	if (!strcmp(key, "greys"))
		return g_strdup_printf("the %s has no greys; see 'epdctl list --supported grey'",
				       panel->glass);
	if (!strcmp(value, "ink") && !panel_has_colour(panel))
		return g_strdup_printf("on the %s, border must be white, black or floating",
				       panel->glass);
	return g_strdup_printf("the %s does not support it", panel->glass);
}

const char *permission_hint(void)
{
	if (geteuid())
		return "join group video (sudo usermod -aG video $USER, then log in again)";
	return "give this container or service the device (--device, DeviceAllow=) and group video";
}

/* Explains the errors that any access to a panel can meet. */
int panel_fail(const struct panel *panel, const char *what, int error)
{
	if (error == EACCES || error == EPERM)
		return fail("%s: no permission to %s; %s", panel->device, what, permission_hint());
	if (error == EROFS)
		return fail("%s: cannot %s: /sys is read-only here; do that outside the container",
			    panel->device, what);
	if (error == ENODEV || !g_file_test(panel->dir, G_FILE_TEST_IS_DIR))
		return fail("%s: the panel was removed (driver unloaded or unbound)",
			    panel->device);
	return fail("%s: cannot %s: %s", panel->device, what, strerror(error));
}
