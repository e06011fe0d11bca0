// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: foresees which saved settings restore would refuse, without applying any. */
#include <errno.h>
#include <string.h>

#include "doctor.h"
#include "panel/config.h"
#include "panel/panel.h"
#include "supported.h"

/* Only the driver can read a waveform file, and not everybody may ask it to. */
static char *foresee_waveform(const struct panel *panel, const char *where, const char *name)
{
	g_autofree char *active = panel_read(panel, "waveform");
	g_autofree char *error = NULL;
	int ret;

	if (!strcmp(name, "default"))
		return NULL;
	if (!firmware_exists(name))
		return g_strdup("there is no such file under /lib/firmware");
	ret = panel_write(panel, "waveform_check", name);
	if (!ret)
		return NULL;

	error = panel_read(panel, "waveform_error");
	if (ret != -ENOENT && !panel_settings_error(panel))
		return g_strdup(error && *error ? error : strerror(-ret));
	if (!g_strcmp0(active, name))
		return NULL;
	if (error && *error)
		return g_steal_pointer(&error);
	found(NOTE,
	      "%s: waveform '%s' is not in force; 'epdctl restore' applies it or says why not.",
	      where, name);
	return NULL;
}

/* Why the driver would refuse a value that is well formed, or NULL. */
static char *foresee(const struct panel *panel, const char *where, const struct setting *setting,
		     const char *value)
{
	const struct glass *glass = glass_find(panel->glass);
	bool lacking = false;

	if (!strcmp(setting->key, "waveform"))
		return foresee_waveform(panel, where, value);
	if (!strcmp(setting->key, "mode"))
		lacking = !panel_has(panel, "modes", value);
	else if (!strcmp(setting->key, "greys"))
		lacking = glass && !glass_has_greys(glass) && strcmp(value, "2");
	else if (!strcmp(setting->key, "border"))
		lacking = (glass && glass_lacks_border(glass, value)) ||
			  (!strcmp(value, "ink") && !panel_has_colour(panel));
	return lacking ? panel_explain_lack(panel, setting->key, value) : NULL;
}

void check_saved_settings(const struct panel *panel, const char *path)
{
	struct config config;

	if (config_load(&config, path, panel->device, panel->glass)) {
		found(PROBLEM, "%s: some saved settings cannot be read.", panel->device);
		found(ADVICE, "Correct the lines of %s named above.", path);
	}
	for (int i = 0; i < SETTINGS; i++) {
		g_autofree char *where = g_strdup_printf("%s:%d", path, config.lines[i]);
		g_autofree char *reason = NULL;

		if (config.values[i])
			reason = foresee(panel, where, &settings[i], config.values[i]);
		if (!reason)
			continue;
		found(PROBLEM, "%s: restore cannot set %s to '%s' on %s: %s.", where,
		      settings[i].key, config.values[i], panel->device, reason);
		found(ADVICE,
		      "Correct or remove the line, or put it under another panel's [section].");
	}
	config_free(&config);
}
