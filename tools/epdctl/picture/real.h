/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_REAL_H
#define EPDCTL_REAL_H

#include "canvas.h"

#define REAL_PALETTES_MAX	4

/* One source's word on what a glass's inks look like, in sRGB. */
struct real_palette {
	uint32_t colours[INK_ORANGE + 1];
};

struct real_glass {
	int count;
	struct real_palette palettes[REAL_PALETTES_MAX];
};

const struct real_glass *real_glass_find(unsigned int inks);
void real_paint(struct canvas *canvas);

#endif
