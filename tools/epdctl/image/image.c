// SPDX-License-Identifier: GPL-2.0
/* Reads a file, finds its format, and takes it through decoding, colour and orientation. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "colour.h"
#include "foreign.h"
#include "guard.h"
#include "raster.h"

#define MAX_BYTES	((size_t)PICTURE_MAX_MIB << 20)
/* Enough to know any format but SVG. */
#define MAGIC_BYTES	64

static const char standard_input[] = "standard input";

static const struct format *find_format(const struct cursor *start)
{
	static const struct format *const formats[] = {
		&png_format, &pnm_format, &jpeg_format, &bmp_format, &gif_format, &webp_format,
		&tiff_format, &avif_format, &heic_format, &svg_format,
	};

	for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
		if (formats[i]->matches(start))
			return formats[i];
	return NULL;
}

static int decode_to_srgb(struct job *job, const struct format *format)
{
	int ret = format->decode(job) ?: colour_to_srgb(job);

	g_clear_pointer(&job->colour.icc, g_bytes_unref);
	return ret;
}

int image_decode(struct image *image, const char *name, const uint8_t *data, size_t size,
		 const struct image_use *use)
{
	struct job job = { .file = { data, size }, .use = use };
	const struct format *format;
	int ret;

	if (!size)
		return fail("%s: empty, so not a picture", name);
	format = find_format(&job.file);
	if (!format)
		return foreign_refuse(&job.file, name, name != standard_input);

	job.kind = format->name;
	ret = format->needs_guard ? guard_run(&job, decode_to_srgb, format) :
				    decode_to_srgb(&job, format);
	if (ret || raster_turn_upright(&job)) {
		image_free(&job.image);
		if (job.is_foreign)
			return foreign_refuse_picture(job.problem, name, name != standard_input);
		return fail("%s: %s", name, job.problem);
	}
	*image = job.image;
	image->own_width = job_is_sideways(&job) ? job.height : job.width;
	image->own_height = job_is_sideways(&job) ? job.width : job.height;
	return 0;
}

void image_free(struct image *image)
{
	g_clear_pointer(&image->owner, g_free);
}

static bool may_be_picture(const struct cursor *start)
{
	/* Markup, with what may come before it, and gzip can still turn out to be SVG. */
	return start->size < MAGIC_BYTES || find_format(start) ||
	       (start->size < MATCH_BYTES && strchr("< \t\r\n\xef\xfe\xff\x1f", start->data[0]));
}

/*
 * Stops early on something that is not a picture, which may be a stream without end. The file is
 * not mapped, since a job that rewrites it meanwhile would then crash us.
 */
static int read_file(int fd, const char *name, uint8_t **data, struct cursor *file)
{
	uint64_t expected = 0;
	size_t room = 0;
	struct stat st;
	ssize_t got;

	if (!fstat(fd, &st) && S_ISREG(st.st_mode))
		expected = st.st_size;
	do {
		if (file->size == room) {
			uint8_t *larger;

			if (room && room <= expected)
				room = expected + 1;
			else
				room = CLAMP(room + room / 2, MATCH_BYTES, MAX_BYTES + 1);
			larger = g_try_realloc(*data, room);
			if (!larger)
				return fail("%s: not enough memory to read it", name);
			*data = larger;
			file->data = larger;
		}
		got = read(fd, *data + file->size, room - file->size);
		if (got < 0)
			return fail("%s: %s", name, strerror(errno));
		file->size += got;
		if (MAX(file->size, expected) <= MAX_BYTES)
			continue;
		/* A long video is better told that it is a video. */
		if (!may_be_picture(file) && foreign_is_known(file))
			break;
		return fail("%s: too large: the limit for a file is %d MiB", name,
			    PICTURE_MAX_MIB);
	} while (got && may_be_picture(file));
	return 0;
}

int image_load(struct image *image, const char *path, const struct image_use *use)
{
	bool piped = !strcmp(path, "-");
	const char *name = piped ? standard_input : path;
	int fd = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
	g_autofree uint8_t *data = NULL;
	struct cursor file = { };
	int ret;

	if (fd < 0)
		return fail("%s: %s", name, strerror(errno));
	if (isatty(fd))
		ret = fail("%s: a terminal, not a picture", name);
	else
		ret = read_file(fd, name, &data, &file);
	close(fd);
	return ret ?: image_decode(image, name, data, file.size, use);
}
