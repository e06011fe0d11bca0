// SPDX-License-Identifier: GPL-2.0
/*
 * Scales a picture and lays it over what the canvas holds.
 *
 * Shrinking is the plain area average, in which a thin line keeps all of its darkness and gets no
 * ripples. strokes.c relies on that.
 */
#include <math.h>
#include <string.h>

#include "scale.h"

/* What the weights along one axis add up to. */
#define UNIT		256
#define HARD_EDGE	64

/* The source pixels, along one axis, that each canvas pixel is the weighted sum of. */
struct axis {
	int taps;
	int *first;
	uint16_t *weights;	/* @taps for each canvas pixel */
};

struct scaler {
	const struct source *source;
	struct axis across, down;
	int width;		/* of the rows that it makes */
	int left, count;	/* the source's columns that they need */
	uint32_t *rows[2];	/* those columns of an even and an odd row */
	int held[2];
};

/* For @count canvas pixels from @from on, with @length source pixels drawn @drawn long. */
static struct axis make_axis(int from, int count, int length, int drawn)
{
	double step = (double)length / drawn;
	/* When enlarging, the average over a source pixel's length interpolates linearly. */
	double span = step >= 1 ? step : MIN(1, RAMP_MAX * step);
	struct axis axis = { .taps = MIN(ceil(span) + 1, length), .first = g_new(int, count) };
	uint16_t *weight = g_new(uint16_t, count * axis.taps);

	axis.weights = weight;
	for (int i = 0; i < count; i++) {
		double middle = (from + i + 0.5) * step;
		double start = MAX(middle - span / 2, 0), end = MIN(middle + span / 2, length);
		int given = 0;

		axis.first[i] = MIN((int)start, length - axis.taps);
		for (int tap = 1; tap <= axis.taps; tap++) {
			double part = (axis.first[i] + tap - start) / (end - start);
			int so_far = CLAMP(part, 0, 1) * UNIT + 0.5;

			*weight++ = so_far - given;
			given = so_far;
		}
	}
	return axis;
}

static const uint32_t *source_row(struct scaler *scaler, int y)
{
	if (scaler->held[y % 2] != y)
		source_read(scaler->source, scaler->left, y, scaler->count, scaler->rows[y % 2]);
	scaler->held[y % 2] = y;
	return scaler->rows[y % 2];
}

/* Makes row @y, still with the source's columns. @sums has room for each of their bytes. */
static void blend_down(struct scaler *scaler, int y, uint16_t *restrict sums, uint8_t *restrict out)
{
	const struct axis *down = &scaler->down;
	int bytes = 4 * scaler->count;

	memset(sums, 0, bytes * sizeof(*sums));
	for (int tap = 0; tap < down->taps; tap++) {
		uint16_t weight = down->weights[y * down->taps + tap];
		const uint8_t *row;

		if (!weight)
			continue;
		row = (const uint8_t *)source_row(scaler, down->first[y] + tap);
		for (int i = 0; i < bytes; i++)
			sums[i] += weight * row[i];
	}
	for (int i = 0; i < bytes; i++)
		out[i] = (uint16_t)(sums[i] + UNIT / 2) / UNIT;
}

/* Two channels share each sum. */
static void blend_across(const struct scaler *scaler, const uint32_t *in, uint32_t *restrict out)
{
	const uint32_t pair = 0x00ff00ff, half = 0x00800080;
	const uint16_t *weight = scaler->across.weights;

	for (int x = 0; x < scaler->width; x++) {
		const uint32_t *pixel = in + (scaler->across.first[x] - scaler->left);
		uint32_t low = half, high = half;

		for (int tap = 0; tap < scaler->across.taps; tap++, weight++) {
			low += *weight * (pixel[tap] & pair);
			high += *weight * (pixel[tap] >> 8 & pair);
		}
		out[x] = (low >> 8 & pair) | (high & ~pair);
	}
}

static bool is_step(uint32_t a, uint32_t b)
{
	return a == b || contrast(a, b) >= HARD_EDGE || abs((int)(a >> 24) - (int)(b >> 24)) == 255;
}

/* Pixel art and codes keep square corners: among hard edges alone, the nearest pixel is taken. */
static void keep_corners(struct scaler *scaler, int y, uint32_t *out)
{
	const struct axis *across = &scaler->across, *down = &scaler->down;
	const uint32_t *upper = source_row(scaler, down->first[y]);
	const uint32_t *lower = source_row(scaler, down->first[y] + down->taps - 1);
	const uint32_t *nearer = down->weights[y * down->taps] > UNIT / 2 ? upper : lower;

	for (int x = 0; x < scaler->width; x++) {
		int left = across->first[x] - scaler->left, right = left + across->taps - 1;
		int nearest = across->weights[x * across->taps] > UNIT / 2 ? left : right;

		if (is_step(upper[left], upper[right]) && is_step(lower[left], lower[right]) &&
		    is_step(upper[left], lower[left]) && is_step(upper[right], lower[right]))
			out[x] = nearer[nearest];
	}
}

/* Where the picture is wholly transparent, the canvas is not touched. */
static void lay_over(uint32_t *restrict ground, const uint32_t *restrict row, int count)
{
	uint32_t all = OPAQUE;

	for (int x = 0; x < count; x++)
		all &= row[x];
	if (all == OPAQUE) {
		for (int x = 0; x < count; x++)
			ground[x] = row[x] & WHITE;
		return;
	}

	for (int x = 0; x < count; x++) {
		int through = 255 - (row[x] >> 24);
		uint32_t sum = 0;

		if (through == 255)
			continue;
		for (int i = 0; i < 3; i++)
			sum = sum << 8 | (channel(row[x], i) +
					  (channel(ground[x], i) * through + 127) / 255);
		ground[x] = sum;
	}
}

static void resample(struct canvas *canvas, const struct source *source,
		     const struct placement *place, uint32_t *row)
{
	const struct rect whole = place->whole, seen = place->seen;
	struct axis across = make_axis(seen.x - whole.x, seen.width, source->width, whole.width);
	int count = across.first[seen.width - 1] + across.taps - across.first[0];
	g_autofree uint32_t *rows = g_new(uint32_t, 3 * count);
	g_autofree uint16_t *sums = g_new(uint16_t, 4 * count);
	struct scaler scaler = {
		.source = source,
		.across = across,
		.down = make_axis(seen.y - whole.y, seen.height, source->height, whole.height),
		.width = seen.width,
		.left = across.first[0],
		.count = count,
		.rows = { rows + count, rows + 2 * count },
		.held = { -1, -1 },
	};

	for (int y = 0; y < seen.height; y++) {
		blend_down(&scaler, y, sums, (uint8_t *)rows);
		blend_across(&scaler, rows, row);
		if (place->zoom > 1)
			keep_corners(&scaler, y, row);
		lay_over(canvas_at(canvas, seen.x, seen.y + y), row, seen.width);
	}
	g_free(across.first);
	g_free(across.weights);
	g_free(scaler.down.first);
	g_free(scaler.down.weights);
}

void scale_onto(struct canvas *canvas, const struct source *source, const struct placement *place)
{
	const struct rect whole = place->whole, seen = place->seen;
	g_autofree uint32_t *row = g_new(uint32_t, seen.width);

	if (whole.width != source->width || whole.height != source->height) {
		resample(canvas, source, place, row);
		return;
	}
	for (int y = seen.y; y < seen.y + seen.height; y++) {
		source_read(source, seen.x - whole.x, y - whole.y, seen.width, row);
		lay_over(canvas_at(canvas, seen.x, y), row, seen.width);
	}
}
