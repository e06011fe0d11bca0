// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "indexed.h"

/* Every index starts as opaque black. */
void index_table_init(struct index_table *table, int bits, int channels)
{
	*table = (struct index_table) { bits, channels };
	for (int i = 0; i < 256; i++)
		table->colours[i][3] = 255;
}

void index_table_set(struct index_table *table, int index, int red, int green, int blue)
{
	table->colours[index][0] = red;
	table->colours[index][1] = green;
	table->colours[index][2] = blue;
}

/* Comes after the last change to the colours. */
void index_table_prepare(struct index_table *table)
{
	int bits = table->bits;

	for (int byte = 0; byte < 256; byte++)
		for (int i = 0; i < 8 / bits; i++)
			memcpy(table->runs[byte] + i * table->channels,
			       table->colours[(uint8_t)(byte << i * bits) >> (8 - bits)], 4);
}

void index_table_expand(const struct index_table *table, uint8_t *out, const uint8_t *in,
			int width)
{
	const ptrdiff_t step = 8 / table->bits * table->channels, run = sizeof(table->runs[0]);
	const uint8_t *end = out + width * table->channels;

	/* A copy of fixed size is one load and one store. The next overwrites its excess. */
	if (end - out > run)
		for (const uint8_t *last = end - run; out <= last; out += step)
			memcpy(out, table->runs[*in++], sizeof(table->runs[0]));
	for (ptrdiff_t left = end - out, done = 0; done < left; done += step)
		memcpy(out + done, table->runs[*in++], MIN(step, left - done));
}
