// SPDX-License-Identifier: GPL-2.0
/* The driver's entries, as owners know them. */
#include "supported.h"

#define SOLD_AS(shop_name, match, warning) shop_name, #match, warning
#define KNOWN_FROM(glass, evidence) glass
#define PANEL(maker, name, controller, width, height, inks, sold_as, known_from, ...) \
	{ #maker, #name, #controller, width, height, INKS_##inks, sold_as, known_from },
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
