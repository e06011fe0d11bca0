/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Documentation/colours.md and the meaning of a rotation, one pixel at a time
 * and sharing nothing with the driver. Colours are 0xRRGGBB.
 */
#ifndef COLOUR_RULES_H
#define COLOUR_RULES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define BLACK		0x000000U
#define WHITE		0xffffffU
#define RED		0xff0000U
#define YELLOW		0xffff00U
#define BLUE		0x0000ffU
#define GREEN		0x00ff00U
#define ORANGE		0xff8000U
#define DARK_GREY	0x555555U
#define LIGHT_GREY	0xaaaaaaU

/* By the numbers of sysfs's "frame". */
static const uint32_t numbered_inks[] = {
	[1] = BLACK, WHITE, RED, YELLOW, BLUE, GREEN, ORANGE, DARK_GREY, LIGHT_GREY
};

/* Black and white come first, and the dark grey before the light. */
struct inks {
	int count;
	uint32_t rgb[7];
};

static const int channel_weights[] = { 19, 38, 7 };

static inline int channel(uint32_t rgb, int index)
{
	return rgb >> (16 - 8 * index) & 0xff;
}

static inline int distance(uint32_t a, uint32_t b)
{
	int sum = 0;

	for (int i = 0; i < 3; i++) {
		int apart = channel(a, i) - channel(b, i);

		sum += channel_weights[i] * apart * apart;
	}
	return sum;
}

static inline bool coloured_enough(uint32_t rgb, uint32_t ink)
{
	int sum[2] = {}, weight[2] = {};

	for (int i = 0; i < 3; i++) {
		sum[!!channel(ink, i)] += channel_weights[i] * channel(rgb, i);
		weight[!!channel(ink, i)] += channel_weights[i];
	}
	return sum[1] * weight[0] - sum[0] * weight[1] >= 64 * weight[0] * weight[1];
}

static inline int bayer(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank * 4 + ((x ^ y) >> bit & 1) * 2 + (y >> bit & 1);
	return rank;
}

static inline int luma_64ths(uint32_t rgb)
{
	return 19 * channel(rgb, 0) + 38 * channel(rgb, 1) + 7 * channel(rgb, 2);
}

/* Of @levels evenly spaced greys. Without dither every pixel has the middle of the limits. */
static inline uint32_t expected_grey(uint32_t rgb, int levels, bool dither, int x, int y)
{
	int limit_128ths = dither ? 2 * bayer(x, y) + 1 : 64, level = 0;

	while (2 * (levels - 1) * luma_64ths(rgb) > (128 * level + limit_128ths) * 255)
		level++;
	return level * WHITE / (levels - 1);
}

static inline bool takes_third(uint32_t rgb, uint32_t third)
{
	return distance(rgb, third) < distance(rgb, BLACK) &&
	       distance(rgb, third) < distance(rgb, WHITE) && coloured_enough(rgb, third);
}

static inline uint32_t nearest_colour(uint32_t rgb, const struct inks *inks)
{
	uint32_t rounded = (rgb & 0xf0f0f0) / 0x10 * 0x11, best = BLACK;
	int count = 2;

	for (int i = 0; i < 3; i++)
		if (abs(channel(rounded, i) - channel(rounded, (i + 1) % 3)) >= 64)
			count = inks->count;
	for (int i = 0; i < count; i++)
		if (distance(rounded, inks->rgb[i]) < distance(rounded, best))
			best = inks->rgb[i];
	return best;
}

static inline uint32_t mixed_colour(uint32_t rgb, int inks, int x, int y)
{
	int r = channel(rgb, 0), g = channel(rgb, 1), b = channel(rgb, 2);
	int limit = 4 * bayer(x, y) + 2;
	bool p = (x ^ y ^ x >> 1 ^ y >> 1 ^ y >> 2) & 1;
	bool q = (y ^ x >> 2 ^ y >> 2) & 1, s = (x ^ y >> 1) & 1;
	bool blue = b >= limit;
	uint32_t corner;

	if (inks > 4 && (r < limit || g < limit))
		blue = b - (r < g ? r : g) >= 256 - limit;
	corner = (r >= limit ? RED : 0) | (g >= limit ? GREEN : 0) | (blue ? BLUE : 0);

	if (inks == 7 && (corner == RED || corner == YELLOW) && limit > b &&
	    limit - g > g - r && limit - g < g - b)
		return ORANGE;
	if (corner == (RED | BLUE))
		return p && q ? WHITE : inks == 4 || s ? RED : BLUE;
	if (inks > 4)
		return corner != (GREEN | BLUE) ? corner : p ? WHITE : q ? GREEN : BLUE;
	if (corner == (GREEN | BLUE))
		return p || q ? WHITE : BLACK;
	if (corner == GREEN)
		return p ? YELLOW : BLACK;
	return corner == BLUE ? BLACK : corner;
}

/* The ink for @rgb at @x, @y on the glass. */
static inline uint32_t expected_ink(uint32_t rgb, const struct inks *inks, bool dither,
				    int x, int y)
{
	if (inks->count == 2 || inks->rgb[2] == DARK_GREY)
		return expected_grey(rgb, inks->count, dither, x, y);
	if (inks->count > 3)
		return dither ? mixed_colour(rgb, inks->count, x, y) : nearest_colour(rgb, inks);
	return takes_third(rgb, inks->rgb[2]) ? inks->rgb[2] : expected_grey(rgb, 2, dither, x, y);
}

static inline uint32_t from_rgb565(uint16_t pixel)
{
	uint32_t r = pixel >> 11, g = pixel >> 5 & 63, b = pixel & 31;

	return (r * 8 + r / 4) << 16 | (g * 4 + g / 16) << 8 | (b * 8 + b / 4);
}

/* Follows a pixel of a picture @w by @h through counter-clockwise quarter turns. */
static inline void turn(int *x, int *y, int w, int h, int degrees)
{
	for (; degrees; degrees -= 90) {
		int old_x = *x, old_w = w;

		*x = *y;
		*y = w - 1 - old_x;
		w = h;
		h = old_w;
	}
}

#endif
