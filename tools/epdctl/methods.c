// SPDX-License-Identifier: GPL-2.0
/* Reads from the driver's entries which refreshes a glass has, for when it is not connected. */
#include <string.h>

#include "methods.h"

/* The fields need the driver's headers to compile, but their text does not. */
#define TEXT(...)	#__VA_ARGS__
#define PANEL(maker, id, controller, width, height, inks, sold_as, known_from, ...)	\
	if (!strcmp(glass->name, #id))							\
		methods = methods_in(TEXT(__VA_ARGS__));

static struct methods methods_in(const char *fields)
{
	return (struct methods) {
		.partial = strstr(fields, ".methods[PARTIAL]"),
		.grey = strstr(fields, "GREYS("),
	};
}

struct methods glass_methods(const struct glass *glass)
{
	struct methods methods = { };

#include "panels/tinyepd_panels.def"
	return methods;
}
