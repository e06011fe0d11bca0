// SPDX-License-Identifier: GPL-2.0
/* The glass as a picture file: saved as PNG or PPM, and compared with a PNG. */
#include <errno.h>
#include <png.h>
#include <stdlib.h>

#include "cli.h"

static const u8 palette[EPDSIM_INKS][3] = {
	[EPDSIM_WHITE] = { 0xff, 0xff, 0xff },
	[EPDSIM_RED] = { 0xff, 0, 0 },
	[EPDSIM_YELLOW] = { 0xff, 0xff, 0 },
	[EPDSIM_BLUE] = { 0, 0, 0xff },
	[EPDSIM_GREEN] = { 0, 0xff, 0 },
	[EPDSIM_ORANGE] = { 0xff, 0x80, 0 },
	[EPDSIM_DARK_GREY] = { 0x55, 0x55, 0x55 },
	[EPDSIM_LIGHT_GREY] = { 0xaa, 0xaa, 0xaa },
	[EPDSIM_SMUDGE] = { 0x80, 0x80, 0x80 },
};

struct picture picture_of(const struct epdsim *sim)
{
	return (struct picture) { sim->panel->width, sim->panel->height,
				  8 * epdsim_stride(sim->panel), sim->glass.pixels };
}

static enum epdsim_ink colour_at(const struct picture *picture, int x, int y)
{
	return picture->inks[y * picture->pitch + x];
}

static enum status file_error(char *reason, const char *path, const char *cause)
{
	snprintf(reason, REASON_BYTES, "%s: %s", path, cause);
	return STATUS_BAD_INPUT;
}

static bool write_png(const struct picture *picture, const u8 *pixels, FILE *file)
{
	/* With more than 16 entries libpng writes a byte a pixel, which any reader can take. */
	u8 colormap[17][3] = { };
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.flags = PNG_IMAGE_FLAG_FAST,
		.colormap_entries = ARRAY_SIZE(colormap),
	};

	memcpy(colormap, palette, sizeof(palette));
	return png_image_write_to_stdio(&image, file, 0, pixels, 0, colormap);
}

static bool write_ppm(const struct picture *picture, u8 *pixels, FILE *file)
{
	size_t count = picture->width * picture->height, i = count;

	while (i--)
		memcpy(pixels + 3 * i, palette[pixels[i]], 3);
	fprintf(file, "P6\n%d %d\n255\n", picture->width, picture->height);
	return fwrite(pixels, 3, count, file) == count;
}

enum status picture_save(const struct picture *picture, const char *path, char *reason)
{
	const char *suffix = strrchr(path, '.');
	u8 *pixels = malloc(3 * picture->width * picture->height), *next = pixels;
	FILE *file = pixels ? fopen(path, "wb") : NULL;
	bool written = false;

	if (file) {
		for (int y = 0; y < picture->height; y++)
			for (int x = 0; x < picture->width; x++)
				*next++ = colour_at(picture, x, y);
		if (suffix && !strcmp(suffix, ".ppm"))
			written = write_ppm(picture, pixels, file);
		else
			written = write_png(picture, pixels, file);
		written &= !fclose(file);
	}
	free(pixels);
	return written ? STATUS_OK : file_error(reason, path, strerror(errno));
}

static enum status compare_pixels(const struct picture *picture, const u8 *rgb, const char *path,
				  char *reason)
{
	int wrong = 0, first_x = 0, first_y = 0;
	const u8 *first = NULL;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++, rgb += 3) {
			const u8 *ink = palette[colour_at(picture, x, y)];

			if ((rgb[0] == ink[0] && rgb[1] == ink[1] && rgb[2] == ink[2]) || wrong++)
				continue;
			first = rgb;
			first_x = x;
			first_y = y;
		}
	}
	if (!first)
		return STATUS_OK;
	snprintf(reason, REASON_BYTES,
		 "%s: %d pixel%s; the first, at %d,%d, is %s on the glass and #%02x%02x%02x there",
		 path, wrong, wrong == 1 ? " differs" : "s differ", first_x, first_y,
		 epdsim_ink_names[colour_at(picture, first_x, first_y)], first[0], first[1],
		 first[2]);
	return STATUS_MISMATCH;
}

enum status picture_compare(const struct picture *picture, const char *path, char *reason)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	png_color paper = { 255, 255, 255 };
	enum status status;
	u8 *rgb;

	if (!png_image_begin_read_from_file(&image, path))
		return file_error(reason, path, image.message);
	if (image.width != (u32)picture->width || image.height != (u32)picture->height) {
		snprintf(reason, REASON_BYTES, "%s: is %ux%u, but the glass is %dx%d", path,
			 image.width, image.height, picture->width, picture->height);
		png_image_free(&image);
		return STATUS_MISMATCH;
	}

	image.format = PNG_FORMAT_RGB;
	rgb = malloc(PNG_IMAGE_SIZE(image));
	if (!rgb)
		status = file_error(reason, path, strerror(errno));
	else if (!png_image_finish_read(&image, &paper, rgb, 0, NULL))
		status = file_error(reason, path, image.message);
	else
		status = compare_pixels(picture, rgb, path, reason);
	png_image_free(&image);
	free(rgb);
	return status;
}
