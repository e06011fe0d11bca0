// SPDX-License-Identifier: GPL-2.0
/* Finds the flat shapes in a picture, and tells those that look like letters or line art. */
#include "pen.h"
#include "plain.h"
#include "shapes.h"

#define AREA_MIN	9
#define RIPPLE		20	/* no pixel is further than this from the first */
#define TRUE_COLOUR	4	/* and half are within this of the median */
#define OUTLINE_SAMPLE	24
#define JPEG_BLOCK	8
#define SHAPES_MAX	8192	/* more is a texture, and slow to compare */

enum state { UNSEEN, IN_HAND, DONE };

struct search {
	const struct canvas *canvas;
	int ramp;
	uint8_t *states;
};

/* What lies around a shape. */
struct outline {
	int length, sharp;
	int64_t sums[3];
};

static const int directions[4][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };

static bool in_hand(const struct search *search, int x, int y)
{
	return canvas_has(search->canvas, x, y) &&
	       search->states[y * search->canvas->width + x] == IN_HAND;
}

/* The ground is what is least like the shape, within the soft edge and any ripple beside it. */
static void add_to_outline(const struct search *search, const struct shape *shape, int x, int y,
			   const int direction[2], struct outline *outline)
{
	uint32_t ground = shape->colour;

	for (int i = 0; i < search->ramp + 2 && canvas_has(search->canvas, x, y); i++) {
		uint32_t colour = *canvas_at(search->canvas, x, y);

		if (contrast(colour, shape->colour) > contrast(ground, shape->colour))
			ground = colour;
		x += direction[0];
		y += direction[1];
	}
	outline->length++;
	if (contrast(ground, shape->colour) < STANDS_OUT)
		return;
	outline->sharp++;
	for (int c = 0; c < 3; c++)
		outline->sums[c] += channel(ground, c);
}

/* Takes the median of each channel. Says whether the shape is flat enough. */
static bool find_colour(const struct canvas *canvas, struct shape *shape)
{
	int counts[3][256] = { }, median[3] = { }, near = 0, exact = 0;

	for (int i = 0; i < shape->area; i++)
		for (int c = 0; c < 3; c++)
			counts[c][channel(canvas->pixels[shape->pixels[i]], c)]++;
	for (int c = 0; c < 3; c++)
		for (int seen = counts[c][0]; 2 * seen < shape->area; seen += counts[c][median[c]])
			median[c]++;
	shape->colour = rgb(median[0], median[1], median[2]);

	for (int i = 0; i < shape->area; i++) {
		int away = contrast(canvas->pixels[shape->pixels[i]], shape->colour);

		near += away <= TRUE_COLOUR;
		exact += !away;
	}
	shape->is_exact = 2 * exact > shape->area;
	return 2 * near > shape->area;
}

/* Gathers into @pixels, which holds the first, all that belong to it. Says if it is a shape. */
static bool flood(struct search *search, struct shape *shape, int *pixels)
{
	const struct canvas *canvas = search->canvas;
	int left = INT_MAX, right = 0, top = INT_MAX, bottom = 0;
	struct outline outline = { };

	search->states[*pixels] = IN_HAND;
	*shape = (struct shape) { canvas->pixels[*pixels] & WHITE, .pixels = pixels, .area = 1 };
	for (int i = 0; i < shape->area; i++) {
		int x = pixels[i] % canvas->width, y = pixels[i] / canvas->width;

		/* Most of a photograph is smooth, and not worth following to its end. */
		if (outline.length >= OUTLINE_SAMPLE && 4 * outline.sharp < outline.length)
			return false;
		left = MIN(left, x);
		right = MAX(right, x);
		top = MIN(top, y);
		bottom = MAX(bottom, y);
		for (int way = 0; way < 4; way++) {
			int to_x = x + directions[way][0], to_y = y + directions[way][1];
			int to = to_y * canvas->width + to_x;

			if (in_hand(search, to_x, to_y))
				continue;
			if (canvas_has(canvas, to_x, to_y) && search->states[to] == UNSEEN &&
			    contrast(canvas->pixels[to], shape->colour) <= RIPPLE) {
				search->states[to] = IN_HAND;
				pixels[shape->area++] = to;
			} else {
				add_to_outline(search, shape, to_x, to_y, directions[way],
					       &outline);
			}
		}
	}

	if (shape->area < AREA_MIN || 4 * outline.sharp < 3 * outline.length ||
	    !find_colour(canvas, shape))
		return false;
	shape->box = (struct rect) { left, top, right - left + 1, bottom - top + 1 };
	shape->thickness = (2 * shape->area + outline.length / 2) / outline.length;
	shape->ground = rgb(outline.sums[0] / outline.sharp, outline.sums[1] / outline.sharp,
			    outline.sums[2] / outline.sharp);
	/* Something lighter on one side and darker on the other is no ground. */
	return contrast(shape->colour, shape->ground) >= STANDS_OUT;
}

/* Whether a square of this side fits in the shape, going by 25 of its points. */
static bool holds_square(const struct search *search, const struct shape *shape, int side)
{
	for (int i = 0; i < shape->area; i++) {
		int x = shape->pixels[i] % search->canvas->width;
		int y = shape->pixels[i] / search->canvas->width;
		int point = 24;

		while (point && in_hand(search, x + (side - 1) * (point % 5) / 4,
					y + (side - 1) * (point / 5) / 4))
			point--;
		if (!point)
			return true;
	}
	return false;
}

/* A piece of the ground that lines have cut off has more of its colour all around it. */
static bool is_cut_from_ground(const struct search *search, const struct shape *shape)
{
	int away = shape->thickness + 3, left = shape->box.x - away, top = shape->box.y - away;
	int width = shape->box.width + 2 * away - 1, height = shape->box.height + 2 * away - 1;
	const int points = 64;
	int same = 0;

	for (int i = 0; i < points; i++) {
		int along = i / 4, far = i & 1;
		int x = left + (i & 2 ? far * width : along * width * 4 / points);
		int y = top + (i & 2 ? along * height * 4 / points : far * height);

		same += canvas_has(search->canvas, x, y) &&
			contrast(*canvas_at(search->canvas, x, y), shape->colour) <= NOISE;
	}
	return same > points * 6 / 10;
}

static bool is_glyph(const struct search *search, const struct shape *shape)
{
	int extent = shape_extent(shape), breadth = MIN(shape->box.width, shape->box.height);
	int side = MIN(search->canvas->width, search->canvas->height);
	/* A bold B fills much of its box, but a banner or a card with text on it fills more. */
	bool compact = extent < 2 * breadth && extent <= 8 * shape->thickness;
	int percent = 100 * shape->area / (extent * breadth);

	return shape->thickness <= MAX(24, side / 14) && percent < (compact ? 76 : 55) &&
	       !holds_square(search, shape, MIN(extent * 2 / 5, 4 * shape->thickness) + 1) &&
	       !is_cut_from_ground(search, shape);
}

/* A shape is sought only from a flat spot soon after an edge, which photographs seldom have. */
static inline bool is_seed(const uint32_t *pixel, int width, int ramp)
{
	return !(((pixel[0] ^ pixel[1]) | (pixel[0] ^ pixel[width])) & WHITE) &&
	       (contrast(pixel[0], pixel[-1 - ramp]) >= STANDS_OUT ||
		contrast(pixel[0], pixel[-JPEG_BLOCK]) >= STANDS_OUT);
}

/* @ramp is the width of a sharp edge. */
void shapes_find(struct shapes *shapes, const struct canvas *canvas, int ramp)
{
	int width = canvas->width, count = width * canvas->height, used = 0;
	g_autofree uint8_t *states = g_malloc0(count);
	struct search search = { canvas, ramp, states };

	*shapes = (struct shapes) { g_new(struct shape, SHAPES_MAX), 0, g_new(int, count) };
	for (int i = JPEG_BLOCK; i < count - width && shapes->count < SHAPES_MAX; i++) {
		struct shape *shape = &shapes->all[shapes->count];

		if (!is_seed(&canvas->pixels[i], width, ramp) || states[i])
			continue;
		shapes->pixels[used] = i;
		if (flood(&search, shape, &shapes->pixels[used])) {
			shape->is_glyph = is_glyph(&search, shape);
			shapes->count++;
			used += shape->area;
		}
		for (int j = 0; j < shape->area; j++)
			states[shape->pixels[j]] = DONE;
	}
}

void shapes_free(struct shapes *shapes)
{
	g_free(shapes->all);
	g_free(shapes->pixels);
}
