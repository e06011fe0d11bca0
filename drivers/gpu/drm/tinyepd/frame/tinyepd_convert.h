/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_CONVERT_H
#define TINYEPD_CONVERT_H

#include <drm/drm_rect.h>

#include "tinyepd_frame.h"

/**
 * struct tinyepd_source - a client's picture, as large as the rotated panel
 * @pixels: the top left pixel, at any alignment
 * @pitch: bytes from one row to the next, any value; 0 repeats one row
 * @format: DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888 or DRM_FORMAT_RGB565
 */
struct tinyepd_source {
	const void *pixels;
	unsigned int pitch;
	u32 format;
};

/**
 * struct tinyepd_conversion - how a client's pixels become inks
 * @rotation: 0, 90, 180 or 270 degrees
 * @dither: mix the inks in an ordered pattern
 * @greys: use the frame's greys, which it must have
 */
struct tinyepd_conversion {
	unsigned int rotation;
	bool dither;
	bool greys;
};

/* Once, before any conversion. */
void tinyepd_convert_init(void);

/*
 * Converts exactly the pixels of @clip, which is not empty and lies inside the
 * source, and returns the rectangle they occupy in @frame.
 */
struct drm_rect tinyepd_convert(struct tinyepd_frame *frame, const struct tinyepd_source *src,
				const struct drm_rect *clip, const struct tinyepd_conversion *how);

/* The &enum tinyepd_ink of @count pixels, numbered row by row as clients see them. */
void tinyepd_convert_back(u8 *inks, const struct tinyepd_frame *frame, unsigned int rotation,
			  unsigned int first, unsigned int count);

/* Between XRGB8888 and RGB565, in place. */
void tinyepd_convert_to_rgb565(void *buffer, unsigned int pixels);
void tinyepd_convert_from_rgb565(void *buffer, unsigned int pixels);

#endif
