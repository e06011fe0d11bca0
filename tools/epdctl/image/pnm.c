// SPDX-License-Identifier: GPL-2.0
/* PBM, PGM and PPM, plain and raw. */
#include "indexed.h"
#include "raster.h"

struct reader {
	struct job *job;
	bool plain, bitmap, colour;
	int max;
	uint8_t *levels;		/* for each sample up to the maximum */
	struct index_table table;	/* for raw rows of at most a byte a pixel */
};

static void skip_space(struct cursor *in)
{
	for (; g_ascii_isspace(peek(in)) || peek(in) == '#'; in->at++)
		if (peek(in) == '#')
			while (more(in) && peek(in) != '\n' && peek(in) != '\r')
				in->at++;
}

/* Returns -1 if no number follows. */
static int take_number(struct cursor *in, int max_digits)
{
	int64_t value = 0;

	skip_space(in);
	if (!g_ascii_isdigit(peek(in)))
		return -1;
	for (; max_digits && g_ascii_isdigit(peek(in)); max_digits--, in->at++)
		value = MIN(value * 10 + peek(in) - '0', INT_MAX);
	return value;
}

static int no_number(struct job *job)
{
	return more(&job->file) ? job_damaged(job, "a number is missing") : job_truncated(job);
}

static size_t raw_stride(const struct reader *reader)
{
	int width = reader->job->width;

	return reader->bitmap ? (width + 7) / 8 : (reader->colour ? 3 : 1) * width <<
						  (reader->max > 255);
}

/* For the rows that a prepared picture has, which need no arithmetic. */
static int copy_row(void *source, int y, uint8_t *row)
{
	struct reader *reader = source;
	struct cursor in = take_part(&reader->job->file, raw_stride(reader));

	if (reader->colour)
		memcpy(row, in.data, in.size);
	else
		index_table_expand(&reader->table, row, in.data, reader->job->width);
	return 0;
}

static int convert_row(void *source, int y, uint8_t *row)
{
	struct reader *reader = source;
	struct cursor *in = &reader->job->file;

	for (int i = 0; i < 3 * reader->job->width; i++) {
		int sample;

		if (!reader->colour && i % 3) {
			row[i] = row[i - 1];
			continue;
		}
		sample = reader->plain ? take_number(in, reader->bitmap ? 1 : INT_MAX) :
					 (int)take_be(in, 1 + (reader->max > 255));
		/* Only the white space after it shows that the last number is whole. */
		if (sample < 0 || (reader->plain && !reader->bitmap && !more(in)))
			return no_number(reader->job);
		row[i] = reader->levels[MIN(sample, reader->max)];
	}
	return 0;
}

static int read_pixels(struct reader *reader)
{
	g_autofree uint8_t *levels = g_malloc(reader->max + 1);
	int max = reader->max;
	bool simple = !reader->plain && (reader->colour ? max == 255 : max <= 255);
	struct job *job = reader->job;

	for (int i = 0; i <= max; i++)
		levels[i] = reader->bitmap ? 255 * !i : (i * 255 + max / 2) / max;
	reader->levels = levels;

	index_table_init(&reader->table, reader->bitmap ? 1 : 8, 3);
	for (int i = 0; i < 256; i++)
		memset(reader->table.colours[i], levels[MIN(i, max)], 3);
	index_table_prepare(&reader->table);
	return raster_read(job, job->width, job->height, 3, simple ? copy_row : convert_row,
			   reader);
}

static int decode(struct job *job)
{
	struct cursor *in = &job->file;
	int kind = in->data[1] - '1', width, height;
	struct reader reader = {
		job, .plain = kind < 3, .bitmap = kind % 3 == 0, .colour = kind % 3 == 2,
	};

	in->at = 2;
	width = take_number(in, INT_MAX);
	height = take_number(in, INT_MAX);
	reader.max = reader.bitmap ? 1 : take_number(in, INT_MAX);
	if (width < 0 || height < 0 || reader.max < 0 || !more(in))
		return no_number(job);
	if (job_set_size(job, width, height))
		return -1;
	if (!reader.max || reader.max > 0xffff)
		return job_damaged(job, "its maximum value is not from 1 to 65535");
	if (!reader.plain && ++in->at + (uint64_t)raw_stride(&reader) * height > in->size)
		return job_truncated(job);
	return read_pixels(&reader);
}

static bool matches(const struct cursor *start)
{
	struct cursor in = *start;

	if (in.size < 3 || in.data[0] != 'P' || in.data[1] < '1' || in.data[1] > '6')
		return false;
	in.at = 2;
	skip_space(&in);
	return !more(&in) || g_ascii_isdigit(peek(&in));
}

const struct format pnm_format = { "PNM", matches, decode };
