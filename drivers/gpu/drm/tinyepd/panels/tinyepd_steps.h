/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For the entries of glass with four or more inks, whose init and setup together are the whole
 * refresh. Bare numbers in them are registers that nobody documents.
 */
#ifndef TINYEPD_STEPS_H
#define TINYEPD_STEPS_H

#define POWER_ON	CMD(UC_PON)
#define PIXELS(rows)	CMD(UC_DTM1, rows)
/* The booster stops after it. */
#define REFRESH(...)	CMD(UC_DRF, ##__VA_ARGS__)
#define SELECT(which)	CMD(TINYEPD_STEP_SELECT, TINYEPD_SELECT_##which)
#define PAUSE(ms)	CMD(TINYEPD_STEP_PAUSE, ms)
#define WAIT		CMD(TINYEPD_STEP_WAIT)

#define PIXELS_BY_SELECT \
	SELECT(FIRST), PIXELS(TINYEPD_ROWS_LEFT), SELECT(SECOND), PIXELS(TINYEPD_ROWS_RIGHT), \
	SELECT(BOTH)

#define BE16(value)	LIST((value) >> 8, (value) & 0xff)
#define RESOLUTION(columns, rows) CMD(UC_TRES, BE16(columns), BE16(rows))

#define METHOD(kind, time, ...)	.methods[kind] = { .ms = (time), .setup = SCRIPT(__VA_ARGS__) }

/* GxEPD2 allows such glass a minute, and lots differ threefold. */
#define SLOW_GLASS	.slowest_s = 60

/* CDI is sent as the script has it, since no driver of the glass knows another. */
#define WHITE_BORDER_ONLY \
	.borders_lacking = BIT(TINYEPD_BORDER_BLACK) | BIT(TINYEPD_BORDER_INK) | \
			   BIT(TINYEPD_BORDER_FLOATING)

#define EINK_UNLOCK	CMD(EL_CMDH, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18)

/* Spectra 6 glass, and the larger of E Ink's with four inks. */
#define EINK_INIT(psr, pll, columns, rows, ...) \
	EINK_UNLOCK, \
	CMD(UC_PWR, 0x3f), \
	CMD(UC_PSR, psr, 0x69), \
	CMD(EL_BTST1, 0x40, 0x1f, 0x1f, 0x2c), \
	CMD(EL_BTST3, 0x6f, 0x1f, 0x1f, 0x22), \
	CMD(UC_BTST, 0x6f, 0x1f, __VA_ARGS__), \
	CMD(UC_PFS, 0x00, 0x54, 0x00, 0x44), \
	CMD(UC_TCON, 0x02, 0x00), \
	CMD(UC_PLL, pll), \
	CMD(UC_CDI, 0x3f), \
	RESOLUTION(columns, rows), \
	CMD(UC_PWS, 0x2f)

#endif
