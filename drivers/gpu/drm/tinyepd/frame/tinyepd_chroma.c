// SPDX-License-Identifier: GPL-2.0
/* Four, six and seven inks, by the rules of Documentation/colours.md. */

#include <linux/cache.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "tinyepd_run.h"

#define LANES(left, right)	((u64)(right) << 32 | (left))
#define BOTH_LANES(value)	((value) * LANES(1, 1))

/* The nearest ink */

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

/*
 * The ordered mix
 *
 * Four pixels lie in lanes of 16 bits, in the order first, third, second, fourth. A verdict is a
 * lane's top bit; the others mean nothing.
 */

#define QUAD(a, b, c, d)	LANES((c) << 16 | (a), (d) << 16 | (b))
#define ALL_LANES(value)	((value) * QUAD(1, 1, 1, 1))
#define VERDICTS		ALL_LANES(0x8000)

struct quad {
	u64 r, g, b;
};

/* Where each ink goes. A pixel that has none is black. */
struct mix {
	u64 white, yellow, red, blue, green, orange;
};

static __always_inline u64 load_pair(const u8 *from, long step, enum pixel_layout layout)
{
	return LANES(load_pixel(from, layout), load_pixel(from + step, layout));
}

static __always_inline struct quad load_quad(const u8 *from, long step, enum pixel_layout layout)
{
	u64 left = load_pair(from, step, layout), right = load_pair(from + 2 * step, step, layout);
	u64 low = (left & BOTH_LANES(0xffff)) | (right << 16 & BOTH_LANES(0xffff0000));

	/* As widen_rgb565() does, in half the steps. */
	if (layout == RGB565_STEPPED)
		return (struct quad){
			.r = (low >> 8 & ALL_LANES(0xf8)) | (low >> 13 & ALL_LANES(7)),
			.g = (low >> 3 & ALL_LANES(0xfc)) | (low >> 9 & ALL_LANES(3)),
			.b = (low << 3 & ALL_LANES(0xf8)) | (low >> 2 & ALL_LANES(7)),
		};

	return (struct quad){
		.r = (left >> 16 & BOTH_LANES(0xff)) | (right & BOTH_LANES(0xff0000)),
		.g = low >> 8 & ALL_LANES(0xff),
		.b = low & ALL_LANES(0xff),
	};
}

/*
 * As a pixel's limit rises, fewer channels reach it, which gives white, then yellow, then red or
 * green, each in its true share. Blue is counted from the other end, so that it meets red or
 * green only where the inks cannot make the colour.
 */
static __always_inline struct mix mix_quad(struct quad c, u64 rank, unsigned int inks)
{
	u64 limit = 4 * rank + ALL_LANES(2), bias = VERDICTS - limit;
	u64 r = c.r + bias, g = c.g + bias, b = c.b + bias;
	struct mix m = { .white = r & g & b, .yellow = r & g & ~b, .red = r & ~g };
	/* Three fine patterns, each of which takes half of any range of limits. */
	u64 p = rank << 15 ^ rank << 12 ^ rank << 10, q = rank << 14 ^ rank << 11;
	u64 s = rank << 13 ^ rank << 11 ^ rank << 10;
	u64 top, cyan, magenta;

	if (inks == 4) {
		m.yellow |= g & ~r & ~b & p;
		m.white |= b & ((g & ~r & (p | q)) | (m.red & p & q));
		m.red &= ~m.white;
		return m;
	}

	top = c.b + limit + ALL_LANES(0x8000 - 256);
	m.blue = (top - c.r) | (top - c.g);
	m.green = g & ~r;

	cyan = m.green & m.blue;
	magenta = m.red & m.blue;
	m.white |= p & (cyan | (magenta & q));
	m.green &= ~(cyan & (p | ~q));
	m.red &= ~(magenta & ((p & q) | ~s));
	m.blue &= ~(m.white | m.green | m.red);

	/* Orange stands for as much yellow as red, on either side of the limit that parts them. */
	if (inks == 7) {
		u64 turn = 2 * c.g + bias;

		m.orange = r & ~b & ~(turn - c.r) & (turn - c.b - ALL_LANES(1));
		m.yellow &= ~m.orange;
		m.red &= ~m.orange;
	}

	return m;
}

static __always_inline u64 plane_of(struct mix m, unsigned int p)
{
	return (TINYEPD_SLOT_WHITE >> p & 1 ? m.white : 0) |
	       (TINYEPD_SLOT_YELLOW >> p & 1 ? m.yellow : 0) |
	       (TINYEPD_SLOT_RED >> p & 1 ? m.red : 0) |
	       (TINYEPD_SLOT_BLUE >> p & 1 ? m.blue : 0) |
	       (TINYEPD_SLOT_GREEN >> p & 1 ? m.green : 0) |
	       (TINYEPD_SLOT_ORANGE >> p & 1 ? m.orange : 0);
}

/* One multiplication brings all eight verdicts to the top byte, in the pixels' order. */
static __always_inline u8 pack(u64 left, u64 right)
{
	u64 verdicts = (left & VERDICTS) >> 3 | (right & VERDICTS) >> 7;

	return verdicts * (BIT_ULL(51) | BIT_ULL(33) | BIT_ULL(18) | 1) >> 56;
}

/* Inlined once for each @layout and count of @inks, so that neither is tested in the loop. */
static __always_inline void mix_bytes(struct tinyepd_run run, enum pixel_layout layout,
				      unsigned int inks)
{
	u64 left_ranks = QUAD(run.ranks[0], run.ranks[1], run.ranks[2], run.ranks[3]);
	u64 right_ranks = QUAD(run.ranks[4], run.ranks[5], run.ranks[6], run.ranks[7]);
	long step = run.step;
	unsigned int i;

	for (i = 0; i < run.bytes; i++, run.from += 8 * step) {
		struct mix left = mix_quad(load_quad(run.from, step, layout), left_ranks, inks);
		struct mix right = mix_quad(load_quad(run.from + 4 * step, step, layout),
					    right_ranks, inks);

		run.planes[0][i] = pack(plane_of(left, 0), plane_of(right, 0));
		run.planes[1][i] = pack(plane_of(left, 1), plane_of(right, 1));
		if (inks > 4)
			run.planes[2][i] = pack(plane_of(left, 2), plane_of(right, 2));
	}
}

static __always_inline void convert_as(const struct tinyepd_run *run, enum pixel_layout layout)
{
	if (!run->how->dither)
		choose_bytes(*run, layout);
	else if (run->palette->inks[TINYEPD_SLOT_ORANGE])
		mix_bytes(*run, layout, 7);
	else if (run->palette->inks[TINYEPD_SLOT_GREEN])
		mix_bytes(*run, layout, 6);
	else
		mix_bytes(*run, layout, 4);
}

void tinyepd_chroma_convert(const struct tinyepd_run *run)
{
	if (run->layout == RGB565_STEPPED)
		convert_as(run, RGB565_STEPPED);
	else
		convert_as(run, XRGB_STEPPED);
}
