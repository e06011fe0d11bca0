// SPDX-License-Identifier: GPL-2.0
/* The headers of Windows and OS/2 bitmaps. Each version adds fields to the one before. */
#include "bmp.h"

/* The versions, by their length. OS/2 2.x may end its header anywhere from 16 to 64 bytes. */
enum { CORE = 12, OS2_SHORTEST = 16, INFO = 40, V3 = 56, V4 = 108, V5 = 124 };
enum { BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS, BI_JPEG, BI_PNG, BI_ALPHABITFIELDS };

#define FILE_HEADER	14

struct header {
	const struct cursor *file;
	uint64_t start;
	uint32_t length;
};

/* An OS/2 array of bitmaps has one more header before the first. */
static struct header find_header(const struct cursor *file)
{
	struct header header = { file, FILE_HEADER << has_bytes(file, 0, BYTES("BA")) };
	struct cursor in = { file->data, file->size, header.start };

	header.length = take_le(&in, 4);
	return header;
}

bool bmp_matches(const struct cursor *start)
{
	struct header header = find_header(start);

	if (!has_bytes(start, header.start - FILE_HEADER, BYTES("BM")))
		return false;
	/* Text may begin with the same two letters. */
	if (start->size < header.start + 4)
		return memchr(start->data, 0, start->size);
	return header.length == CORE || (header.length >= OS2_SHORTEST && header.length <= V5);
}

/* 0 if the header ends before it. */
static uint32_t field(const struct header *header, uint32_t at, int bytes)
{
	struct cursor in = { header->file->data, header->file->size, header->start + at };

	return at + bytes <= header->length ? take_le(&in, bytes) : 0;
}

static int choose_coding(struct bmp *bmp, uint32_t compression)
{
	int bits = bmp->bits;
	bool masked = bits == 16 || bits == 24 || bits == 32;
	bool indexed = bits == 1 || bits == 2 || bits == 4 || bits == 8;

	/* OS/2 means other things by two of the numbers. */
	if (compression == BI_BITFIELDS && bits == 1)
		bmp->coding = BMP_HUFFMAN;
	else if (compression == BI_JPEG && bits == 24 && !jpeg_format.matches(&bmp->pixels))
		bmp->coding = BMP_RLE;
	else if (compression == BI_JPEG || compression == BI_PNG)
		bmp->coding = compression == BI_JPEG ? BMP_JPEG : BMP_PNG;
	else if ((compression == BI_RLE8 && bits == 8) || (compression == BI_RLE4 && bits == 4))
		bmp->coding = BMP_RLE;
	else if ((compression == BI_RGB && (indexed || masked || bits == 64)) ||
		 ((compression == BI_BITFIELDS || compression == BI_ALPHABITFIELDS) && masked))
		bmp->coding = BMP_ROWS;
	else
		return job_fail(bmp->job, "damaged: no BMP has compression %u with %d bits a pixel",
				compression, bits);
	return 0;
}

static void read_masks(struct bmp *bmp, struct header header, uint32_t compression)
{
	static const uint32_t five[] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t eight[] = { 0xff0000, 0x00ff00, 0x0000ff };
	bool has_alpha = header.length == V3 || header.length >= V4 ||
			 compression == BI_ALPHABITFIELDS;

	/* After a short header the masks follow, just where a longer one has them. */
	header.length = V3;
	for (int i = 0; i < 3 + has_alpha; i++)
		bmp->masks[i] = field(&header, INFO + 4 * i, 4);
	if (compression != BI_RGB)
		return;
	memcpy(bmp->masks, bmp->bits == 16 ? five : eight, sizeof(five));
	bmp->masks[3] &= bmp->bits == 32 ? 0xff000000 : 0;
}

/* It may be shorter or longer than the pixels need, and ends where they start at the latest. */
static void read_palette(struct bmp *bmp, const struct header *header, uint32_t pixels)
{
	struct cursor in = { header->file->data, pixels, header->start + header->length };
	uint32_t used = field(header, 32, 4) ?: 256;

	index_table_init(&bmp->palette, bmp->bits, 3);
	for (uint32_t i = 0; i < MIN(used, 1u << bmp->bits) && more(&in); i++) {
		uint32_t rgb = take_le(&in, header->length == CORE ? 3 : 4);

		index_table_set(&bmp->palette, i, rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
	}
	index_table_prepare(&bmp->palette);
}

static void read_calibration(struct colour_tags *tags, const struct header *header)
{
	for (int i = 0; i < 3; i++) {
		double x = field(header, 60 + 12 * i, 4), y = field(header, 64 + 12 * i, 4);
		double sum = x + y + field(header, 68 + 12 * i, 4);
		double gamma = field(header, 96 + 4 * i, 4) / 65536.0;

		/* Programs that know nothing of this leave it all zero. */
		if (sum) {
			tags->xy[0] = 0.3127;
			tags->xy[1] = 0.3290;
			tags->xy[2 + 2 * i] = x / sum;
			tags->xy[3 + 2 * i] = y / sum;
		}
		/* Some write 2.2, and others its inverse. */
		tags->gamma[i] = gamma && gamma < 1 ? 1 / gamma : gamma;
	}
}

/* A profile that is linked is another file, and is never opened. */
static int read_colour_space(struct job *job, const struct header *header)
{
	enum { LCS_CALIBRATED_RGB = 0, PROFILE_EMBEDDED = 0x4d424544 };
	uint32_t type = field(header, 56, 4);
	struct cursor in = job->file, profile;

	if (header->length >= V4 && type == LCS_CALIBRATED_RGB)
		read_calibration(&job->colour, header);
	if (header->length < V5 || type != PROFILE_EMBEDDED)
		return 0;
	in.at = header->start + field(header, 112, 4);
	profile = take_part(&in, field(header, 116, 4));
	if (overran(&in))
		return job_truncated(job);
	job->colour.icc = g_bytes_new(profile.data, profile.size);
	return 0;
}

int bmp_read_headers(struct bmp *bmp)
{
	struct job *job = bmp->job;
	struct header header = find_header(&job->file);
	bool core = header.length == CORE;
	int64_t height = core ? (int64_t)field(&header, 6, 2) : (int32_t)field(&header, 8, 4);
	uint32_t compression = field(&header, 16, 4), pixels;
	struct cursor in = job->file;

	in.at = header.start - 4;
	pixels = take_le(&in, 4);
	if (in.size < header.start + CORE)
		return job_truncated(job);
	if (job_set_size(job, field(&header, 4, core ? 2 : 4), ABS(height)))
		return -1;
	if (MAX(pixels, header.start + header.length) >= in.size)
		return job_truncated(job);
	if (pixels < header.start + header.length)
		return job_damaged(job, "its pixels start inside its header");

	in.at = pixels;
	bmp->pixels = take_part(&in, in.size);
	bmp->length = field(&header, 20, 4);
	bmp->top_down = height < 0;
	bmp->bits = field(&header, core ? 10 : 14, 2);
	if (choose_coding(bmp, compression))
		return -1;
	if (bmp->coding == BMP_JPEG || bmp->coding == BMP_PNG)
		return 0;
	if (bmp->bits <= 8)
		read_palette(bmp, &header, pixels);
	else
		read_masks(bmp, header, compression);
	return read_colour_space(job, &header);
}
