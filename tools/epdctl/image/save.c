// SPDX-License-Identifier: GPL-2.0
/* Writes pixels as a PNG file. */
#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "image.h"

int image_save(const struct image *image, const char *path)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = image->channels == 4 ? PNG_FORMAT_RGBA : PNG_FORMAT_RGB,
	};
	bool piped = !strcmp(path, "-");
	FILE *file = piped ? stdout : fopen(path, "we");
	const char *problem = NULL;

	if (!file)
		return fail("cannot write %s: %s", path, strerror(errno));
	if (!png_image_write_to_stdio(&png, file, false, image->pixels, image->stride, NULL))
		problem = ferror(file) ? strerror(errno) : png.message;
	/* Standard output is flushed, and its errors are told, when the command ends. */
	if (piped && ferror(file))
		return -1;
	if (!piped && fclose(file) && !problem)
		problem = strerror(errno);
	return problem ? fail("cannot write %s: %s", path, problem) : 0;
}
