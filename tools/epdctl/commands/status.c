// SPDX-License-Identifier: GPL-2.0
/* epdctl status and list. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "json.h"

enum type { TEXT, WORDS, NUMBER, FLAG, MILLIDEGREES };

/* Named as in sysfs and JSON. People see a hyphen for each underscore. */
static const struct field {
	const char *name;
	enum type type;
} fields[] = {
	{ "device" }, { "card" }, { "fb" }, { "panel" }, { "controller" }, { "width", NUMBER },
	{ "height", NUMBER }, { "inks", WORDS }, { "state" },
#define LISTED_FIELDS	9	/* list gives those above */
	{ "modes", WORDS }, { "rotation", NUMBER }, { "console", FLAG }, { "spi_hz", NUMBER },
	{ "mode" }, { "full_after", NUMBER }, { "min_interval", NUMBER }, { "care" },
	{ "greys", NUMBER }, { "dither" }, { "border" }, { "on_shutdown" }, { "waveform" },
	{ "power" }, { "busy", FLAG }, { "remaining_ms", NUMBER }, { "expected_ms", NUMBER },
	{ "frame_submitted", NUMBER }, { "frame_shown", NUMBER },
	{ "last_refresh" }, { "last_refresh_ms", NUMBER }, { "rested_ms", NUMBER },
	{ "full_refreshes", NUMBER }, { "fast_refreshes", NUMBER }, { "partial_refreshes", NUMBER },
	{ "grey_refreshes", NUMBER }, { "failures", NUMBER }, { "error" },
	{ "temperature", MILLIDEGREES }, { "temperature_range" },
	{ "revision" }, { "user_id" }, { "low_voltage", FLAG }, { "panel_break", FLAG },
};

static char *hyphenate(const char *name)
{
	return g_strdelimit(g_strdup(name), "_", '-');
}

/* NULL, with errno set, if unknown. Temperatures are given in degrees Celsius. */
static char *field_value(const struct panel *panel, const struct field *field)
{
	g_autofree char *text = NULL;

	if (!strcmp(field->name, "device"))
		return g_strdup(panel->device);
	if (!strcmp(field->name, "card"))
		return g_strdup(panel->card);
	if (!strcmp(field->name, "fb"))
		return panel_fb(panel);

	text = panel_read(panel, field->name);
	if (text && field->type == MILLIDEGREES)
		return g_strdup_printf("%.1f", g_ascii_strtod(text, NULL) / 1000);
	return g_steal_pointer(&text);
}

static char *to_json(const struct panel *panel, size_t count)
{
	GString *object = g_string_new("{");

	for (const struct field *field = fields; field < fields + count; field++) {
		g_autofree char *value = field_value(panel, field);

		if (!value || !*value)
			json_add_literal(object, field->name, NULL);
		else if (field->type == TEXT)
			json_add_text(object, field->name, value);
		else if (field->type == WORDS)
			json_add_words(object, field->name, value);
		else if (field->type == FLAG)
			json_add_literal(object, field->name, *value == '0' ? "false" : "true");
		else
			json_add_literal(object, field->name, value);
	}
	return g_string_free(g_string_append_c(object, '}'), FALSE);
}

static void print_line(const char *name, const char *value, const char *unit)
{
	g_autofree char *key = hyphenate(name);

	if (value && *value)
		printf("%s:%*s %s%s\n", key, (int)(strlen("temperature-range") - strlen(key)), "",
		       value, unit);
}

void status_print(const struct panel *panel)
{
	for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
		g_autofree char *value = field_value(panel, &fields[i]);

		print_line(fields[i].name, value, fields[i].type == MILLIDEGREES ? " C" : "");
	}
}

/* Prints the bare value of one line of the status. */
int status_print_one(const struct panel *panel, const char *key)
{
	g_autofree char *name = g_strdelimit(g_ascii_strdown(key, -1), "-", '_');
	g_auto(GStrv) keys = g_new0(char *, G_N_ELEMENTS(fields) + 1);
	g_autofree char *value = NULL;

	for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
		keys[i] = hyphenate(fields[i].name);
		if (strcmp(name, fields[i].name))
			continue;
		value = field_value(panel, &fields[i]);
		if (value)
			return puts(value) < 0 ? -1 : 0;
		if (errno == ENODATA || errno == ENOENT)
			return fail("%s: %s is not known for this panel", panel->device, key);
		return panel_fail(panel, "read it", errno);
	}
	return fail_unknown_word("", "key", key, (const char *const *)keys);
}

int cmd_status(const struct request *request)
{
	g_autofree char *json = NULL;

	if (!request->json) {
		status_print(request->panel);
		return 0;
	}
	json = to_json(request->panel, G_N_ELEMENTS(fields));
	puts(json);
	return 0;
}

static void list_line(const struct panel *panel)
{
	g_autofree char *inks = panel_read(panel, "inks");
	g_autofree char *state = panel_read(panel, "state");
	g_autofree char *fb = panel_fb(panel);

	printf("%-7s %-12s %3dx%-3d  %-18s  %s  %s  %s\n", panel->device, panel->glass,
	       (int)panel_number(panel, "width"), (int)panel_number(panel, "height"), inks ?: "-",
	       panel->card, fb ?: "-", state ?: "-");
}

int cmd_list(const struct request *request)
{
	const GPtrArray *panels = request->panels;

	if (request->supported)
		return supported_list(request->args, request->json);

	if (!panels->len && request->timeout_s)
		return panels_fail_none(request->device);
	if (!request->json) {
		if (!panels->len)
			panels_fail_none(request->device);
		for (unsigned int i = 0; i < panels->len; i++)
			list_line(panels->pdata[i]);
		return 0;
	}

	putchar('[');
	for (unsigned int i = 0; i < panels->len; i++) {
		g_autofree char *json = to_json(panels->pdata[i], LISTED_FIELDS);

		printf("%s%s", i ? ",\n " : "", json);
	}
	puts("]");
	return 0;
}
