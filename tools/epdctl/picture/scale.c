// SPDX-License-Identifier: GPL-2.0
/*
 * Lays a picture out on the canvas, over white.
 *
 * gdk_pixbuf_composite() would do, but its 16.16 coordinates end at 32767 pixels, and dither.c
 * relies on the plain area average, in which a thin line keeps all of its darkness.
 */
#include <math.h>

#include "scale.h"

/* Weights are in 256ths of a source pixel. */
#define UNIT	256

/* The stretch of the source, along one axis, that a canvas pixel is the average of. */
struct span {
	int start, end;
};

static uint32_t source_pixel(const struct image *source, int x, int y)
{
	const uint8_t *p = source->pixels + y * source->stride + x * source->channels;
	unsigned int alpha = source->channels == 4 ? p[3] : 255;
	uint32_t pixel = 0;

	if (alpha == 255)
		return p[0] << 16 | p[1] << 8 | p[2];
	for (int i = 0; i < 3; i++)
		pixel = pixel << 8 | (255 - ((255 - p[i]) * alpha + 127) / 255);
	return pixel;
}

static bool only_inks(const struct image *source)
{
	for (int y = 0; y < source->height; y++) {
		for (int x = 0; x < source->width; x++) {
			uint32_t pixel = source_pixel(source, x, y);

			if (pixel != BLACK && pixel != WHITE && pixel != RED && pixel != YELLOW)
				return false;
		}
	}
	return true;
}

/*
 * Spans for @count canvas pixels, with @length source pixels drawn @drawn long in the middle.
 * Spans beside the picture are empty. When enlarging, a span one source pixel long interpolates
 * linearly, and with @blocky it is moved on to the nearest pixel.
 */
static struct span *make_spans(int count, int length, int drawn, bool blocky)
{
	struct span *spans = g_new0(struct span, count);
	double step = (double)length / drawn;
	double reach = MAX(step, 1) / 2;
	int margin = (count - drawn) / 2;

	for (int i = MAX(margin, 0); i < MIN(margin + drawn, count); i++) {
		double middle = (i - margin + 0.5) * step;

		if (blocky)
			middle = floor(middle) + 0.5;
		spans[i].start = lround(MAX(middle - reach, 0) * UNIT);
		spans[i].end = lround(MIN(middle + reach, length) * UNIT);
	}
	return spans;
}

static int overlap(struct span span, int pixel)
{
	return MIN(span.end, (pixel + 1) * UNIT) - MAX(span.start, pixel * UNIT);
}

static uint32_t average(const struct image *source, struct span across, struct span down)
{
	uint64_t area = (uint64_t)(across.end - across.start) * (down.end - down.start);
	uint64_t red = area / 2, green = red, blue = red;

	if (!area)
		return WHITE;
	if (area == UNIT * UNIT && !((across.start | across.end | down.start) % UNIT))
		return source_pixel(source, across.start / UNIT, down.start / UNIT);

	for (int y = down.start / UNIT; y * UNIT < down.end; y++) {
		for (int x = across.start / UNIT; x * UNIT < across.end; x++) {
			uint32_t weight = overlap(across, x) * overlap(down, y);
			uint32_t pixel = source_pixel(source, x, y);

			red += weight * (pixel >> 16);
			green += weight * (pixel >> 8 & 0xff);
			blue += weight * (pixel & 0xff);
		}
	}
	return red / area << 16 | green / area << 8 | blue / area;
}

static double zoom_for(const struct canvas *canvas, const struct image *source,
		       enum layout layout)
{
	double across = (double)canvas->width / source->width;
	double down = (double)canvas->height / source->height;

	if (layout == LAYOUT_CENTRE)
		return 1;
	return layout == LAYOUT_FILL ? MAX(across, down) : MIN(across, down);
}

/* Returns how many canvas pixels wide a sharp edge of the picture has become. */
int scale_onto(struct canvas *canvas, const struct image *source, enum layout layout)
{
	double zoom = zoom_for(canvas, source, layout);
	int width = MAX(lround(source->width * zoom), 1);
	int height = MAX(lround(source->height * zoom), 1);
	/* Pixel art and QR codes keep their square corners. */
	bool blocky = zoom > 1 && only_inks(source);
	struct span *columns = make_spans(canvas->width, source->width, width, blocky);
	struct span *rows = make_spans(canvas->height, source->height, height, blocky);

	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			*canvas_at(canvas, x, y) = average(source, columns[x], rows[y]);
	g_free(columns);
	g_free(rows);
	return blocky ? 1 : ceil(zoom);
}
