// SPDX-License-Identifier: GPL-2.0
/* The pixels of a BMP. No library of Debian's reads all of its kinds. */
#include <math.h>

#include "bmp.h"
#include "profile.h"
#include "raster.h"

static uint64_t stride_of(const struct bmp *bmp)
{
	return (bmp->job->width * bmp->bits + 31) / 32 * 4;
}

static int row_number(const struct bmp *bmp, int y)
{
	return bmp->top_down ? y : bmp->job->height - 1 - y;
}

static struct cursor stored_row(const struct bmp *bmp, int y)
{
	return (struct cursor) {
		bmp->pixels.data + row_number(bmp, y) * stride_of(bmp), stride_of(bmp),
	};
}

static int read_indexed_row(void *source, int y, uint8_t *row)
{
	const struct bmp *bmp = source;

	index_table_expand(&bmp->palette, row, stored_row(bmp, y).data, bmp->job->width);
	return 0;
}

/* One channel at a time: its mask gives a shift, and a factor that brings it to 8 bits. */
static int read_masked_row(void *source, int y, uint8_t *row)
{
	const struct bmp *bmp = source;
	int channels = bmp->masks[3] ? 4 : 3, bytes = bmp->bits / 8, width = bmp->job->width;

	for (int c = 0; c < channels; c++) {
		uint32_t mask = bmp->masks[c];
		int shift = mask ? __builtin_ctz(mask) : 0;
		uint64_t factor = mask ? (255ull << 48) / (mask >> shift) : 0;
		struct cursor in = stored_row(bmp, y);

		if (mask >> shift == 0xff && shift % 8 == 0 && shift < bmp->bits)
			for (int x = 0; x < width; x++)
				row[x * channels + c] = in.data[x * bytes + shift / 8];
		else
			for (int x = 0; x < width; x++)
				row[x * channels + c] = (((take_le(&in, bytes) & mask) >> shift) *
							 factor + (1ull << 47)) >> 48;
	}
	return 0;
}

/* 64 bits are blue, green, red and alpha as linear light, with 13 bits after the point. */
static int read_linear_row(void *source, int y, uint8_t *row)
{
	const struct bmp *bmp = source;
	struct cursor in = stored_row(bmp, y);

	for (; more(&in); row += 4) {
		for (int c = 0; c < 4; c++) {
			double light = (int16_t)take_le(&in, 2) / 8192.0;

			light = CLAMP(light, 0, 1);
			if (c < 3)
				row[2 - c] = lround(255 * srgb_from_light(light));
			else
				row[c] = lround(255 * light);
		}
	}
	return 0;
}

/* Many programs declare alpha and leave it zero, so viewers take that for opaque. */
static bool uses_alpha(const struct bmp *bmp)
{
	for (int y = 0; y < bmp->job->height; y++) {
		struct cursor in = stored_row(bmp, y);

		for (int x = 0; x < bmp->job->width; x++)
			if (take_le(&in, bmp->bits / 8) & bmp->masks[3])
				return true;
	}
	return false;
}

static int read_rows(struct bmp *bmp)
{
	struct job *job = bmp->job;

	if (stride_of(bmp) * job->height > bmp->pixels.size)
		return job_truncated(job);
	if (bmp->bits <= 8)
		return raster_read(job, job->width, job->height, 3, read_indexed_row, bmp);
	if (bmp->bits == 64)
		return raster_read(job, job->width, job->height, 4, read_linear_row, bmp);
	if (bmp->masks[3] && !uses_alpha(bmp))
		bmp->masks[3] = 0;
	return raster_read(job, job->width, job->height, bmp->masks[3] ? 4 : 3, read_masked_row,
			   bmp);
}

/* Draws @count pixels from @in, which with @repeat holds one pixel, or two of four bits. */
static void draw_run(const struct bmp *bmp, int x, int y, int count, struct cursor in, bool repeat)
{
	const struct image *image = &bmp->job->image;

	for (int i = 0; i < MIN(count, image->width - x); i++) {
		uint8_t *out = raster_at(image, x + i, row_number(bmp, y));
		uint32_t value;

		in.at = repeat ? 0 : i * bmp->bits / 8;
		value = take_le(&in, (bmp->bits + 7) / 8);
		if (bmp->bits == 4)
			value = i % 2 ? value & 0xf : value >> 4;
		if (bmp->bits == 24)
			memcpy(out, (uint8_t []) { value >> 16, value >> 8, value, 255 }, 4);
		else
			memcpy(out, bmp->palette.colours[value], 4);
	}
}

/* Pixels that the codes skip stay transparent. */
static int read_runs(struct bmp *bmp)
{
	enum { END_OF_LINE, END_OF_BITMAP, DELTA };
	struct cursor *in = &bmp->pixels;
	struct job *job = bmp->job;
	int x = 0, y = 0;

	if (raster_allocate(job, job->width, job->height, 4))
		return -1;
	while (y < job->height) {
		int count = take_le(in, 1), code = count ? -1 : (int)take_le(in, 1);

		/* A file as long as it claims to be is whole, even without the last code. */
		if (overran(in))
			return bmp->length ? 0 : job_truncated(job);
		if (count) {
			draw_run(bmp, x, y, count, take_part(in, (bmp->bits + 7) / 8), true);
		} else if (code == END_OF_BITMAP) {
			break;
		} else if (code == END_OF_LINE) {
			x = 0;
			y++;
		} else if (code == DELTA) {
			count = take_le(in, 1);
			y += take_le(in, 1);
		} else {
			count = code;
			draw_run(bmp, x, y, count, take_part(in, (count * bmp->bits + 15) / 16 * 2),
				 false);
		}
		x = MIN(x + count, job->width);
	}
	return 0;
}

static int read_inner_file(struct job *job, const struct format *format, struct cursor file)
{
	job->file = file;
	return format->decode(job);
}

static void append_le(GByteArray *bytes, uint32_t value, int count)
{
	for (; count; count--, value >>= 8)
		g_byte_array_append(bytes, &(uint8_t) { value }, 1);
}

/* OS/2's Huffman coding is that of a fax, which libtiff reads once it has a TIFF around it. */
static int read_fax(const struct bmp *bmp)
{
	enum { TAGS = 9, COLOURS = 8 + 2 + 12 * TAGS + 4, STRIP = COLOURS + 12 };
	enum { SHORT = 3, LONG = 4 };
	const uint32_t tags[TAGS][4] = {
		{ 256, LONG, 1, bmp->job->width },
		{ 257, LONG, 1, bmp->job->height },
		{ 258, SHORT, 1, 1 },			/* BitsPerSample */
		{ 259, SHORT, 1, 3 },			/* Compression: group 3 */
		{ 262, SHORT, 1, 3 },			/* PhotometricInterpretation: a palette */
		{ 273, LONG, 1, STRIP },
		{ 274, SHORT, 1, bmp->top_down ? 1 : 4 },	/* Orientation */
		{ 279, LONG, 1, bmp->pixels.size },
		{ 320, SHORT, 6, COLOURS },
	};
	g_autoptr(GByteArray) tiff = g_byte_array_new();

	g_byte_array_append(tiff, (const uint8_t *)"II*\0\x08\0\0\0", 8);
	append_le(tiff, TAGS, 2);
	for (int i = 0; i < 4 * TAGS; i++)
		append_le(tiff, tags[i / 4][i % 4], i % 4 < 2 ? 2 : 4);
	append_le(tiff, 0, 4);
	for (int i = 0; i < 6; i++)
		append_le(tiff, bmp->palette.colours[i % 2][i / 2] * 0x101, 2);
	g_byte_array_append(tiff, bmp->pixels.data, bmp->pixels.size);
	return read_inner_file(bmp->job, &tiff_format, (struct cursor) { tiff->data, tiff->len });
}

static int decode(struct job *job)
{
	struct bmp bmp = { job };

	if (bmp_read_headers(&bmp))
		return -1;
	if (bmp.coding == BMP_ROWS)
		return read_rows(&bmp);
	if (bmp.length > bmp.pixels.size)
		return job_truncated(job);
	if (bmp.coding == BMP_RLE)
		return read_runs(&bmp);
	if (bmp.coding == BMP_HUFFMAN)
		return read_fax(&bmp);
	return read_inner_file(job, bmp.coding == BMP_PNG ? &png_format : &jpeg_format, bmp.pixels);
}

const struct format bmp_format = { "BMP", bmp_matches, decode };
