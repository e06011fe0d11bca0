// SPDX-License-Identifier: GPL-2.0
/* The client's picture, and the inks that it should leave on the emulated glass. */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "epdtest.h"

#define GLASS_HEADER_MAX	64

struct picture picture;

/* As in the emulator's file, a pixel is the number of its ink. */
static struct {
	int width, height, rotation;
	size_t size;
	uint8_t *expected;
} glass;

static const char *const ink_names[] = {
	"nothing", "black", "white", "red", "yellow", "blue", "green", "orange", "dark-grey",
	"light-grey", "no ink"
};

/* Drawing only notes what it touched; the inks are worked out when they are compared. */
static struct drm_mode_rect unjudged;

void enclose(struct drm_mode_rect *box, struct drm_mode_rect area)
{
	if (box->x1 == box->x2)
		*box = area;
	else if (area.x1 != area.x2)
		*box = (struct drm_mode_rect){ MIN(box->x1, area.x1), MIN(box->y1, area.y1),
					       MAX(box->x2, area.x2), MAX(box->y2, area.y2) };
}

/* Returns 0 if the glass has no such ink. */
static uint8_t ink_number(uint32_t rgb)
{
	for (int i = 0; i < picture.inks.count; i++)
		if (picture.inks.rgb[i] == rgb)
			for (size_t n = 1; n < ARRAY_SIZE(numbered_inks); n++)
				if (numbered_inks[n] == rgb)
					return n;
	return 0;
}

void picture_init(void)
{
	const char *inks = panel_value("inks");

	for (size_t n = 1; n < ARRAY_SIZE(numbered_inks); n++)
		if (strstr(inks, ink_names[n]))
			picture.inks.rgb[picture.inks.count++] = numbered_inks[n];

	glass.width = number(panel_value("width"));
	glass.height = number(panel_value("height"));
	glass.size = glass.width * glass.height;
	glass.rotation = panel_rotation();
	glass.expected = allocate(glass.size);
	memset(glass.expected, ink_number(WHITE), glass.size);

	picture.width = glass.rotation % 180 ? glass.height : glass.width;
	picture.height = glass.rotation % 180 ? glass.width : glass.height;
	picture.rgb = allocate(picture.width * picture.height * sizeof(*picture.rgb));
	for (int i = 0; i < picture.width * picture.height; i++)
		picture.rgb[i] = WHITE;
}

/* The driver converts the next picture whole. */
void picture_use_greys(bool greys)
{
	picture.inks = (struct inks){ greys ? 4 : 2, { BLACK, WHITE, DARK_GREY, LIGHT_GREY } };
	unjudged = whole_picture();
}

void picture_add_clip(struct drm_mode_rect clip)
{
	if (picture.clip_count == MAX_CLIPS)
		fail("more than %d clips", MAX_CLIPS);
	picture.clips[picture.clip_count++] = clip;
}

/* Follows every change to the pixels. */
void picture_touch(struct drm_mode_rect area)
{
	for (int y = area.y1; picture.rgb565 && y < area.y2; y++) {
		uint32_t *row = picture.rgb + y * picture.width;

		for (int x = area.x1; x < area.x2; x++)
			row[x] = from_rgb565(to_rgb565(row[x]));
	}
	picture_add_clip(area);
	enclose(&picture.changed, area);
	enclose(&unjudged, area);
}

static void judge(struct drm_mode_rect area)
{
	uint8_t black = ink_number(BLACK), white = ink_number(WHITE);
	int dither = -1;

	for (int py = area.y1; py < area.y2; py++) {
		for (int px = area.x1; px < area.x2; px++) {
			uint32_t rgb = picture.rgb[py * picture.width + px];
			uint8_t ink = rgb == WHITE ? white : rgb == BLACK ? black : ink_number(rgb);
			int x = px, y = py;

			turn(&x, &y, picture.width, picture.height, glass.rotation);
			/* Pure inks can be checked with no driver bound. */
			if (!ink) {
				if (dither < 0)
					dither = !!strcmp(panel_value("epd/dither"), "off");
				ink = ink_number(expected_ink(rgb, &picture.inks, dither, x, y));
			}
			glass.expected[y * glass.width + x] = ink;
		}
	}
}

static void compare(const uint8_t *shown)
{
	size_t wrong = 0, first = 0;

	if (!memcmp(shown, glass.expected, glass.size))
		return;
	for (size_t i = 0; i < glass.size; i++)
		if (shown[i] != glass.expected[i] && !wrong++)
			first = i;
	fail("%zu pixels are wrong; the first, %zu,%zu on the glass, is %s and not %s",
	     wrong, first % glass.width, first / glass.width,
	     ink_names[MIN(shown[first], ARRAY_SIZE(ink_names) - 1)],
	     ink_names[glass.expected[first]]);
}

void picture_check(void)
{
	static uint8_t *file;
	size_t room = GLASS_HEADER_MAX + glass.size, size;
	const uint8_t *newline;

	file = file ?: allocate(room);
	size = emulator_glass(file, room);
	newline = memchr(file, '\n', size);
	if (!newline || newline + 1 + glass.size != file + size)
		fail("the glass is no longer %dx%d", glass.width, glass.height);
	judge(unjudged);
	unjudged = (struct drm_mode_rect){};
	compare(newline + 1);
}

/* Takes the whole picture from RGB565 or XRGB8888 pixels. */
void picture_import(const void *pixels, size_t pitch, int bits)
{
	uint32_t *to = picture.rgb;

	if (bits != 16 && bits != 32)
		fail("cannot read %d bits a pixel", bits);
	for (int y = 0; y < picture.height; y++) {
		const uint8_t *from = (const uint8_t *)pixels + y * pitch;

		for (int x = 0; x < picture.width; x++, from += bits / 8)
			*to++ = bits == 16 ? from_rgb565(from[1] << 8 | from[0]) :
					     (uint32_t)(from[2] << 16 | from[1] << 8 | from[0]);
	}
	picture_touch(whole_picture());
}

void picture_load(const char *path)
{
	png_image image = { .version = PNG_IMAGE_VERSION };

	if (!png_image_begin_read_from_file(&image, path))
		fail("%s", image.message);
	if ((int)image.width != picture.width || (int)image.height != picture.height)
		fail("it is %ux%u, not %dx%d", image.width, image.height,
		     picture.width, picture.height);
	image.format = PNG_FORMAT_BGRA;
	if (!png_image_finish_read(&image, NULL, picture.rgb, 0, NULL))
		fail("%s", image.message);
	picture_import(picture.rgb, picture.width * 4, 32);
}

/* Loads it, but reports as damage only the box around what differs. */
void picture_update(const char *path)
{
	size_t size = picture.width * picture.height * sizeof(*picture.rgb);
	uint32_t *old = memcpy(allocate(size), picture.rgb, size);
	struct drm_mode_rect box = {};

	picture_load(path);
	for (int y = 0, i = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++, i++)
			if (old[i] != picture.rgb[i])
				enclose(&box, (struct drm_mode_rect){ x, y, x + 1, y + 1 });
	picture.clips[picture.clip_count - 1] = box;
	free(old);
}

void picture_save(const char *path)
{
	size_t count = picture.width * picture.height;
	uint32_t *opaque = allocate(count * 4);
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture.width,
		.height = picture.height,
		.format = PNG_FORMAT_BGRA,
	};

	for (size_t i = 0; i < count; i++)
		opaque[i] = picture.rgb[i] | 0xff000000;
	if (!png_image_write_to_file(&image, path, 0, opaque, 0, NULL))
		fail("%s", image.message);
	free(opaque);
}
