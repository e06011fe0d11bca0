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
	SECOND_IS_RED,
	SECOND_IS_YELLOW,
	SECOND_IS_GREY,
};

struct weights {
	u32 red_blue;
	u32 green;
};

/* The luma at which each pixel of a byte turns white, or from the dark grey to the light. */
#define LIMITS(LIMIT, a, b, c, d, e, f, g, h) \
	{ LIMIT(a), LIMIT(b), LIMIT(c), LIMIT(d), LIMIT(e), LIMIT(f), LIMIT(g), LIMIT(h) }

#define WHITE_LIMIT(rank)	AT_LEAST((rank) * 255 + 128)
#define LIGHT_LIMIT(rank)	AT_LEAST(GREY_STEP + (rank) * 85 + 43)
#define WHITE_ROW(...)		LIMITS(WHITE_LIMIT, __VA_ARGS__)
#define LIGHT_ROW(...)		LIMITS(LIGHT_LIMIT, __VA_ARGS__)

static const u32 plain_limits[8] = { [0 ... 7] = ABOVE_HALF(LUMA_R + LUMA_G + LUMA_B) };
static const u32 white_limits[8][8] = BAYER_MATRIX(WHITE_ROW);
static const u32 light_limits[8][8] = BAYER_MATRIX(LIGHT_ROW);

static const u32 *row_limits(const struct tinyepd_conversion *how, unsigned int row)
{
	if (!how->dither)
		return plain_limits;

	return how->greys ? light_limits[row] : white_limits[row];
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

/* The 0x8000 keeps the cross terms from borrowing. */
#define COLOURED(weight)	EACH_LANE(AT_LEAST((weight) * MIN_CHROMA) | 0x8000)

/* Red is above half, the rest of the luma is not, and they are far enough apart. */
static __always_inline unsigned long is_red(unsigned long word, unsigned long luma)
{
	unsigned long red = word & EACH_LANE(0xff0000);
	unsigned long rest = luma - LUMA_R * red + EACH_LANE(ABOVE_HALF(LUMA_G + LUMA_B));

	return word << 8 & ~rest & (64 * red - luma + COLOURED(LUMA_G + LUMA_B));
}

/* The other way round, with blue. */
static __always_inline unsigned long is_yellow(unsigned long word, unsigned long luma)
{
	unsigned long blue = word << 16 & EACH_LANE(0xff0000);
	unsigned long rest = luma - LUMA_B * blue + EACH_LANE(ABOVE_HALF(LUMA_R + LUMA_G));

	return ~(word << 24) & rest & (luma - 64 * blue + COLOURED(LUMA_R + LUMA_G));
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
static __always_inline void convert_bytes(struct tinyepd_run run, enum pixel_layout layout,
					  enum second_plane second)
{
	struct weights by = { .red_blue = LUMA_B << 16 | LUMA_R, .green = LUMA_G << 8 };
	unsigned long grey_step = run.how->greys ? EACH_LANE(GREY_STEP << 16) : 0;
	bool third_ink = second == SECOND_IS_RED || second == SECOND_IS_YELLOW;
	long step = layout == XRGB_ADJACENT ? 4 : run.step;
	const u32 *row = row_limits(run.how, run.row);
	unsigned long limits[BYTE_WORDS];
	int i, w;

	/* As constants these become long chains of shifts and additions. */
	OPTIMIZER_HIDE_VAR(by.red_blue);
	OPTIMIZER_HIDE_VAR(by.green);
#pragma GCC unroll 8
	for (w = 0; w < BYTE_WORDS; w++)
		limits[w] = row[WORD_PIXELS * w] | (u64)row[WORD_PIXELS * (w + 1) - 1] << 32;

	for (i = 0; i < run.bytes; i++, run.from += 8 * step) {
		unsigned long white = 0, other = 0;

#pragma GCC unroll 8
		for (w = BYTE_WORDS - 1; w >= 0; w--) {
			const u8 *from = run.from + WORD_PIXELS * w * step;
			unsigned long word = load_word(from, step, layout);
			unsigned long sum = weigh(word, by, third_ink ? 0 : limits[w]);

			white = push(white, third_ink ? sum + limits[w] : sum);
			if (second == SECOND_IS_RED)
				other = push(other, is_red(word, sum));
			else if (second == SECOND_IS_YELLOW)
				other = push(other, is_yellow(word, sum));
			else if (second == SECOND_IS_GREY)
				other = push(other, (sum + grey_step) & ~(sum - grey_step));
		}
		run.planes[0][i] = pack(third_ink ? white | other : white);
		if (second != NO_SECOND)
			run.planes[1][i] = pack(other);
	}
}

static __always_inline void convert_as(const struct tinyepd_run *run, enum pixel_layout layout)
{
	switch (run->palette->inks[TINYEPD_SLOT_THIRD]) {
	case TINYEPD_INK_NONE:
		return convert_bytes(*run, layout, NO_SECOND);
	case TINYEPD_INK_RED:
		return convert_bytes(*run, layout, SECOND_IS_RED);
	case TINYEPD_INK_YELLOW:
		return convert_bytes(*run, layout, SECOND_IS_YELLOW);
	default:
		return convert_bytes(*run, layout, SECOND_IS_GREY);
	}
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
