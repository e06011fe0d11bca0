// SPDX-License-Identifier: GPL-2.0
/* The first page of a TIFF, through libtiff. */
#include <stdio.h>
#include <tiffio.h>

#include "exif.h"
#include "guard.h"
#include "library.h"
#include "raster.h"

static const struct library libtiff = {
#if TIFFLIB_VERSION >= 20221213
	"libtiff.so.6", "libtiff6",
#else
	"libtiff.so.5", "libtiff5",
#endif
	"TIFFGetStrileOffset",
};

struct reader {
	struct job *job;
	bool cut_off;		/* libtiff has asked for bytes beyond the end */
	TIFF *tiff;
	TIFFRGBAImage rgba;
	uint32_t *band;		/* one strip, or one row of tiles */
	uint32_t band_height;
};

/* libtiff's handler is the same for all files. */
static char last_error[1024];

static void G_GNUC_PRINTF(2, 0) on_error(const char *module, const char *fmt, va_list args)
{
	vsnprintf(last_error, sizeof(last_error), fmt, args);
}

static int failed(const struct reader *reader)
{
	return reader->cut_off ? job_truncated(reader->job) : job_damaged(reader->job, last_error);
}

static tmsize_t on_read(thandle_t handle, void *to, tmsize_t count)
{
	struct reader *reader = handle;
	tmsize_t got = take_bytes(&reader->job->file, to, count);

	reader->cut_off |= got < count;
	return got;
}

static toff_t on_seek(thandle_t handle, toff_t offset, int whence)
{
	struct cursor *in = &((struct reader *)handle)->job->file;

	in->at = offset + (whence == SEEK_CUR ? in->at : whence == SEEK_END ? in->size : 0);
	return in->at;
}

static toff_t on_size(thandle_t handle)
{
	return ((struct reader *)handle)->job->file.size;
}

static int on_close(thandle_t handle)
{
	return 0;
}

static uint32_t get_long(TIFF *tiff, uint32_t tag)
{
	uint32_t value = 0;

	LIB(TIFFGetFieldDefaulted)(tiff, tag, &value);
	return value;
}

static uint16_t get_short(TIFF *tiff, uint32_t tag)
{
	uint16_t value = 0;

	LIB(TIFFGetFieldDefaulted)(tiff, tag, &value);
	return value;
}

static bool has_all_pixels(const struct reader *reader)
{
	TIFF *tiff = reader->tiff;
	uint32_t parts = LIB(TIFFIsTiled)(tiff) ? LIB(TIFFNumberOfTiles)(tiff) :
						  LIB(TIFFNumberOfStrips)(tiff);

	for (uint32_t i = 0; i < parts; i++)
		if (LIB(TIFFGetStrileOffset)(tiff, i) + LIB(TIFFGetStrileByteCount)(tiff, i) >
		    reader->job->file.size)
			return false;
	return !reader->cut_off;
}

/* libtiff makes pixels only of unsigned samples of 1, 2, 4, 8 or 16 bits. */
static int check_samples(struct job *job, TIFF *tiff)
{
	int bits = get_short(tiff, TIFFTAG_BITSPERSAMPLE);
	int format = get_short(tiff, TIFFTAG_SAMPLEFORMAT);
	const char *kind = format == SAMPLEFORMAT_IEEEFP ? "floating-point " :
			   format == SAMPLEFORMAT_INT ? "signed " : "";

	if (!*kind && bits <= 16 && __builtin_popcount(bits) == 1)
		return 0;
	job->is_foreign = true;
	return job_fail(job, "a TIFF with %d-bit %ssamples", bits, kind);
}

/*
 * libtiff would premultiply alpha, and turn CMYK to RGB without its profile. It leaves four
 * channels alone if it takes them for premultiplied RGBA. Returns how many there are to keep.
 */
static int keep_channels(TIFF *tiff, struct colour_tags *tags)
{
	uint16_t extras = 0, *kinds = NULL;

	LIB(TIFFGetField)(tiff, TIFFTAG_EXTRASAMPLES, &extras, &kinds);
	tags->cmyk = get_short(tiff, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_SEPARATED &&
		     get_short(tiff, TIFFTAG_INKSET) == INKSET_CMYK &&
		     get_short(tiff, TIFFTAG_SAMPLESPERPIXEL) >= 4;
	if (!tags->cmyk && (!extras || kinds[0] == EXTRASAMPLE_UNSPECIFIED))
		return 3;
	if (tags->cmyk)
		LIB(TIFFSetField)(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);
	else
		tags->premultiplied = kinds[0] == EXTRASAMPLE_ASSOCALPHA;
	LIB(TIFFSetField)(tiff, TIFFTAG_EXTRASAMPLES, 1, &(uint16_t) { EXTRASAMPLE_ASSOCALPHA });
	return 4;
}

static int read_row(void *source, int y, uint8_t *row)
{
	struct reader *reader = source;
	const struct job *job = reader->job;
	const uint32_t *in = reader->band + y % reader->band_height * job->width;
	uint32_t invert = job->colour.cmyk ? ~0u : 0;
	int channels = job->image.channels;

	if (in == reader->band) {
		reader->rgba.row_offset = y;
		if (!LIB(TIFFRGBAImageGet)(&reader->rgba, reader->band, job->width,
					   MIN((int)reader->band_height, job->height - y)))
			return failed(reader);
	}
	for (int x = 0; x < job->width; x++)
		for (int c = 0; c < channels; c++)
			*row++ = (in[x] ^ invert) >> 8 * c;
	return 0;
}

static int read_pixels(struct reader *reader)
{
	struct job *job = reader->job;
	TIFF *tiff = reader->tiff;
	int channels = keep_channels(tiff, &job->colour), ret;
	uint32_t rows = get_long(tiff, LIB(TIFFIsTiled)(tiff) ? TIFFTAG_TILELENGTH :
								TIFFTAG_ROWSPERSTRIP);

	if (!LIB(TIFFRGBAImageBegin)(&reader->rgba, tiff, true, last_error))
		return failed(reader);
	/* The rows are wanted as they are stored: libtiff can flip them, but not turn them. */
	reader->rgba.req_orientation = reader->rgba.orientation;
	reader->band_height = CLAMP(rows, 1, (uint32_t)job->height);
	reader->band = g_try_new0(uint32_t, reader->band_height * job->width);
	ret = reader->band ? raster_read(job, job->width, job->height, channels, read_row, reader) :
			     job_out_of_memory(job);
	g_free(reader->band);
	LIB(TIFFRGBAImageEnd)(&reader->rgba);
	return ret;
}

static int read_page(struct reader *reader)
{
	struct job *job = reader->job;
	TIFF *tiff = reader->tiff;
	uint32_t length;
	void *profile;

	/* Some scanners put a thumbnail first. */
	while (get_long(tiff, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE &&
	       !LIB(TIFFLastDirectory)(tiff))
		if (!LIB(TIFFReadDirectory)(tiff))
			return failed(reader);

	if (job_set_size(job, get_long(tiff, TIFFTAG_IMAGEWIDTH),
			 get_long(tiff, TIFFTAG_IMAGELENGTH)))
		return -1;
	guard_allow_pixels(job->width * job->height);
	if (!has_all_pixels(reader))
		return job_truncated(job);
	if (check_samples(job, tiff))
		return -1;
	job->orientation = get_short(tiff, TIFFTAG_ORIENTATION);
	if (LIB(TIFFGetField)(tiff, TIFFTAG_ICCPROFILE, &length, &profile))
		job->colour.icc = g_bytes_new(profile, length);
	return read_pixels(reader);
}

static int decode(struct job *job)
{
	struct reader reader = { job };
	int ret;

	if (library_load(job, &libtiff))
		return -1;
	LIB(TIFFSetErrorHandler)(on_error);
	LIB(TIFFSetWarningHandler)(NULL);
	strcpy(last_error, "it holds no picture");
	reader.tiff = LIB(TIFFClientOpen)("file", "rm", &reader, on_read, on_read, on_seek,
					  on_close, on_size, NULL, NULL);
	if (!reader.tiff)
		return failed(&reader);
	ret = read_page(&reader);
	LIB(TIFFClose)(reader.tiff);
	return ret;
}

static bool matches(const struct cursor *start)
{
	return (has_bytes(start, 0, BYTES("II*\0")) || has_bytes(start, 0, BYTES("MM\0*")) ||
		has_bytes(start, 0, BYTES("II+\0")) || has_bytes(start, 0, BYTES("MM\0+"))) &&
	       !exif_is_camera_raw(*start);
}

const struct format tiff_format = { "TIFF", matches, decode, .needs_guard = true };
