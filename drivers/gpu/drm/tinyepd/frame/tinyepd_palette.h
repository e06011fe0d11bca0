/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_PALETTE_H
#define TINYEPD_PALETTE_H

#include <linux/types.h>

#define TINYEPD_MAX_PLANES	3
#define TINYEPD_SLOTS		8

/* A third ink lies on white, so that the first plane is a picture by itself. */
#define TINYEPD_SLOT_BLACK	0
#define TINYEPD_SLOT_WHITE	1
#define TINYEPD_SLOT_THIRD	3

/* So does the lighter of two greys. The second plane says where the greys are. */
#define TINYEPD_SLOT_DARK	2
#define TINYEPD_SLOT_LIGHT	3

/* Glass with four or more inks has the first so many of these. */
#define TINYEPD_SLOT_YELLOW	2
#define TINYEPD_SLOT_RED	3
#define TINYEPD_SLOT_BLUE	4
#define TINYEPD_SLOT_GREEN	5
#define TINYEPD_SLOT_ORANGE	6

/* Users read these numbers from sysfs. */
enum tinyepd_ink {
	TINYEPD_INK_NONE,
	TINYEPD_INK_BLACK,
	TINYEPD_INK_WHITE,
	TINYEPD_INK_RED,
	TINYEPD_INK_YELLOW,
	TINYEPD_INK_BLUE,
	TINYEPD_INK_GREEN,
	TINYEPD_INK_ORANGE,
	TINYEPD_INK_DARK_GREY,
	TINYEPD_INK_LIGHT_GREY,
};

/**
 * struct tinyepd_palette - the inks that a glass can show
 * @planes: bits in the number of a slot
 * @inks: the ink in each slot, or %TINYEPD_INK_NONE
 */
struct tinyepd_palette {
	unsigned int planes;
	enum tinyepd_ink inks[TINYEPD_SLOTS];
};

extern const struct tinyepd_palette tinyepd_palette_bw;
extern const struct tinyepd_palette tinyepd_palette_bwr;
extern const struct tinyepd_palette tinyepd_palette_bwy;
extern const struct tinyepd_palette tinyepd_palette_bwry;
extern const struct tinyepd_palette tinyepd_palette_spectra6;
extern const struct tinyepd_palette tinyepd_palette_acep;
extern const struct tinyepd_palette tinyepd_palette_greys;

const char *tinyepd_ink_name(enum tinyepd_ink ink);
u32 tinyepd_ink_rgb(enum tinyepd_ink ink);

static inline bool tinyepd_palette_has_colour(const struct tinyepd_palette *palette)
{
	return palette->planes > 1 && palette != &tinyepd_palette_greys;
}

#endif
