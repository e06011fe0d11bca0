/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_CALM_H
#define EPDCTL_CALM_H

#include "plain.h"

/* A pixel is calm if it is one of so many of one colour, in a row or a column. */
#define CALM_RUN	4

#define CALM		1
#define CALM_ENDS	2	/* and the next pixel to the right or below is unlike it */

/* Ripples in white paper count as the paper. */
static inline uint32_t calm_colour(uint32_t pixel)
{
	return least_channel(pixel) >= 255 - NOISE ? WHITE : pixel & WHITE;
}

uint8_t *calm_find(const struct canvas *canvas);
bool calm_is_all_round(const struct canvas *canvas, const uint8_t *calm, int x, int y,
		       uint32_t ground);

#endif
