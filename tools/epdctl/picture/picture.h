/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From a picture to the panel's inks:
 *
 *   scale.c      lays it out on the canvas, over white
 *   dither.c     reduces the canvas to the inks
 */
#ifndef EPDCTL_PICTURE_H
#define EPDCTL_PICTURE_H

#include "dither.h"
#include "scale.h"

struct picture_style {
	enum layout layout;
	enum dither dither;
};

void picture_render(struct canvas *canvas, const struct image *image,
		    const struct picture_style *style);
int picture_draw(struct canvas *canvas, const char *path, const struct picture_style *style);

#endif
