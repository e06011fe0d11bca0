// SPDX-License-Identifier: GPL-2.0
/* JPEG, through libjpeg-turbo. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <jpeglib.h>

#include "exif.h"
#include "library.h"
#include "profile.h"
#include "raster.h"

/* Each is a pass over the whole picture, and takes only a few bytes. Encoders write about ten. */
#define MAX_SCANS	500

static const struct library libjpeg = {
#if JPEG_LIB_VERSION == 62
	"libjpeg.so.62", "libjpeg62-turbo",
#else
	"libjpeg.so.8", "libjpeg-turbo8",
#endif
	"jpeg_read_icc_profile",
};

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct job *job;
	jmp_buf escape;
};

/* Finds the size, the tags and the end at once. libjpeg would decode a cut-off file first. */
static int walk(struct job *job)
{
	enum {
		SOF0 = 0xc0, DHT = 0xc4, DAC = 0xcc, SOF15 = 0xcf, RST0 = 0xd0, EOI = 0xd9,
		SOS = 0xda, APP1 = 0xe1,
	};
	struct cursor in = job->file, segment;
	int scans = 0;

	while (more(&in)) {
		const uint8_t *next = memchr(in.data + in.at, 0xff, in.size - in.at);
		uint32_t length, height;
		uint8_t marker;

		if (!next)
			break;
		in.at = next + 1 - in.data;
		marker = peek(&in);
		/* Stuffed bytes in a scan, padding, and markers with no segment. */
		if (marker < SOF0 || marker == 0xff || (marker >= RST0 && marker < EOI))
			continue;
		in.at++;
		if (marker == EOI)
			return 0;

		/* Skipping by length steps over the EOI of an EXIF thumbnail. */
		length = take_be(&in, 2);
		segment = take_part(&in, MAX(length, 2) - 2);
		if (marker <= SOF15 && marker != DHT && marker != DAC && segment.size >= 5) {
			segment.at = 1;
			height = take_be(&segment, 2);
			if (job_set_size(job, take_be(&segment, 2), height))
				return -1;
		} else if (marker == APP1 && has_bytes(&segment, 0, BYTES(EXIF_PREFIX))) {
			job->orientation = job->orientation ?: exif_orientation(segment);
			if (exif_is_adobe_rgb(segment))
				tags_set_adobe_rgb(&job->colour);
		} else if (marker == SOS && ++scans > MAX_SCANS) {
			return job_fail(job, "too complex: it has more than %d scans", MAX_SCANS);
		}
	}
	return job_truncated(job);
}

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	job_damaged(reader->job, message);
	longjmp(reader->escape, 1);
}

/* Viewers show what libjpeg only warns of. */
static void on_warning(j_common_ptr jpeg, int level)
{
}

static int read_row(void *source, int y, uint8_t *row)
{
	struct reader *reader = source;

	if (setjmp(reader->escape))
		return -1;
	LIB(jpeg_read_scanlines)(&reader->jpeg, &row, 1);
	return 0;
}

/* libjpeg has other eighths too, but without SIMD: 3/8 takes more instructions than a half. */
static int shrink_for(const struct job *job)
{
	double zoom = job_zoom(job, job->width, job->height);
	int by = 1;

	while (by < 8 && 2 * by * zoom <= 1)
		by *= 2;
	return by;
}

static int read_picture(struct reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	struct job *job = reader->job;
	unsigned int length;
	JOCTET *profile;

	if (setjmp(reader->escape))
		return -1;
	LIB(jpeg_CreateDecompress)(jpeg, JPEG_LIB_VERSION, sizeof(*jpeg));
	LIB(jpeg_mem_src)(jpeg, job->file.data, job->file.size);
	LIB(jpeg_save_markers)(jpeg, JPEG_APP0 + 2, 0xffff);
	LIB(jpeg_read_header)(jpeg, TRUE);
	if (job_set_size(job, jpeg->image_width, jpeg->image_height))
		return -1;
	if (LIB(jpeg_read_icc_profile)(jpeg, &profile, &length))
		job->colour.icc = g_bytes_new_with_free_func(profile, length, free, profile);

	/* Everyone stores the inks inverted, as Photoshop does. */
	job->colour.cmyk = jpeg->out_color_space == JCS_CMYK;
	jpeg->out_color_space = job->colour.cmyk ? JCS_CMYK : JCS_RGB;
	jpeg->scale_num = 1;
	jpeg->scale_denom = shrink_for(job);
	LIB(jpeg_start_decompress)(jpeg);
	return raster_read(job, jpeg->output_width, jpeg->output_height, jpeg->output_components,
			   read_row, reader);
}

static int decode(struct job *job)
{
	struct reader reader = { .jpeg.client_data = &reader, .job = job };
	int ret;

	if (walk(job) || library_load(job, &libjpeg))
		return -1;
	reader.jpeg.err = LIB(jpeg_std_error)(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_warning;
	ret = read_picture(&reader);
	LIB(jpeg_destroy_decompress)(&reader.jpeg);
	return ret;
}

static bool matches(const struct cursor *start)
{
	return has_bytes(start, 0, BYTES("\xff\xd8"));
}

const struct format jpeg_format = { "JPEG", matches, decode };
