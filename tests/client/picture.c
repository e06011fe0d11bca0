// SPDX-License-Identifier: GPL-2.0
/* The client's picture, and the planes that it should leave on the emulated glass. */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "colour_rules.h"
#include "epdtest.h"

#define GLASS_HEADER_MAX	64

struct picture picture;

/* As in the emulator's file: a white plane, then one of the third ink, which wins. */
static struct {
	int width, height, pitch, rotation;
	size_t plane;
	uint8_t *expected;
} glass;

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

void picture_init(void)
{
	const char *ink;

	glass.width = number(panel_value("width"));
	glass.height = number(panel_value("height"));
	glass.pitch = (glass.width + 7) / 8;
	glass.plane = glass.pitch * glass.height;
	glass.rotation = panel_rotation();
	glass.expected = allocate(2 * glass.plane);
	memset(glass.expected, 0xff, glass.plane);

	ink = panel_value("ink");
	picture.third = !strcmp(ink, "red") ? RED : !strcmp(ink, "yellow") ? YELLOW : 0;
	picture.width = glass.rotation % 180 ? glass.height : glass.width;
	picture.height = glass.rotation % 180 ? glass.width : glass.height;
	picture.rgb = allocate(picture.width * picture.height * sizeof(*picture.rgb));
	for (int i = 0; i < picture.width * picture.height; i++)
		picture.rgb[i] = WHITE;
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

static void expect_pixel(int x, int y, uint32_t rgb)
{
	uint8_t *white = &glass.expected[y * glass.pitch + x / 8], *third = white + glass.plane;
	uint8_t bit = 0x80 >> x % 8;

	*white = rgb == BLACK ? *white & ~bit : *white | bit;
	*third = rgb == BLACK || rgb == WHITE ? *third & ~bit : *third | bit;
}

static void judge(struct drm_mode_rect area)
{
	int dither = -1;

	for (int py = area.y1; py < area.y2; py++) {
		for (int px = area.x1; px < area.x2; px++) {
			uint32_t rgb = picture.rgb[py * picture.width + px];
			int x = px, y = py;

			turn(&x, &y, picture.width, picture.height, glass.rotation);
			/* Pure inks can be checked with no driver bound. */
			if (rgb != BLACK && rgb != WHITE && rgb != picture.third) {
				if (dither < 0)
					dither = !!strcmp(panel_value("epd/dither"), "off");
				rgb = expected_ink(rgb, &(struct inks){ picture.third ? 3 : 2, { BLACK, WHITE, picture.third } }, dither, x, y);
			}
			expect_pixel(x, y, rgb);
		}
	}
}

static const char *ink_at(const uint8_t *planes, size_t byte, uint8_t bit)
{
	if (planes[glass.plane + byte] & bit)
		return "coloured";
	return planes[byte] & bit ? "white" : "black";
}

static void compare(const uint8_t *shown)
{
	const uint8_t *want = glass.expected;
	int wrong = 0, first_x = 0, first_y = 0;
	size_t first = 0;

	for (size_t i = 0; i < glass.plane; i++) {
		uint8_t third = shown[glass.plane + i];
		uint8_t differs = ((shown[i] | third) ^ want[i]) | (third ^ want[glass.plane + i]);

		for (int bit = 0; differs && bit < 8; bit++) {
			int x = i % glass.pitch * 8 + bit;

			if (differs & 0x80 >> bit && x < glass.width && !wrong++) {
				first = i;
				first_x = x;
				first_y = i / glass.pitch;
			}
		}
	}
	if (wrong)
		fail("%d pixels are wrong; the first, %d,%d on the glass, is %s and not %s",
		     wrong, first_x, first_y, ink_at(shown, first, 0x80 >> first_x % 8),
		     ink_at(want, first, 0x80 >> first_x % 8));
}

void picture_check(void)
{
	size_t room = GLASS_HEADER_MAX + 2 * glass.plane;
	uint8_t *file = allocate(room);
	size_t size = emulator_glass(file, room);
	const uint8_t *newline = memchr(file, '\n', size);

	if (!newline || newline + 1 + 2 * glass.plane != file + size)
		fail("the glass is no longer %dx%d", glass.width, glass.height);
	judge(unjudged);
	unjudged = (struct drm_mode_rect){};
	compare(newline + 1);
	free(file);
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
