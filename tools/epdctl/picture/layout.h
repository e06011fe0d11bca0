/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_LAYOUT_H
#define EPDCTL_LAYOUT_H

#include "canvas.h"
#include "image/image.h"
#include "style.h"

struct placement {
	int quarters;		/* of a turn, counter-clockwise */
	double zoom;
	struct rect whole;	/* the picture, which may overhang the canvas */
	struct rect seen;	/* the part of that within the margins */
};

struct image_use layout_use(const struct canvas *canvas, const struct picture_style *style);
struct placement layout_place(const struct canvas *canvas, const struct image *image,
			      const struct picture_style *style);
double layout_turning_gain(const struct canvas *canvas, const struct image *image,
			   const struct picture_style *style);

#endif
