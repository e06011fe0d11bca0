/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SOURCE_H
#define EPDCTL_SOURCE_H

#include <stddef.h>

#include "image/image.h"
#include "style.h"

#define OPAQUE	0xff000000u

/* A decoded picture, seen turned, mirrored and with its tones adjusted. */
struct source {
	int width, height;
	const uint8_t *top_left;
	ptrdiff_t right, down;	/* bytes to the next pixel */
	bool has_alpha;
	bool adjusted;
	uint8_t tones[256];
	int saturation;		/* in 256ths */
};

void source_init(struct source *source, const struct image *image, int quarters,
		 const struct picture_style *style);
void source_read(const struct source *source, int x, int y, int count, uint32_t *restrict out);

#endif
