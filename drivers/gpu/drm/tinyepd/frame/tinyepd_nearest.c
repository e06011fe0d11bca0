// SPDX-License-Identifier: GPL-2.0
/* The nearest of four, six or seven inks, by the rules of Documentation/colours.md. */

#include <linux/cache.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "tinyepd_run.h"

/*
 * For every colour of four bits a channel, its slot in each of the three palettes. Green's bits
 * are the highest of the index, then red's, then blue's.
 */
static u8 nearest[1 << 12] __ro_after_init;

static unsigned int nearest_shift(const struct tinyepd_palette *palette)
{
	if (palette == &tinyepd_palette_acep)
		return 0;

	return palette == &tinyepd_palette_spectra6 ? 3 : 6;
}

static int distance(int r, int g, int b, u32 rgb)
{
	r -= rgb >> 16;
	g -= rgb >> 8 & 0xff;
	b -= rgb & 0xff;

	return LUMA_R * r * r + LUMA_G * g * g + LUMA_B * b * b;
}

static unsigned int nearest_slot(const struct tinyepd_palette *palette, int r, int g, int b)
{
	bool grey = max3(r, g, b) - min3(r, g, b) < MIN_CHROMA;
	unsigned int slot, best = 0, last = grey ? TINYEPD_SLOT_WHITE : TINYEPD_SLOT_ORANGE;
	int least = INT_MAX;

	for (slot = 0; slot <= last && palette->inks[slot]; slot++) {
		int apart = distance(r, g, b, tinyepd_ink_rgb(palette->inks[slot]));

		if (apart < least) {
			least = apart;
			best = slot;
		}
	}

	return best << nearest_shift(palette);
}

void tinyepd_convert_init(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nearest); i++) {
		int g = (i >> 8) * 0x11, r = (i >> 4 & 0xf) * 0x11, b = (i & 0xf) * 0x11;

		nearest[i] = nearest_slot(&tinyepd_palette_bwry, r, g, b) |
			     nearest_slot(&tinyepd_palette_spectra6, r, g, b) |
			     nearest_slot(&tinyepd_palette_acep, r, g, b);
	}
}

/* The entries of four pixels, the leftmost in the lowest byte. */
static __always_inline u32 look_up(const u8 *from, long step, enum pixel_layout layout)
{
	u32 entries = 0;
	int i;

#pragma GCC unroll 4
	for (i = 0; i < 4; i++) {
		u32 pixel = load_pixel(from + i * step, layout), index;

		if (layout == RGB565_STEPPED)
			index = (pixel << 1 & 0xf00) | (pixel >> 8 & 0xf0) | (pixel >> 1 & 0xf);
		else
			index = (pixel >> 4 & 0xf0f) | (pixel >> 16 & 0xf0);
		entries |= (u32)nearest[index] << 8 * i;
	}

	return entries;
}

/* Bit 0 of each of four bytes, the lowest byte's first. */
static __always_inline u8 gather(u32 entries)
{
	return (entries & 0x01010101) * 0x80402010 >> 28;
}

static __always_inline void choose_bytes(struct tinyepd_run run, enum pixel_layout layout)
{
	unsigned int i, p, planes = run.palette->planes, shift = nearest_shift(run.palette);
	long step = run.step;

	for (i = 0; i < run.bytes; i++, run.from += 8 * step) {
		u32 left = look_up(run.from, step, layout);
		u32 right = look_up(run.from + 4 * step, step, layout);

		for (p = 0; p < planes; p++)
			run.planes[p][i] = gather(left >> (shift + p)) << 4 |
					   gather(right >> (shift + p));
	}
}

void tinyepd_nearest_convert(const struct tinyepd_run *run)
{
	if (run->layout == RGB565_STEPPED)
		choose_bytes(*run, RGB565_STEPPED);
	else
		choose_bytes(*run, XRGB_STEPPED);
}
