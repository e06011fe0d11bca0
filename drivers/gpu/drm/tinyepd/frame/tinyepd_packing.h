/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_PACKING_H
#define TINYEPD_PACKING_H

#include "tinyepd_frame.h"

#define TINYEPD_MAX_RAMS	2

/**
 * struct tinyepd_coding - how one of a controller's RAMs holds a picture
 * @bits: for each pixel: 1, 2 or 4; the leftmost pixel is at the top of a byte
 * @codes: their value for each slot of the palette
 */
struct tinyepd_coding {
	u8 bits;
	u8 codes[TINYEPD_SLOTS];
};

/**
 * struct tinyepd_packing - how a controller takes a picture
 * @count: RAMs that it takes to hold one
 * @rams: their codings, black and white first
 */
struct tinyepd_packing {
	unsigned int count;
	struct tinyepd_coding rams[TINYEPD_MAX_RAMS];
};

/* One bit, 1 for white. A third ink adds a RAM with 1 for that ink, or with 0. */
extern const struct tinyepd_packing tinyepd_packing_mono;
extern const struct tinyepd_packing tinyepd_packing_ink_is_one;
extern const struct tinyepd_packing tinyepd_packing_ink_is_zero;

/* The same two RAMs with 1 for black and for the ink, or with two bits in the first. */
extern const struct tinyepd_packing tinyepd_packing_white_is_zero;
extern const struct tinyepd_packing tinyepd_packing_two_bits_and_ink;

/* One RAM of four bits, for two inks or three. */
extern const struct tinyepd_packing tinyepd_packing_four_bits;

/* One RAM of two bits for four inks, or of four bits for more. */
extern const struct tinyepd_packing tinyepd_packing_bwry;
extern const struct tinyepd_packing tinyepd_packing_spectra6;
extern const struct tinyepd_packing tinyepd_packing_acep;

/*
 * Four greys in two RAMs of one bit. White has 1 in both, and the named grey in the first only;
 * or white has 0 in both, and the light grey 1 in the first.
 */
extern const struct tinyepd_packing tinyepd_packing_greys_light_first;
extern const struct tinyepd_packing tinyepd_packing_greys_dark_first;
extern const struct tinyepd_packing tinyepd_packing_greys_white_is_zero;

/* What can stand in for an old frame of one bit, 1 for white. */
extern const struct tinyepd_coding tinyepd_coding_inverse;
extern const struct tinyepd_coding tinyepd_coding_white;
extern const struct tinyepd_coding tinyepd_coding_black;

/*
 * Codes the pixels of @len bytes of @frame's planes, from offset @at. Each of those bytes makes
 * @coding->bits bytes in @to.
 */
void tinyepd_pack(u8 *to, const struct tinyepd_frame *frame, const struct tinyepd_coding *coding,
		  size_t at, size_t len);

#endif
