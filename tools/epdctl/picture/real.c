// SPDX-License-Identifier: GPL-2.0
/*
 * What the inks really look like. None of these figures is from an instrument. The sources:
 *
 *   OpenDisplay	github.com/OpenDisplay/epaper-dithering 660b591, from raw photographs
 *   photoframe		github.com/aitjcize/esp32-photoframe bf02982, from photographs
 *   epdoptimize	github.com/Utzel-Butzel/epdoptimize 2c0cbb8, method unstated
 *   Inky		github.com/pimoroni/inky 2.4.0, method unstated
 */
#include "real.h"

/* Black, white, red, yellow, blue, green and orange. A preview is painted with a glass's first. */
#define COLOURS(...)	.colours = { [INK_BLACK] = __VA_ARGS__ }

static const struct real_glass four_inks = { 1, {
	/* OpenDisplay's 3.97". Inky's figures are too dark to be sRGB. */
	{ COLOURS(0x0a070e, 0xadb2ae, 0x55180e, 0xac8000) },
}, { .adapted = { 0.4, 2.4 }, .lamp = { 2.9, 1.95 }, .chroma = 0.54 } };

static const struct real_glass spectra6 = { 4, {
	/* OpenDisplay's 7.3", photoframe's, epdoptimize's and Inky's */
	{ COLOURS(0x1a0d23, 0xb9cacd, 0x790900, 0xcab800, 0x00458b, 0x285239) },
	{ COLOURS(0x020202, 0xb3b6ab, 0x750a00, 0xc9b800, 0x002f6b, 0x214528) },
	{ COLOURS(0x191e21, 0xe8e8e8, 0xb21318, 0xefde44, 0x2157ba, 0x125f20) },
	{ COLOURS(0x000000, 0xa1a4a5, 0x9c484b, 0xd0be47, 0x3d3b5e, 0x3a5b46) },
}, { .adapted = { 0.82, 0.55 }, .lamp = { 0.3, 1.6 }, .chroma = 0.57 } };

static const struct real_glass acep = { 3, {
	/* epdoptimize's, Inky's 4" and 5.7", and Inky's 7.3" */
	{ COLOURS(0x191e21, 0xf1f1f1, 0xd20e13, 0xf3cf11, 0x31318f, 0x53a428, 0xb85e1c) },
	{ COLOURS(0x393039, 0xffffff, 0x9c484b, 0xd0be47, 0x3d3b5e, 0x3a5b46, 0xb16a49) },
	{ COLOURS(0x000000, 0xd9f2ff, 0xf55022, 0xffff44, 0x1b2ec6, 0x037c4c, 0xef792c) },
}, { .adapted = { 1.9, 1.3 }, .lamp = { 0.35, 4.3 }, .chroma = 0.48 } };

/* NULL for glass with greys or fewer than four inks, for which no figures are known. */
const struct real_glass *real_glass_find(unsigned int inks)
{
	if (has_ink(inks, INK_ORANGE))
		return &acep;
	if (has_ink(inks, INK_BLUE))
		return &spectra6;
	return has_ink(inks, INK_RED) && has_ink(inks, INK_YELLOW) ? &four_inks : NULL;
}

static uint32_t real_colour(const struct real_palette *palette, enum ink ink)
{
	uint32_t black = palette->colours[INK_BLACK], white = palette->colours[INK_WHITE], grey = 0;
	int level = luma(ink_colours[ink]);

	if (!has_ink(GREY_INKS, ink))
		return palette->colours[ink];
	for (int i = 0; i < 3; i++)
		grey = grey << 8 |
		       (channel(black, i) * (255 - level) + channel(white, i) * level) / 255;
	return grey;
}

/* Repaints a canvas of inks as the glass would look. Four-ink glass stands in for the unknown. */
void real_paint(struct canvas *canvas)
{
	const struct real_glass *glass = real_glass_find(canvas->inks) ?: &four_inks;

	for (int i = 0; i < canvas->width * canvas->height; i++) {
		enum ink ink = ink_of(canvas->inks | GREY_INKS, canvas->pixels[i]);

		canvas->pixels[i] = real_colour(glass->palettes, ink);
	}
}
