// SPDX-License-Identifier: GPL-2.0
/*
 * Makes small text and thin lines solid.
 *
 * Their own colour may be nowhere pure, so they are known by their ground. Along a row or a column,
 * a stroke is a short stretch that stands out between two calm pixels of one colour. Photographs
 * are seldom that calm. Each pixel of the stretch, and those around it, then takes the stroke's ink
 * or the ground's, so a shaded ground is also cleared of dots beside the letters.
 *
 * Nothing further than HALO + SPAN_MAX + CALM_RUN - 1 pixels away has a say in a pixel.
 */
#include "calm.h"
#include "pen.h"
#include "plain.h"
#include "strokes.h"

#define SPAN_MAX	10	/* small letters, from above to below */
#define THICKNESS_MAX	8
#define LINE_MIN	40	/* a black line a sixth of a pixel wide */
#define EDGE_MIN	112
#define HALO		2
#define PEN_REACH	2

struct strokes {
	struct canvas *canvas;
	unsigned int inks;
	struct edges edges;
	uint8_t *calm;
	/* For the pixels of strokes: the ground's colour, below the stroke's contrast with it. */
	uint32_t *grounds;
};

/* Where two strokes claim a pixel, the weaker is only the fringe of the other. */
static void claim_around(struct strokes *strokes, int index, uint32_t ground)
{
	const struct canvas *canvas = strokes->canvas;
	struct rect near = canvas_around(canvas, index % canvas->width, index / canvas->width,
					 HALO);

	for (int j = near.y; j < near.y + near.height; j++) {
		for (int i = near.x; i < near.x + near.width; i++) {
			uint32_t *claim = &strokes->grounds[j * canvas->width + i];

			*claim = MAX(*claim, ground);
		}
	}
}

/* Looks for a stroke after the calm pixel @start. There are @room more pixels, @step apart. */
static void cross_stroke(struct strokes *strokes, int start, int step, int room)
{
	const uint32_t *pixel = &strokes->canvas->pixels[start];
	int reach = MIN(SPAN_MAX + 1 - strokes->edges.ramp / 2, room);
	uint32_t ground = calm_colour(*pixel);
	int peak = 0, thickness = 0, end;

	for (end = 1; end <= reach; end++) {
		uint32_t colour = pixel[end * step];
		int away = contrast(colour, ground);

		if (away <= NOISE && strokes->calm[start + end * step])
			break;
		thickness = contrast(colour, pixel[(end - 1) * step]) <= NOISE ? thickness + 1 : 1;
		if (thickness > THICKNESS_MAX)
			return;
		peak = MAX(peak, away);
	}
	if (end == 1 || end > reach || peak < (end <= 3 ? LINE_MIN / (end - 1) : STANDS_OUT))
		return;
	for (int i = 1; i < end; i++)
		claim_around(strokes, start + i * step, (uint32_t)peak << 24 | ground);
}

/* Where an area of ink ends sharply at a flat colour, the nearer half of the edge is ink too. */
static void cross_edge(struct strokes *strokes, int start, int step, int room)
{
	uint32_t *pixel = &strokes->canvas->pixels[start];
	enum ink ink = ink_of(strokes->inks, calm_colour(*pixel));

	for (int end = 2; ink && end <= strokes->edges.ramp + 2 && end < room; end++) {
		uint32_t beyond = pixel[end * step];

		if (contrast(beyond, *pixel) < EDGE_MIN ||
		    !strokes->calm[start + end * step] ||
		    contrast(beyond, pixel[(end + 1) * step]) > NOISE)
			continue;
		for (int i = 1; i < end; i++)
			if (contrast(pixel[i * step], *pixel) <= contrast(pixel[i * step], beyond))
				settle(&pixel[i * step], ink);
		return;
	}
}

static int contrast_at(const struct strokes *strokes, int x, int y, uint32_t ground)
{
	const struct canvas *canvas = strokes->canvas;

	return contrast(*canvas_at(canvas, CLAMP(x, 0, canvas->width - 1),
				   CLAMP(y, 0, canvas->height - 1)), ground);
}

/*
 * A stroke too thin to pass the threshold would be lost, so its strongest pixel is kept. @across
 * and @along are the contrasts with the ground, from two pixels before this one to two after.
 */
static bool is_crest(const int *across, const int *along, int peak)
{
	int own = across[2], beside = MAX(across[1], across[3]);

	if (own <= across[1] || own < across[3] || 5 * (own + beside) < 2 * peak)
		return false;
	/* The fringe at a stroke's end or bend is no crest. */
	return 2 * MAX(along[1], along[3]) <= peak || 2 * MIN(along[1], along[3]) >= own;
}

/* Shrinking shares a thin line between two pixels. This is the weaker, or the second. */
static bool is_lesser_half(const int *across)
{
	int own = across[2], side = across[1] > across[3] ? -1 : 1, other = across[2 + side];

	return across[2 - side] <= NOISE && across[2 + 2 * side] <= NOISE && own + other <= 256 &&
	       (own < other || (own == other && side < 0));
}

static bool is_figure(const struct strokes *strokes, int x, int y, uint32_t ground, int peak)
{
	int row[5], column[5];

	for (int i = 0; i < 5; i++) {
		row[i] = contrast_at(strokes, x + i - 2, y, ground);
		column[i] = contrast_at(strokes, x, y + i - 2, ground);
	}
	if (2 * row[2] <= peak)
		return is_crest(row, column, peak) || is_crest(column, row, peak);
	return !strokes->edges.shrunk || !(is_lesser_half(row) || is_lesser_half(column));
}

/* The stroke's colour is taken to be that of the pixel nearby that is least like the ground. */
static void settle_pixel(struct strokes *strokes, int x, int y, uint32_t ground)
{
	const struct canvas *canvas = strokes->canvas;
	const struct rect near = canvas_around(canvas, x, y, PEN_REACH);
	uint32_t figure = ground;
	struct pen pen;
	int peak = 0;

	if (!calm_is_all_round(canvas, strokes->calm, x, y, ground))
		return;
	for (int j = near.y; j < near.y + near.height; j++) {
		for (int i = near.x; i < near.x + near.width; i++) {
			int away = contrast(*canvas_at(canvas, i, j), ground);

			if (away > peak) {
				peak = away;
				figure = *canvas_at(canvas, i, j);
			}
		}
	}
	if (peak < LINE_MIN / 2)
		return;
	pen = pen_choose(strokes->inks, figure, ground);
	settle(canvas_at(canvas, x, y),
	       is_figure(strokes, x, y, ground, peak) ? pen.figure : pen.ground);
}

static inline bool ends_at(const uint32_t *pixel, int step)
{
	return contrast(pixel[0], pixel[step]) > NOISE;
}

static void find_strokes(struct strokes *strokes, int x, int y)
{
	const struct canvas *canvas = strokes->canvas;
	int index = y * canvas->width + x;

	if (x + 1 < canvas->width && ends_at(&canvas->pixels[index], 1))
		cross_stroke(strokes, index, 1, canvas->width - 1 - x);
	if (y + 1 < canvas->height && ends_at(&canvas->pixels[index], canvas->width))
		cross_stroke(strokes, index, canvas->width, canvas->height - 1 - y);
}

static void find_edges(struct strokes *strokes, int x, int y)
{
	const struct canvas *canvas = strokes->canvas;
	const int steps[] = { 1, -1, canvas->width, -canvas->width };
	const int rooms[] = { canvas->width - 1 - x, x, canvas->height - 1 - y, y };
	int index = y * canvas->width + x;

	for (size_t i = 0; i < G_N_ELEMENTS(steps); i++)
		if (rooms[i] && !settled_ink(canvas->pixels[index + steps[i]]))
			cross_edge(strokes, index, steps[i], rooms[i]);
}

void strokes_settle(struct canvas *canvas, unsigned int inks, struct edges edges)
{
	int width = canvas->width, count = width * canvas->height;
	g_autofree uint8_t *calm = calm_find(canvas);
	g_autofree uint32_t *grounds = g_new0(uint32_t, count);
	struct strokes strokes = { canvas, inks, edges, calm, grounds };
	const uint32_t *pixels = canvas->pixels;

	for (int i = 0; i < count; i++)
		if (calm[i] & CALM_ENDS)
			find_strokes(&strokes, i % width, i / width);
	for (int i = 0; i < count; i++)
		if (grounds[i] && !settled_ink(pixels[i]))
			settle_pixel(&strokes, i % width, i / width, grounds[i] & WHITE);
	for (int i = 0; i < count; i++)
		if (calm[i] && settled_ink(pixels[i]))
			find_edges(&strokes, i % width, i / width);
}
