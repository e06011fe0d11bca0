// SPDX-License-Identifier: GPL-2.0
/* Looks up our overlays and their parameters, also by a name that is nearly right. */
#include <string.h>

#include "overlay.h"

/* Written by describe-overlays. */
#include "overlays.h"

static const char alphanumeric[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS;

/* In either case, like the names of files in the boot partition. */
const struct overlay *overlay_find(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(overlays); i++)
		if (same_word(name, overlays[i].name))
			return &overlays[i];
	return NULL;
}

const struct overlay *overlay_likely(const char *typed)
{
	const char *names[G_N_ELEMENTS(overlays) + 1] = { };
	g_autofree char *module = g_strconcat("epd", typed, NULL);
	g_auto(GStrv) parts = g_strsplit(g_ascii_isdigit(*typed) ? module : typed, "_", -1);
	g_autofree char *joined = g_strjoinv("", parts);
	const char *likely;

	for (size_t i = 0; i < G_N_ELEMENTS(overlays); i++)
		names[i] = overlays[i].name;
	likely = likely_word(joined, names);
	return likely ? overlay_find(likely) : NULL;
}

const struct parameter *parameter_find(const struct overlay *overlay, const char *name)
{
	for (const struct parameter *known = overlay->parameters; known->name; known++)
		if (!strcmp(name, known->name))
			return known;
	return NULL;
}

/* @loosely also takes one that only starts with the same word, as busy_pin and busy-gpio do. */
const char *parameter_likely(const struct overlay *overlay, const char *typed, bool loosely)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new();
	size_t length = strspn(typed, alphanumeric);
	const char *same_start = NULL;

	for (const struct parameter *known = overlay->parameters; known->name; known++) {
		g_ptr_array_add(names, (void *)known->name);
		if (loosely && !same_start && length == strspn(known->name, alphanumeric) &&
		    !g_ascii_strncasecmp(typed, known->name, length))
			same_start = known->name;
	}
	g_ptr_array_add(names, NULL);
	return likely_word(typed, (const char *const *)names->pdata) ?: same_start;
}
