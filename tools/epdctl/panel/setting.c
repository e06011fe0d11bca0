// SPDX-License-Identifier: GPL-2.0
/* The settings and their values. The driver has the last word; this gives the better message. */
#include <string.h>

#include "setting.h"

const struct setting settings[SETTINGS] = {
	{ "mode", "mode", .choices = "auto full fast partial" },
	{ "full-after", "full_after", .max = 10000 },
	{ "min-interval", "min_interval", .max = 86400 },
	{ "care", "care", .choices = "on off" },
	{ "greys", "greys", .choices = "2 4" },
	{ "dither", "dither", .choices = "off ordered" },
	{ "border", "border", .choices = "white black ink floating" },
	{ "on-shutdown", "on_shutdown", .choices = "keep clear" },
	{ "waveform", "waveform" },
};

/* "a b c" becomes "a, b or c". */
char *choices_in_prose(const char *choices)
{
	g_auto(GStrv) words = g_strsplit(choices, " ", -1);
	GString *text = g_string_new(words[0]);

	for (int i = 1; words[0] && words[i]; i++)
		g_string_append_printf(text, "%s%s", words[i + 1] ? ", " : " or ", words[i]);
	return g_string_free(text, FALSE);
}

bool setting_is_named(const struct setting *setting, const char *key)
{
	return same_word(key, setting->key) || same_word(key, setting->attribute);
}

const struct setting *setting_find(const char *where, const char *key)
{
	const char *keys[SETTINGS + 1] = { };

	for (int i = 0; i < SETTINGS; i++) {
		if (setting_is_named(&settings[i], key))
			return &settings[i];
		keys[i] = settings[i].key;
	}
	fail_unknown_word(where, "setting", key, keys);
	return NULL;
}

static char *parse_choice(const char *where, const struct setting *setting, const char *value)
{
	g_autofree char *allowed = choices_in_prose(setting->choices);
	g_autofree char *word = g_ascii_strdown(value, -1);

	if (has_word(setting->choices, word))
		return g_steal_pointer(&word);
	if (!strcmp(setting->key, "dither") && has_word("on 1 0", word))
		return g_strdup(*word == '0' ? "off" : "ordered");
	fail("%s%s must be %s, not '%s'", where, setting->key, allowed, value);
	return NULL;
}

static char *parse_number(const char *where, const struct setting *setting, const char *value)
{
	guint64 number;

	if (g_ascii_string_to_unsigned(value, 10, 0, setting->max, &number, NULL))
		return g_strdup_printf("%u", (unsigned int)number);
	fail("%s%s must be a whole number from 0 to %u, not '%s'", where, setting->key,
	     setting->max, value);
	return NULL;
}

/* Returns the value as the driver spells it. */
char *setting_parse(const char *where, const struct setting *setting, const char *value)
{
	if (setting->choices)
		return parse_choice(where, setting, value);
	if (setting->max)
		return parse_number(where, setting, value);

	if (same_word(value, "default"))
		return g_strdup("default");
	if (g_str_has_prefix(value, FIRMWARE_DIR))
		value += strlen(FIRMWARE_DIR);
	if (*value && *value != '/' && !strpbrk(value, "\r\n"))
		return g_strdup(value);
	fail("%s%s must be default or the name of a file under /lib/firmware, not '%s'", where,
	     setting->key, value);
	return NULL;
}
