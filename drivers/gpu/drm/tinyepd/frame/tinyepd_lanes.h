/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Judging several pixels at once, side by side in a word's lanes of 16 bits.
 *
 * A bias carries a sum into its lane's top bit, the verdict, just when it reaches its limit, so
 * no branch depends on the picture. Two lanes hold the pixels in order. Four hold the first,
 * third, second and fourth, which is how they are cheapest to load.
 */
#ifndef TINYEPD_LANES_H
#define TINYEPD_LANES_H

#include <linux/bits.h>

#include "tinyepd_run.h"

#define LANES		((int)sizeof(long) / 2)
#define BYTE_WORDS	(8 / LANES)

#define EACH_LANE(value)	((value) * (~0UL / 0xffff))
#define EVEN_LANES		(0xffff * (~0UL / 0xffffffff))
#define AT_LEAST(limit)		EACH_LANE(0x8000 - (limit))

struct channels {
	unsigned long r, g, b;
};

/*
 * Keeps a value in a register. Known constants become chains of shifts and additions, or
 * immediates that cannot share an instruction with a shift; known sums are regrouped.
 */
static __always_inline unsigned long opaque(unsigned long value)
{
	OPTIMIZER_HIDE_VAR(value);

	return value;
}

static __always_inline unsigned long ones(void)
{
	return opaque(EACH_LANE(1));
}

/* Or the compiler works on several words at once, and 32-bit ARM runs out of registers. */
static __always_inline void end_word(void)
{
	barrier();
}

/* Repeats each channel's top bits below it, so that full stays full. */
static __always_inline struct channels widen_rgb565(unsigned long word)
{
	return (struct channels){
		.r = (word >> 11 & EACH_LANE(0x1f)) * 33 >> 2 & EACH_LANE(0xff),
		.g = (word >> 5 & EACH_LANE(0x3f)) * 65 >> 4 & EACH_LANE(0xff),
		.b = (word & EACH_LANE(0x1f)) * 33 >> 2 & EACH_LANE(0xff),
	};
}

/* One or two pixels as they are, in 32 bits each. Leaves @from at the next. */
static __always_inline unsigned long load_word(const u8 **from, long step,
					       enum pixel_layout layout)
{
	const u8 *first = *from;
	__le64 both;

	*from += LANES / 2 * (layout == XRGB_ADJACENT ? 4 : step);
	/* Or the compiler keeps a pointer for each pixel, and runs out of registers. */
	if (LANES == 2 && layout != XRGB_ADJACENT)
		OPTIMIZER_HIDE_VAR(*from);
	if (LANES == 2)
		return load_pixel(first, layout);
	if (layout != XRGB_ADJACENT)
		return load_pixel(first, layout) | (u64)load_pixel(first + step, layout) << 32;
	memcpy(&both, first, sizeof(both));

	return le64_to_cpu(both);
}

static __always_inline struct channels load_lanes(const u8 **from, long step,
						  enum pixel_layout layout)
{
	unsigned long left = load_word(from, step, layout);
	unsigned long right = load_word(from, step, layout);
	unsigned long swap, green_blue, bytes = opaque(EACH_LANE(0xff));

	if (layout == RGB565_STEPPED)
		return widen_rgb565(left | right << 16);

	/* The left pixels' upper halves change places with the right pixels' lower ones. */
	swap = (left >> 16 ^ right) & EVEN_LANES;
	green_blue = left ^ swap << 16;

	return (struct channels){
		.r = (right ^ swap) & bytes,
		.g = green_blue >> 8 & bytes,
		.b = green_blue & bytes,
	};
}

/* The Bayer ranks of a byte's word @w. */
static __always_inline unsigned long ranks_of(const struct tinyepd_run *run, int w)
{
	const u32 *ranks = run->ranks + w * LANES;

	if (LANES == 2)
		return ranks[0] | ranks[1] << 16;

	return ranks[0] | ranks[2] << 16 | (u64)(ranks[1] | ranks[3] << 16) << 32;
}

/* Collects the verdicts of a byte's words, from left to right, at the bottom of the lanes. */
static __always_inline unsigned long push(unsigned long verdicts, unsigned long sums)
{
	return opaque(verdicts << LANES | (sums >> 15 & ones()));
}

/* One multiplication brings all eight to one byte, in the pixels' order. */
static __always_inline u8 pack(unsigned long verdicts)
{
	u64 shifts = BIT_ULL(51) | BIT_ULL(33) | BIT_ULL(18) | 1;

	if (LANES == 2)
		return verdicts * (BIT(17) | 1) >> 16;

	return verdicts * (u64)opaque(shifts) >> 48;
}

#endif
