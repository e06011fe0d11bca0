// SPDX-License-Identifier: GPL-2.0
/* Finds the plain ground that text may stand on. The loops are written for the vectoriser. */
#include "calm.h"

#define RIPPLE		8	/* in luma, from one pixel to the next */
#define AROUND		7
#define PAST_RIPPLES	10
#define PERCENT_MIN	30
/* A photograph's clipped shadows are calm too, so a dark ground must be more so. */
#define SHADOW		(2 * NOISE)
#define SHADOW_PERCENT	42

/* Says how each of @count pixels is like the one @step on. */
static void compare(const uint32_t *colours, const uint8_t *lumas, int step, int count,
		    uint8_t *restrict likeness)
{
	for (int i = 0; i < count; i++) {
		uint8_t high = MAX(lumas[i], lumas[i + step]), low = MIN(lumas[i], lumas[i + step]);
		uint8_t paper = low >= 255 - NOISE;
		uint8_t exactly = !((colours[i] ^ colours[i + step]) & WHITE);

		likeness[i] = ((uint8_t)(high - low) <= RIPPLE ? CALM_NEARLY : 0) | exactly | paper;
	}
}

/* Gives each pixel of a run what holds for all of its steps. */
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
	g_autofree uint8_t *lumas = g_malloc(count);
	const uint32_t *pixels = canvas->pixels;
	uint8_t *calm = g_malloc0(count);

	for (int i = 0; i < count; i++)
		lumas[i] = luma(pixels[i]);
	for (int i = 0; i < count; i += width)
		compare(pixels + i, lumas + i, 1, width - 1, across + i);
	compare(pixels, lumas, width, count - width, down);
	mark_runs(across, 1, count - (CALM_RUN - 1), calm);
	mark_runs(down, width, count - (CALM_RUN - 1) * width, calm);
	for (int i = 0; i < count; i++)
		calm[i] |= calm[i] && !(across[i] & down[i] & CALM_NEARLY) ? CALM_ENDS : 0;
	return calm;
}

/* A photograph is exactly calm here and there by chance, but the ground of text is all round. */
bool calm_is_all_round(const struct canvas *canvas, const uint8_t *calm, int x, int y,
		       uint32_t ground)
{
	int percent = luma(ground) <= SHADOW ? SHADOW_PERCENT : PERCENT_MIN;
	struct rect area = canvas_around(canvas, x, y, AROUND);
	int found = 0;

	for (int j = area.y; j < area.y + area.height; j++)
		for (int i = 0; i < area.width; i++)
			found += calm[j * canvas->width + area.x + i] & CALM_EXACTLY;
	return 100 * found >= percent * area.width * area.height;
}

/*
 * JPEG and sharp scaling put ripples beside text. Past them, the ground must be all of one colour,
 * and not that of a photograph's clipped shadows or highlights.
 */
bool calm_is_past_ripples(const struct canvas *canvas, const uint8_t *calm, int x, int y,
			  uint32_t ground)
{
	struct rect area = canvas_around(canvas, x, y, PAST_RIPPLES);
	int found = 0;

	if (luma(ground) <= SHADOW || luma(ground) >= 255 - NOISE)
		return false;
	for (int j = area.y; j < area.y + area.height; j++) {
		for (int i = j * canvas->width + area.x, left = area.width; left; left--, i++) {
			uint32_t colour = canvas->pixels[i] & WHITE;

			if (!(calm[i] & CALM_EXACTLY))
				continue;
			if (!found && contrast(colour, ground) <= NOISE)
				ground = colour;
			found += colour == ground;
		}
	}
	return 100 * found >= PERCENT_MIN * area.width * area.height;
}
