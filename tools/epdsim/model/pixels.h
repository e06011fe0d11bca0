/* SPDX-License-Identifier: GPL-2.0 */
/* Eight pixels of the glass at a time, as a little-endian word: an emulated CPU is slow. */
#ifndef EPDSIM_PIXELS_H
#define EPDSIM_PIXELS_H

#include "chip.h"

#define EACH_PIXEL(value)	(0x0101010101010101ULL * (value))
/* Multiplying by this turns a byte's bits into a word's bytes, and back. */
#define DIAGONAL		0x8040201008040201ULL

/* 0xff for each pixel whose bit is set. The leftmost is bit 7. */
static inline u64 spread(u8 bits)
{
	return (bits * DIAGONAL >> 7 & EACH_PIXEL(1)) * 0xff;
}

static inline u64 blend(u64 mask, u64 where_set, u64 elsewhere)
{
	return (where_set & mask) | (elsewhere & ~mask);
}

/* The pixels that are not padding. */
static inline u8 last_word_pixels(const struct epdsim *sim)
{
	return 0xff << (-sim->panel->width & 7);
}

#endif
