/* SPDX-License-Identifier: GPL-2.0 */
/* What the headers of a BMP say, whichever of their versions the file has. */
#ifndef EPDCTL_BMP_H
#define EPDCTL_BMP_H

#include "indexed.h"
#include "job.h"

enum bmp_coding { BMP_ROWS, BMP_RLE, BMP_HUFFMAN, BMP_JPEG, BMP_PNG };

struct bmp {
	struct job *job;
	enum bmp_coding coding;
	int bits;
	bool top_down;
	uint32_t masks[4];		/* red, green, blue and alpha, for 16 to 32 bits */
	struct index_table palette;	/* for up to 8 */
	struct cursor pixels;		/* from their start to the end of the file */
	uint32_t length;		/* of coded pixels; 0 if it is not given */
};

bool bmp_matches(const struct cursor *start);
int bmp_read_headers(struct bmp *bmp);

#endif
