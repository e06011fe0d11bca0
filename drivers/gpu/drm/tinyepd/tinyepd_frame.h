/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_FRAME_H
#define TINYEPD_FRAME_H

#include <linux/types.h>

/* The ink a panel has besides black and white. */
enum tinyepd_ink {
	TINYEPD_INK_NONE,
	TINYEPD_INK_RED,
	TINYEPD_INK_YELLOW,
};

/**
 * struct tinyepd_frame - a picture in the panel's inks and native orientation
 * @white: one bit a pixel: 0 is black, 1 is white or lies under the third ink
 * @ink: one bit a pixel: 1 is the third ink; NULL on black/white panels
 * @width: visible pixels in a row
 * @height: rows
 * @pitch: bytes in a row of either plane, @width / 8 rounded up
 *
 * The leftmost pixel of a byte is bit 7. Bits past @width always read as white.
 */
struct tinyepd_frame {
	u8 *white;
	u8 *ink;
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
};

#endif
