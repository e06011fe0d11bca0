/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_FRAME_H
#define TINYEPD_FRAME_H

#include <linux/minmax.h>
#include <linux/types.h>

#include <drm/drm_rect.h>

#include "tinyepd_palette.h"

#define TINYEPD_MAX_WINDOWS 8

/**
 * struct tinyepd_frame - a picture in the panel's inks and native orientation
 * @palette: those inks
 * @planes: one bit a pixel each; plane n has bit n of the pixel's slot in @palette
 * @width: visible pixels in a row
 * @height: rows
 * @pitch: bytes in a row of a plane, @width / 8 rounded up
 *
 * The leftmost pixel of a byte is bit 7. Bits past @width always read as white. How the
 * controller wants the pixels is another matter: see &struct tinyepd_packing.
 */
struct tinyepd_frame {
	const struct tinyepd_palette *palette;
	u8 *planes[TINYEPD_MAX_PLANES];
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
};

/**
 * struct tinyepd_changes - how two frames differ
 * @bytes: places, of eight pixels each, where any plane differs
 * @ink: an ink besides black and white appears or disappears somewhere
 * @count: entries in @windows
 * @windows: rectangles that cover every difference; x counts bytes
 */
struct tinyepd_changes {
	unsigned int bytes;
	bool ink;
	unsigned int count;
	struct drm_rect windows[TINYEPD_MAX_WINDOWS];
};

/* Grows @r, which may be empty, to cover @other. */
static inline void tinyepd_rect_cover(struct drm_rect *r, const struct drm_rect *other)
{
	if (!drm_rect_visible(r)) {
		*r = *other;
	} else if (drm_rect_visible(other)) {
		r->x1 = min(r->x1, other->x1);
		r->y1 = min(r->y1, other->y1);
		r->x2 = max(r->x2, other->x2);
		r->y2 = max(r->y2, other->y2);
	}
}

static inline int tinyepd_rect_area(const struct drm_rect *r)
{
	return drm_rect_width(r) * drm_rect_height(r);
}

/* A window is a rectangle whose x counts bytes, as controllers address their RAM. */
static inline struct drm_rect tinyepd_frame_window(const struct tinyepd_frame *frame)
{
	return (struct drm_rect){ .x2 = frame->pitch, .y2 = frame->height };
}

static inline enum tinyepd_ink tinyepd_frame_ink(const struct tinyepd_frame *frame,
						 unsigned int x, unsigned int y)
{
	unsigned int p, slot = 0;

	for (p = 0; p < frame->palette->planes; p++)
		slot |= (frame->planes[p][y * frame->pitch + x / 8] >> (7 - x % 8) & 1) << p;

	return frame->palette->inks[slot];
}

size_t tinyepd_frame_size(const struct tinyepd_palette *palette, unsigned int width,
			  unsigned int height);
void tinyepd_frame_init(struct tinyepd_frame *frame, const struct tinyepd_palette *palette,
			unsigned int width, unsigned int height, u8 *memory);
void tinyepd_frame_add_greys(struct tinyepd_frame *frame, u8 *plane);
bool tinyepd_frame_has_greys(const struct tinyepd_frame *frame);
void tinyepd_frame_clear(struct tinyepd_frame *frame);
bool tinyepd_frame_is_black(const struct tinyepd_frame *frame);
bool tinyepd_frame_copy(struct tinyepd_frame *dst, const struct tinyepd_frame *src,
			const struct drm_rect *window);
void tinyepd_frame_compare(const struct tinyepd_frame *a, const struct tinyepd_frame *b,
			   const struct drm_rect *window, struct tinyepd_changes *changes);
struct drm_rect tinyepd_changes_bounds(const struct tinyepd_changes *changes);

#endif
