// SPDX-License-Identifier: GPL-2.0
/* Reads from the driver's entries which refreshes a glass has, for when it is not connected. */
#include <string.h>

#include "methods.h"

/* The fields need the driver's headers to compile, but their text does not. */
#define TEXT(...)	#__VA_ARGS__
#define PANEL(maker, id, controller, width, height, inks, sold_as, known_from, ...)	\
	{ #id, TEXT(__VA_ARGS__) },
static const struct entry {
	const char *name, *fields;
} entries[] = {
#include "panels/tinyepd_panels.def"
};

struct methods glass_methods(const struct glass *glass)
{
	const struct entry *entry = entries;

	while (strcmp(entry->name, glass->name))
		entry++;
	return (struct methods) {
		.partial = strstr(entry->fields, ".methods[PARTIAL]"),
		.grey = strstr(entry->fields, "GREYS("),
	};
}
