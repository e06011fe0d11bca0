// SPDX-License-Identifier: GPL-2.0
/* Draws a picture file on the canvas, in the inks. */
#include "picture.h"

void picture_render(struct canvas *canvas, const struct image *image,
		    const struct picture_style *style)
{
	dither_canvas(canvas, style->dither, scale_onto(canvas, image, style->layout));
}

/* The canvas is untouched on failure. */
int picture_draw(struct canvas *canvas, const char *path, const struct picture_style *style)
{
	const struct image_use use = {
		.width = canvas->width,
		.height = canvas->height,
		.cover = style->layout == LAYOUT_FILL,
		.true_size = style->layout == LAYOUT_CENTRE,
	};
	struct image image;

	if (image_load(&image, path, &use))
		return -1;
	picture_render(canvas, &image, style);
	image_free(&image);
	return 0;
}
