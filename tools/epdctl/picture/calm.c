// SPDX-License-Identifier: GPL-2.0
/* Finds the plain ground that text may stand on. The loops are written for the vectoriser. */
#include "calm.h"

#define AROUND		7
#define PERCENT_MIN	30
/* A photograph's clipped shadows are calm too, so a dark ground must be more so. */
#define SHADOW		(2 * NOISE)
#define SHADOW_PERCENT	42

/* Says whether each of @count pixels is like the one @step on. */
static void compare(const uint32_t *colours, const uint8_t *lows, int step, int count,
		    uint8_t *restrict likeness)
{
	for (int i = 0; i < count; i++) {
		uint8_t paper = MIN(lows[i], lows[i + step]) >= 255 - NOISE;
		uint8_t exactly = !((colours[i] ^ colours[i + step]) & WHITE);

		likeness[i] = exactly | paper;
	}
}

/* Marks the pixels of each run whose steps are all alike. */
static void mark_runs(const uint8_t *restrict likeness, int step, int count, uint8_t *restrict calm)
{
	for (int along = 0; along < CALM_RUN; along++)
		for (int i = 0; i < count; i++)
			calm[i + along * step] |= likeness[i] & likeness[i + step] &
						  likeness[i + 2 * step];
}

/* A byte of CALM_ flags for each pixel, for g_free(). */
uint8_t *calm_find(const struct canvas *canvas)
{
	int width = canvas->width, count = width * canvas->height;
	g_autofree uint8_t *across = g_malloc0(count), *down = g_malloc0(count);
	g_autofree uint8_t *lows = g_malloc(count);
	const uint32_t *pixels = canvas->pixels;
	uint8_t *calm = g_malloc0(count);

	for (int i = 0; i < count; i++)
		lows[i] = least_channel(pixels[i]);
	for (int i = 0; i < count; i += width)
		compare(pixels + i, lows + i, 1, width - 1, across + i);
	compare(pixels, lows, width, count - width, down);
	mark_runs(across, 1, count - (CALM_RUN - 1), calm);
	mark_runs(down, width, count - (CALM_RUN - 1) * width, calm);
	for (int i = 0; i < count; i++)
		calm[i] |= calm[i] & ~(across[i] & down[i]) ? CALM_ENDS : 0;
	return calm;
}

/* A photograph is calm here and there by chance, but the ground of text is all round. */
bool calm_is_all_round(const struct canvas *canvas, const uint8_t *calm, int x, int y,
		       uint32_t ground)
{
	int percent = luma(ground) <= SHADOW ? SHADOW_PERCENT : PERCENT_MIN;
	struct rect area = canvas_around(canvas, x, y, AROUND);
	int found = 0;

	for (int j = area.y; j < area.y + area.height; j++)
		for (int i = 0; i < area.width; i++)
			found += calm[j * canvas->width + area.x + i] & CALM;
	return 100 * found >= percent * area.width * area.height;
}
