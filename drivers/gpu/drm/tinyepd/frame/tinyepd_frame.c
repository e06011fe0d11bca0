// SPDX-License-Identifier: GPL-2.0
/* Copying and comparing packed frames. No I/O and no state. */

#include <linux/math.h>
#include <linux/string.h>

#include "tinyepd_frame.h"

/* The commands that open one more window cost about as much as this many bytes of pixels. */
#define WINDOW_COST 32

size_t tinyepd_frame_size(const struct tinyepd_palette *palette, unsigned int width,
			  unsigned int height)
{
	return (size_t)palette->planes * DIV_ROUND_UP(width, 8) * height;
}

/* Makes a white frame of @memory, which has tinyepd_frame_size() bytes. */
void tinyepd_frame_init(struct tinyepd_frame *frame, const struct tinyepd_palette *palette,
			unsigned int width, unsigned int height, u8 *memory)
{
	unsigned int p;

	*frame = (struct tinyepd_frame){
		.palette = palette,
		.width = width,
		.height = height,
		.pitch = DIV_ROUND_UP(width, 8),
	};
	for (p = 0; p < palette->planes; p++)
		frame->planes[p] = memory + p * frame->pitch * height;
	tinyepd_frame_clear(frame);
}

/* Gives a black and white frame room for greys. With @plane zeroed, its picture stays. */
void tinyepd_frame_add_greys(struct tinyepd_frame *frame, u8 *plane)
{
	frame->palette = &tinyepd_palette_greys;
	frame->planes[1] = plane;
}

bool tinyepd_frame_has_greys(const struct tinyepd_frame *frame)
{
	return frame->palette == &tinyepd_palette_greys &&
	       memchr_inv(frame->planes[1], 0, frame->pitch * frame->height);
}

void tinyepd_frame_clear(struct tinyepd_frame *frame)
{
	unsigned int p;

	for (p = 0; p < frame->palette->planes; p++)
		memset(frame->planes[p], TINYEPD_SLOT_WHITE >> p ? 0xff : 0,
		       frame->pitch * frame->height);
}

bool tinyepd_frame_is_black(const struct tinyepd_frame *frame)
{
	u8 padding = (1U << (frame->pitch * 8 - frame->width)) - 1;
	const u8 *row = frame->planes[0];
	unsigned int p, x, y;

	for (y = 0; y < frame->height; y++, row += frame->pitch)
		for (x = 0; x < frame->pitch; x++)
			if (row[x] != (x == frame->pitch - 1 ? padding : 0))
				return false;

	for (p = 1; p < frame->palette->planes; p++)
		if (memchr_inv(frame->planes[p], 0, frame->pitch * frame->height))
			return false;

	return true;
}

static bool span_differs(const struct tinyepd_frame *a, const struct tinyepd_frame *b,
			 size_t offset, size_t len)
{
	unsigned int p;

	for (p = 0; p < a->palette->planes; p++)
		if (memcmp(a->planes[p] + offset, b->planes[p] + offset, len))
			return true;

	return false;
}

static bool copy_rows(u8 *to, const u8 *from, size_t len, size_t pitch, int rows)
{
	bool changed = false;

	for (; rows > 0; rows--, to += pitch, from += pitch) {
		/* After the first difference there is nothing more to learn. */
		changed = changed || memcmp(to, from, len);
		if (changed)
			memcpy(to, from, len);
	}

	return changed;
}

/* Returns whether @dst changed. */
bool tinyepd_frame_copy(struct tinyepd_frame *dst, const struct tinyepd_frame *src,
			const struct drm_rect *window)
{
	size_t offset = window->y1 * src->pitch + window->x1;
	bool changed = false;
	unsigned int p;

	for (p = 0; p < src->palette->planes; p++)
		changed |= copy_rows(dst->planes[p] + offset, src->planes[p] + offset,
				     drm_rect_width(window), src->pitch, drm_rect_height(window));

	return changed;
}

struct drm_rect tinyepd_changes_bounds(const struct tinyepd_changes *changes)
{
	struct drm_rect bounds = {};
	unsigned int i;

	for (i = 0; i < changes->count; i++)
		tinyepd_rect_cover(&bounds, &changes->windows[i]);

	return bounds;
}

/* Grows the window that wastes the fewest bytes by taking @run, or opens a new one. */
static void add_run(struct tinyepd_changes *changes, const struct drm_rect *run)
{
	struct drm_rect *best = NULL;
	int least = 0;
	unsigned int i;

	for (i = 0; i < changes->count; i++) {
		struct drm_rect *window = &changes->windows[i];
		struct drm_rect grown = *window;
		int waste;

		tinyepd_rect_cover(&grown, run);
		waste = tinyepd_rect_area(&grown) - tinyepd_rect_area(window) - drm_rect_width(run);
		if (!best || waste < least) {
			best = window;
			least = waste;
		}
	}

	if (!best || (least > WINDOW_COST && changes->count < TINYEPD_MAX_WINDOWS))
		changes->windows[changes->count++] = *run;
	else
		tinyepd_rect_cover(best, run);
}

static void compare_row(const struct tinyepd_frame *a, const struct tinyepd_frame *b,
			int x1, int x2, int y, struct tinyepd_changes *changes)
{
	struct drm_rect run = { .y1 = y, .y2 = y + 1 };
	unsigned int planes = a->palette->planes;
	size_t at = y * a->pitch + x1;
	int x;

	for (x = x1; x < x2; x++, at++) {
		bool ink = (planes > 1 && a->planes[1][at] != b->planes[1][at]) ||
			   (planes > 2 && a->planes[2][at] != b->planes[2][at]);

		if (!ink && a->planes[0][at] == b->planes[0][at])
			continue;

		changes->bytes++;
		changes->ink |= ink;

		if (run.x2 && x - run.x2 > WINDOW_COST / 4) {
			add_run(changes, &run);
			run.x2 = 0;
		}
		if (!run.x2)
			run.x1 = x;
		run.x2 = x + 1;
	}

	add_run(changes, &run);
}

/* Finds the differences inside @window, and a cheap set of windows to send them in. */
void tinyepd_frame_compare(const struct tinyepd_frame *a, const struct tinyepd_frame *b,
			   const struct drm_rect *window, struct tinyepd_changes *changes)
{
	struct drm_rect bounds;
	unsigned int i;
	int y, cost = 0;

	memset(changes, 0, sizeof(*changes));

	for (y = window->y1; y < window->y2; y++)
		if (span_differs(a, b, y * a->pitch + window->x1, drm_rect_width(window)))
			compare_row(a, b, window->x1, window->x2, y, changes);

	/* Scattered changes leave windows that overlap; one around them all is then cheaper. */
	for (i = 0; i < changes->count; i++)
		cost += tinyepd_rect_area(&changes->windows[i]) + WINDOW_COST;

	bounds = tinyepd_changes_bounds(changes);
	if (cost >= tinyepd_rect_area(&bounds) + WINDOW_COST) {
		changes->windows[0] = bounds;
		changes->count = 1;
	}
}
