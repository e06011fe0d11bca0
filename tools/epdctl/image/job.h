/* SPDX-License-Identifier: GPL-2.0 */
/* The decoding of one file: what a format's decoder is given, and what it fills in. */
#ifndef EPDCTL_JOB_H
#define EPDCTL_JOB_H

#include "cursor.h"
#include "image.h"

/* What the file says that its values mean. All zero is sRGB. */
struct colour_tags {
	GBytes *icc;		/* overrules the three below */
	double gamma[3];	/* light is the value to this power */
	int transfer;		/* or follows this curve of ITU-T H.273 */
	double xy[8];		/* of white, red, green and blue */
	bool cmyk;		/* the four channels are inks, and 255 is none */
	bool premultiplied;
};

struct job {
	struct cursor file;
	const struct image_use *use;
	const char *kind;	/* for messages */

	int width, height;	/* the picture's own, as it is stored */
	int orientation;	/* as in EXIF; known before any pixel is made */
	struct colour_tags colour;
	struct image image;
	char problem[400];
	bool is_foreign;	/* it is valid, and @problem names its kind */
};

struct format {
	const char *name;
	/* @start may be only the first part of the file. */
	bool (*matches)(const struct cursor *start);
	int (*decode)(struct job *job);
	/* Its library's time and memory do not follow from the size of the picture. */
	bool needs_guard;
};

extern const struct format png_format, jpeg_format, gif_format, bmp_format, pnm_format;
extern const struct format webp_format, tiff_format, avif_format, heic_format, svg_format;

/* How far into a file a format may have to look to know it. */
#define MATCH_BYTES	65536

/* These leave the reason in the job, and return -1. */
int job_fail(struct job *job, const char *fmt, ...) G_GNUC_PRINTF(2, 3);
int job_truncated(struct job *job);
int job_damaged(struct job *job, const char *why);
int job_out_of_memory(struct job *job);

int job_check_size(struct job *job, uint64_t width, uint64_t height);
int job_set_size(struct job *job, uint64_t width, uint64_t height);
double job_zoom(const struct job *job, double width, double height);

static inline bool job_is_sideways(const struct job *job)
{
	return job->orientation >= 5 && job->orientation <= 8;
}

#endif
