/* SPDX-License-Identifier: GPL-2.0 */
/* Turns rows of packed indices, or of greys, into pixels. */
#ifndef EPDCTL_INDEXED_H
#define EPDCTL_INDEXED_H

#include "util.h"

struct index_table {
	int bits;			/* 1, 2, 4 or 8 a pixel, the highest first */
	int channels;
	uint8_t colours[256][4];
	uint8_t runs[256][8 * 4];	/* the pixels that each byte stands for */
};

void index_table_init(struct index_table *table, int bits, int channels);
void index_table_set(struct index_table *table, int index, int red, int green, int blue);
void index_table_prepare(struct index_table *table);
void index_table_expand(const struct index_table *table, uint8_t *out, const uint8_t *in,
			int width);

#endif
