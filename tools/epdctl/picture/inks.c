// SPDX-License-Identifier: GPL-2.0
/* The inks' names and nominal colours. */
#include "inks.h"

const char *const ink_names[INKS] = {
	[INK_BLACK] = "black",
	[INK_WHITE] = "white",
	[INK_RED] = "red",
	[INK_YELLOW] = "yellow",
	[INK_BLUE] = "blue",
	[INK_GREEN] = "green",
	[INK_ORANGE] = "orange",
	[INK_DARK_GREY] = "dark-grey",
	[INK_LIGHT_GREY] = "light-grey",
};

const uint32_t ink_colours[INKS] = {
	[INK_BLACK] = BLACK,
	[INK_WHITE] = WHITE,
	[INK_RED] = RED,
	[INK_YELLOW] = YELLOW,
	[INK_BLUE] = 0x0000ff,
	[INK_GREEN] = 0x00ff00,
	[INK_ORANGE] = 0xff8000,
	[INK_DARK_GREY] = 0x555555,
	[INK_LIGHT_GREY] = 0xaaaaaa,
};

enum ink ink_nearest_luma(unsigned int inks, int level)
{
	enum ink nearest = INK_NONE;
	int least = INT_MAX;

	for (enum ink ink = INK_BLACK; ink < INKS; ink++) {
		int distance = abs(luma(ink_colours[ink]) - level);

		if (has_ink(inks, ink) && distance < least) {
			least = distance;
			nearest = ink;
		}
	}
	return nearest;
}

/* @words is a list as in sysfs: "black white red". */
unsigned int inks_from_words(const char *words)
{
	unsigned int inks = 0;

	for (enum ink ink = INK_BLACK; ink < INKS; ink++)
		if (has_word(words, ink_names[ink]))
			inks |= 1u << ink;
	return inks;
}

/* "black, white, red" */
char *inks_describe(unsigned int inks)
{
	GString *text = g_string_new(NULL);

	for (enum ink ink = INK_BLACK; ink < INKS; ink++)
		if (has_ink(inks, ink))
			g_string_append_printf(text, "%s%s", text->len ? ", " : "", ink_names[ink]);
	return g_string_free(text, FALSE);
}
