/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Documentation/colours.md and the meaning of a rotation, one pixel at a time
 * and sharing nothing with the driver. Colours are 0xRRGGBB.
 */
#ifndef COLOUR_RULES_H
#define COLOUR_RULES_H

#include <stdbool.h>
#include <stdint.h>

#define BLACK	0x000000U
#define WHITE	0xffffffU
#define RED	0xff0000U
#define YELLOW	0xffff00U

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

/* The ink for @rgb at @x, @y on the glass. @third is RED, YELLOW or 0. */
static inline uint32_t expected_ink(uint32_t rgb, uint32_t third, bool dither, int x, int y)
{
	int to_black = distance(rgb, BLACK), to_white = distance(rgb, WHITE);
	int to_third = distance(rgb, third), luma_64ths = 0;

	if (third && to_third < to_black && to_third < to_white && coloured_enough(rgb, third))
		return third;
	if (!dither)
		return to_white < to_black ? WHITE : BLACK;
	for (int i = 0; i < 3; i++)
		luma_64ths += channel_weights[i] * channel(rgb, i);
	return 2 * luma_64ths > (2 * bayer(x, y) + 1) * 255 ? WHITE : BLACK;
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
