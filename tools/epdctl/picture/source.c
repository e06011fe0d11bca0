// SPDX-License-Identifier: GPL-2.0
/* Reads the rows of a picture as its style wants them, with no copy of the whole. */
#include <math.h>

#include "colour.h"
#include "source.h"

static void mirror(struct source *source)
{
	source->top_left += (source->width - 1) * source->right;
	source->right = -source->right;
}

/* Counter-clockwise: the right edge becomes the top. */
static void turn(struct source *source)
{
	const struct source old = *source;

	source->top_left += (old.width - 1) * old.right;
	source->right = old.down;
	source->down = -old.right;
	source->width = old.height;
	source->height = old.width;
}

void source_init(struct source *source, const struct image *image, int quarters,
		 const struct picture_style *style)
{
	*source = (struct source) {
		.width = image->width,
		.height = image->height,
		.top_left = image->pixels,
		.right = image->channels,
		.down = image->stride,
		.has_alpha = image->channels == 4,
		.adjusted = style->invert || style->extra_gamma || style->extra_saturation,
		.saturation = lround(256 * (1 + style->extra_saturation)),
	};
	while (quarters--)
		turn(source);
	if (style->mirror)
		mirror(source);

	for (int i = 0; source->adjusted && i < 256; i++) {
		double level = (style->invert ? 255 - i : i) / 255.0;

		source->tones[i] = lround(255 * pow(level, 1 / (1 + style->extra_gamma)));
	}
}

static uint32_t adjust(const struct source *source, uint32_t pixel)
{
	uint32_t adjusted = pixel >> 24;
	int grey = luma(pixel);

	for (int i = 0; i < 3; i++) {
		int level = grey + (channel(pixel, i) - grey) * source->saturation / 256;

		adjusted = adjusted << 8 | source->tones[CLAMP(level, 0, 255)];
	}
	return adjusted;
}

static uint32_t premultiply(uint32_t pixel)
{
	uint32_t alpha = pixel >> 24, product = alpha;

	for (int i = 0; i < 3; i++)
		product = product << 8 | (channel(pixel, i) * alpha + 127) / 255;
	return product;
}

/* Inlined, so that the compiler vectorises it where @step is a constant. */
static inline void unpack(const uint8_t *restrict in, ptrdiff_t step, bool has_alpha, int count,
			  uint32_t *restrict out)
{
	for (int i = 0; i < count; i++, in += step)
		out[i] = (has_alpha ? (uint32_t)in[3] << 24 : OPAQUE) | rgb(in[0], in[1], in[2]);
}

/* Gives @count pixels from (@x, @y) on, as premultiplied ARGB8888. */
void source_read(const struct source *source, int x, int y, int count, uint32_t *restrict out)
{
	const uint8_t *in = source->top_left + x * source->right + y * source->down;
	uint32_t all = OPAQUE;

	if (source->has_alpha && source->right == 4)
		unpack(in, 4, true, count, out);
	else if (source->has_alpha)
		unpack(in, source->right, true, count, out);
	else if (source->right == 3)
		unpack(in, 3, false, count, out);
	else
		unpack(in, source->right, false, count, out);

	for (int i = 0; source->adjusted && i < count; i++)
		out[i] = adjust(source, out[i]);
	if (!source->has_alpha)
		return;
	for (int i = 0; i < count; i++)
		all &= out[i];
	for (int i = 0; all != OPAQUE && i < count; i++)
		out[i] = premultiply(out[i]);
}
