/* SPDX-License-Identifier: GPL-2.0 */
/* The pixels of a job: making room for them, filling it, and turning them upright. */
#ifndef EPDCTL_RASTER_H
#define EPDCTL_RASTER_H

#include "job.h"

/* Is called for each row from the top. Returns 0, or -1 having failed the job. */
typedef int (*row_reader)(void *source, int y, uint8_t *row);

int raster_allocate(struct job *job, int width, int height, int channels);
int raster_read(struct job *job, int width, int height, int channels, row_reader read,
		void *source);
int raster_turn_upright(struct job *job);

static inline uint8_t *raster_at(const struct image *image, int x, int y)
{
	return image->pixels + y * image->stride + x * image->channels;
}

#endif
