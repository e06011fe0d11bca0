// SPDX-License-Identifier: GPL-2.0
/*
 * The ordered mix of four, six or seven inks, by the rules of Documentation/colours.md.
 *
 * As a pixel's limit rises, fewer channels reach it, which gives white, then yellow, then red or
 * green, each in its true share. Blue is counted from the other end, so that it meets red or
 * green only where the inks cannot make the colour.
 */

#include "tinyepd_lanes.h"

/**
 * struct verdicts - of a byte's pixels against their limits
 * @r: red reaches it
 * @g: green does
 * @b: blue does
 * @blue: it lies within blue's share
 * @turn: it lies where yellow turns to red, within as much of either
 */
struct verdicts {
	unsigned long r, g, b, blue, turn;
};

/* Three fine patterns, each of which takes half of any range of limits. */
struct halves {
	unsigned long p, q, s;
};

/* Where each ink goes. A pixel that has none is black. */
struct mix {
	unsigned long white, yellow, red, blue, green, orange;
};

static __always_inline void judge(struct verdicts *v, struct channels c, unsigned long bias)
{
	unsigned long r = c.r + bias, g = opaque(c.g + bias), twice_g = opaque(g + c.g);
	/* Taking @r or @g from this leaves one bias, and the limit on blue's side. */
	unsigned long top = c.b + opaque(EACH_LANE(2 * 0x8000 - 256));

	v->r = push(v->r, r);
	v->g = push(v->g, g);
	v->b = push(v->b, c.b + bias);
	v->blue = push(v->blue, (top - r) | (top - g));
	v->turn = push(v->turn, opaque(twice_g - c.b - ones()) & ~opaque(twice_g - c.r));
}

static __always_inline struct mix choose(struct verdicts v, struct halves h, unsigned int inks)
{
	struct mix m = { .white = v.r & v.g & v.b, .yellow = v.r & v.g & ~v.b, .red = v.r & ~v.g };
	unsigned long green = v.g & ~v.r, cyan = green & v.blue, magenta = m.red & v.blue;

	if (inks == 4) {
		m.yellow |= green & ~v.b & h.p;
		m.white |= v.b & ((green & (h.p | h.q)) | (m.red & h.p & h.q));
		m.red &= ~m.white;
		return m;
	}

	m.white |= h.p & (cyan | (magenta & h.q));
	m.green = green & ~(cyan & (h.p | ~h.q));
	m.red &= ~(magenta & ((h.p & h.q) | ~h.s));
	m.blue = v.blue & ~(m.white | m.green | m.red);

	if (inks == 7) {
		m.orange = v.r & ~v.b & v.turn;
		m.yellow &= ~m.orange;
		m.red &= ~m.orange;
	}

	return m;
}

static __always_inline u8 plane_of(struct mix m, unsigned int p)
{
	return pack((TINYEPD_SLOT_WHITE >> p & 1 ? m.white : 0) |
		    (TINYEPD_SLOT_YELLOW >> p & 1 ? m.yellow : 0) |
		    (TINYEPD_SLOT_RED >> p & 1 ? m.red : 0) |
		    (TINYEPD_SLOT_BLUE >> p & 1 ? m.blue : 0) |
		    (TINYEPD_SLOT_GREEN >> p & 1 ? m.green : 0) |
		    (TINYEPD_SLOT_ORANGE >> p & 1 ? m.orange : 0));
}

/* Inlined once for each @layout and count of @inks, so that neither is tested in the loop. */
static __always_inline void mix_bytes(struct tinyepd_run run, enum pixel_layout layout,
				      unsigned int inks)
{
	unsigned long bias[BYTE_WORDS];
	struct halves halves = {};
	unsigned int i;
	int w;

#pragma GCC unroll 4
	for (w = 0; w < BYTE_WORDS; w++) {
		unsigned long rank = ranks_of(&run, w);

		bias[w] = AT_LEAST(2) - 4 * rank;
		halves.p = push(halves.p, rank << 15 ^ rank << 12 ^ rank << 10);
		halves.q = push(halves.q, rank << 14 ^ rank << 11);
		halves.s = push(halves.s, rank << 13 ^ rank << 11 ^ rank << 10);
	}

	for (i = 0; i < run.bytes; i++) {
		struct verdicts verdicts = {};
		struct mix mix;

#pragma GCC unroll 4
		for (w = 0; w < BYTE_WORDS; w++) {
			judge(&verdicts, load_lanes(&run.from, run.step, layout), bias[w]);
			end_word();
		}

		mix = choose(verdicts, halves, inks);
		run.planes[0][i] = plane_of(mix, 0);
		run.planes[1][i] = plane_of(mix, 1);
		if (inks > 4)
			run.planes[2][i] = plane_of(mix, 2);
	}
}

static __always_inline void mix_as(const struct tinyepd_run *run, enum pixel_layout layout)
{
	if (run->palette->inks[TINYEPD_SLOT_ORANGE])
		mix_bytes(*run, layout, 7);
	else if (run->palette->inks[TINYEPD_SLOT_GREEN])
		mix_bytes(*run, layout, 6);
	else
		mix_bytes(*run, layout, 4);
}

void tinyepd_mix_convert(const struct tinyepd_run *run)
{
	if (run->layout == XRGB_ADJACENT)
		mix_as(run, XRGB_ADJACENT);
	else if (run->layout == XRGB_STEPPED)
		mix_as(run, XRGB_STEPPED);
	else
		mix_as(run, RGB565_STEPPED);
}
