// SPDX-License-Identifier: GPL-2.0
/* The driver's entries, as owners know them. */
#include <string.h>

#include "supported.h"

#define TEXT(...) #__VA_ARGS__
#define SOLD_AS(shop_name, match, warning) shop_name, #match, warning
#define KNOWN_FROM(glass, evidence) glass
#define PANEL(maker, name, controller, width, height, inks, sold_as, known_from, ...) \
	{ #maker, #name, #controller, width, height, INKS_##inks, sold_as, known_from, \
	  TEXT(__VA_ARGS__) },
const struct glass glasses[] = {
#include "panels/tinyepd_panels.def"
};

const size_t glass_count = G_N_ELEMENTS(glasses);

const struct glass *glass_find(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(glasses); i++)
		if (!g_ascii_strcasecmp(name, glasses[i].name))
			return &glasses[i];
	return NULL;
}

bool glass_is_inky(const struct glass *glass)
{
	return glass && !strcmp(glass->maker, "pimoroni");
}

/*
 * The other fields need the kernel's headers to compile, so these search their text.
 * tests/doctor/entries.c compares each answer with the table that the driver compiles.
 */
bool glass_has_partial(const struct glass *glass)
{
	return strstr(glass->fields, ".methods[PARTIAL]");
}

bool glass_has_greys(const struct glass *glass)
{
	return strstr(glass->fields, "GREYS(");
}

bool glass_lacks_border(const struct glass *glass, const char *border)
{
	g_autofree char *pattern = g_strconcat("(?i)\\.borders_lacking[^,]*_BORDER_", border, NULL);

	return text_matches(pattern, glass->fields);
}
