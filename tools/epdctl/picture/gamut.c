// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the shares of real inks that look most like a colour.
 *
 * How a mix looks is uncertain in three ways: the sources disagree on the inks; the eye may take
 * the glass's white for white, or compare it with a lamp; and dots may add up as light does, or
 * look darker because they spread, so that their sRGB levels add up (Yule and Nielsen's n of about
 * 2.2). Each combination is a view, and the mix that is chosen has the least CIELAB error over all
 * views together.
 *
 * Shares are never negative, so a colour out of reach gets the nearest that the inks can make, and
 * leaves the dither no error to smear.
 */
#include <math.h>

#include "gamut.h"

#define VIEWS_MAX	(REAL_PALETTES_MAX * 4)
/* Errors count by their size, but below this, in L* / 100, by their square. */
#define SMALL_ERROR	0.05f
#define ROUNDS		3
#define TRADES		24

struct view {
	float inks[GAMUT_INKS_MAX][3];	/* linear light, or sRGB levels if @spread */
	float to_xyz[3][3];		/* from light, so that the view's white is 1 */
	bool spread;
	float weight;
};

struct gamut {
	int inks, views;
	float chroma_weight;
	struct view view[VIEWS_MAX];
};

static const float to_xyz[3][3] = {
	{ 0.4339f, 0.3762f, 0.1899f },
	{ 0.2126f, 0.7152f, 0.0722f },
	{ 0.0177f, 0.1095f, 0.8728f },
};

static float level(uint32_t colour, int which)
{
	return channel(colour, which) / 255.0f;
}

/* sRGB's curve to within 0.002, as a cubic: it is quick, and so is its slope. */
static float light(float level)
{
	return level * (level * (level * 0.3053f + 0.6822f) + 0.0125f);
}

static float light_slope(float level)
{
	return level * (level * 3 * 0.3053f + 2 * 0.6822f) + 0.0125f;
}

static float dot(const float a[3], const float b[3])
{
	return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* From the cube roots of X, Y and Z to L*, a* and b*, over 100. */
static void oppose(const struct gamut *gamut, const float roots[3], float lab[3])
{
	lab[0] = 1.16f * roots[1];
	lab[1] = 5 * gamut->chroma_weight * (roots[0] - roots[1]);
	lab[2] = 2 * gamut->chroma_weight * (roots[1] - roots[2]);
}

/* The offset stands for CIELAB's straight part near black. */
static void cube_roots(const float matrix[3][3], const float linear[3], float roots[3])
{
	for (int i = 0; i < 3; i++)
		roots[i] = cbrtf(dot(matrix[i], linear) + 0.004f);
}

static void add_view(struct gamut *gamut, const struct real_palette *palette, const enum ink *inks,
		     uint32_t white, bool spread, float weight)
{
	struct view *view = &gamut->view[gamut->views++];

	view->spread = spread;
	view->weight = weight;
	for (int i = 0; i < 3; i++) {
		for (int j = 0; j < 3; j++)
			view->to_xyz[j][i] = to_xyz[j][i] / light(level(white, i));
		for (int ink = 0; ink < gamut->inks; ink++) {
			float own = level(palette->colours[inks[ink]], i);

			view->inks[ink][i] = spread ? own : light(own);
		}
	}
}

/* For g_free(). */
struct gamut *gamut_new(const struct real_glass *glass, const enum ink *inks, int count)
{
	const struct real_weights *weights = &glass->weights;
	struct gamut *gamut = g_new0(struct gamut, 1);

	gamut->inks = count;
	gamut->chroma_weight = weights->chroma;
	for (int i = 0; i < glass->count; i++) {
		const struct real_palette *palette = &glass->palettes[i];

		for (int spread = 0; spread < 2; spread++) {
			add_view(gamut, palette, inks, palette->colours[INK_WHITE], spread,
				 weights->adapted[spread]);
			add_view(gamut, palette, inks, WHITE, spread, weights->lamp[spread]);
		}
	}
	return gamut;
}

/*
 * Near @shares, a view's error is the shares' sum of one vector for each ink. Adds the products of
 * those vectors to @cost, weighted so that squares come to count as sizes do.
 */
static void add_cost(const struct gamut *gamut, const struct view *view, const float *shares,
		     const float wanted[3], float cost[][GAMUT_INKS_MAX])
{
	float mix[3] = { }, linear[3], roots[3], error[3], slopes[3][3], vectors[GAMUT_INKS_MAX][3];
	float root_slopes[3], weight;
	int inks = gamut->inks;

	for (int ink = 0; ink < inks; ink++)
		for (int i = 0; i < 3; i++)
			mix[i] += shares[ink] * view->inks[ink][i];
	for (int i = 0; i < 3; i++)
		linear[i] = view->spread ? light(mix[i]) : mix[i];
	cube_roots(view->to_xyz, linear, roots);
	oppose(gamut, roots, error);
	for (int i = 0; i < 3; i++)
		root_slopes[i] = 1 / (3 * roots[i] * roots[i]);
	for (int i = 0; i < 3; i++) {
		float gain = view->spread ? light_slope(mix[i]) : 1, rises[3];

		for (int j = 0; j < 3; j++)
			rises[j] = gain * view->to_xyz[j][i] * root_slopes[j];
		oppose(gamut, rises, slopes[i]);
		error[i] -= wanted[i];
	}

	weight = view->weight / sqrtf(dot(error, error) + SMALL_ERROR * SMALL_ERROR);
	for (int ink = 0; ink < inks; ink++) {
		const float *own = view->inks[ink];

		for (int j = 0; j < 3; j++)
			vectors[ink][j] = error[j] + (own[0] - mix[0]) * slopes[0][j] +
					  (own[1] - mix[1]) * slopes[1][j] +
					  (own[2] - mix[2]) * slopes[2][j];
		for (int other = 0; other <= ink; other++)
			cost[ink][other] += weight * dot(vectors[ink], vectors[other]);
	}
}

/* Lowers the cost by moving a share, again and again, from the dearest ink to the cheapest. */
static void trade(float cost[][GAMUT_INKS_MAX], int inks, float *shares)
{
	float price[GAMUT_INKS_MAX] = { };

	for (int a = 0; a < inks; a++) {
		for (int b = 0; b < inks; b++) {
			cost[a][b] = cost[MAX(a, b)][MIN(a, b)];
			price[a] += cost[a][b] * shares[b];
		}
	}
	for (int i = 0; i < TRADES; i++) {
		int from = -1, to = 0;
		float amount;

		for (int ink = 0; ink < inks; ink++) {
			if (price[ink] < price[to])
				to = ink;
			if (shares[ink] > 0 && (from < 0 || price[ink] > price[from]))
				from = ink;
		}
		if (price[from] <= price[to])
			return;
		amount = (price[from] - price[to]) /
			 (cost[to][to] + cost[from][from] - 2 * cost[to][from]);
		amount = CLAMP(amount, 0, shares[from]);
		shares[from] -= amount;
		shares[to] += amount;
		for (int ink = 0; ink < inks; ink++)
			price[ink] += amount * (cost[ink][to] - cost[ink][from]);
	}
}

/* Gauss and Newton's method. @shares, one for each ink, add up to 1. */
void gamut_match(const struct gamut *gamut, uint32_t colour, float *shares)
{
	float linear[3], roots[3], wanted[3];

	for (int i = 0; i < 3; i++)
		linear[i] = light(level(colour, i));
	cube_roots(to_xyz, linear, roots);
	oppose(gamut, roots, wanted);
	for (int ink = 0; ink < gamut->inks; ink++)
		shares[ink] = 1.0f / gamut->inks;

	for (int round = 0; round < ROUNDS; round++) {
		float cost[GAMUT_INKS_MAX][GAMUT_INKS_MAX] = { };

		for (int i = 0; i < gamut->views; i++)
			add_cost(gamut, &gamut->view[i], shares, wanted, cost);
		trade(cost, gamut->inks, shares);
	}
}
