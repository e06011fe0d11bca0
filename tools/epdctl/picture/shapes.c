// SPDX-License-Identifier: GPL-2.0
/* Finds the flat shapes in a picture, and tells those that look like letters or line art. */
#include "pen.h"
#include "plain.h"
#include "shapes.h"

#define AREA_MIN	9
#define TRUE_COLOUR	3	/* half of a shape's pixels are within this of its colour */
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

static void add_to_outline(const struct search *search, const struct shape *shape, int x, int y,
			   const int direction[2], struct outline *outline)
{
	outline->length++;
	for (int i = 0; i <= search->ramp; i++, x += direction[0], y += direction[1]) {
		uint32_t colour;

		if (!canvas_has(search->canvas, x, y))
			return;
		/* Past the soft edge, unless the gap ends before that. */
		colour = *canvas_at(search->canvas, x, y);
		if (i < search->ramp && canvas_has(search->canvas, x + direction[0], y + direction[1]) &&
		    contrast(*canvas_at(search->canvas, x + direction[0], y + direction[1]),
			     shape->colour) > contrast(colour, shape->colour))
			continue;
		if (contrast(colour, shape->colour) < STANDS_OUT)
			return;
		outline->sharp++;
		for (int c = 0; c < 3; c++)
			outline->sums[c] += channel(colour, c);
		return;
	}
}

/* Gathers into @pixels, which holds the first, all that belong to it. Says if it is a shape. */
static bool flood(struct search *search, struct shape *shape, int *pixels)
{
	const struct canvas *canvas = search->canvas;
	int left = INT_MAX, right = 0, top = INT_MAX, bottom = 0, true_to_colour = 0;
	struct outline outline = { };

	search->states[*pixels] = IN_HAND;
	*shape = (struct shape) { canvas->pixels[*pixels] & WHITE, .pixels = pixels, .area = 1 };
	for (int i = 0; i < shape->area; i++) {
		int x = pixels[i] % canvas->width, y = pixels[i] / canvas->width;

		left = MIN(left, x);
		right = MAX(right, x);
		top = MIN(top, y);
		bottom = MAX(bottom, y);
		true_to_colour += contrast(canvas->pixels[pixels[i]], shape->colour) <= TRUE_COLOUR;
		for (int way = 0; way < 4; way++) {
			int to_x = x + directions[way][0], to_y = y + directions[way][1];
			int to = to_y * canvas->width + to_x;

			if (in_hand(search, to_x, to_y))
				continue;
			if (canvas_has(canvas, to_x, to_y) && search->states[to] == UNSEEN &&
			    contrast(canvas->pixels[to], shape->colour) <= NOISE) {
				search->states[to] = IN_HAND;
				pixels[shape->area++] = to;
			} else {
				add_to_outline(search, shape, to_x, to_y, directions[way], &outline);
			}
		}
	}

	if (shape->area < AREA_MIN || 2 * true_to_colour < shape->area ||
	    4 * outline.sharp < 3 * outline.length)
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

/* A shape is sought only from a flat spot just after a sharp edge, which photographs seldom have. */
static inline bool is_seed(const uint32_t *pixel, int width, int ramp)
{
	return !(((pixel[0] ^ pixel[1]) | (pixel[0] ^ pixel[width])) & WHITE) &&
	       contrast(pixel[0], pixel[-1 - ramp]) >= STANDS_OUT;
}

/* @ramp is the width of a sharp edge. */
void shapes_find(struct shapes *shapes, const struct canvas *canvas, int ramp)
{
	int width = canvas->width, count = width * canvas->height, used = 0;
	g_autofree uint8_t *states = g_malloc0(count);
	struct search search = { canvas, ramp, states };

	*shapes = (struct shapes) { g_new(struct shape, SHAPES_MAX), 0, g_new(int, count) };
	for (int i = 1 + ramp; i < count - width && shapes->count < SHAPES_MAX; i++) {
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
