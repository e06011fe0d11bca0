/* SPDX-License-Identifier: GPL-2.0 */
/* Sums on XRGB8888 colours. All ignore the top byte. */
#ifndef EPDCTL_COLOUR_H
#define EPDCTL_COLOUR_H

#include <stdlib.h>

#include "util.h"

#define BLACK	0x000000u
#define WHITE	0xffffffu
#define RED	0xff0000u
#define YELLOW	0xffff00u

/* 0 is red, 1 green and 2 blue. */
static inline int channel(uint32_t colour, int which)
{
	return colour >> (16 - 8 * which) & 0xff;
}

static inline uint32_t rgb(int red, int green, int blue)
{
	return red << 16 | green << 8 | blue;
}

/* BT.601's. */
static inline int luma(uint32_t colour)
{
	return (77 * channel(colour, 0) + 150 * channel(colour, 1) + 29 * channel(colour, 2) +
		128) >> 8;
}

static inline int least_channel(uint32_t colour)
{
	int least = MIN(channel(colour, 0), channel(colour, 1));

	return MIN(least, channel(colour, 2));
}

static inline int greatest_channel(uint32_t colour)
{
	return 255 - least_channel(~colour);
}

static inline int chroma(uint32_t colour)
{
	return greatest_channel(colour) - least_channel(colour);
}

/* The greatest difference in any channel. */
static inline int contrast(uint32_t a, uint32_t b)
{
	int red = abs(channel(a, 0) - channel(b, 0)), green = abs(channel(a, 1) - channel(b, 1));
	int most = MAX(red, green);

	return MAX(most, abs(channel(a, 2) - channel(b, 2)));
}

#endif
