// SPDX-License-Identifier: GPL-2.0
#include "raster.h"

/* Larger pictures are shrunk as their rows arrive, so that they are never in memory whole. */
#define WHOLE_PIXELS	16000000
/* Keeps the sums within 32 bits. */
#define MAX_SHRINK	128

/* The pixels start as zeroes, which with alpha is transparent. */
int raster_allocate(struct job *job, int width, int height, int channels)
{
	struct image *image = &job->image;

	image->width = width;
	image->height = height;
	image->channels = channels;
	image->stride = (size_t)width * channels;
	image->pixels = g_try_malloc0_n(height, image->stride);
	image->owner = image->pixels;
	return image->pixels ? 0 : job_out_of_memory(job);
}

/* Adds each run of @by pixels to its sums. With @weigh, the colours count by their alpha. */
static void add_row(uint32_t *sums, const uint8_t *row, int width, int channels, int by, bool weigh)
{
	for (int x = 0; x < width; x += by, sums += channels) {
		uint32_t red = 0, green = 0, blue = 0, fourth = 0;

		for (int left = MIN(by, width - x); left; left--, row += channels) {
			unsigned int weight = weigh ? row[3] : 255;

			red += row[0] * weight;
			green += row[1] * weight;
			blue += row[2] * weight;
			fourth += row[channels - 1] * 255;
		}
		sums[0] += red;
		sums[1] += green;
		sums[2] += blue;
		if (channels == 4)
			sums[3] += fourth;
	}
}

static int read_shrunk(struct job *job, int width, int height, int by, row_reader read,
		       void *source)
{
	const struct image *image = &job->image;
	int channels = image->channels;
	bool weigh = channels == 4 && !job->colour.cmyk && !job->colour.premultiplied;
	g_autofree uint32_t *sums = g_new(uint32_t, image->stride);
	g_autofree uint8_t *row = g_malloc_n(width, channels);

	for (int top = 0; top < height; top += by) {
		uint8_t *out = raster_at(image, 0, top / by);
		int rows = MIN(by, height - top);

		memset(sums, 0, image->stride * sizeof(*sums));
		for (int y = top; y < top + rows; y++) {
			if (read(source, y, row))
				return -1;
			add_row(sums, row, width, channels, by, weigh);
		}
		for (int i = 0; i < image->width * channels; i++) {
			uint32_t total = 255 * rows * MIN(by, width - i / channels * by);

			out[i] = (sums[i] + total / 2) / total;
		}
	}
	job->colour.premultiplied |= weigh;
	return 0;
}

/* The size is that of the rows, which the decoder may already have scaled. */
int raster_read(struct job *job, int width, int height, int channels, row_reader read,
		void *source)
{
	double wanted = job->width * job_zoom(job, job->width, job->height);
	int by = 1;

	/* Twice what is wanted stays, so that averaging once more blurs nothing. */
	if (width * height > WHOLE_PIXELS)
		by = CLAMP(width / wanted / 2, 1, MAX_SHRINK);
	if (raster_allocate(job, (width + by - 1) / by, (height + by - 1) / by, channels))
		return -1;
	if (by > 1)
		return read_shrunk(job, width, height, by, read, source);
	for (int y = 0; y < height; y++)
		if (read(source, y, raster_at(&job->image, 0, y)))
			return -1;
	return 0;
}

static void copy_row(uint8_t *out, const uint8_t *in, ptrdiff_t step, int width, int channels)
{
	if (channels == 3)
		for (ptrdiff_t x = 0; x < width; x++)
			memcpy(out + 3 * x, in + x * step, 3);
	else
		for (ptrdiff_t x = 0; x < width; x++)
			memcpy(out + 4 * x, in + x * step, 4);
}

int raster_turn_upright(struct job *job)
{
	/* Which corner of the stored picture belongs at the top left. */
	static const struct {
		bool right, bottom;
	} corners[] = {
		[2] = { true, false }, [3] = { true, true }, [4] = { false, true },
		[6] = { false, true }, [7] = { true, true }, [8] = { true, false },
	};
	bool sideways = job_is_sideways(job);
	struct image stored = job->image;
	ptrdiff_t across = stored.channels, down = stored.stride;
	const uint8_t *corner = stored.pixels;
	int ret;

	if (job->orientation < 2 || job->orientation > 8)
		return 0;
	if (corners[job->orientation].right) {
		corner += (stored.width - 1) * across;
		across = -across;
	}
	if (corners[job->orientation].bottom) {
		corner += (stored.height - 1) * down;
		down = -down;
	}

	ret = raster_allocate(job, sideways ? stored.height : stored.width,
			      sideways ? stored.width : stored.height, stored.channels);
	for (int y = 0; !ret && y < job->image.height; y++)
		copy_row(raster_at(&job->image, 0, y), corner + y * (sideways ? across : down),
			 sideways ? down : across, job->image.width, stored.channels);
	g_free(stored.owner);
	return ret;
}
