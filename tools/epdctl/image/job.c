// SPDX-License-Identifier: GPL-2.0
/* What holds for every format: the refusals, the limits of size, and the size that is wanted. */
#include <math.h>
#include <stdio.h>

#include "job.h"

int job_fail(struct job *job, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(job->problem, sizeof(job->problem), fmt, args);
	va_end(args);
	/* Libraries end their messages as they like, and may quote the file. */
	for (char *c = g_strchomp(job->problem); *c; c++)
		if (g_ascii_iscntrl(*c))
			*c = ' ';
	return -1;
}

int job_truncated(struct job *job)
{
	return job_fail(job, "truncated: the %s data ends before the picture does", job->kind);
}

int job_damaged(struct job *job, const char *why)
{
	return job_fail(job, "cannot decode it as %s: %s", job->kind, why);
}

int job_out_of_memory(struct job *job)
{
	return job_fail(job, "not enough memory to decode it");
}

int job_check_size(struct job *job, uint64_t width, uint64_t height)
{
	if (MAX(width, height) <= PICTURE_MAX_SIDE &&
	    width * height <= PICTURE_MAX_MEGAPIXELS * 1000000)
		return 0;
	return job_fail(job, "too large: %llux%llu is over the limit of %d megapixels or %d a side",
			(unsigned long long)width, (unsigned long long)height,
			PICTURE_MAX_MEGAPIXELS, PICTURE_MAX_SIDE);
}

/* Comes before anything that takes time or memory for each pixel. */
int job_set_size(struct job *job, uint64_t width, uint64_t height)
{
	if (job_check_size(job, width, height))
		return -1;
	if (!width || !height)
		return job_fail(job, "damaged: its header gives the picture no size");
	job->width = width;
	job->height = height;
	return 0;
}

static double zoom_into(const struct image_use *use, double width, double height)
{
	double across = use->width / width, down = use->height / height;

	return use->cover ? MAX(across, down) : MIN(across, down);
}

/* By how much a picture that is stored at this size is going to be scaled. */
double job_zoom(const struct job *job, double stored_width, double stored_height)
{
	double width = job_is_sideways(job) ? stored_height : stored_width;
	double height = job_is_sideways(job) ? stored_width : stored_height;
	const struct image_use *use = job->use;

	if (use->true_size || use->width <= 0 || use->height <= 0 ||
	    (use->whole_width && round(width) == use->whole_width &&
	     round(height) == use->whole_height))
		return 1;
	if (use->either_way)
		return fmax(zoom_into(use, width, height), zoom_into(use, height, width));
	return zoom_into(use, width, height);
}
