// SPDX-License-Identifier: GPL-2.0
/*
 * Black and white, with a third ink or two greys, by the rules of Documentation/colours.md.
 *
 * Each rule compares a weighted sum of red, green and blue with a limit. Two multiplications
 * leave the sums of a word of pixels in the upper halves of their lanes.
 */

#include "tinyepd_run.h"

#define BYTE_WORDS	(8 / WORD_PIXELS)

#define VERDICTS		EACH_LANE(0x80000000)
#define AT_LEAST(limit)		((0x8000U - (limit)) << 16)
#define ABOVE_HALF(total_weight)	AT_LEAST((total_weight) * 255 / 2 + 1)

/* From one of four greys to the next, in luma's 64ths. */
#define GREY_STEP	(85 * 64)

enum second_plane {
	NO_SECOND,
	SECOND_IS_INK,
	SECOND_IS_GREY,
};

struct weights {
	u32 red_blue;
	u32 green;
};

#define WEIGHTS(r, g, b)	{ .red_blue = (b) << 16 | (r), .green = (g) << 8 }

/**
 * struct ink_rule - tells when the third ink is nearer than black and white
 * @lit: weighs the channels that are full in the ink
 * @dark: weighs the others
 * @total: what the weights of either add up to
 */
struct ink_rule {
	struct weights lit;
	struct weights dark;
	u32 total;
};

static const struct weights luma = WEIGHTS(LUMA_R, LUMA_G, LUMA_B);

static const struct ink_rule ink_rules[] = {
	[TINYEPD_INK_RED] = {
		.lit = WEIGHTS(LUMA_G + LUMA_B, 0, 0),
		.dark = WEIGHTS(0, LUMA_G, LUMA_B),
		.total = LUMA_G + LUMA_B,
	},
	[TINYEPD_INK_YELLOW] = {
		.lit = WEIGHTS(LUMA_R, LUMA_G, 0),
		.dark = WEIGHTS(0, 0, LUMA_R + LUMA_G),
		.total = LUMA_R + LUMA_G,
	},
};

/* The luma at which a word's pixels turn white, or from the dark grey to the light. */
static __always_inline unsigned long limits_at(const u32 *ranks,
					       const struct tinyepd_conversion *how)
{
	unsigned long word = ranks[0] | (u64)ranks[WORD_PIXELS - 1] << 32;

	if (!how->dither)
		return EACH_LANE(ABOVE_HALF(LUMA_R + LUMA_G + LUMA_B));
	if (how->greys)
		return EACH_LANE(AT_LEAST(GREY_STEP + 43)) - word * (85 << 16);

	return EACH_LANE(AT_LEAST(128)) - word * (255 << 16);
}

/* The lower half of each lane is left with cross terms, all below 0x4000. */
static __always_inline unsigned long weigh(unsigned long word, struct weights by,
					   unsigned long bias)
{
	unsigned long sum = bias + (word & EACH_LANE(0xff00ff)) * by.red_blue;

	/* Or the compiler regroups the terms, and loses a multiply-add. */
	OPTIMIZER_HIDE_VAR(sum);
	return sum + (word & EACH_LANE(0x00ff00)) * by.green;
}

static __always_inline unsigned long takes_ink(unsigned long word, const struct ink_rule *rule)
{
	unsigned long half = EACH_LANE(ABOVE_HALF(rule->total));
	/* The 0x8000 keeps the cross terms from borrowing. */
	unsigned long chroma = EACH_LANE(AT_LEAST(rule->total * MIN_CHROMA) | 0x8000);
	unsigned long lit = weigh(word, rule->lit, half);
	unsigned long dark = weigh(word, rule->dark, half);

	return lit & ~dark & (lit - dark + chroma);
}

/* Collects a byte's words, from right to left, at the top of the lanes. */
static __always_inline unsigned long push(unsigned long verdicts, unsigned long sums)
{
	return verdicts >> WORD_PIXELS | (sums & VERDICTS);
}

/* Slots a second lane's verdicts between the first's. */
static __always_inline u8 pack(unsigned long verdicts)
{
	return (verdicts | (u64)verdicts >> 33) >> 24;
}

/* Inlined once for each @layout and @second, so that neither is tested in the loop. */
static __always_inline void convert_bytes(const struct tinyepd_run *run, enum pixel_layout layout,
					  enum second_plane second)
{
	/* Copies, which the stores to the planes cannot alias. */
	u8 *first_plane = run->planes[0], *second_plane = run->planes[1];
	unsigned long grey_step = run->how->greys ? EACH_LANE(GREY_STEP << 16) : 0;
	long step = layout == XRGB_ADJACENT ? 4 : run->step;
	unsigned int i, bytes = run->bytes;
	const u8 *from = run->from;
	unsigned long limits[BYTE_WORDS];
	struct weights by = luma;
	struct ink_rule rule;
	int p;

	/* As constants these become long chains of shifts and additions. */
	OPTIMIZER_HIDE_VAR(by.red_blue);
	OPTIMIZER_HIDE_VAR(by.green);
#pragma GCC unroll 8
	for (p = 0; p < BYTE_WORDS; p++)
		limits[p] = limits_at(run->ranks + WORD_PIXELS * p, run->how);
	if (second == SECOND_IS_INK)
		rule = ink_rules[run->palette->inks[TINYEPD_SLOT_THIRD]];

	for (i = 0; i < bytes; i++, from += 8 * step) {
		unsigned long white = 0, other = 0;

#pragma GCC unroll 8
		for (p = BYTE_WORDS - 1; p >= 0; p--) {
			unsigned long word = load_word(from + WORD_PIXELS * p * step, step, layout);
			unsigned long sums = weigh(word, by, limits[p]);

			white = push(white, sums);
			if (second == SECOND_IS_INK)
				other = push(other, takes_ink(word, &rule));
			else if (second == SECOND_IS_GREY)
				other = push(other, (sums + grey_step) & ~(sums - grey_step));
		}
		first_plane[i] = pack(second == SECOND_IS_INK ? white | other : white);
		if (second != NO_SECOND)
			second_plane[i] = pack(other);
	}
}

static __always_inline void convert_as(const struct tinyepd_run *run, enum pixel_layout layout)
{
	if (run->palette->planes == 1)
		convert_bytes(run, layout, NO_SECOND);
	else if (tinyepd_palette_has_colour(run->palette))
		convert_bytes(run, layout, SECOND_IS_INK);
	else
		convert_bytes(run, layout, SECOND_IS_GREY);
}

void tinyepd_luma_convert(const struct tinyepd_run *run)
{
	if (run->layout == XRGB_ADJACENT)
		convert_as(run, XRGB_ADJACENT);
	else if (run->layout == XRGB_STEPPED)
		convert_as(run, XRGB_STEPPED);
	else
		convert_as(run, RGB565_STEPPED);
}
