// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses two inks for two colours that must be told apart.
 *
 * The nearest inks would not do: grey on white would vanish. Nor does it matter which colour is the
 * figure, as the gap between two letters is a stroke as much as they are.
 */
#include "pen.h"

#define COLOURFUL	56
#define HUE_REACH	46	/* degrees */
#define PALE		128	/* no channel is below this */
#define DEEP		96	/* no channel reaches this */
/* A grey ink may have this much less contrast than the colour that it stands for. */
#define GREY_SLACK	16

static int hue(uint32_t colour)
{
	int first = 0;

	while (channel(colour, first) != greatest_channel(colour))
		first++;
	return 120 * first + 60 * (channel(colour, (first + 1) % 3) -
				   channel(colour, (first + 2) % 3)) / chroma(colour);
}

/* The ink nearest in hue that keeps most of the colour's difference in luma to @other. */
static enum ink by_hue(unsigned int inks, uint32_t colour, uint32_t other, enum ink other_ink)
{
	int needed = abs(luma(colour) - luma(other)) * 3 / 5, least = HUE_REACH;
	/* A thin line is faint, and so is its colour. */
	bool colourful = chroma(colour) > MIN(COLOURFUL, contrast(colour, other) * 3 / 4);
	enum ink best = INK_NONE;

	for (enum ink ink = INK_RED; colourful && ink <= INK_ORANGE; ink++) {
		int away;

		if (!has_ink(inks, ink) || ink == other_ink ||
		    abs(luma(ink_colours[ink]) - luma(ink_colours[other_ink])) < needed)
			continue;
		away = abs(hue(colour) - hue(ink_colours[ink]));
		away = MIN(away, 360 - away);
		if (away < least) {
			least = away;
			best = ink;
		}
	}
	return best;
}

/* The lightest or the darkest ink, or a grey that is as light or as dark as the colour. */
static enum ink by_luma(unsigned int inks, uint32_t colour, bool lighter)
{
	enum ink best = ink_nearest_luma(inks, lighter ? 255 : 0);
	enum ink grey = lighter ? INK_LIGHT_GREY : INK_DARK_GREY;
	int beyond = luma(colour) - luma(ink_colours[grey]);

	return has_ink(inks, grey) && (lighter ? beyond : -beyond) <= GREY_SLACK ? grey : best;
}

/* @other_ink is INK_NONE for the first of the two. */
static enum ink ink_for(unsigned int inks, uint32_t colour, uint32_t other, enum ink other_ink,
			bool lighter)
{
	bool faded = lighter ? least_channel(colour) >= PALE : greatest_channel(colour) < DEEP;
	enum ink ink = ink_of(inks, colour);

	if (ink && ink != other_ink)
		return ink;
	ink = faded ? INK_NONE : by_hue(inks, colour, other,
					other_ink ?: by_luma(inks, other, !lighter));
	return ink ?: by_luma(inks & ~(1u << other_ink), colour, lighter);
}

/* An exact ink chooses first, and otherwise the more colourful. */
static int precedence(unsigned int inks, uint32_t colour)
{
	return ink_of(inks, colour) ? 256 : chroma(colour);
}

struct pen pen_choose(unsigned int inks, uint32_t figure, uint32_t ground)
{
	bool lighter = luma(figure) > luma(ground);
	struct pen pen = { };

	figure &= WHITE;
	ground &= WHITE;
	if (precedence(inks, ground) > precedence(inks, figure))
		pen.ground = ink_for(inks, ground, figure, INK_NONE, !lighter);
	pen.figure = ink_for(inks, figure, ground, pen.ground, lighter);
	if (!pen.ground)
		pen.ground = ink_for(inks, ground, figure, pen.figure, !lighter);
	return pen;
}
