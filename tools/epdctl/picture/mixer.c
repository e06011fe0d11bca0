// SPDX-License-Identifier: GPL-2.0
/* From a colour to the share of each ink: worked out on a lattice, as needed, and interpolated. */
#include <math.h>

#include "mixer.h"

/* A colour this near to an ink's nominal one means that ink; one beyond the second does not. */
#define MEANS_INK	20
#define NEAR_INK	60
/* For a third ink. A weaker cast is still grey, and real inks are duller than RGB. */
#define TINT_MIN	NODE_STEP
#define TINT_FULL	176

/* @inks are those of the panel's that may be used. */
struct mixer *mixer_new(unsigned int panel_inks, unsigned int inks)
{
	const struct real_glass *glass = real_glass_find(panel_inks);
	struct mixer *mixer = g_new0(struct mixer, 1);

	mixer->inks = inks;
	for (enum ink ink = INK_BLACK; ink < INKS && mixer->count < GAMUT_INKS_MAX; ink++)
		if (has_ink(inks, ink))
			mixer->ink[mixer->count++] = ink;
	if (!glass || mixer->count == 2)
		return mixer;
	mixer->gamut = gamut_new(glass, mixer->ink, mixer->count);
	if (mixer->ink[1] == INK_WHITE)
		mixer->greys = gamut_new(glass, mixer->ink, 2);
	return mixer;
}

void mixer_free(struct mixer *mixer)
{
	g_free(mixer->gamut);
	g_free(mixer->greys);
	g_free(mixer);
}

static int lane_luma(const struct mixer *mixer, int lane)
{
	return luma(ink_colours[mixer->ink[lane]]);
}

/* Adds @amount of the two of @inks that lie either side of @level, in the ratio that gives it. */
static void add_by_luma(const struct mixer *mixer, unsigned int inks, float level, float amount,
			float *shares)
{
	int below = -1, above = -1;
	float part = 0;

	for (int lane = 0; lane < mixer->count; lane++) {
		int own = lane_luma(mixer, lane);

		if (!has_ink(inks, mixer->ink[lane]))
			continue;
		if (own <= level && (below < 0 || own > lane_luma(mixer, below)))
			below = lane;
		if (own > level && (above < 0 || own < lane_luma(mixer, above)))
			above = lane;
	}
	if (below >= 0 && above >= 0)
		part = (level - lane_luma(mixer, below)) /
		       (lane_luma(mixer, above) - lane_luma(mixer, below));
	shares[above < 0 ? below : above] += amount * part;
	shares[below < 0 ? above : below] += amount * (1 - part);
}

/* Black, white and red or yellow. The third ink goes by the tint, and the rest keeps the luma. */
static void mix_three(const struct mixer *mixer, uint32_t colour, float *shares)
{
	int red = channel(colour, 0), green = channel(colour, 1), blue = channel(colour, 2);
	int tint = mixer->ink[2] == INK_RED ? red - MAX(green, blue) : MIN(red, green) - blue;
	float level = luma(colour), own = lane_luma(mixer, 2);
	float room = MIN(level / own, (255 - level) / (255 - own));
	float share = (float)(tint - TINT_MIN) / (TINT_FULL - TINT_MIN);

	shares[2] = CLAMP(share, 0, room);
	if (shares[2] < 1)
		add_by_luma(mixer, NEUTRAL_INKS, (level - shares[2] * own) / (1 - shares[2]),
			    1 - shares[2], shares);
}

/* The best match leaves the lightest greys white, so it gives way to the plain level up there. */
static float real_grey(const struct mixer *mixer, int level)
{
	float shares[2], plain = level / 255.0f;

	gamut_match(mixer->greys, rgb(level, level, level), shares);
	return plain * level + (1 - plain) * 255 * shares[1];
}

/* The best match, but greys stay neutral with all their steps, and an ink's name means that ink. */
static void mix_real(const struct mixer *mixer, uint32_t colour, float *shares)
{
	if (!chroma(colour) && mixer->greys) {
		add_by_luma(mixer, NEUTRAL_INKS, real_grey(mixer, luma(colour)), 1, shares);
		return;
	}

	gamut_match(mixer->gamut, colour, shares);
	for (int lane = 0; lane < mixer->count; lane++) {
		int distance = contrast(colour, ink_colours[mixer->ink[lane]]);
		float pull = MIN((float)(NEAR_INK - distance) / (NEAR_INK - MEANS_INK), 1);

		if (pull > 0 && !has_ink(NEUTRAL_INKS, mixer->ink[lane])) {
			for (int other = 0; other < mixer->count; other++)
				shares[other] *= 1 - pull;
			shares[lane] += pull;
		}
	}
}

static G_GNUC_NO_INLINE void work_out(struct mixer *mixer, int index)
{
	uint32_t colour = NODE_STEP *
			  rgb(index / NODES / NODES, index / NODES % NODES, index % NODES);
	float shares[LANES] = { }, sum = 0;
	int given = 0;

	if (mixer->gamut)
		mix_real(mixer, colour, shares);
	else if (mixer->count == 3 && !(mixer->inks & GREY_INKS))
		mix_three(mixer, colour, shares);
	else
		add_by_luma(mixer, mixer->inks, luma(colour), 1, shares);

	/* Rounding the running sum keeps the total exact. */
	for (int lane = 0; lane < mixer->count; lane++) {
		sum += shares[lane];
		mixer->nodes[index].of[lane] = lroundf(sum * FULL / NODE_STEP) - given;
		given += mixer->nodes[index].of[lane];
	}
	mixer->known[index] = true;
}

static inline const struct mix *node(struct mixer *mixer, int index)
{
	if (G_UNLIKELY(!mixer->known[index]))
		work_out(mixer, index);
	return &mixer->nodes[index];
}

/* How far a channel lies past its node, above the distance to that channel's next node. */
#define STEP(rest, stride)	((rest) << 16 | (stride))

static inline void order(int *larger, int *smaller)
{
	int most = MAX(*larger, *smaller);

	*smaller = MIN(*larger, *smaller);
	*larger = most;
}

/* Interpolates in a tetrahedron, so that a grey is mixed from greys alone. */
static inline void interpolate(struct mixer *mixer, uint32_t colour, struct mix *mix)
{
	int index = 0, steps[3], left = NODE_STEP;
	struct mix sum = { };

#pragma GCC unroll 3
	for (int i = 0, stride = NODES * NODES; i < 3; i++, stride /= NODES) {
		unsigned int level = channel(colour, i), below = MIN(level / NODE_STEP, NODES - 2);

		index += below * stride;
		steps[i] = STEP(level - below * NODE_STEP, stride);
	}
	order(&steps[0], &steps[1]);
	order(&steps[1], &steps[2]);
	order(&steps[0], &steps[1]);

#pragma GCC unroll 3
	for (int i = 0; i < 3; i++) {
		sum.of += node(mixer, index)->of * (left - (steps[i] >> 16));
		left = steps[i] >> 16;
		index += steps[i] & 0xffff;
	}
	mix->of = sum.of + node(mixer, index)->of * left;
}

void mixer_mix(struct mixer *mixer, const uint32_t *colours, int count, struct mix *restrict mixes)
{
	for (int i = 0; i < count; i++) {
		if (i && colours[i] == colours[i - 1])
			mixes[i] = mixes[i - 1];
		else
			interpolate(mixer, colours[i], &mixes[i]);
	}
}
