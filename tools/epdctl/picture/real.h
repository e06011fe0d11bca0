/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_REAL_H
#define EPDCTL_REAL_H

#include "canvas.h"

#define REAL_PALETTES_MAX	4

/* One source's word on what a glass's inks look like, in sRGB. */
struct real_palette {
	uint32_t colours[INK_ORANGE + 1];
};

/*
 * How much each of gamut.c's views counts. No mix is best in all, so these are fitted for the
 * most wins in `make compare-pictures`.
 */
struct real_weights {
	float adapted[2], lamp[2];	/* with dots that add up as light, and that spread */
	float chroma;			/* against lightness; CIELAB overrates it */
};

struct real_glass {
	int count;
	struct real_palette palettes[REAL_PALETTES_MAX];
	struct real_weights weights;
};

const struct real_glass *real_glass_find(unsigned int inks);
void real_paint(struct canvas *canvas);

#endif
