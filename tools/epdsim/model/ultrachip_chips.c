// SPDX-License-Identifier: GPL-2.0
/*
 * UltraChip's and Fitipower's chips: RAM size, clock limits and which commands each one knows.
 * Where working drivers send more or fewer parameters than the datasheet
 * lists, the range covers both.
 */
#include "lut.h"

/* From the UC8276's table in the GDEQ042Z21's datasheet, which leaves out the LUTs. */
const struct epdsim_command epdsim_ultrachip_commands[] = {
	{ UC_PSR, 1, 2 },
	{ UC_PWR, 4, 5 },
	{ UC_POF },
	{ UC_PFS, 1, 1 },
	{ UC_PON },
	{ UC_PMES },
	{ UC_BTST, 3, 3 },
	{ UC_DSLP, 1, 1 },
	{ UC_DTM1, 0, 0, STREAM },
	{ UC_DSP, 0, 0, READABLE },
	{ UC_DRF },
	{ UC_DTM2, 0, 0, STREAM },
	{ UC_LUTC, 1, UC_LUT_BYTES },
	{ UC_LUTWW, 1, UC_LUT_BYTES },
	{ UC_LUTKW, 1, UC_LUT_BYTES },
	{ UC_LUTWK, 1, UC_LUT_BYTES },
	{ UC_LUTKK, 1, UC_LUT_BYTES },
	{ UC_PLL, 1, 1 },
	{ UC_TSC, 0, 0, READABLE },
	{ UC_TSE, 1, 1 },
	{ UC_TSW, 3, 3 },
	{ UC_TSR, 0, 0, READABLE },
	{ UC_CDI, 1, 1 },
	{ UC_LPD, 0, 0, READABLE },
	{ UC_TCON, 1, 1 },
	{ UC_TRES, 4, 4 },
	{ UC_GSST, 4, 4 },
	{ UC_REV, 0, 0, READABLE },
	{ UC_FLG, 0, 0, READABLE | WHILE_BUSY },
	{ UC_AMV, 1, 1 },
	{ UC_VV, 0, 0, READABLE },
	{ UC_VDCS, 1, 1 },
	{ UC_PTL, 9, 9 },
	{ UC_PTIN },
	{ UC_PTOUT },
	{ UC_PGM, 0, 1, PROGRAMS_OTP },
	{ UC_APG, 0, 0, PROGRAMS_OTP },
	{ UC_ROTP, 0, 0, READABLE },
	{ UC_CCSET, 1, 1 },
	{ UC_PWS, 1, 1 },
	{ UC_LVSEL, 1, 1 },
	{ UC_TSSET, 1, 1 },
	END
};

/* The UC8151s and the UC8253, which have at most 256 sources. */
static const struct epdsim_command narrow_ultrachip_commands[] = {
	{ UC_AUTO, 1, 1 },
	{ UC_PBC, 0, 0, READABLE },
	{ UC_TRES, 3, 3 },
	{ UC_GSST, 3, 3 },
	{ UC_PTL, 7, 7 },
	END
};

static const struct epdsim_command uc8179_commands[] = {
	{ UC_BTST, 3, 4 },
	{ UC_DUSPI, 1, 1 },
	{ UC_AUTO, 1, 1 },
	{ UC_LUTBD, 1, UC_LUT_BYTES },
	{ UC_LUTOPT, 1, 2 },
	{ UC_KWOPT, 3, 3 },
	{ UC_PBC, 0, 0, READABLE },
	{ UC_CDI, 1, 2 },
	{ UC_EVS, 1, 1 },
	{ UC_TSBDRY, 1, 1 },
	END
};

static const struct epdsim_command jd79651_commands[] = {
	{ JD_PDTM1, 6, 6, STREAM },
	{ JD_PDTM2, 6, 6, STREAM },
	{ JD_PDRF, 6, 6 },
	{ UC_TRES, 3, 3 },
	{ JD_GSST, 3, 3 },
	{ UC_GSST, 0, 0, ABSENT },
	{ UC_PTOUT, 0, 0, ABSENT },
	/* Fitipower's private registers, as the vendor's sample writes them. */
	{ 0x26, 1, 1 }, { 0x4d, 1, 1 }, { 0x87, 1, 1 }, { 0x88, 1, 1 },
	{ 0x90, 1, 1 }, { 0x91, 1, 1 }, { 0xaa, 1, 1 }, { 0xe8, 1, 1 },
	END
};

/* No source names the chip of Waveshare's 3.52" B. It takes these longer forms. */
static const struct epdsim_command uc8253_b_commands[] = {
	{ UC_POF, 0, 1 }, { UC_BTST, 3, 4 }, { UC_DRF, 0, 1 },
	{ UC_AUTO, 1, 1 }, { UC_PBC, 0, 0, READABLE },
	{ UC_TRES, 3, 3 }, { UC_GSST, 3, 3 }, { UC_PTL, 7, 7 },
	END
};

/* Drivers write a sixth table for greys, here and on the IL91874. */
static const struct epdsim_command uc8176_commands[] = {
	{ UC_LUTBD, 1, UC_LUT_BYTES },
	END
};

static const struct epdsim_command uc8175_commands[] = {
	{ UC_PSR, 1, 1 }, { UC_PWR, 4, 4 }, { UC_BTST, 1, 1 }, { UC_AUTO, 1, 1 },
	{ UC_LUTC, 0, 0, ABSENT }, { UC_LUTWW, 0, 0, ABSENT }, { UC_LUTKW, 0, 0, ABSENT },
	{ UC_LUTWK, 1, 42 }, { UC_LUTKK, 1, 42 }, { UC_LUTOPT, 1, 2 },
	{ UC_TSW, 0, 0, ABSENT }, { UC_TSR, 0, 0, ABSENT }, { UC_PBC, 0, 0, READABLE },
	{ UC_TRES, 2, 2 }, { UC_GSST, 2, 2 }, { UC_PTL, 5, 5 }, { UC8175_CRC, 0, 0, READABLE },
	/* Private, and the first that both drivers send. */
	{ 0xd2, 1, 1 },
	END
};

/* Its own waveform tables are not modelled. The windows are GxEPD2's, not the datasheet's. */
static const struct epdsim_command uc8159_commands[] = {
	{ UC_PWR, 2, 4 }, { UC8159_IPC, 1, 1 }, { UC8159_DAM, 1, 1 },
	{ UC_PMES, 0, 0, ABSENT }, { UC_CCSET, 0, 0, ABSENT },
	{ UC_LUTC, 0, 0, ABSENT }, { UC_LUTWW, 0, 0, ABSENT }, { UC_LUTKW, 0, 0, ABSENT },
	{ UC_LUTWK, 0, 0, ABSENT }, { UC_LUTKK, 0, 0, ABSENT },
	/* With DAM set, these wake the glass's flash memory and put it to sleep. */
	{ 0xab }, { 0xb9 },
	END
};

/* DSLP is not in its datasheet, but GxEPD2 sends it. */
static const struct epdsim_command il0376f_commands[] = {
	{ UC_PSR, 1, 1 }, { UC_PWR, 4, 4 }, { UC_TRES, 3, 3 },
	{ UC_LUTC, 15, 15 }, { IL_LUTW, 15, 15 }, { IL_LUTB, 15, 15 }, { UC_LUTWK, 15, 15 },
	{ UC_LUTKK, 15, 15 }, { IL_LUTC2, 15, 15 }, { IL_LUTR0, 15, 15 }, { IL_LUTR1, 15, 15 },
	{ UC_GSST, 0, 0, ABSENT }, { UC_CCSET, 0, 0, ABSENT }, { UC_TSSET, 0, 0, ABSENT },
	{ UC_PTL, 0, 0, ABSENT }, { UC_PTIN, 0, 0, ABSENT }, { UC_PTOUT, 0, 0, ABSENT },
	END
};

static const struct epdsim_command il91874_commands[] = {
	{ UC_PSR, 1, 1 }, { UC_LUTBD, 1, UC_LUT_BYTES },
	{ JD_PDTM1, 8, 8, STREAM }, { JD_PDTM2, 8, 8, STREAM }, { JD_PDRF, 1, 8 },
	{ JD_GSST, 4, 4 }, { UC_GSST, 0, 0, ABSENT },
	{ UC_PTL, 0, 0, ABSENT }, { UC_PTIN, 0, 0, ABSENT }, { UC_PTOUT, 0, 0, ABSENT },
	/* Private: an address and a value. */
	{ 0xf8, 2, 2 },
	END
};

/* With no datasheet at hand, this is what Waveshare and GxEPD2 send. */
static const struct epdsim_command jd79686_commands[] = {
	{ UC_BTST, 3, 6 }, { JD_GSST, 4, 4 }, { UC_GSST, 0, 0, ABSENT },
	{ 0x4d, 1, 1 }, { 0xa6, 1, 1 }, { 0xae, 1, 1 }, { 0xb4, 1, 1 },
	{ 0xb6, 1, 1 }, { 0xb7, 1, 1 }, { 0xe8, 1, 1 }, { 0xf7, 1, 1 },
	END
};

static const u16 il0376f_sizes[][2] = { { 94, 230 }, { 94, 252 }, { 128, 296 }, { 200, 300 } };
static const u16 uc8151_sizes[][2] = { { 96, 230 }, { 96, 252 }, { 128, 296 }, { 160, 296 } };
const u16 epdsim_uc8159_sizes[][2] = { { 640, 480 }, { 600, 450 }, { 640, 448 }, { 600, 448 } };
static const u16 uc8175_sizes[][2] = { { 80, 160 }, { 80, 128 }, { 64, 128 }, { 64, 96 } };
static const u16 uc8176_sizes[][2] = { { 400, 300 }, { 320, 300 }, { 320, 240 }, { 200, 300 } };

/* The booster's times were measured on the UC8276. The rest borrow them. */
#define ULTRACHIP(chip, table, width, height, read_ns, vcom_zero, vcom_step, chip_traits, ...)	\
	{ chip, &epdsim_ultrachip, table, width, height, 10 * MHZ, NSEC_PER_SEC / (read_ns),	\
	  42, 40, chip_traits, { vcom_zero, vcom_step }, __VA_ARGS__ }

const struct epdsim_controller epdsim_il0376f =
	ULTRACHIP("il0376f", il0376f_commands, 200, 300, 150, 0, 100, TWO_BIT_PIXELS,
		  &epdsim_il0376f_lut, il0376f_sizes);
const struct epdsim_controller epdsim_il91874 =
	ULTRACHIP("il91874", il91874_commands, 320, 300, 150, 100, 50,
		  WIDE_ADDRESSES | WINDOW_COMMANDS | START_AT_62 | SELECT_EACH_BYTE,
		  &epdsim_il91874_lut);
const struct epdsim_controller epdsim_jd79651 =
	ULTRACHIP("jd79651", jd79651_commands, 160, 296, 150, 100, 50,
		  WINDOW_COMMANDS | START_AT_62 | SELECT_EACH_BYTE, &epdsim_jd79651_lut,
		  uc8151_sizes);
const struct epdsim_controller epdsim_jd79686 =
	ULTRACHIP("jd79686", jd79686_commands, 680, 480, 150, 0, 0,
		  WIDE_ADDRESSES | START_AT_62, NULL);
const struct epdsim_controller epdsim_uc8151c =
	ULTRACHIP("uc8151c", narrow_ultrachip_commands, 160, 296, 150, 100, 50, 0,
		  &epdsim_uc8151_lut, uc8151_sizes);
const struct epdsim_controller epdsim_uc8151d =
	ULTRACHIP("uc8151d", narrow_ultrachip_commands, 160, 296, 150, 100, 50, 0,
		  &epdsim_uc8151_lut, uc8151_sizes);
const struct epdsim_controller epdsim_uc8159 =
	ULTRACHIP("uc8159", uc8159_commands, 640, 480, 150, 0, 50,
		  WIDE_ADDRESSES | FOUR_BIT_PIXELS, NULL, epdsim_uc8159_sizes);
const struct epdsim_controller epdsim_uc8175 =
	ULTRACHIP("uc8175", uc8175_commands, 80, 160, 200, 100, 50, BYTE_ROWS | TWO_TABLES,
		  &epdsim_uc8175_lut, uc8175_sizes);
const struct epdsim_controller epdsim_uc8176 =
	ULTRACHIP("uc8176", uc8176_commands, 400, 300, 150, 100, 50, WIDE_ADDRESSES,
		  &epdsim_uc8151_lut, uc8176_sizes);
const struct epdsim_controller epdsim_uc8179 =
	ULTRACHIP("uc8179", uc8179_commands, 800, 600, 200, 100, 50,
		  WIDE_ADDRESSES | TWO_BYTE_CDI, &epdsim_uc8179_lut);
const struct epdsim_controller epdsim_uc8253 =
	ULTRACHIP("uc8253", narrow_ultrachip_commands, 240, 480, 150, 100, 100, 0,
		  &epdsim_uc8253_lut, uc8151_sizes);
const struct epdsim_controller epdsim_uc8253_b =
	ULTRACHIP("uc8253", uc8253_b_commands, 240, 480, 150, 100, 100, 0,
		  &epdsim_uc8253_lut, uc8151_sizes);
const struct epdsim_controller epdsim_uc8276 =
	ULTRACHIP("uc8276", NULL, 400, 300, 150, 100, 100,
		  WIDE_ADDRESSES | LOT_POLARITY | BREAK_CHECK_IN_LPD, &epdsim_uc8151_lut,
		  uc8176_sizes);
