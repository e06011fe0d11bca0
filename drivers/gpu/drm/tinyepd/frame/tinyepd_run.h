/* SPDX-License-Identifier: GPL-2.0 */
/* Between the walk over a picture and the rules that choose its inks. */
#ifndef TINYEPD_RUN_H
#define TINYEPD_RUN_H

#include <asm/byteorder.h>
#include <linux/compiler.h>
#include <linux/string.h>

#include "tinyepd_convert.h"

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

/* For four inks or more: plain, and dithered. */
void tinyepd_nearest_convert(const struct tinyepd_run *run);
void tinyepd_mix_convert(const struct tinyepd_run *run);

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

#endif
