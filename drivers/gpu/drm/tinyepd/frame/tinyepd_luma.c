// SPDX-License-Identifier: GPL-2.0
/*
 * Black and white, with a third ink or two greys, by the rules of Documentation/colours.md.
 * Each rule compares a weighted sum of red, green and blue with a limit.
 */

#include "tinyepd_lanes.h"

#define ABOVE_HALF(total_weight)	AT_LEAST((total_weight) * 255 / 2 + 1)

/* From one of four greys to the next, in luma's 64ths. */
#define GREY_STEP	(85 * 64)

enum second_plane {
	NO_SECOND,
	SECOND_IS_RED,
	SECOND_IS_YELLOW,
	SECOND_IS_GREY,
};

/* Of the luma at which pixels turn white, or from the dark grey to the light. */
static __always_inline unsigned long bias_at(unsigned long ranks,
					     const struct tinyepd_conversion *how)
{
	if (!how->dither)
		return ABOVE_HALF(LUMA_R + LUMA_G + LUMA_B);
	if (how->greys)
		return AT_LEAST(GREY_STEP + 43) - ranks * 85;

	return AT_LEAST(128) - ranks * 255;
}

static __always_inline unsigned long add_weighted(unsigned long sum, unsigned long channel,
						  unsigned int weight)
{
	return opaque(sum) + channel * opaque(weight);
}

/* @lit weighs the channels that are full in the ink, and @dark the others, @total in all. */
static __always_inline unsigned long takes_ink(unsigned long lit, unsigned long dark,
					       unsigned int total)
{
	return (lit + ABOVE_HALF(total)) & ~(dark + ABOVE_HALF(total)) &
	       (lit - dark + AT_LEAST(total * MIN_CHROMA));
}

/* Inlined once for each @layout and @second, so that neither is tested in the loop. */
static __always_inline void convert_bytes(const struct tinyepd_run *run, enum pixel_layout layout,
					  enum second_plane second)
{
	/* Copies, which the stores to the planes cannot alias. */
	u8 *first_plane = run->planes[0], *second_plane = run->planes[1];
	unsigned long grey_step = run->how->greys ? EACH_LANE(GREY_STEP) : 0;
	unsigned int i, bytes = run->bytes;
	unsigned long bias[BYTE_WORDS];
	const u8 *from = run->from;
	long step = run->step;
	int w;

#pragma GCC unroll 4
	for (w = 0; w < BYTE_WORDS; w++)
		bias[w] = bias_at(ranks_of(run, w), run->how);

	for (i = 0; i < bytes; i++) {
		unsigned long white = 0, other = 0;

#pragma GCC unroll 4
		for (w = 0; w < BYTE_WORDS; w++) {
			struct channels c = load_lanes(&from, step, layout);
			unsigned long luma, part;

			if (second == SECOND_IS_RED) {
				part = add_weighted(c.g * opaque(LUMA_G), c.b, LUMA_B);
				luma = add_weighted(bias[w] + part, c.r, LUMA_R);
				other = push(other, takes_ink(c.r * opaque(LUMA_G + LUMA_B), part,
							      LUMA_G + LUMA_B));
			} else if (second == SECOND_IS_YELLOW) {
				part = add_weighted(c.g * opaque(LUMA_G), c.r, LUMA_R);
				luma = add_weighted(bias[w] + part, c.b, LUMA_B);
				other = push(other, takes_ink(part, c.b * opaque(LUMA_R + LUMA_G),
							      LUMA_R + LUMA_G));
			} else {
				luma = add_weighted(bias[w], c.r, LUMA_R);
				luma = add_weighted(luma, c.g, LUMA_G);
				luma = add_weighted(luma, c.b, LUMA_B);
			}
			if (second == SECOND_IS_GREY)
				other = push(other, (luma + grey_step) & ~(luma - grey_step));
			white = push(white, luma);
			end_word();
		}
		/* A third ink lies on white. */
		first_plane[i] = pack(second == SECOND_IS_GREY ? white : white | other);
		if (second != NO_SECOND)
			second_plane[i] = pack(other);
	}
}

static __always_inline void convert_as(const struct tinyepd_run *run, enum pixel_layout layout)
{
	enum tinyepd_ink third = run->palette->inks[TINYEPD_SLOT_THIRD];

	if (third == TINYEPD_INK_NONE)
		convert_bytes(run, layout, NO_SECOND);
	else if (third == TINYEPD_INK_RED)
		convert_bytes(run, layout, SECOND_IS_RED);
	else if (third == TINYEPD_INK_YELLOW)
		convert_bytes(run, layout, SECOND_IS_YELLOW);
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
