// SPDX-License-Identifier: GPL-2.0
/* A picture of the panel's size. */
#include "canvas.h"
#include "image/image.h"

/* Has no width or no height if they do not meet. */
struct rect rect_common(struct rect a, struct rect b)
{
	int left = MAX(a.x, b.x), right = MIN(a.x + a.width, b.x + b.width);
	int top = MAX(a.y, b.y), bottom = MIN(a.y + a.height, b.y + b.height);

	return (struct rect) { left, top, MAX(right - left, 0), MAX(bottom - top, 0) };
}

/* The pixels within @reach of (@x, @y). */
struct rect canvas_around(const struct canvas *canvas, int x, int y, int reach)
{
	return rect_common((struct rect) { x - reach, y - reach, 2 * reach + 1, 2 * reach + 1 },
			   (struct rect) { 0, 0, canvas->width, canvas->height });
}

/* Starts white. @inks is a list as in sysfs: "black white red". */
void canvas_init(struct canvas *canvas, int width, int height, const char *inks)
{
	*canvas = (struct canvas) {
		.width = width,
		.height = height,
		.inks = inks_from_words(inks),
		.pixels = g_new(uint32_t, width * height),
	};
	canvas_fill(canvas, (struct rect) { 0, 0, width, height }, WHITE);
}

void canvas_free(struct canvas *canvas)
{
	g_clear_pointer(&canvas->pixels, g_free);
}

void canvas_fill(struct canvas *canvas, struct rect area, uint32_t colour)
{
	area = rect_common(area, (struct rect) { 0, 0, canvas->width, canvas->height });
	for (int y = area.y; area.width && y < area.y + area.height; y++) {
		uint32_t *row = canvas_at(canvas, area.x, y);

		for (int x = 0; x < area.width; x++)
			row[x] = colour;
	}
}

int canvas_save(const struct canvas *canvas, const char *path)
{
	g_autofree uint8_t *bytes = g_malloc_n(canvas->width * canvas->height, 3);
	const struct image image = {
		.pixels = bytes,
		.width = canvas->width,
		.height = canvas->height,
		.channels = 3,
		.stride = 3 * canvas->width,
	};

	for (int i = 0; i < canvas->width * canvas->height; i++) {
		bytes[3 * i] = canvas->pixels[i] >> 16;
		bytes[3 * i + 1] = canvas->pixels[i] >> 8;
		bytes[3 * i + 2] = canvas->pixels[i];
	}
	return image_save(&image, path);
}
