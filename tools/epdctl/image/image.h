/* SPDX-License-Identifier: GPL-2.0 */
/* From a file to pixels, as a picture viewer would show them. */
#ifndef EPDCTL_IMAGE_H
#define EPDCTL_IMAGE_H

#include "util.h"

/* Room for the 102 and 108 megapixels of the cameras sold as "100". */
#define PICTURE_MAX_MEGAPIXELS	128
#define PICTURE_MAX_SIDE	65535
#define PICTURE_MAX_MIB		512

/* Upright sRGB, a byte a channel: red, green, blue and perhaps alpha, not premultiplied. */
struct image {
	uint8_t *pixels;
	int width, height, channels;
	size_t stride;
	int own_width, own_height;	/* upright, before a decoder scaled it for its use */
	void *owner;	/* for image_free() */
};

/* What the pixels are wanted for, so that a decoder may make no more than are needed. */
struct image_use {
	int width, height;	/* of the box that the upright picture is to fit */
	bool cover;		/* it is to cover that box instead */
	bool true_size;		/* it will not be scaled */
	bool either_way;	/* the box may yet be turned */
	int whole_width, whole_height;	/* a picture of this upright size comes as it is */
};

/* These return 0, or -1 having said why. */
int image_load(struct image *image, const char *path, const struct image_use *use);
int image_decode(struct image *image, const char *name, const uint8_t *data, size_t size,
		 const struct image_use *use);
/* As PNG. Here and in image_load(), the path "-" is the standard stream. */
int image_save(const struct image *image, const char *path);
void image_free(struct image *image);

#endif
