/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Between the walk over a picture and the rules that choose its inks.
 *
 * The rules judge several pixels at once, side by side in the lanes of a word, the left one
 * lowest. A bias carries a sum into its lane's top bit just when it reaches its limit, so no
 * branch depends on the picture.
 */
#ifndef TINYEPD_RUN_H
#define TINYEPD_RUN_H

#include <asm/byteorder.h>
#include <linux/compiler.h>
#include <linux/string.h>

#include "tinyepd_convert.h"

/* A word has a lane of 32 bits for each of these. */
#define WORD_PIXELS		((int)sizeof(long) / 4)
#define EACH_LANE(value)	((value) * (~0UL / 0xffffffff))

/* BT.601's weights in 64ths. */
#define LUMA_R		19
#define LUMA_G		38
#define LUMA_B		7

/* A colour with less between its strong and weak channels counts as a grey. */
#define MIN_CHROMA	64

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
 * @ranks: their row of the Bayer matrix
 * @planes: the first byte to make in each
 * @bytes: how many
 */
struct tinyepd_run {
	const struct tinyepd_palette *palette;
	const struct tinyepd_conversion *how;
	enum pixel_layout layout;
	long step;
	const u8 *from;
	const u32 *ranks;
	u8 *planes[TINYEPD_MAX_PLANES];
	unsigned int bytes;
};

/* For black and white, with a third ink or with greys. */
void tinyepd_luma_convert(const struct tinyepd_run *run);

/* For four inks or more. */
void tinyepd_chroma_convert(const struct tinyepd_run *run);

/* Repeats each channel's top bits below it, so that full stays full. */
static __always_inline unsigned long widen_rgb565(unsigned long word)
{
	unsigned long red_blue = (word << 5 & EACH_LANE(0x1f0000)) | (word & EACH_LANE(0x1f));
	unsigned long green = word & EACH_LANE(0x07e0);

	return (red_blue * 33 >> 2 & EACH_LANE(0xff00ff)) | (green * 65 >> 1 & EACH_LANE(0xff00));
}

/* One pixel as it is. */
static __always_inline u32 load_pixel(const u8 *from, enum pixel_layout layout)
{
	__le16 narrow;
	__le32 wide;

	if (layout == RGB565_STEPPED) {
		memcpy(&narrow, from, sizeof(narrow));
		return le16_to_cpu(narrow);
	}
	memcpy(&wide, from, sizeof(wide));

	return le32_to_cpu(wide);
}

/* A word of pixels as XRGB8888. */
static __always_inline unsigned long load_word(const u8 *from, long step, enum pixel_layout layout)
{
	unsigned long word = load_pixel(from, layout);
	__le64 both;

	if (WORD_PIXELS == 2 && layout == XRGB_ADJACENT) {
		memcpy(&both, from, sizeof(both));
		return le64_to_cpu(both);
	}
	if (WORD_PIXELS == 2)
		word |= (u64)load_pixel(from + step, layout) << 32;

	return layout == RGB565_STEPPED ? widen_rgb565(word) : word;
}

#endif
