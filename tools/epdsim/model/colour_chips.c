// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers of glass with four inks or more. Only the UC8159 has a datasheet at hand.
 * The others know the commands that Waveshare, Pimoroni, GxEPD2 and Good Display send them,
 * and have RAM for the largest glass that those drive. Bare numbers are private registers.
 */
#include "chip.h"
#include "commands.h"

const struct epdsim_command epdsim_colour_commands[] = {
	{ UC_PSR, 1, 2 },
	{ UC_PWR, 1, 6 },
	{ UC_POF, 0, 1 },
	{ UC_PFS, 3, 3 },
	{ UC_PON },
	{ UC_BTST, 3, 4 },
	{ UC_DSLP, 1, 1, AFTER_POF },
	{ UC_DTM1, 0, 0, STREAM },
	{ UC_DRF, 1, 1 },
	{ UC_PLL, 1, 1 },
	{ UC_TSC, 0, 0, READABLE },
	{ UC_TSE, 1, 1 },
	{ UC_CDI, 1, 1 },
	{ UC_TCON, 2, 2 },
	{ UC_TRES, 4, 4 },
	{ UC_GSST, 4, 4 },
	{ UC_REV, 0, 0, READABLE },
	{ UC_FLG, 0, 0, READABLE | WHILE_BUSY },
	{ UC_VDCS, 1, 1 },
	{ COLOUR_PTL, 9, 9 },
	{ UC_CCSET, 1, 1 },
	{ UC_PWS, 1, 1 },
	{ COLOUR_TSSET, 1, 1 },
	END
};

static const struct epdsim_command jd796xx_commands[] = {
	{ COLOUR_LOAD, 0, 1 }, { 0xe7, 1, 1 }, { 0xe9, 1, 1 }, { UC_BTST, 3, 7 },
	{ 0x4d, 1, 1 }, { 0x62, 8, 8 }, { 0x66, 6, 6 }, { 0xae, 1, 1 }, { 0xb0, 1, 1 },
	{ 0xb4, 1, 1 }, { 0xb5, 1, 1 }, { 0xb6, 1, 1 }, { 0xbd, 1, 1 }, { 0xbe, 1, 1 },
	{ 0xe5, 1, 1 },
	END
};

static const struct epdsim_command ssd2677_commands[] = {
	{ COLOUR_LOAD, 0, 1 }, { 0xe7, 1, 1 }, { 0xe9, 1, 1 },
	{ 0x62, 8, 8 }, { 0xef, 1, 1 }, { 0xf6, 1, 1 },
	END
};

static const struct epdsim_command ist7163_commands[] = {
	{ COLOUR_LOAD, 0, 1 }, { 0xe7, 1, 1 }, { 0xe9, 1, 1 },
	{ 0xa8, 1, 1 }, { 0xc3, 1, 1 }, { 0xc9, 1, 1 }, { 0xda, 1, 1 }, { 0xdc, 1, 1 },
	{ 0xdd, 1, 1 }, { 0xde, 1, 1 }, { 0xe8, 1, 1 }, { 0xef, 6, 6 }, { 0xfd, 1, 1 },
	{ 0xff, 1, 1 },
	END
};

static const struct epdsim_command hx8717_commands[] = {
	{ COLOUR_LOAD, 0, 1 }, { 0xe7, 1, 1 }, { 0xe9, 1, 1 }, { COLOUR_CHIP, 1, 1 },
	END
};

static const struct epdsim_command unlock_66_commands[] = {
	{ UC_PFS, 1, 1 }, { UC_TRES, 3, 3 }, { COLOUR_T_VDCS, 1, 1 },
	{ 0x66, 2, 6 }, { 0x68, 1, 1 }, { 0xb0, 1, 1 }, { 0xf0, 5, 5 },
	END
};

static const struct epdsim_command unlock_66_wide_commands[] = {
	{ COLOUR_T_VDCS, 1, 1 }, { 0x66, 6, 6 }, { 0xb0, 1, 1 },
	END
};

static const struct epdsim_command unlock_aa_commands[] = {
	{ UC_PFS, 4, 4 }, { COLOUR_BTST1, 4, 4 }, { UC_BTST, 4, 4 }, { COLOUR_BTST3, 4, 4 },
	{ UC8159_IPC, 2, 2 }, { COLOUR_T_VDCS, 1, 1 }, { COLOUR_AGID, 1, 1 }, { 0xaa, 6, 6 },
	END
};

static const struct epdsim_command el133uf1_commands[] = {
	{ UC_PFS, 4, 4 }, { COLOUR_BTST1, 2, 2 }, { UC_BTST, 2, 2 }, { COLOUR_AGID, 1, 1 },
	{ COLOUR_PTL, 0, 0, ABSENT },
	{ 0x74, 9, 9 }, { 0xa4, 9, 9 }, { 0xa5, 3, 3 }, { 0xb0, 1, 1 }, { 0xb1, 1, 1 },
	{ 0xb6, 1, 1 }, { 0xb7, 1, 1 }, { 0xf0, 6, 6 },
	END
};

/* GxEPD2 gives DRF a byte, and in one class TSC too. */
static const struct epdsim_command uc8159_commands[] = {
	{ UC_PWR, 2, 4 }, { UC_PFS, 1, 1 }, { UC_BTST, 3, 3 }, { UC_DRF, 0, 1 },
	{ UC8159_IPC, 1, 1 }, { UC_TSC, 0, 1, READABLE }, { UC_TCON, 1, 1 }, { UC8159_DAM, 1, 1 },
	{ UC_TSSET, 1, 1 }, { COLOUR_PTL, 0, 0, ABSENT }, { COLOUR_TSSET, 0, 0, ABSENT },
	{ UC_PGM, 0, 1, PROGRAMS_OTP }, { UC_APG, 0, 0, PROGRAMS_OTP },
	END
};

/* 10 MHz is the UC8159's limit, and the most that any driver uses. GxEPD2 timed the booster. */
#define COLOUR(chip, table, width, height, on_ms, off_ms, chip_traits, ...)		\
	{ chip, &epdsim_colour, table, width, height, 10 * MHZ, NSEC_PER_SEC / 150,	\
	  on_ms, off_ms, chip_traits, { }, NULL, __VA_ARGS__ }
#define JD796XX(chip, width, height)							\
	COLOUR(chip, jd796xx_commands, width, height, 158, 81, WIDE_ADDRESSES)

const struct epdsim_controller epdsim_jd79660 = JD796XX("jd79660", 200, 200);
const struct epdsim_controller epdsim_jd79661 = JD796XX("jd79661", 128, 250);
const struct epdsim_controller epdsim_jd79665 = JD796XX("jd79665", 800, 480);
const struct epdsim_controller epdsim_jd79667 = JD796XX("jd79667", 184, 384);
const struct epdsim_controller epdsim_jd79668 = JD796XX("jd79668", 400, 300);
const struct epdsim_controller epdsim_jd79676 = JD796XX("jd79676", 128, 250);
/* For glass that takes the same commands, but whose chip no source names. */
const struct epdsim_controller epdsim_jd796xx = JD796XX("jd796xx", 960, 640);

const struct epdsim_controller epdsim_ssd2677 =
	COLOUR("ssd2677", ssd2677_commands, 960, 680, 83, 142, WIDE_ADDRESSES);
const struct epdsim_controller epdsim_ist7163 =
	COLOUR("ist7163", ist7163_commands, 400, 416, 65, 84, WIDE_ADDRESSES);
const struct epdsim_controller epdsim_hx8717 =
	COLOUR("hx8717", hx8717_commands, 396, 272, 64, 61, WIDE_ADDRESSES | CHIP_ADDRESS);

/* These have no known names, so they go by the command that unlocks them. */
const struct epdsim_controller epdsim_unlock_66 =
	COLOUR("unlock-66", unlock_66_commands, 168, 296, 574, 41, 0);
const struct epdsim_controller epdsim_unlock_66_wide =
	COLOUR("unlock-66", unlock_66_wide_commands, 168, 400, 574, 41, WIDE_ADDRESSES);
const struct epdsim_controller epdsim_unlock_aa =
	COLOUR("unlock-aa", unlock_aa_commands, 800, 600, 172, 145, WIDE_ADDRESSES | LONG_WINDOWS);

/* Timed as the 7.3". */
const struct epdsim_controller epdsim_el133uf1 =
	COLOUR("el133uf1", el133uf1_commands, 600, 1600, 172, 145,
	       WIDE_ADDRESSES | FRAMED_BY_SELECT | FOLDED_SIZE | IN_UNISON);

const struct epdsim_controller epdsim_uc8159_acep =
	COLOUR("uc8159", uc8159_commands, 640, 480, 96, 60, WIDE_ADDRESSES, epdsim_uc8159_sizes);
