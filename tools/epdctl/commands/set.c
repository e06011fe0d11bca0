// SPDX-License-Identifier: GPL-2.0
/* epdctl get, set and restore. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "panel/config.h"

int cmd_get(const struct request *request)
{
	if (request->args[0])
		return status_print_one(request->panel, request->args[0]);

	for (int i = 0; i < SETTINGS; i++) {
		g_autofree char *value = panel_read(request->panel, settings[i].attribute);

		if (value)
			printf("%s = %s\n", settings[i].key, value);
	}
	return 0;
}

/* Why the driver refused a value that is well formed, or NULL if the errno says it all. */
static char *refusal(const struct panel *panel, const struct setting *setting, const char *value,
		     int error)
{
	g_autofree char *text = NULL;

	if (error == EACCES || error == EPERM || error == EROFS || error == ENODEV)
		return NULL;
	if (!strcmp(setting->key, "waveform")) {
		text = panel_read(panel, "waveform_error");
		if (text && *text)
			return g_steal_pointer(&text);
	}
	return error == EOPNOTSUPP ? panel_explain_lack(panel, setting->key, value) : NULL;
}

static int apply(const char *where, const struct panel *panel, const struct setting *setting,
		 const char *value)
{
	g_autofree char *what = g_strdup_printf("set %s to %s", setting->key, value);
	g_autofree char *reason = NULL;
	int ret;

	ret = panel_write(panel, setting->attribute, value);
	if (!ret)
		return 0;
	reason = refusal(panel, setting, value, -ret);
	if (!reason)
		return panel_fail(panel, what, -ret);
	return fail("%s%s: cannot %s: %s", where, panel->device, what, reason);
}

int cmd_set(const struct request *request)
{
	const struct setting *setting = setting_find("", request->args[0]);
	const struct panel *panel = request->panel;
	g_autofree char *value = NULL;

	if (!setting)
		return -1;
	/* Only what the driver has accepted is saved. */
	value = setting_parse("", setting, request->args[1]);
	if (!value || apply("", panel, setting, value))
		return -1;
	if (request->save &&
	    config_save(request->config, panel->device, panel->glass, setting, value))
		return fail("%s is %s now, but only until the next boot", setting->key, value);
	return 0;
}

/* One bad line does not cost the panel its other settings. */
static int restore(const struct panel *panel, const char *path)
{
	struct config config;
	int ret = config_load(&config, path, panel->device, panel->glass);

	for (int i = 0; i < SETTINGS; i++) {
		g_autofree char *where = g_strdup_printf("%s:%d: ", path, config.lines[i]);

		if (config.values[i])
			ret |= apply(where, panel, &settings[i], config.values[i]);
	}
	config_free(&config);
	return ret;
}

/* Only the usual file may be missing. */
int check_config_path(const struct request *request)
{
	if (strcmp(request->config, CONFIG_PATH) && access(request->config, R_OK))
		return fail("%s: %s", request->config, strerror(errno));
	return 0;
}

int cmd_restore(const struct request *request)
{
	const GPtrArray *panels = request->panels;
	int ret = 0;

	if (check_config_path(request))
		return -1;
	if (!panels->len)
		return panels_fail_none(request->device);
	for (unsigned int i = 0; i < panels->len; i++)
		ret |= restore(panels->pdata[i], request->config);
	return ret;
}
