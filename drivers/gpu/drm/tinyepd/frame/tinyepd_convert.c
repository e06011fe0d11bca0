// SPDX-License-Identifier: GPL-2.0
/*
 * A client's pixels to a frame's planes, and back.
 *
 * The frame is filled in its own order, a byte at a time, so a rotation is only
 * a different pair of steps through the source.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>

#include "tinyepd_lanes.h"

/*
 * A quarter turn reads the source down its columns. Bands this many pixels wide
 * keep those rows in the cache until their next pixels are wanted.
 */
#define TURNED_BAND	128

/* The order in which the pixels of a tile turn on. */
static const u32 bayer[8][8] = {
	{ 0, 32, 8, 40, 2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44, 4, 36, 14, 46, 6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{ 3, 35, 11, 43, 1, 33, 9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47, 7, 39, 13, 45, 5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/**
 * struct walk - one conversion, in the frame's coordinates
 * @frame: the destination
 * @convert: applies the rules for its palette
 * @run: what that is given next
 * @area: what to fill
 * @pixels: the source
 * @origin: offset in @pixels of the frame's top left pixel
 * @step_x: bytes from there to its right neighbour in the frame
 * @step_y: and to the one below
 * @cpp: bytes in a pixel
 */
struct walk {
	struct tinyepd_frame *frame;
	void (*convert)(const struct tinyepd_run *run);
	struct tinyepd_run run;
	struct drm_rect area;
	const u8 *pixels;
	long origin;
	long step_x;
	long step_y;
	unsigned int cpp;
};

static void start_runs(struct walk *walk, long step, unsigned int bytes)
{
	walk->run.step = step;
	walk->run.bytes = bytes;
	if (walk->cpp == 2)
		walk->run.layout = RGB565_STEPPED;
	else
		walk->run.layout = step == 4 ? XRGB_ADJACENT : XRGB_STEPPED;
}

static const u8 *source_of(const struct walk *walk, int x, int y)
{
	return walk->pixels + (walk->origin + x * walk->step_x + y * walk->step_y);
}

/* Columns @x1 to @x2, which are both multiples of 8. */
static void convert_band(struct walk *walk, int x1, int x2)
{
	const struct tinyepd_frame *frame = walk->frame;
	struct tinyepd_run *run = &walk->run;
	unsigned int p;
	int y;

	start_runs(walk, walk->step_x, (x2 - x1) / 8U);
	for (y = walk->area.y1; y < walk->area.y2; y++) {
		run->from = source_of(walk, x1, y);
		run->ranks = bayer[y % 8U];
		for (p = 0; p < frame->palette->planes; p++)
			run->planes[p] = frame->planes[p] + y * frame->pitch + x1 / 8U;
		walk->convert(run);
	}
}

/* Columns within one byte. They go through a copy, as their neighbours may not be read. */
static void convert_edge(struct walk *walk, int x1, int x2)
{
	const struct tinyepd_frame *frame = walk->frame;
	u8 mask = (u8)(0xff00 >> (x2 - x1)) >> x1 % 8;
	u8 pixels[8 * 4] = {}, made[TINYEPD_MAX_PLANES];
	struct tinyepd_run run;
	unsigned int p;
	int x, y;

	if (x1 == x2)
		return;

	start_runs(walk, walk->cpp, 1);
	run = walk->run;
	run.from = pixels;
	for (p = 0; p < TINYEPD_MAX_PLANES; p++)
		run.planes[p] = &made[p];

	for (y = walk->area.y1; y < walk->area.y2; y++) {
		const u8 *from = source_of(walk, x1, y);

		for (x = x1; x < x2; x++, from += walk->step_x) {
			if (walk->cpp == 2)
				memcpy(&pixels[x % 8U * 2], from, 2);
			else
				memcpy(&pixels[x % 8U * 4], from, 4);
		}
		run.ranks = bayer[y % 8U];
		walk->convert(&run);

		for (p = 0; p < frame->palette->planes; p++) {
			u8 *byte = frame->planes[p] + y * frame->pitch + x1 / 8U;

			*byte = (*byte & ~mask) | (made[p] & mask);
		}
	}
}

static void orient(struct walk *walk, const struct drm_rect *clip, long pitch)
{
	int w = walk->frame->width, h = walk->frame->height;
	long cpp = walk->cpp;

	switch (walk->run.how->rotation) {
	case 90:
		walk->area = (struct drm_rect){ clip->y1, h - clip->x2, clip->y2, h - clip->x1 };
		walk->origin = (h - 1) * cpp;
		walk->step_x = pitch;
		walk->step_y = -cpp;
		break;
	case 180:
		walk->area = (struct drm_rect){ w - clip->x2, h - clip->y2,
						w - clip->x1, h - clip->y1 };
		walk->origin = (h - 1) * pitch + (w - 1) * cpp;
		walk->step_x = -cpp;
		walk->step_y = -pitch;
		break;
	case 270:
		walk->area = (struct drm_rect){ w - clip->y2, clip->x1, w - clip->y1, clip->x2 };
		walk->origin = (w - 1) * pitch;
		walk->step_x = -pitch;
		walk->step_y = cpp;
		break;
	default:
		walk->area = *clip;
		walk->origin = 0;
		walk->step_x = cpp;
		walk->step_y = pitch;
	}
}

struct drm_rect tinyepd_convert(struct tinyepd_frame *frame, const struct tinyepd_source *src,
				const struct drm_rect *clip, const struct tinyepd_conversion *how)
{
	struct walk walk = {
		.frame = frame,
		.convert = tinyepd_luma_convert,
		.run = { .palette = frame->palette, .how = how },
		.pixels = src->pixels,
		.cpp = src->format == DRM_FORMAT_RGB565 ? 2 : 4,
	};
	int band = how->rotation % 180 ? TURNED_BAND : frame->width;
	int x, first, last;

	if (frame->palette->inks[TINYEPD_SLOT_YELLOW] == TINYEPD_INK_YELLOW)
		walk.convert = how->dither ? tinyepd_mix_convert : tinyepd_nearest_convert;

	orient(&walk, clip, src->pitch);
	first = min(round_up(walk.area.x1, 8), walk.area.x2);
	last = max(round_down(walk.area.x2, 8), first);

	convert_edge(&walk, walk.area.x1, first);
	for (x = first; x < last; x += band)
		convert_band(&walk, x, min(x + band, last));
	convert_edge(&walk, last, walk.area.x2);

	return walk.area;
}

static enum tinyepd_ink ink_under(const struct tinyepd_frame *frame, unsigned int rotation,
				  unsigned int x, unsigned int y)
{
	unsigned int right = frame->width - 1, bottom = frame->height - 1;

	switch (rotation) {
	case 90:
		return tinyepd_frame_ink(frame, y, bottom - x);
	case 180:
		return tinyepd_frame_ink(frame, right - x, bottom - y);
	case 270:
		return tinyepd_frame_ink(frame, right - y, x);
	default:
		return tinyepd_frame_ink(frame, x, y);
	}
}

void tinyepd_convert_back(u8 *inks, const struct tinyepd_frame *frame, unsigned int rotation,
			  unsigned int first, unsigned int count)
{
	unsigned int width = rotation % 180 ? frame->height : frame->width;
	unsigned int x = first % width, y = first / width;

	while (count--) {
		*inks++ = ink_under(frame, rotation, x, y);
		if (++x == width) {
			x = 0;
			y++;
		}
	}
}

void tinyepd_convert_to_rgb565(void *buffer, unsigned int pixels)
{
	const __le32 *from = buffer;
	__le16 *to = buffer;

	while (pixels--) {
		u32 rgb = le32_to_cpu(*from++);

		*to++ = cpu_to_le16((rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x1f));
	}
}

/* From the end, as the picture grows in place. */
void tinyepd_convert_from_rgb565(void *buffer, unsigned int pixels)
{
	const __le16 *from = buffer;
	__le32 *to = buffer;

	while (pixels--) {
		struct channels c = widen_rgb565(le16_to_cpu(from[pixels]));

		to[pixels] = cpu_to_le32(c.r << 16 | c.g << 8 | c.b);
	}
}
