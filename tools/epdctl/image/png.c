// SPDX-License-Identifier: GPL-2.0
/* PNG, through libpng. */
#include <png.h>
#include <zlib.h>

#include "exif.h"
#include "indexed.h"
#include "profile.h"
#include "raster.h"

#define SIGNATURE_BYTES	8

struct reader {
	struct job *job;
	png_structp png;
	png_infop info;
	bool has_cicp;
	/* For rows of indices or greys, which we expand several times faster than libpng. */
	uint8_t *packed;
	struct index_table table;
};

/* Returns whether the chunk has settled the colours, so that gAMA and cHRM no longer count. */
static bool read_colour_chunk(struct reader *reader, const char *type, struct cursor data)
{
	struct colour_tags *tags = &reader->job->colour;

	if (!memcmp(type, "cICP", 4) && data.size == 4) {
		*tags = (struct colour_tags) { };
		tags_set_cicp(tags, data.data[0], data.data[1]);
		reader->has_cicp = true;
		return true;
	}
	if (!memcmp(type, "sRGB", 4)) {
		*tags = (struct colour_tags) { };
		return true;
	}
	if (!memcmp(type, "gAMA", 4)) {
		uint32_t inverse = take_be(&data, 4);

		for (int i = 0; i < 3 && inverse; i++)
			tags->gamma[i] = 100000.0 / inverse;
	}
	for (int i = 0; i < 8 && !memcmp(type, "cHRM", 4); i++)
		tags->xy[i] = take_be(&data, 4) / 100000.0;
	return false;
}

/*
 * Finds the end, and the tags. libpng would tell of either only after decoding, since eXIf may
 * follow the pixels, and its versions differ in which colour chunks they know and believe.
 */
static int walk(struct reader *reader)
{
	struct cursor in = reader->job->file;
	bool settled = false;

	for (in.at = SIGNATURE_BYTES; more(&in);) {
		uint32_t length = take_be(&in, 4);
		const char *type = (const char *)take_part(&in, 4).data;
		struct cursor data = take_part(&in, length);
		uint32_t crc = take_be(&in, 4);

		if (overran(&in))
			break;
		if (!memcmp(type, "IEND", 4))
			return 0;
		if (!memcmp(type, "IDAT", 4))
			settled = true;
		else if (crc32(0, (const uint8_t *)type, 4 + length) != crc)
			continue;
		else if (!memcmp(type, "eXIf", 4))
			reader->job->orientation = exif_orientation(data);
		else if (!settled || (!reader->has_cicp && !memcmp(type, "cICP", 4)))
			settled |= read_colour_chunk(reader, type, data);
	}
	return job_truncated(reader->job);
}

static void on_error(png_structp png, const char *message)
{
	struct job *job = png_get_error_ptr(png);

	if (!strcmp(message, "Not enough image data"))
		job_truncated(job);
	else
		job_damaged(job, message);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message)
{
}

static void on_read(png_structp png, uint8_t *to, size_t count)
{
	if (take_bytes(png_get_io_ptr(png), to, count) < count)
		png_error(png, "a chunk runs past the end");
}

static void read_header(struct reader *reader)
{
	png_structp png = reader->png;
	png_uint_32 length;
	png_bytep profile;
	png_charp name;
	int method;

	png_set_read_fn(png, &reader->job->file, on_read);
	/* Text is skipped, however much it would unpack to. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	if (!reader->has_cicp)
		png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_bytep)"iCCP", 1);
	png_set_check_for_invalid_index(png, 0);
#ifdef PNG_IGNORE_ADLER32
	/* It costs as much as unpacking does, and each chunk has a CRC as well. */
	png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
	png_read_info(png, reader->info);
	if (png_get_iCCP(png, reader->info, &name, &method, &profile, &length))
		reader->job->colour.icc = g_bytes_new(profile, length);
}

static void read_palette(struct reader *reader, int bits, int channels)
{
	struct index_table *table = &reader->table;
	int colours = 0, alphas = 0, last = (1 << bits) - 1;
	png_color_16p key = NULL;
	png_colorp palette;
	png_bytep alpha;

	index_table_init(table, bits, channels);
	png_get_tRNS(reader->png, reader->info, &alpha, &alphas, &key);
	if (png_get_color_type(reader->png, reader->info) == PNG_COLOR_TYPE_GRAY) {
		for (int i = 0; i <= last; i++)
			memset(table->colours[i], i * 255 / last, 3);
		if (key)
			table->colours[key->gray & last][3] = 0;
	} else {
		png_get_PLTE(reader->png, reader->info, &palette, &colours);
		for (int i = 0; i < colours; i++)
			index_table_set(table, i, palette[i].red, palette[i].green,
					palette[i].blue);
		for (int i = 0; i < alphas; i++)
			table->colours[i][3] = alpha[i];
	}
	index_table_prepare(table);
}

static int read_row(void *source, int y, uint8_t *row)
{
	struct reader *reader = source;

	if (setjmp(png_jmpbuf(reader->png)))
		return -1;
	png_read_row(reader->png, reader->packed ?: row, NULL);
	if (reader->packed)
		index_table_expand(&reader->table, row, reader->packed, reader->job->width);
	return 0;
}

static int read_pixels(struct reader *reader)
{
	struct job *job = reader->job;
	png_structp png = reader->png;
	int type = png_get_color_type(png, reader->info);
	int bits = png_get_bit_depth(png, reader->info);
	int passes = png_set_interlace_handling(png);
	bool alpha = type & PNG_COLOR_MASK_ALPHA || png_get_valid(png, reader->info, PNG_INFO_tRNS);

	if (passes == 1 && bits <= 8 && png_get_channels(png, reader->info) == 1) {
		read_palette(reader, bits, 3 + alpha);
		reader->packed = g_malloc0(png_get_rowbytes(png, reader->info));
	} else {
		png_set_expand(png);
		png_set_strip_16(png);
		png_set_gray_to_rgb(png);
	}
	png_read_update_info(png, reader->info);
	if (passes == 1)
		return raster_read(job, job->width, job->height, 3 + alpha, read_row, reader);

	if (raster_allocate(job, job->width, job->height, 3 + alpha))
		return -1;
	for (int i = 0; i < passes * job->height; i++)
		png_read_row(png, raster_at(&job->image, 0, i % job->height), NULL);
	return 0;
}

static int read_picture(struct reader *reader)
{
	if (setjmp(png_jmpbuf(reader->png)))
		return -1;
	read_header(reader);
	return read_pixels(reader);
}

static int decode(struct job *job)
{
	struct reader reader = { job };
	struct cursor in = job->file;
	uint32_t width, height;
	int ret;

	in.at = SIGNATURE_BYTES + 8;
	width = take_be(&in, 4);
	height = take_be(&in, 4);
	if (overran(&in))
		return job_truncated(job);
	/* Apple's CgBI, for one, comes first. */
	if (!has_bytes(&in, SIGNATURE_BYTES + 4, BYTES("IHDR")))
		return job_damaged(job, "it does not start with IHDR");
	if (job_set_size(job, width, height) || walk(&reader))
		return -1;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, job, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	ret = reader.info ? read_picture(&reader) : job_out_of_memory(job);
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	g_free(reader.packed);
	return ret;
}

static bool matches(const struct cursor *start)
{
	return has_bytes(start, 0, BYTES("\x89PNG"));
}

const struct format png_format = { "PNG", matches, decode };
