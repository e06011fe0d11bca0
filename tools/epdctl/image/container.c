// SPDX-License-Identifier: GPL-2.0
/*
 * Walks the framing of a picture file without decoding any pixel.
 *
 * gdk-pixbuf hands back most cut-off files as a picture with a blank lower part, and some of its
 * loaders allocate before they tell the size. Both must be known before decoding starts.
 */
#include <string.h>

#include "container.h"

/* Reading past the end gives zeroes and leaves @at beyond @size, which each walk checks. */
struct cursor {
	const uint8_t *data;
	uint64_t size;
	uint64_t at;
};

static bool more(const struct cursor *in)
{
	return in->at < in->size;
}

static uint8_t peek(const struct cursor *in)
{
	return more(in) ? in->data[in->at] : 0;
}

static uint32_t take_be(struct cursor *in, int bytes)
{
	uint32_t value = 0;

	for (; bytes; bytes--, in->at++)
		value = value << 8 | peek(in);
	return value;
}

static uint32_t take_le(struct cursor *in, int bytes)
{
	uint32_t value = 0;

	for (int i = 0; i < bytes; i++, in->at++)
		value |= (uint32_t)peek(in) << 8 * i;
	return value;
}

/* Each walk returns whether it met the end of the picture, and leaves the cursor there. */
static bool walk_png(struct cursor *in, struct container *out)
{
	enum { IEND = 0x49454e44, CRC_BYTES = 4 };

	in->at = 16;
	out->width = take_be(in, 4);
	out->height = take_be(in, 4);

	for (in->at = 8; more(in);) {
		uint64_t length = take_be(in, 4);
		uint32_t type = take_be(in, 4);

		in->at += length + CRC_BYTES;
		if (type == IEND)
			return true;
	}
	return false;
}

static bool walk_jpeg(struct cursor *in, struct container *out)
{
	enum { SOF0 = 0xc0, DHT = 0xc4, DAC = 0xcc, SOF15 = 0xcf, RST0 = 0xd0, EOI = 0xd9 };

	while (more(in)) {
		const uint8_t *next = memchr(in->data + in->at, 0xff, in->size - in->at);
		uint64_t end;
		uint8_t marker;

		if (!next)
			break;
		in->at = next + 1 - in->data;
		marker = peek(in);
		/* Stuffed bytes in a scan, padding, and markers with no segment. */
		if (marker < SOF0 || marker == 0xff || (marker >= RST0 && marker < EOI))
			continue;
		in->at++;
		if (marker == EOI)
			return true;

		/* Skipping by length steps over the EOI of an EXIF thumbnail. */
		end = in->at;
		end += take_be(in, 2);
		if (marker <= SOF15 && marker != DHT && marker != DAC && !out->width) {
			in->at++;	/* precision */
			out->height = take_be(in, 2);
			out->width = take_be(in, 2);
		}
		in->at = end;
	}
	return false;
}

static void skip_gif_palette(struct cursor *in, uint8_t flags)
{
	if (flags & 0x80)
		in->at += 3 * (2 << (flags & 7));
}

static bool walk_gif(struct cursor *in, struct container *out)
{
	enum { EXTENSION = '!', IMAGE = ',', TRAILER = ';' };
	uint32_t width, height, length;

	in->at = 6;
	out->width = take_le(in, 2);
	out->height = take_le(in, 2);
	skip_gif_palette(in, take_be(in, 1));
	in->at += 2;	/* background and aspect ratio */

	while (more(in)) {
		uint8_t block = take_be(in, 1);

		if (block == TRAILER)
			return true;
		if (block == IMAGE) {
			/* A frame is decoded whole, even where it overhangs the screen. */
			in->at += 4;
			width = take_le(in, 2);
			height = take_le(in, 2);
			if (out->width && out->height) {
				out->width = MAX(out->width, width);
				out->height = MAX(out->height, height);
			}
			skip_gif_palette(in, take_be(in, 1));
		} else if (block != EXTENSION) {
			continue;
		}
		in->at++;	/* code size, or extension label */
		while ((length = take_be(in, 1)))
			in->at += length;
	}
	return false;
}

static bool walk_bmp(struct cursor *in, struct container *out)
{
	enum { CORE_HEADER = 12, RLE8 = 1, RLE4 = 2 };
	uint64_t offset, bits, length;
	uint32_t compression = 0;
	int64_t height;
	bool core;

	in->at = 10;
	offset = take_le(in, 4);
	core = take_le(in, 4) == CORE_HEADER;
	out->width = take_le(in, core ? 2 : 4);
	height = (int32_t)take_le(in, core ? 2 : 4);	/* negative for top-down */
	out->height = in->at <= in->size ? ABS(height) : 0;
	in->at += 2;	/* planes */
	bits = take_le(in, 2);
	if (!core)
		compression = take_le(in, 4);

	if (compression == RLE8 || compression == RLE4)
		length = take_le(in, 4);
	else
		length = (out->width * bits + 31) / 32 * 4 * out->height;
	in->at = MAX(in->at, offset + length);
	return true;
}

/* Returns -1 if no number follows. */
static int64_t take_pnm_number(struct cursor *in, int max_digits)
{
	int64_t value = 0;

	for (; g_ascii_isspace(peek(in)) || peek(in) == '#'; in->at++)
		if (peek(in) == '#')
			while (more(in) && peek(in) != '\n')
				in->at++;
	if (!g_ascii_isdigit(peek(in)))
		return -1;
	for (; max_digits && g_ascii_isdigit(peek(in)); max_digits--, in->at++)
		value = MIN(value * 10 + peek(in) - '0', INT32_MAX);
	return value;
}

static bool walk_pnm(struct cursor *in, struct container *out)
{
	bool plain = in->data[1] <= '3';
	bool bitmap = in->data[1] == '1' || in->data[1] == '4';
	int channels = in->data[1] == '3' || in->data[1] == '6' ? 3 : 1;
	int64_t width, height, max;
	uint64_t samples;

	in->at = 2;
	width = take_pnm_number(in, INT_MAX);
	height = take_pnm_number(in, INT_MAX);
	max = bitmap ? 1 : take_pnm_number(in, INT_MAX);
	if (width < 0 || height < 0 || max < 0)
		return false;
	out->width = width;
	out->height = height;
	samples = (uint64_t)width * height * channels;

	if (!plain) {
		in->at++;	/* white space */
		in->at += bitmap ? (uint64_t)(width + 7) / 8 * height : samples << (max > 255);
		return true;
	}
	while (samples--)
		if (take_pnm_number(in, bitmap ? 1 : INT_MAX) < 0)
			return false;
	/* Only the white space after it shows that the last number is whole. */
	in->at += !bitmap;
	return true;
}

static const struct format {
	const char *magic;
	const char *kind;
	bool (*walk)(struct cursor *in, struct container *out);
} formats[] = {
	{ "\x89PNG", "png", walk_png },
	{ "\xff\xd8", "jpeg", walk_jpeg },
	{ "GIF8", "gif", walk_gif },
	{ "BM", "bmp", walk_bmp },
	{ "P1", "pnm", walk_pnm }, { "P2", "pnm", walk_pnm }, { "P3", "pnm", walk_pnm },
	{ "P4", "pnm", walk_pnm }, { "P5", "pnm", walk_pnm }, { "P6", "pnm", walk_pnm },
};

static const struct format *find_format(const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
		size_t length = strlen(formats[i].magic);

		if (size >= length && !memcmp(data, formats[i].magic, length))
			return &formats[i];
	}
	return NULL;
}

/* Tells the kind from the first CONTAINER_MAGIC_BYTES; NULL if it is none of ours. */
const char *container_kind(const uint8_t *data, size_t size)
{
	const struct format *format = find_format(data, size);

	return format ? format->kind : NULL;
}

struct container container_inspect(const uint8_t *data, size_t size)
{
	const struct format *format = find_format(data, size);
	struct cursor in = { .data = data, .size = size };
	struct container out = { };

	if (format) {
		out.kind = format->kind;
		if (format->walk(&in, &out) && in.at <= size)
			out.length = in.at;
	}
	return out;
}
