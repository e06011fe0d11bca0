// SPDX-License-Identifier: GPL-2.0
/*
 * Makes headlines and codes solid.
 *
 * From close by, the edge of a thick stroke is just like that of a broad area, which must stay
 * shaded. So these are judged as whole shapes, and this is the one place where a change can reach
 * further than 16 pixels: by making or breaking a letter or a code, which is then drawn anew.
 */
#include "bold.h"
#include "pen.h"
#include "plain.h"
#include "shapes.h"

#define SIGNS_MIN	2
#define BARS_MIN	10
#define QR_MODULES_MAX	177
#define FINDER_MODULES	7

struct job {
	struct canvas *canvas;
	unsigned int inks;
	int ramp;
	struct shapes shapes;
};

static struct rect grown(struct rect box, int by)
{
	return (struct rect) { box.x - by, box.y - by, box.width + 2 * by, box.height + 2 * by };
}

static struct rect around_both(struct rect a, struct rect b)
{
	int left = MIN(a.x, b.x), top = MIN(a.y, b.y);

	return (struct rect) { left, top, MAX(a.x + a.width, b.x + b.width) - left,
			       MAX(a.y + a.height, b.y + b.height) - top };
}

/* Whether @b has the colour of @a, and comes within @distance of it. */
static bool is_fellow(const struct shape *a, const struct shape *b, int distance)
{
	struct rect common;

	if (contrast(a->colour, b->colour) > NOISE)
		return false;
	common = rect_common(grown(a->box, distance), b->box);
	return common.width && common.height;
}

/* Each pixel of @area takes the ink of whichever it is more like: the shape or its ground. */
static void threshold(struct job *job, struct rect area, const struct shape *shape, struct pen pen)
{
	int half = contrast(shape->colour, shape->ground) / 2;

	area = rect_common(area, (struct rect) { 0, 0, job->canvas->width, job->canvas->height });
	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			uint32_t *pixel = canvas_at(job->canvas, x, y);

			if (!settled_ink(*pixel))
				settle(pixel, contrast(*pixel, shape->colour) <= half ? pen.figure :
										       pen.ground);
		}
	}
}

static struct pen pen_for(const struct job *job, const struct shape *shape)
{
	return pen_choose(job->inks, shape->colour, shape->ground);
}

/*
 * An I, a dot or a dash is a plain box, and a letter in a JPEG could be part of a photograph. These
 * are letters by the company that they keep.
 */
static bool is_letter(const struct job *job, const struct shape *shape)
{
	int signs = shape->is_glyph && shape->is_exact ? SIGNS_MIN : 0;

	for (int i = 0; i < job->shapes.count && signs < SIGNS_MIN; i++) {
		const struct shape *other = &job->shapes.all[i];

		if (other->is_glyph && 2 * shape->thickness <= 3 * other->thickness + 2 &&
		    shape_extent(shape) <= 2 * shape_extent(other) &&
		    is_fellow(other, shape, 2 * MIN(other->box.width, other->box.height)))
			signs += other->is_exact ? SIGNS_MIN : 1;
	}
	return signs >= SIGNS_MIN;
}

static void settle_letter(struct job *job, const struct shape *shape)
{
	struct pen pen = pen_for(job, shape);
	int width = job->canvas->width;

	for (int i = 0; i < shape->area; i++) {
		struct rect dot = { shape->pixels[i] % width, shape->pixels[i] / width, 1, 1 };

		threshold(job, grown(dot, job->ramp), shape, pen);
	}
}

/* The square in a square at three corners of a QR code. */
static bool is_finder(const struct job *job, const struct shape *ring)
{
	int side = ring->box.width, slack = side / 12 + 2, percent = 100 * ring->area / side / side;

	if (abs(ring->box.height - side) > slack || percent < 25 || percent > 60)
		return false;
	for (int i = 0; i < job->shapes.count; i++) {
		struct rect core = job->shapes.all[i].box;

		if (abs(core.x - ring->box.x - side * 2 / FINDER_MODULES) <= slack &&
		    abs(core.y - ring->box.y - side * 2 / FINDER_MODULES) <= slack &&
		    abs(core.width - side * 3 / FINDER_MODULES) <= slack &&
		    abs(core.height - core.width) <= slack && core.width < side &&
		    is_fellow(ring, &job->shapes.all[i], 0))
			return true;
	}
	return false;
}

/* The nearest finder like @corner that is level with it, or else right above or below it. */
static const struct shape *next_finder(const struct job *job, const struct shape *corner,
				       bool level, int *distance)
{
	int side = corner->box.width, slack = side / FINDER_MODULES + 1;
	const struct shape *nearest = NULL;

	for (int i = 0; i < job->shapes.count; i++) {
		const struct shape *other = &job->shapes.all[i];
		int across = abs(other->box.x - corner->box.x);
		int down = abs(other->box.y - corner->box.y);
		int away = level ? across : down;

		if ((level ? down : across) <= slack && abs(other->box.width - side) <= slack &&
		    away >= 2 * side - slack && away < *distance && is_finder(job, other)) {
			*distance = away;
			nearest = other;
		}
	}
	return nearest;
}

/* A scanner needs clean ground too, so the whole of a code is thresholded, with its quiet zone. */
static void settle_qr_code(struct job *job, const struct shape *corner)
{
	int side = corner->box.width, across = side * QR_MODULES_MAX / FINDER_MODULES;
	int down = across, quiet = side * 3 / FINDER_MODULES;
	const struct shape *level = next_finder(job, corner, true, &across);
	const struct shape *upright = next_finder(job, corner, false, &down);

	if (level && upright && abs(across - down) <= side / 2)
		threshold(job, grown(around_both(level->box, upright->box), quiet), corner,
			  pen_for(job, corner));
}

/* Seen so that its bars stand upright. */
static struct rect upright_box(const struct shape *shape, bool lying)
{
	struct rect box = shape->box;

	return lying ? (struct rect) { box.y, box.x, box.height, box.width } : box;
}

static bool is_bar(const struct shape *shape, bool lying)
{
	struct rect box = upright_box(shape, lying);

	return box.height >= 2 * box.width && 10 * shape->area >= 9 * box.width * box.height;
}

/*
 * Many bars side by side that start level, and differ in width as a chart's do not. Shapes are in
 * the order of their first pixels, so the bars after the first follow it in the list.
 */
static void settle_bar_code(struct job *job, const struct shape *first, bool lying)
{
	const struct shape *last = first, *end = job->shapes.all + job->shapes.count;
	struct rect model = upright_box(first, lying), area = first->box;
	int bars = 1, thinnest = model.width, thickest = model.width;

	for (const struct shape *shape = first + 1; shape < end; shape++) {
		struct rect box = upright_box(shape, lying);

		if (abs(box.y - model.y) > 1 || abs(box.height - model.height) > model.height / 4 ||
		    !is_bar(shape, lying) || !is_fellow(last, shape, 8 * thickest))
			continue;
		bars++;
		thinnest = MIN(thinnest, box.width);
		thickest = MAX(thickest, box.width);
		area = around_both(area, shape->box);
		last = shape;
	}
	if (bars >= BARS_MIN && 2 * thickest >= 3 * thinnest + 2)
		threshold(job, grown(area, 3 * thickest), first, pen_for(job, first));
}

void bold_settle(struct canvas *canvas, unsigned int inks, int ramp)
{
	struct job job = { canvas, inks, ramp };

	shapes_find(&job.shapes, canvas, ramp);
	for (int i = 0; i < job.shapes.count; i++) {
		const struct shape *shape = &job.shapes.all[i];

		if (!ink_of(inks, shape->colour) && is_letter(&job, shape))
			settle_letter(&job, shape);
		if (is_finder(&job, shape))
			settle_qr_code(&job, shape);
		for (int lying = 0; lying < 2; lying++)
			if (is_bar(shape, lying))
				settle_bar_code(&job, shape, lying);
	}
	shapes_free(&job.shapes);
}
