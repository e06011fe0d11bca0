// SPDX-License-Identifier: GPL-2.0
/* Draws a picture on the canvas, in the inks. */
#include <math.h>
#include <string.h>

#include "bold.h"
#include "dither.h"
#include "picture.h"
#include "plain.h"
#include "scale.h"
#include "strokes.h"

static enum diffusion diffusion_for(const struct canvas *canvas, enum dither dither)
{
	if (dither == DITHER_OFF)
		return DIFFUSE_NOT;
	return dither == DITHER_AUTO && canvas->partial ? DIFFUSE_NEARBY : DIFFUSE_EVERYWHERE;
}

static void reduce(struct canvas *canvas, unsigned int inks, enum dither dither, double zoom)
{
	const struct edges edges = { MIN(ceil(zoom), RAMP_MAX), zoom < 1 };
	struct mixer *mixer;

	if (plain_is_all_inks(canvas, inks))
		return;

	/* A grey picture keeps all its tones. But a change must not decide for the whole glass. */
	if (!canvas->partial && has_ink(inks, INK_BLACK) && has_ink(inks, INK_WHITE) &&
	    plain_is_all_grey(canvas))
		inks &= NEUTRAL_INKS;
	mixer = mixer_new(canvas->inks, inks);
	plain_settle_inks(canvas, inks);
	if (dither == DITHER_AUTO) {
		strokes_settle(canvas, inks, edges);
		bold_settle(canvas, inks, edges.ramp);
		plain_settle_near_inks(canvas, mixer);
	}
	dither_canvas(canvas, mixer, diffusion_for(canvas, dither));
	mixer_free(mixer);
}

static void copy_rows(struct canvas *to, struct rect area, const struct canvas *from, int x, int y)
{
	for (int i = 0; i < area.height; i++)
		memcpy(canvas_at(to, area.x, area.y + i), canvas_at(from, x, y + i),
		       area.width * sizeof(*to->pixels));
}

/* Works on a copy of the part that the picture covers, so that the rest cannot change. */
static void draw_over(struct canvas *canvas, const struct source *source, struct placement place,
		      unsigned int inks, enum dither dither)
{
	const struct rect seen = place.seen;
	struct canvas part;

	canvas_init(&part, seen.width, seen.height, "");
	part.inks = canvas->inks;
	part.partial = canvas->partial;
	place.whole.x -= seen.x;
	place.whole.y -= seen.y;
	place.seen = (struct rect) { 0, 0, seen.width, seen.height };

	copy_rows(&part, place.seen, canvas, seen.x, seen.y);
	/* What shows through keeps its ink, even one that the picture may not use. */
	plain_settle_inks(&part, (canvas->inks | GREY_INKS) & ~inks);
	scale_onto(&part, source, &place);
	reduce(&part, inks, dither, place.zoom);
	copy_rows(canvas, seen, &part, 0, 0);
	canvas_free(&part);
}

/* With LAYOUT_AT it goes over what the canvas holds, and otherwise on blank paper. */
void picture_render(struct canvas *canvas, const struct image *image,
		    const struct picture_style *style)
{
	struct placement place = layout_place(canvas, image, style);
	unsigned int inks = style->inks ?: canvas->inks;
	struct source source;

	source_init(&source, image, place.quarters, style);
	if (style->layout == LAYOUT_AT) {
		if (place.seen.width && place.seen.height)
			draw_over(canvas, &source, place, inks, style->dither);
		return;
	}

	if (source.has_alpha || place.seen.width < canvas->width ||
	    place.seen.height < canvas->height)
		canvas_fill(canvas, (struct rect) { 0, 0, canvas->width, canvas->height },
			    ink_colours[ink_nearest_luma(inks, style->invert ? 0 : 255)]);
	scale_onto(canvas, &source, &place);
	reduce(canvas, inks, style->dither, place.zoom);
}
