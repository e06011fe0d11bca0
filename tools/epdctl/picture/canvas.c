// SPDX-License-Identifier: GPL-2.0
/* A picture of the panel's size. */
#include "canvas.h"
#include "image/image.h"

/* Starts white. @inks is a list as in sysfs: "black white red". */
void canvas_init(struct canvas *canvas, int width, int height, const char *inks)
{
	canvas->width = width;
	canvas->height = height;
	canvas->colour = has_word(inks, "red") ? RED : has_word(inks, "yellow") ? YELLOW : BLACK;
	canvas->pixels = g_new(uint32_t, width * height);
	for (int i = 0; i < width * height; i++)
		canvas->pixels[i] = WHITE;
}

void canvas_free(struct canvas *canvas)
{
	g_clear_pointer(&canvas->pixels, g_free);
}

int canvas_save(const struct canvas *canvas, const char *path)
{
	g_autofree uint8_t *rgb = g_malloc_n(canvas->width * canvas->height, 3);
	const struct image image = {
		.pixels = rgb,
		.width = canvas->width,
		.height = canvas->height,
		.channels = 3,
		.stride = 3 * canvas->width,
	};

	for (int i = 0; i < canvas->width * canvas->height; i++) {
		rgb[3 * i] = canvas->pixels[i] >> 16;
		rgb[3 * i + 1] = canvas->pixels[i] >> 8;
		rgb[3 * i + 2] = canvas->pixels[i];
	}
	return image_save(&image, path);
}
