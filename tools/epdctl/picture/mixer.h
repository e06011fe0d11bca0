/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_MIXER_H
#define EPDCTL_MIXER_H

#include "gamut.h"

#define LANES		8
/* Mixes are worked out for colours whose channels are multiples of this. The greys are such. */
#define NODE_STEP	17
#define NODES		(255 / NODE_STEP + 1)
#define FULL		(255 * NODE_STEP)

/* A number for each of a mixer's inks. As shares, they add up to FULL. */
struct mix {
	int32_t of __attribute__((vector_size(LANES * 4), aligned(4)));
};

struct mixer {
	unsigned int inks;
	int count;
	enum ink ink[LANES];
	struct gamut *gamut;	/* if the inks' real colours are known and matter */
	struct gamut *greys;	/* the same for black and white alone */
	bool known[NODES * NODES * NODES];
	struct mix nodes[NODES * NODES * NODES];
};

struct mixer *mixer_new(unsigned int panel_inks, unsigned int inks);
void mixer_free(struct mixer *mixer);
void mixer_mix(struct mixer *mixer, const uint32_t *colours, int count, struct mix *restrict mixes);

#endif
