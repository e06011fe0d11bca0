// SPDX-License-Identifier: GPL-2.0
/* Decides where on the canvas a picture goes, how large and which way up. */
#include <math.h>

#include "layout.h"

static struct rect within_margins(const struct canvas *canvas, const struct picture_style *style)
{
	int margin = style->margin;

	return (struct rect) { margin, margin, canvas->width - 2 * margin,
			       canvas->height - 2 * margin };
}

static bool keeps_size(const struct picture_style *style)
{
	return style->layout == LAYOUT_CENTRE || style->layout == LAYOUT_AT;
}

/* What to ask of the decoder, before the picture's own size is known. */
struct image_use layout_use(const struct canvas *canvas, const struct picture_style *style)
{
	struct rect box = within_margins(canvas, style);
	bool sideways = style->turn == TURN_90 || style->turn == TURN_270;

	return (struct image_use) {
		.width = sideways ? box.height : box.width,
		.height = sideways ? box.width : box.height,
		.cover = style->layout == LAYOUT_FILL,
		.true_size = keeps_size(style),
		.either_way = style->turn == TURN_IF_LARGER,
		.whole_width = canvas->height,
		.whole_height = canvas->width,
	};
}

static double zoom_for(struct rect box, int width, int height, bool cover)
{
	double across = (double)box.width / width, down = (double)box.height / height;

	return cover ? MAX(across, down) : MIN(across, down);
}

/* How many times more of the panel the whole picture takes if it is turned by a quarter. */
double layout_turning_gain(const struct canvas *canvas, const struct image *image,
			   const struct picture_style *style)
{
	struct rect box = within_margins(canvas, style);

	return pow(zoom_for(box, image->height, image->width, false) /
		   zoom_for(box, image->width, image->height, false), 2);
}

static int choose_quarters(const struct canvas *canvas, const struct image *image,
			   const struct picture_style *style)
{
	if (style->turn == TURN_IF_LARGER)
		return layout_turning_gain(canvas, image, style) > 1;
	if (style->turn != TURN_IF_EXACT)
		return style->turn - TURN_0;
	return style->layout != LAYOUT_AT && canvas->width != canvas->height &&
	       image->own_width == canvas->height && image->own_height == canvas->width;
}

struct placement layout_place(const struct canvas *canvas, const struct image *image,
			      const struct picture_style *style)
{
	struct placement place = { .quarters = choose_quarters(canvas, image, style), .zoom = 1 };
	struct rect box = within_margins(canvas, style), *whole = &place.whole;
	int width = place.quarters % 2 ? image->height : image->width;
	int height = place.quarters % 2 ? image->width : image->height;
	bool at = style->layout == LAYOUT_AT;

	if (!keeps_size(style))
		place.zoom = zoom_for(box, width, height, style->layout == LAYOUT_FILL);
	whole->width = MAX(lround(width * place.zoom), 1);
	whole->height = MAX(lround(height * place.zoom), 1);
	whole->x = at ? style->x : box.x + (box.width - whole->width) / 2;
	whole->y = at ? style->y : box.y + (box.height - whole->height) / 2;
	place.seen = rect_common(*whole, box);
	return place;
}
