// SPDX-License-Identifier: GPL-2.0
/* Things to draw. Each reports exactly its own area as damage. */
#include <stdlib.h>
#include <sys/param.h>

#include "epdtest.h"

static uint32_t *row(int y)
{
	return picture.rgb + y * picture.width;
}

static bool may_cover(uint32_t rgb)
{
	return !picture.mono || rgb == BLACK || rgb == WHITE;
}

static uint32_t inverse(uint32_t rgb)
{
	return rgb == BLACK ? WHITE : BLACK;
}

struct drm_mode_rect random_area(int max_width, int max_height)
{
	int w = 1 + lrand48() % max_width, h = 1 + lrand48() % max_height;
	/* Some start off the picture and are pushed back, so that its edges get their share. */
	int x = lrand48() % (picture.width + w) - w, y = lrand48() % (picture.height + h) - h;

	x = MAX(0, MIN(x, picture.width - w));
	y = MAX(0, MIN(y, picture.height - h));
	return (struct drm_mode_rect){ x, y, x + w, y + h };
}

static void paint(struct drm_mode_rect area, uint32_t rgb)
{
	for (int y = area.y1; y < area.y2; y++)
		for (int x = area.x1; x < area.x2; x++)
			row(y)[x] = rgb;
}

void draw_rect(struct drm_mode_rect area, uint32_t rgb)
{
	paint(area, rgb);
	picture_touch(area);
}

void draw_inverse(struct drm_mode_rect area)
{
	for (int y = area.y1; y < area.y2; y++) {
		for (int x = area.x1; x < area.x2; x++) {
			if (may_cover(row(y)[x]))
				row(y)[x] = inverse(row(y)[x]);
		}
	}
	picture_touch(area);
}

/* The first pixel that may change does, so that even the smallest area calls for a refresh. */
void draw_noise(struct drm_mode_rect area)
{
	const uint32_t *inks = picture.inks.rgb;
	int choices = picture.mono ? 2 : picture.inks.count;
	bool first = true;

	for (int y = area.y1; y < area.y2; y++) {
		for (int x = area.x1; x < area.x2; x++) {
			if (!may_cover(row(y)[x]))
				continue;
			row(y)[x] = first ? inverse(row(y)[x]) : inks[lrand48() % choices];
			first = false;
		}
	}
	picture_touch(area);
}

/* One of the inks besides black and white, or else black. */
static uint32_t further_ink(unsigned int choice)
{
	int count = picture.mono ? 0 : picture.inks.count - 2;

	return count ? picture.inks.rgb[2 + choice % count] : BLACK;
}

/*
 * A letter F, which shows the way up to the eye, on seeded speckles, which show
 * any shift or repeat to the comparison. Two cards differ in about a quarter of
 * their pixels. Further inks keep to the lower half.
 */
void draw_card(unsigned int seed)
{
	int w = picture.width, h = picture.height, u = MIN(w, h) / 12;
	uint32_t state = seed * 2654435761U + 1;

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			state = state * 1664525 + 1013904223;
			if (state >> 28 >= 3)
				row(y)[x] = WHITE;
			else if (state >> 28 == 0 && y > h / 2)
				row(y)[x] = further_ink(state >> 16);
			else
				row(y)[x] = BLACK;
		}
	}
	paint((struct drm_mode_rect){ u, u, 8 * u, 10 * u }, WHITE);
	paint((struct drm_mode_rect){ 2 * u, 2 * u, 3 * u, 9 * u }, BLACK);
	paint((struct drm_mode_rect){ 2 * u, 2 * u, 7 * u, 3 * u }, BLACK);
	paint((struct drm_mode_rect){ 3 * u, 5 * u, 6 * u, 6 * u }, further_ink(seed));
	picture_touch(whole_picture());
}

/* From the top: a grey ramp, red against green with no blue and with much, and any colours. */
void draw_colours(void)
{
	int band = (picture.height + 3) / 4;

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			uint32_t across = x * 255 / (picture.width - 1);
			uint32_t down = y % band * 255 / (band - 1);
			const uint32_t bands[] = {
				across * 0x010101,
				across << 16 | down << 8,
				across << 16 | down << 8 | 0xa0,
			};

			row(y)[x] = y / band < 3 ? bands[y / band] : lrand48() & WHITE;
		}
	}
	picture_touch(whole_picture());
}
