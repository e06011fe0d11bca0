// SPDX-License-Identifier: GPL-2.0
/* The glass: what it shows, and what a waveform that is cut short leaves on it. */
#include "pixels.h"

u64 epdsim_random(struct epdsim *sim)
{
	sim->random ^= sim->random << 13;
	sim->random ^= sim->random >> 7;
	sim->random ^= sim->random << 17;
	return sim->random;
}

void epdsim_scramble(struct epdsim *sim, u64 *words, size_t bytes)
{
	size_t i;

	for (i = 0; i < DIV_ROUND_UP(bytes, 8); i++)
		words[i] = epdsim_random(sim);
}

u8 epdsim_pixels_of(u64 word, enum epdsim_ink ink)
{
	u64 others = (word ^ EACH_PIXEL(ink)) + EACH_PIXEL(0x7f);

	return (~others >> 7 & EACH_PIXEL(1)) * DIAGONAL >> 56;
}

static void remember_picture(struct epdsim *sim)
{
	struct epdsim_counters *counters = &sim->counters;
	size_t words = glass_size(sim) / 8, i;
	u64 hash = 0;

	for (i = 0; i < words; i++)
		hash = (hash ^ hash >> 29 ^ sim->glass.words[i]) * 0x9e3779b97f4a7c15ULL;
	sim->picture = hash >> 32;

	for (i = 0; i < counters->distinct_pictures; i++)
		if (counters->pictures[i] == sim->picture)
			return;
	if (i < EPDSIM_PICTURES)
		counters->pictures[counters->distinct_pictures++] = sim->picture;
}

/* Eight pixels, each black or white. */
static u64 noise(struct epdsim *sim)
{
	return EACH_PIXEL(EPDSIM_BLACK) + (epdsim_random(sim) & EACH_PIXEL(1));
}

void epdsim_paint(struct epdsim *sim, enum epdsim_paint paint)
{
	u64 plain = EACH_PIXEL(paint == PAINT_WHITE ? EPDSIM_WHITE : EPDSIM_BLACK);
	int stride = epdsim_stride(sim->panel), x, y;
	u64 *word = sim->glass.words;

	for (y = 0; y < sim->panel->height; y++) {
		for (x = 0; x < stride; x++)
			*word++ = paint == PAINT_NOISE ? noise(sim) : plain;
		word[-1] &= spread(last_word_pixels(sim));
	}
	remember_picture(sim);
}

/* A waveform that was cut short leaves anything at all in the pixels that it drove. */
static void spoil_target(struct epdsim *sim)
{
	const struct epdsim_rect *area = &sim->running.window;
	int stride = epdsim_stride(sim->panel), x, y;

	for (y = area->y; y < area->y + area->height; y++) {
		for (x = area->x / 8; x * 8 < area->x + area->width; x++) {
			u64 *word = &sim->target.words[y * stride + x];
			u64 driven = sim->running.differential ?
				     *word ^ sim->glass.words[y * stride + x] : *word;

			*word = blend(spread(epdsim_pixels_of(driven, 0)), *word, noise(sim));
		}
	}
}

void epdsim_settle(struct epdsim *sim, bool complete)
{
	if (!complete)
		spoil_target(sim);
	memcpy(&sim->glass, &sim->target, glass_size(sim));
	remember_picture(sim);
}
