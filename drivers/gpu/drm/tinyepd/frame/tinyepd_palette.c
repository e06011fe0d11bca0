// SPDX-License-Identifier: GPL-2.0
/* The sets of inks that glass comes with. */

#include "tinyepd_palette.h"

#define BLACK_AND_WHITE						\
	.inks[TINYEPD_SLOT_BLACK] = TINYEPD_INK_BLACK,		\
	.inks[TINYEPD_SLOT_WHITE] = TINYEPD_INK_WHITE

const struct tinyepd_palette tinyepd_palette_bw = {
	.planes = 1,
	BLACK_AND_WHITE,
};

const struct tinyepd_palette tinyepd_palette_bwr = {
	.planes = 2,
	BLACK_AND_WHITE,
	.inks[TINYEPD_SLOT_THIRD] = TINYEPD_INK_RED,
};

const struct tinyepd_palette tinyepd_palette_bwy = {
	.planes = 2,
	BLACK_AND_WHITE,
	.inks[TINYEPD_SLOT_THIRD] = TINYEPD_INK_YELLOW,
};

#define FOUR_INKS						\
	BLACK_AND_WHITE,					\
	.inks[TINYEPD_SLOT_YELLOW] = TINYEPD_INK_YELLOW,	\
	.inks[TINYEPD_SLOT_RED] = TINYEPD_INK_RED

#define SIX_INKS						\
	FOUR_INKS,						\
	.inks[TINYEPD_SLOT_BLUE] = TINYEPD_INK_BLUE,		\
	.inks[TINYEPD_SLOT_GREEN] = TINYEPD_INK_GREEN

const struct tinyepd_palette tinyepd_palette_bwry = {
	.planes = 2,
	FOUR_INKS,
};

const struct tinyepd_palette tinyepd_palette_spectra6 = {
	.planes = 3,
	SIX_INKS,
};

const struct tinyepd_palette tinyepd_palette_acep = {
	.planes = 3,
	SIX_INKS,
	.inks[TINYEPD_SLOT_ORANGE] = TINYEPD_INK_ORANGE,
};

const struct tinyepd_palette tinyepd_palette_greys = {
	.planes = 2,
	BLACK_AND_WHITE,
	.inks[TINYEPD_SLOT_DARK] = TINYEPD_INK_DARK_GREY,
	.inks[TINYEPD_SLOT_LIGHT] = TINYEPD_INK_LIGHT_GREY,
};

/* Each colour is the one that asks for the ink, not the duller one that it shows. */
static const struct {
	const char *name;
	u32 rgb;
} inks[] = {
	[TINYEPD_INK_BLACK] = { "black", 0x000000 },
	[TINYEPD_INK_WHITE] = { "white", 0xffffff },
	[TINYEPD_INK_RED] = { "red", 0xff0000 },
	[TINYEPD_INK_YELLOW] = { "yellow", 0xffff00 },
	[TINYEPD_INK_BLUE] = { "blue", 0x0000ff },
	[TINYEPD_INK_GREEN] = { "green", 0x00ff00 },
	[TINYEPD_INK_ORANGE] = { "orange", 0xff8000 },
	[TINYEPD_INK_DARK_GREY] = { "dark-grey", 0x555555 },
	[TINYEPD_INK_LIGHT_GREY] = { "light-grey", 0xaaaaaa },
};

const char *tinyepd_ink_name(enum tinyepd_ink ink)
{
	return inks[ink].name;
}

u32 tinyepd_ink_rgb(enum tinyepd_ink ink)
{
	return inks[ink].rgb;
}
