/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SHAPES_H
#define EPDCTL_SHAPES_H

#include "canvas.h"

/* Connected pixels of one flat colour, with a sharp outline. */
struct shape {
	uint32_t colour, ground;
	struct rect box;
	const int *pixels;	/* their indexes in the canvas */
	int area;
	int thickness;		/* the mean, if it is made of strokes */
	bool is_exact;		/* most of it has just its colour, as hardly anything in nature */
	bool is_glyph;		/* it is like a letter, and unlike a box or a disc */
};

struct shapes {
	struct shape *all;
	int count;
	int *pixels;
};

static inline int shape_extent(const struct shape *shape)
{
	return MAX(shape->box.width, shape->box.height);
}

void shapes_find(struct shapes *shapes, const struct canvas *canvas, int ramp);
void shapes_free(struct shapes *shapes);

#endif
