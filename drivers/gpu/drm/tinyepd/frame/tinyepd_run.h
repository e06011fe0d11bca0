/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Between the walk over a picture and the rules that choose its inks.
 *
 * The rules judge several pixels at once, side by side in the lanes of a u64, the left one
 * lowest. A bias carries a sum into its lane's top bit just when it reaches its limit, so no
 * branch depends on the picture.
 */
#ifndef TINYEPD_RUN_H
#define TINYEPD_RUN_H

#include <asm/byteorder.h>
#include <linux/compiler.h>
#include <linux/string.h>

#include "tinyepd_convert.h"

#define LANES(left, right)	((u64)(right) << 32 | (left))
#define BOTH_LANES(value)	((value) * LANES(1, 1))

/* BT.601's weights in 64ths. */
#define LUMA_R		19
#define LUMA_G		38
#define LUMA_B		7

/* A colour with less between its strong and weak channels counts as a grey. */
#define MIN_CHROMA	64

/* The order in which the pixels of a tile turn on, for tables of any layout. */
#define BAYER_MATRIX(ROW) {			\
	ROW(0, 32, 8, 40, 2, 34, 10, 42),	\
	ROW(48, 16, 56, 24, 50, 18, 58, 26),	\
	ROW(12, 44, 4, 36, 14, 46, 6, 38),	\
	ROW(60, 28, 52, 20, 62, 30, 54, 22),	\
	ROW(3, 35, 11, 43, 1, 33, 9, 41),	\
	ROW(51, 19, 59, 27, 49, 17, 57, 25),	\
	ROW(15, 47, 7, 39, 13, 45, 5, 37),	\
	ROW(63, 31, 55, 23, 61, 29, 53, 21),	\
}

/* How the pixels for one row of the frame lie in memory. */
enum pixel_layout {
	XRGB_ADJACENT,
	XRGB_STEPPED,
	RGB565_STEPPED,
};

/**
 * struct tinyepd_run - pixels that make whole bytes in one row of a frame
 * @palette: the frame's inks
 * @how: the caller's settings
 * @layout: of the pixels
 * @step: bytes from one pixel to the next
 * @from: the first pixel
 * @row: of the Bayer matrix
 * @planes: the first byte to make in each
 * @bytes: how many
 */
struct tinyepd_run {
	const struct tinyepd_palette *palette;
	const struct tinyepd_conversion *how;
	enum pixel_layout layout;
	long step;
	const u8 *from;
	unsigned int row;
	u8 *planes[TINYEPD_MAX_PLANES];
	unsigned int bytes;
};

/* For black and white, with a third ink or with greys. */
void tinyepd_luma_convert(const struct tinyepd_run *run);

/* For four inks or more. */
void tinyepd_colour_convert(const struct tinyepd_run *run);

/* Repeats each channel's top bits below it, so that full stays full. */
static __always_inline u64 widen_rgb565(u64 pair)
{
	u64 red_blue = (pair << 8 & BOTH_LANES(0xf80000)) | (pair << 3 & BOTH_LANES(0xf8));
	u64 green = pair << 5 & BOTH_LANES(0xfc00);

	return red_blue | (red_blue >> 5 & BOTH_LANES(0x070007)) |
	       green | (green >> 6 & BOTH_LANES(0x0300));
}

static __always_inline u64 load_rgb565_pair(const u8 *from, long step)
{
	__le16 left, right;

	memcpy(&left, from, sizeof(left));
	memcpy(&right, from + step, sizeof(right));

	return LANES(le16_to_cpu(left), le16_to_cpu(right));
}

/* Two pixels as XRGB8888. */
static __always_inline u64 load_pair(const u8 *from, long step, enum pixel_layout layout)
{
	__le32 left, right;
	__le64 both;

	switch (layout) {
	case XRGB_ADJACENT:
		memcpy(&both, from, sizeof(both));
		return le64_to_cpu(both);
	case XRGB_STEPPED:
		memcpy(&left, from, sizeof(left));
		memcpy(&right, from + step, sizeof(right));
		return LANES(le32_to_cpu(left), le32_to_cpu(right));
	default:
		return widen_rgb565(load_rgb565_pair(from, step));
	}
}

#endif
