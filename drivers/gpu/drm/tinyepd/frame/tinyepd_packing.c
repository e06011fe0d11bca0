// SPDX-License-Identifier: GPL-2.0
/* From a frame's planes to the bytes that a controller takes. No I/O and no state. */

#include "tinyepd_packing.h"

#define CODING(depth, black, white, third) {			\
	.bits = depth,						\
	.codes[TINYEPD_SLOT_BLACK] = black,			\
	.codes[TINYEPD_SLOT_WHITE] = white,			\
	.codes[TINYEPD_SLOT_THIRD] = third,			\
}

#define ONE_BIT(black, white, third) CODING(1, black, white, third)

const struct tinyepd_packing tinyepd_packing_mono = {
	1, { ONE_BIT(0, 1, 1) }
};

const struct tinyepd_packing tinyepd_packing_ink_is_one = {
	2, { ONE_BIT(0, 1, 1), ONE_BIT(0, 0, 1) }
};

const struct tinyepd_packing tinyepd_packing_ink_is_zero = {
	2, { ONE_BIT(0, 1, 1), ONE_BIT(1, 1, 0) }
};

const struct tinyepd_packing tinyepd_packing_white_is_zero = {
	2, { ONE_BIT(1, 0, 0), ONE_BIT(0, 0, 1) }
};

const struct tinyepd_packing tinyepd_packing_two_bits_and_ink = {
	2, { CODING(2, 0, 3, 3), ONE_BIT(1, 1, 0) }
};

const struct tinyepd_packing tinyepd_packing_four_bits = {
	1, { CODING(4, 0, 3, 4) }
};

/* In the order of the slots: black, white, yellow, red, blue, green, orange. */
const struct tinyepd_packing tinyepd_packing_bwry = {
	1, { { 2, { 0, 1, 2, 3 } } }
};

const struct tinyepd_packing tinyepd_packing_spectra6 = {
	1, { { 4, { 0, 1, 2, 3, 5, 6 } } }
};

const struct tinyepd_packing tinyepd_packing_acep = {
	1, { { 4, { 0, 1, 5, 4, 3, 2, 6 } } }
};

/* Black, white, dark, light. */
const struct tinyepd_packing tinyepd_packing_greys_light_first = {
	2, { { 1, { 0, 1, 0, 1 } }, { 1, { 0, 1, 1, 0 } } }
};

const struct tinyepd_packing tinyepd_packing_greys_dark_first = {
	2, { { 1, { 0, 1, 1, 0 } }, { 1, { 0, 1, 0, 1 } } }
};

const struct tinyepd_packing tinyepd_packing_greys_white_is_zero = {
	2, { { 1, { 1, 0, 0, 1 } }, { 1, { 1, 0, 1, 0 } } }
};

/* Likewise: where a frame has greys and the refresh has none, they are black and white. */
const struct tinyepd_coding tinyepd_coding_inverse = { 1, { 1, 0, 1, 0 } };
const struct tinyepd_coding tinyepd_coding_white = { 1, { 1, 1, 1, 1 } };
const struct tinyepd_coding tinyepd_coding_black = { 1, { 0, 0, 0, 0 } };

/* Whether the codes are just that plane's bits, or all their inverse. */
static bool follows_plane(const struct tinyepd_coding *coding,
			  const struct tinyepd_palette *palette, unsigned int plane)
{
	unsigned int slot;

	for (slot = 0; slot < 1U << palette->planes; slot++)
		if (palette->inks[slot] &&
		    coding->codes[slot] != (coding->codes[0] ^ (slot >> plane & 1)))
			return false;

	return coding->bits == 1;
}

static void pack_eight(u8 *to, const struct tinyepd_frame *frame,
		       const struct tinyepd_coding *coding, size_t at)
{
	unsigned int plane, byte;
	u32 codes = 0;
	int bit;

	for (bit = 7; bit >= 0; bit--) {
		unsigned int slot = 0;

		for (plane = 0; plane < frame->palette->planes; plane++)
			slot |= (frame->planes[plane][at] >> bit & 1) << plane;
		codes = codes << coding->bits | coding->codes[slot];
	}

	for (byte = coding->bits; byte--; codes >>= 8)
		to[byte] = codes;
}

void tinyepd_pack(u8 *to, const struct tinyepd_frame *frame, const struct tinyepd_coding *coding,
		  size_t at, size_t len)
{
	unsigned int plane;
	size_t i;

	for (plane = 0; plane < frame->palette->planes; plane++) {
		const u8 *from = frame->planes[plane] + at;
		u8 flip = coding->codes[0] ? 0xff : 0;

		if (!follows_plane(coding, frame->palette, plane))
			continue;

		for (i = 0; i < len; i++)
			to[i] = from[i] ^ flip;
		return;
	}

	for (i = 0; i < len; i++)
		pack_eight(to + i * coding->bits, frame, coding, at + i);
}
