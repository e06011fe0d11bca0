/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_INKS_H
#define EPDCTL_INKS_H

#include "colour.h"

/* Numbered as in the driver's sysfs file "frame". */
enum ink {
	INK_NONE,
	INK_BLACK,
	INK_WHITE,
	INK_RED,
	INK_YELLOW,
	INK_BLUE,
	INK_GREEN,
	INK_ORANGE,
	INK_DARK_GREY,
	INK_LIGHT_GREY,
	INKS
};

/* A set of inks has a bit for each. */
#define INK(name)	(1u << INK_##name)
#define GREY_INKS	(INK(DARK_GREY) | INK(LIGHT_GREY))
#define NEUTRAL_INKS	(INK(BLACK) | INK(WHITE) | GREY_INKS)

extern const char *const ink_names[INKS];
/* The colours that the driver takes for the inks. real.h has what they look like. */
extern const uint32_t ink_colours[INKS];

static inline bool has_ink(unsigned int inks, enum ink ink)
{
	return inks >> ink & 1;
}

/* The one of @inks that has exactly this colour, if any. */
static inline enum ink ink_of(unsigned int inks, uint32_t colour)
{
	for (enum ink ink = INK_BLACK; inks >> ink; ink++)
		if (colour == ink_colours[ink])
			return has_ink(inks, ink) ? ink : INK_NONE;
	return INK_NONE;
}

enum ink ink_nearest_luma(unsigned int inks, int level);
unsigned int inks_from_words(const char *words);
char *inks_describe(unsigned int inks);

#endif
