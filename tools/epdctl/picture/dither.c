// SPDX-License-Identifier: GPL-2.0
/*
 * Gives every pixel an ink, by error diffusion on the inks' shares. The kernels are Floyd and
 * Steinberg's, with the weights that left the least error in blurred photographs.
 *
 * An ink with no share in a pixel is never chosen for it, so greys stay neutral and no error can
 * smear. A settled pixel is diffused like any other, and only then replaced. Thus a change reaches
 * as far as it does here or in the search for text, and not as far as both together.
 *
 * To keep a change nearby, errors flow away from every 18th row and column, and end on those midway
 * between. Each line gives to both of its sides or takes from both, so there is no seam, and a
 * fixed noise keeps the cells from repeating or mirroring each other.
 */
#include <string.h>

#include "dither.h"

#define REACH		9
#define CELL		(2 * REACH)
/* An error in luma, which the eye sees best, counts this much more than one in a share. */
#define LUMA_WEIGHT	3
/* In 64ths: the strength of the noise, and the share above which it grows. */
#define LEAN_MIN	16
#define LEAN_MAX	32
#define LEAN_FROM	32

struct dither {
	struct canvas *canvas;
	struct mixer *mixer;
	bool noisy;
	struct mix lumas;	/* of each ink, from 0 to 256 */
	struct mix handicaps;
	struct mix *mixes;	/* of the row in hand */
};

/* Sixteenths of an error for the next row: behind, in line and ahead. The rest goes straight on. */
struct kernel {
	int behind, in_line, ahead;
};

static const struct mix lane_numbers = { { 0, 1, 2, 3, 4, 5, 6, 7 } };
static const struct mix units[LANES] = {
	{ { FULL } }, { { 0, FULL } }, { { 0, 0, FULL } }, { { 0, 0, 0, FULL } },
	{ { 0, 0, 0, 0, FULL } }, { { 0, 0, 0, 0, 0, FULL } }, { { 0, 0, 0, 0, 0, 0, FULL } },
};

static inline int sum_lanes(const struct mix *mix)
{
	int32_t lanes[LANES], sum = 0;

	memcpy(lanes, mix, sizeof(lanes));
	for (int i = 0; i < LANES; i++)
		sum += lanes[i];
	return sum;
}

/* The lane with the highest score, of those with a share in @mix. */
static inline int best_lane(const struct mix *scores, const struct mix *mix)
{
	struct mix keys = { (scores->of + (1 << 24)) * LANES + lane_numbers.of };
	int32_t lanes[LANES], best = 0;

	/* The compiler would take a comparison of vectors this wide apart. */
	keys.of &= -mix->of >> 31;
	memcpy(lanes, &keys, sizeof(lanes));
	for (int i = 0; i < LANES; i++)
		best = MAX(best, lanes[i]);
	return best & (LANES - 1);
}

/*
 * Leans towards the ink that a threshold would pick, by a low-discrepancy sequence (Roberts's R2).
 * Sparse dots need more of that, or they would line up at the same depth in every cell.
 */
static void add_noise(const struct mix *mix, int x, int y, struct mix *wanted)
{
	int most = mix->of[best_lane(mix, mix)];
	int lean = CLAMP(most * 64 / FULL - LEAN_FROM, LEAN_MIN, LEAN_MAX);
	int noise = ((x * 3242174889u + y * 2447445414u) >> 16) * FULL >> 16, lane = 0;

	while (lane < LANES - 1 && noise >= mix->of[lane])
		noise -= mix->of[lane++];
	wanted->of += (units[lane].of - mix->of) * lean >> 6;
}

/* Gives the pixel its ink, and adds what is then wrong to @error. */
G_ALWAYS_INLINE
static inline void choose(const struct dither *dither, int x, int y, struct mix *error)
{
	const struct mix *mix = &dither->mixes[x];
	uint32_t *pixel = canvas_at(dither->canvas, x, y);
	/* Doubling the error undoes the sharpening that diffusion brings (Eschbach and Knox). */
	struct mix wanted = { mix->of + 2 * error->of }, lit, scores;
	int lane;

	if (dither->noisy)
		add_noise(mix, x, y, &wanted);
	lit.of = wanted.of * dither->lumas.of;
	scores.of = wanted.of + (dither->lumas.of * (LUMA_WEIGHT * sum_lanes(&lit) >> 8) >> 8) -
		    dither->handicaps.of;
	lane = best_lane(&scores, mix);

	error->of += mix->of - units[lane].of;
	*pixel = ink_colours[settled_ink(*pixel) ?: dither->mixer->ink[lane]];
}

/* Leaves in @error what goes straight on, in the direction @step. */
static inline void spread(struct mix *error, struct mix *next, int step, struct kernel kernel)
{
	const struct mix behind = { (error->of * kernel.behind + 8) >> 4 };
	const struct mix in_line = { (error->of * kernel.in_line + 8) >> 4 };
	const struct mix ahead = { (error->of * kernel.ahead + 8) >> 4 };

	next[-step].of += behind.of;
	next[0].of += in_line.of;
	next[step].of += ahead.of;
	error->of -= behind.of + in_line.of + ahead.of;
}

/* Rows of errors have spare entries at both ends, where cells overhang the canvas. */
static size_t row_length(const struct dither *dither)
{
	return dither->canvas->width + 2 * CELL;
}

static void clear_row(const struct dither *dither, struct mix *row)
{
	memset(row - CELL, 0, row_length(dither) * sizeof(*row));
}

static void start_row(struct dither *dither, int y, struct mix *next)
{
	mixer_mix(dither->mixer, canvas_at(dither->canvas, 0, y), dither->canvas->width,
		  dither->mixes);
	clear_row(dither, next);
}

static void diffuse_everywhere(struct dither *dither, struct mix *rows[])
{
	int width = dither->canvas->width;

	for (int y = 0; y < dither->canvas->height; y++) {
		struct mix *here = rows[y % 2], *next = rows[!(y % 2)], error = { };
		/* Alternating the direction avoids diagonal streaks. */
		int step = y % 2 ? -1 : 1;

		start_row(dither, y, next);
		for (int x = y % 2 ? width - 1 : 0, left = width; left; left--, x += step) {
			error.of += here[x].of;
			choose(dither, x, y, &error);
			spread(&error, next + x, step, (struct kernel) { 5, 4, 0 });
		}
	}
}

static void visit(struct dither *dither, int x, int y, const struct mix *here, struct mix *error)
{
	error->of += here[x].of;
	if (x >= 0 && x < dither->canvas->width)
		choose(dither, x, y, error);
}

/* One row of every cell. In the @last, which has no next, errors only go along the row. */
static void diffuse_cells(struct dither *dither, int y, struct mix *here, struct mix *next,
			  bool last)
{
	const struct kernel along = { }, down = { 0, 16, 0 };
	const struct kernel first = last ? along : (struct kernel) { 0, 8, 2 };
	const struct kernel usual = last ? along : (struct kernel) { 4, 5, 1 };
	const struct kernel both_ways = last ? along : (struct kernel) { 1, 4, 1 };
	int width = dither->canvas->width;

	if (y >= dither->canvas->height) {
		clear_row(dither, next);
		return;
	}
	start_row(dither, y, next);
	for (int middle = REACH; middle - REACH < width; middle += CELL) {
		struct mix shared = { };

		visit(dither, middle, y, here, &shared);
		spread(&shared, next + middle, 1, both_ways);
		for (int step = -1; step <= 1; step += 2) {
			struct mix error = { shared.of / 2 };

			for (int i = 1; i < REACH; i++) {
				int x = middle + i * step;

				visit(dither, x, y, here, &error);
				spread(&error, next + x, step, i > 1 ? usual : first);
			}
			here[middle + REACH * step].of += error.of;
		}
	}
	for (int x = 0; x < width; x += CELL) {
		struct mix error = { };

		visit(dither, x, y, here, &error);
		spread(&error, next + x, 1, down);
	}
}

/* Takes half of the errors in @from through the rows on one side of @middle. Returns the rest. */
static struct mix *diffuse_half(struct dither *dither, int middle, int step, const struct mix *from,
				struct mix *rows[])
{
	for (int x = 0; x < dither->canvas->width + CELL; x++)
		rows[1][x].of = from[x].of / 2;
	for (int i = 1; i < REACH; i++)
		diffuse_cells(dither, middle + i * step, rows[i % 2], rows[!(i % 2)], false);
	return rows[REACH % 2];
}

static void diffuse_nearby(struct dither *dither, struct mix *rows[])
{
	struct mix *from_middle = rows[2], *from_above = rows[3];

	for (int top = 0; top < dither->canvas->height; top += CELL) {
		struct mix *rest;

		clear_row(dither, rows[0]);
		diffuse_cells(dither, top + REACH, rows[0], from_middle, false);

		rest = diffuse_half(dither, top + REACH, -1, from_middle, rows);
		for (int x = 0; x < dither->canvas->width + CELL; x++)
			from_above[x].of += rest[x].of;
		diffuse_cells(dither, top, from_above, rows[0], true);

		rest = diffuse_half(dither, top + REACH, 1, from_middle, rows);
		memcpy(from_above - CELL, rest - CELL, row_length(dither) * sizeof(*rest));
	}
}

static void take_largest_shares(struct dither *dither, struct mix *rows[])
{
	for (int y = 0; y < dither->canvas->height; y++) {
		uint32_t *pixel = canvas_at(dither->canvas, 0, y);

		start_row(dither, y, rows[0]);
		for (int x = 0; x < dither->canvas->width; x++) {
			int lane = best_lane(&dither->mixes[x], &dither->mixes[x]);

			pixel[x] = ink_colours[settled_ink(pixel[x]) ?: dither->mixer->ink[lane]];
		}
	}
}

void dither_canvas(struct canvas *canvas, struct mixer *mixer, enum diffusion how)
{
	struct dither dither = { canvas, mixer, .noisy = how == DIFFUSE_NEARBY };
	g_autofree struct mix *memory = g_new0(struct mix, 5 * row_length(&dither));
	struct mix *rows[4];

	dither.mixes = memory;
	for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
		rows[i] = memory + (i + 1) * row_length(&dither) + CELL;
	/* With these, the highest score is the least distance. */
	for (int lane = 0; lane < mixer->count; lane++) {
		int level = luma(ink_colours[mixer->ink[lane]]) * 256 / 255;

		dither.lumas.of[lane] = level;
		dither.handicaps.of[lane] = LUMA_WEIGHT * FULL * level * level >> 17;
	}

	if (how == DIFFUSE_NOT)
		take_largest_shares(&dither, rows);
	else if (how == DIFFUSE_NEARBY)
		diffuse_nearby(&dither, rows);
	else
		diffuse_everywhere(&dither, rows);
}
