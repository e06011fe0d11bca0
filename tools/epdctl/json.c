// SPDX-License-Identifier: GPL-2.0
/* Writes flat JSON objects. */
#include "json.h"

static void quote(GString *out, const char *text)
{
	/* JSON must be UTF-8, and a file name need not be. */
	g_autofree char *valid = g_utf8_make_valid(text, -1);

	g_string_append_c(out, '"');
	for (const char *c = valid; *c; c++) {
		if (*c == '"' || *c == '\\')
			g_string_append_printf(out, "\\%c", *c);
		else if (g_ascii_iscntrl(*c))
			g_string_append_printf(out, "\\u%04x", *c);
		else
			g_string_append_c(out, *c);
	}
	g_string_append_c(out, '"');
}

void json_add_literal(GString *object, const char *key, const char *literal)
{
	g_string_append_printf(object, "%s\"%s\": %s", object->len > 1 ? ", " : "", key,
			       literal ?: "null");
}

void json_add_number(GString *object, const char *key, int number)
{
	json_add_literal(object, key, "");
	g_string_append_printf(object, "%d", number);
}

void json_add_text(GString *object, const char *key, const char *text)
{
	json_add_literal(object, key, text ? "" : NULL);
	if (text)
		quote(object, text);
}

/* A list separated by spaces becomes an array. */
void json_add_words(GString *object, const char *key, const char *words)
{
	g_auto(GStrv) list = g_strsplit(words ?: "", " ", -1);

	json_add_literal(object, key, "[");
	for (char **word = list; *word; word++) {
		if (word != list)
			g_string_append(object, ", ");
		quote(object, *word);
	}
	g_string_append_c(object, ']');
}
