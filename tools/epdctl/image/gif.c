// SPDX-License-Identifier: GPL-2.0
/* The first frame of a GIF, through giflib. */
#include <gif_lib.h>

#include "indexed.h"
#include "library.h"
#include "raster.h"

static const struct library giflib = { "libgif.so.7", "libgif7", "DGifGetImageHeader" };

struct reader {
	struct job *job;
	GifFileType *gif;
	int transparent;
	bool has_frame;
};

static int on_read(GifFileType *gif, GifByteType *to, int count)
{
	return take_bytes(gif->UserData, to, count);
}

static int failed(struct job *job, int error)
{
	if (overran(&job->file))
		return job_truncated(job);
	return job_damaged(job, LIB(GifErrorString)(error) ?: "a bad block");
}

/* Data comes in blocks, each after a byte with its length, until an empty one. */
static void take_blocks(struct cursor *in, GByteArray *into)
{
	for (int length; (length = take_be(in, 1));) {
		struct cursor block = take_part(in, length);

		if (into)
			g_byte_array_append(into, block.data, block.size);
	}
}

static void read_extension(struct reader *reader)
{
	struct job *job = reader->job;
	struct cursor *in = &job->file;
	GByteArray *profile = NULL;
	int code = take_be(in, 1);
	struct cursor control = *in;

	if (code == GRAPHICS_EXT_FUNC_CODE) {
		bool keyed = take_be(&control, 2) & 1;

		control.at += 2;	/* the delay */
		reader->transparent = keyed ? peek(&control) : NO_TRANSPARENT_COLOR;
	} else if (has_bytes(in, in->at, BYTES("\013ICCRGBG1012")) && !job->colour.icc) {
		in->at += 1 + peek(in);
		profile = g_byte_array_new();
	}
	take_blocks(in, profile);
	if (profile)
		job->colour.icc = g_byte_array_free_to_bytes(profile);
}

static void read_palette(const struct reader *reader, struct index_table *table)
{
	const ColorMapObject *map = reader->gif->Image.ColorMap ?: reader->gif->SColorMap;

	index_table_init(table, 8, 4);
	if (!map)
		index_table_set(table, 1, 255, 255, 255);
	for (int i = 0; map && i < map->ColorCount; i++)
		index_table_set(table, i, map->Colors[i].Red, map->Colors[i].Green,
				map->Colors[i].Blue);
	if (reader->transparent != NO_TRANSPARENT_COLOR)
		table->colours[reader->transparent][3] = 0;
	index_table_prepare(table);
}

/* As in viewers, what damaged codes leave out stays transparent. Returns the rows drawn. */
static int draw_frame(const struct reader *reader)
{
	static const struct {
		int first, step;
	} passes[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { 0, 1 } };
	const GifImageDesc *frame = &reader->gif->Image;
	const struct image *image = &reader->job->image;
	int visible = MIN(frame->Width, image->width - frame->Left), rows = 0;
	g_autofree uint8_t *row = g_malloc0(frame->Width);
	struct index_table table;

	read_palette(reader, &table);
	for (int pass = frame->Interlace ? 0 : 4; rows < frame->Height; pass++) {
		for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step) {
			if (!LIB(DGifGetLine)(reader->gif, row, frame->Width))
				return rows;
			rows++;
			if (visible > 0 && frame->Top + y < image->height)
				index_table_expand(&table,
						   raster_at(image, frame->Left, frame->Top + y),
						   row, visible);
		}
	}
	return rows;
}

static int read_frame(struct reader *reader)
{
	const GifImageDesc *frame = &reader->gif->Image;
	struct job *job = reader->job;
	bool has_header = LIB(DGifGetImageHeader)(reader->gif);
	struct cursor end;

	/* A frame is decoded whole, even where it overhangs the screen. */
	if (job_check_size(job, frame->Width, frame->Height))
		return -1;
	if (!has_header)
		return failed(job, reader->gif->Error);
	end = job->file;
	take_blocks(&end, NULL);

	if (!reader->has_frame && !overran(&end)) {
		if (raster_allocate(job, job->width, job->height, 4))
			return -1;
		if (frame->Width && frame->Height && !draw_frame(reader))
			return failed(job, reader->gif->Error);
		reader->has_frame = true;
	}
	job->file = end;
	return 0;
}

/* Goes on to the trailer, to know that the file is whole. Stray bytes between blocks are common. */
static int read_blocks(struct reader *reader)
{
	enum { EXTENSION = '!', IMAGE = ',', TRAILER = ';' };
	struct job *job = reader->job;

	while (more(&job->file)) {
		int block = take_be(&job->file, 1);

		if (block == TRAILER)
			return reader->has_frame ? 0 : job_damaged(job, "it holds no picture");
		if (block == EXTENSION)
			read_extension(reader);
		if (block == IMAGE && read_frame(reader))
			return -1;
	}
	return job_truncated(job);
}

static int decode(struct job *job)
{
	struct reader reader = { job, .transparent = NO_TRANSPARENT_COLOR };
	struct cursor in = job->file;
	uint32_t width, height;
	int error = 0, ret;

	in.at = GIF_STAMP_LEN;
	width = take_le(&in, 2);
	height = take_le(&in, 2);
	if (overran(&in))
		return job_truncated(job);
	if (job_set_size(job, width, height) || library_load(job, &giflib))
		return -1;
	reader.gif = LIB(DGifOpen)(&job->file, on_read, &error);
	if (!reader.gif)
		return failed(job, error);
	ret = read_blocks(&reader);
	LIB(DGifCloseFile)(reader.gif, &error);
	return ret;
}

static bool matches(const struct cursor *start)
{
	return has_bytes(start, 0, BYTES("GIF8"));
}

const struct format gif_format = { "GIF", matches, decode };
