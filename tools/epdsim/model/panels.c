// SPDX-License-Identifier: GPL-2.0
/*
 * The glass: its size, how it is wired and what its OTP holds. Times are those
 * that the author of GxEPD2 measured, unless a comment says otherwise.
 */
#include "chip.h"

const char *const epdsim_ink_names[] = {
	"none", "black", "white", "red", "yellow", "blue", "green", "orange", "dark-grey",
	"light-grey", "smudged",
};

/* The OTP's greys rest on the drivers' word. By the index of struct epdsim_waveform. */
static const enum epdsim_drive white_first[] = {
	EPDSIM_TO_WHITE, EPDSIM_TO_LIGHT, EPDSIM_TO_DARK, EPDSIM_TO_BLACK
};

static const enum epdsim_drive black_first[] = {
	EPDSIM_TO_BLACK, EPDSIM_TO_DARK, EPDSIM_TO_LIGHT, EPDSIM_TO_WHITE
};

static const enum epdsim_drive uc8179_greys[] = {
	EPDSIM_TO_BLACK, EPDSIM_TO_LIGHT, EPDSIM_TO_DARK, EPDSIM_TO_WHITE
};

/* Where no source times it, as long as the standard refresh. */
#define GREYS(celsius, ms, order)	{ celsius, EPDSIM_FULL, ms, order }

static const struct epdsim_palette four_inks = {
	2, { EPDSIM_BLACK, EPDSIM_WHITE, EPDSIM_YELLOW, EPDSIM_RED }
};

static const struct epdsim_palette acep = {
	4, { EPDSIM_BLACK, EPDSIM_WHITE, EPDSIM_GREEN, EPDSIM_BLUE, EPDSIM_RED, EPDSIM_YELLOW,
	     EPDSIM_ORANGE, EPDSIM_SMUDGE }
};

static const struct epdsim_palette spectra6 = {
	4, { EPDSIM_BLACK, EPDSIM_WHITE, EPDSIM_YELLOW, EPDSIM_RED, EPDSIM_NO_INK, EPDSIM_BLUE,
	     EPDSIM_GREEN }
};

#define COLOUR(name, chip, width, height, inks, ms, ...)				\
	{ name, &epdsim_##chip, width, height, EPDSIM_NO_INK, EPDSIM_KEEP, ms,		\
	  .palette = &(inks), __VA_ARGS__ }
/* About 12 s, says Good Display. */
#define FAST_AT(celsius)	.forced = { { celsius, EPDSIM_FAST, 12000 } }
/* For four-ink glass that no source times, GxEPD2's figure for its siblings. */
#define UNTIMED			21400

const struct epdsim_panel epdsim_panels[] = {
	{
		"gdep015oc1", &epdsim_ssd1608, 200, 200, EPDSIM_NO_INK, EPDSIM_SWAP,
		.frame_us = 14600,
	}, {
		"gdeh029a1", &epdsim_ssd1608, 128, 296, EPDSIM_NO_INK, EPDSIM_SWAP,
		.frame_us = 20700,
	}, {
		"gdem133t91", &epdsim_ssd1677, 960, 680, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 4069, .mode2_ms = 531,
	}, {
		/* The standard refresh is timed as on the GDEM133T91. */
		"gdeq0426t82", &epdsim_ssd1677, 800, 480, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 4069, .mode2_ms = 500, .forced = { { 0x5a, EPDSIM_FAST, 1570 } },
		.traits = SPLIT_REVERSED_GATES,
	}, {
		"gdeh0154d67", &epdsim_ssd1681, 200, 200, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 2510, .mode2_ms = 460,
	}, {
		"gdeh0154z90", &epdsim_ssd1681, 200, 200, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 13600,
	}, {
		/* Timed as the GDEY0266Z90. */
		"gdem0154z91", &epdsim_ssd1680, 152, 152, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 16900, .traits = FROM_S8,
	}, {
		"gdey0213b74", &epdsim_ssd1680, 122, 250, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3500, .mode2_ms = 460,
		.forced = { { 0x64, EPDSIM_FAST, 1620 }, GREYS(0x5a, 3500, white_first) },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		/*
		 * The vendor's fast and partial refreshes, here and below, are timed as the
		 * GDEY042Z98's. It runs the partial with 0x22 = 1C, and Waveshare the full with FF.
		 */
		"gdey0213z98", &epdsim_ssd1680, 122, 250, EPDSIM_RED, EPDSIM_COPY,
		.full_ms = 14600, .mode2_ms = 1460, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
		.traits = FROM_S8 | PRESET_S8 | FULL_AT_FF,
	}, {
		"gdey0266z90", &epdsim_ssd1680, 152, 296, EPDSIM_RED, EPDSIM_COPY,
		.full_ms = 16900, .mode2_ms = 1460, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
		.traits = FROM_S8 | PRESET_S8 | FULL_AT_FF,
	}, {
		"gdey029t94", &epdsim_ssd1680, 128, 296, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3150, .mode2_ms = 360,
		.forced = { { 0x64, EPDSIM_FAST, 1720 }, GREYS(0x5a, 3150, white_first) },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		"epd2in9v2", &epdsim_ssd1680, 128, 296, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4010, .traits = FROM_S8,
	}, {
		/* The standard refresh is timed as on the GDEY029T94. */
		"gdey027t91", &epdsim_ssd1680, 176, 264, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3150, .mode2_ms = 460,
		.forced = { { 0x64, EPDSIM_FAST, 1630 }, GREYS(0x5a, 3150, white_first) },
	}, {
		"gdey042t81", &epdsim_ssd1683, 400, 300, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3000, .mode2_ms = 360,
		.forced = { { 0x6e, EPDSIM_FAST, 1140 }, { 0x64, EPDSIM_FAST, 1140 },
			    GREYS(0x5a, 3000, black_first) },
	}, {
		/* The slower of two measurements. */
		"gdey042z98", &epdsim_ssd1683, 400, 300, EPDSIM_RED, EPDSIM_COPY,
		.full_ms = 22800, .mode2_ms = 1460, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
	}, {
		"gdeq042z21", &epdsim_uc8276, 400, 300, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 15172,
	}, {
		"gdew0213z19", &epdsim_uc8151d, 104, 212, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 16800, .traits = NO_WINDOW_REFRESH,
	}, {
		"gdey037t03", &epdsim_uc8253, 240, 416, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 2950,
		.forced = { { 0x5f, EPDSIM_FAST, 1490 }, { 0x5a, EPDSIM_FAST, 1010, black_first },
			    { 0x6e, EPDSIM_PARTIAL, 340 } },
		.traits = FACTORY_SIZE | FACTORY_SCAN_DOWN,
	}, {
		"gdey075t7", &epdsim_uc8179, 800, 480, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4110,
		.forced = { { 0x5a, EPDSIM_FAST, 1170 }, { 0x6e, EPDSIM_PARTIAL, 440 },
			    GREYS(0x5f, 2000, uc8179_greys) },
	}, {
		/* The fast refresh is that of its successor, sold under the same name. */
		"gdew075z08", &epdsim_uc8179, 800, 480, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 17100, .forced = { { 0x5a, EPDSIM_FAST, 16800 } },
	}, {
		/* The datasheet's typical time. */
		"gdew0097c50", &epdsim_jd79651, 88, 184, EPDSIM_YELLOW, EPDSIM_KEEP,
		.full_ms = 15000, .traits = FACTORY_SIZE,
	}, {
		"epd2in13", &epdsim_il3895, 122, 250, EPDSIM_NO_INK, EPDSIM_SWAP,
		.frame_us = 15000,
	}, {
		"epd2in13v2", &epdsim_ssd1675, 122, 250, EPDSIM_NO_INK, EPDSIM_KEEP,
		.frame_us = 17000, .traits = UPSIDE_DOWN,
	}, {
		/* GxEPD2 loads mode 2 from the OTP between its own table and the refresh. */
		"epd2in13v3", &epdsim_ssd1680, 122, 250, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4010, .mode2_ms = 740, .traits = FROM_S8 | PRESET_S8,
	}, {
		/* Timed as the GDEY0266Z90, like the next. */
		"epd2in15b", &epdsim_ssd1680, 160, 296, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 16900,
	}, {
		"epd2in7bv2", &epdsim_ssd1680, 176, 264, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 16900,
	}, {
		"epd2in66", &epdsim_ssd1680, 152, 296, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 3850, .traits = FROM_S8 | ONE_OTP_WAVEFORM,
	}, {
		/* The fast and partial refreshes are timed as the GDEY042Z98's. */
		"epd2in9bv4", &epdsim_ssd1680, 128, 296, EPDSIM_RED, EPDSIM_COPY,
		.full_ms = 26100, .mode2_ms = 1460, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		"epd3in7", &epdsim_ssd1677, 280, 480, EPDSIM_NO_INK, EPDSIM_KEEP,
		.frame_us = 20000,
	}, {
		"epd3in97", &epdsim_ssd1677, 800, 480, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 4280, .mode2_ms = 410,
		.forced = { { 0x6a, EPDSIM_FAST, 1840 }, GREYS(0x5a, 4280, white_first) },
		.traits = SPLIT_REVERSED_GATES,
	}, {
		/* Timed as the 3.97". */
		"epd5in0", &epdsim_ssd1677, 960, 552, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 4280, .mode2_ms = 410, .forced = { { 0x6a, EPDSIM_FAST, 1840 } },
		.traits = SPLIT_REVERSED_GATES,
	}, {
		/* The standard refresh is timed as on the GDEY042T81. */
		"epd5in79", &epdsim_ssd1683, 792, 272, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3000, .mode2_ms = 420,
		.forced = { { 0x64, EPDSIM_FAST, 2180 }, GREYS(0x5a, 3000, black_first) },
		.traits = CASCADE | REVERSED_GATES,
	}, {
		/* The vendor's fast and partial refreshes are timed as the GDEY042Z98's. */
		"epd5in79b", &epdsim_ssd1683, 792, 272, EPDSIM_RED, EPDSIM_COPY,
		.full_ms = 22800, .mode2_ms = 1460, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
		.traits = CASCADE | REVERSED_GATES,
	}, {
		/* Timed as the GDEM133T91. */
		"epd7in5hd", &epdsim_ssd1677_hd, 880, 528, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4069,
	}, {
		"epd7in5bhd", &epdsim_ssd1677_hd, 880, 528, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 22800,
	}, {
		/* The partial refresh is timed as the GDEY042Z98's. */
		"epd13in3b", &epdsim_ssd1677, 960, 680, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 20500, .mode2_ms = 1460,
	}, {
		"epd1in02", &epdsim_uc8175, 80, 128, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3510,
	}, {
		"epd1in54b", &epdsim_il0376f, 200, 200, EPDSIM_RED, EPDSIM_KEEP,
	}, {
		/* Timed as the red 2.13". */
		"epd1in54c", &epdsim_uc8151c, 152, 152, EPDSIM_YELLOW, EPDSIM_KEEP,
		.full_ms = 14900,
	}, {
		"epd2in13bc", &epdsim_uc8151c, 104, 212, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 14900,
	}, {
		"epd2in13d", &epdsim_uc8151c, 104, 212, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 2060,
	}, {
		"epd2in7", &epdsim_il91874, 176, 264, EPDSIM_NO_INK, EPDSIM_KEEP,
		.traits = FACTORY_SIZE,
	}, {
		"epd2in7b", &epdsim_il91874, 176, 264, EPDSIM_RED, EPDSIM_KEEP,
		.traits = FACTORY_SIZE,
	}, {
		"epd2in9bc", &epdsim_uc8151c, 128, 296, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 14800,
	}, {
		"epd2in9bv3", &epdsim_uc8151d, 128, 296, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 17800,
	}, {
		"epd2in9d", &epdsim_uc8151d, 128, 296, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3550,
	}, {
		"epd3in52", &epdsim_uc8253, 240, 360, EPDSIM_NO_INK, EPDSIM_SWAP,
		.traits = TABLES_FOLLOW_BANKS,
	}, {
		/* Timed as the GDEQ042Z21. */
		"epd3in52b", &epdsim_uc8253_b, 240, 360, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 15172, .traits = UPSIDE_DOWN | FACTORY_DDX_00,
	}, {
		"epd4in2", &epdsim_uc8176, 400, 300, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 1550,
	}, {
		"epd4in2bc", &epdsim_uc8176, 400, 300, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 15800, .traits = FACTORY_DDX_11,
	}, {
		/* The other lot of the GDEQ042Z21. */
		"epd4in2bv2old", &epdsim_uc8276, 400, 300, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 15172, .traits = FACTORY_DDX_11,
	}, {
		"epd5in83", &epdsim_uc8159, 600, 448, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 14600,
	}, {
		"epd5in83bc", &epdsim_uc8159, 600, 448, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 29200,
	}, {
		"epd5in83v2", &epdsim_uc8179, 648, 480, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4110,
		.forced = { { 0x5a, EPDSIM_FAST, 1160 }, { 0x6e, EPDSIM_PARTIAL, 490 },
			    GREYS(0x5f, 2000, uc8179_greys) },
		.traits = FACTORY_SIZE,
	}, {
		"epd5in83bv2", &epdsim_uc8179, 648, 480, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 22100,
	}, {
		"epd7in5", &epdsim_uc8159, 640, 384, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4270,
	}, {
		"epd7in5bc", &epdsim_uc8159, 640, 384, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 31100,
	}, {
		"epd7in5v2old", &epdsim_uc8179, 800, 480, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4110,
	}, {
		/* The partial refresh is timed as the GDEY075T7's. */
		"epd7in5bv2", &epdsim_uc8179, 800, 480, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 26300,
		.forced = { { 0x5a, EPDSIM_FAST, 16800 }, { 0x6e, EPDSIM_PARTIAL, 440 } },
		.traits = FACTORY_SIZE,
	}, {
		"epd10in85", &epdsim_jd79686, 1360, 480, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 3470, .forced = { { 0x64, EPDSIM_PARTIAL, 610 } },
		.traits = TWO_SELECTS,
	},

	/* Pimoroni's boards. No source times them, and a frame of 6 ms is assumed. */
	{
		"inky-phat-black", &epdsim_ssd1675, 104, 212, EPDSIM_NO_INK, EPDSIM_KEEP,
		.frame_us = 6000,
	}, {
		"inky-what-black", &epdsim_ssd1619, 400, 300, EPDSIM_NO_INK, EPDSIM_KEEP,
		.frame_us = 6000,
	}, {
		/* Its commands are the UC8151's, whatever Pimoroni calls it. */
		"inky-phat-il91874", &epdsim_uc8151c, 104, 212, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 14900,
	}, {
		/* These four are timed as Good Display's glass of their size. */
		"inky-phat-ssd1608-black", &epdsim_ssd1680_inky, 122, 250, EPDSIM_NO_INK,
		EPDSIM_KEEP, .full_ms = 3500, .traits = FROM_S8 | FACTORY_SENSOR | ONE_OTP_WAVEFORM,
	}, {
		"inky-phat-ssd1608-red", &epdsim_ssd1680_inky, 122, 250, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 14600, .traits = FROM_S8 | FACTORY_SENSOR,
	}, {
		"inky-what-ssd1683-black", &epdsim_ssd1683_inky, 400, 300, EPDSIM_NO_INK,
		EPDSIM_KEEP, .full_ms = 3000, .traits = FACTORY_SENSOR | ONE_OTP_WAVEFORM,
	}, {
		"inky-what-ssd1683-red", &epdsim_ssd1683_inky, 400, 300, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 22800, .traits = FACTORY_SENSOR,
	},
	{ "inky-phat-red", .same_as = "inky-phat-black", .ink = EPDSIM_RED },
	{ "inky-phat-redht", .same_as = "inky-phat-black", .ink = EPDSIM_RED },
	{ "inky-phat-yellow", .same_as = "inky-phat-black", .ink = EPDSIM_YELLOW },
	{ "inky-phat-ssd1608-yellow", .same_as = "inky-phat-ssd1608-red", .ink = EPDSIM_YELLOW },
	{ "inky-what-red", .same_as = "inky-what-black", .ink = EPDSIM_RED },
	{ "inky-what-redht", .same_as = "inky-what-black", .ink = EPDSIM_RED },
	{ "inky-what-yellow", .same_as = "inky-what-black", .ink = EPDSIM_YELLOW },
	{ "inky-what-ssd1683-yellow", .same_as = "inky-what-ssd1683-red", .ink = EPDSIM_YELLOW },

	/* Four inks or more. Times in whole seconds are Waveshare's or its users'. */
	COLOUR("epd1in54g", jd79660, 200, 200, four_inks, 20000, FAST_AT(0x5d)),
	COLOUR("epd1in64g", unlock_66, 168, 168, four_inks, 12000),
	COLOUR("epd2in13g", jd79661, 122, 250, four_inks, 21400),
	COLOUR("epd2in13gv2", jd79676, 122, 250, four_inks, 11000,
	       .forced = { { 0x5a, EPDSIM_FAST, 11000 } }, .traits = FACTORY_SIZE),
	COLOUR("epd2in15g", jd796xx, 160, 296, four_inks, UNTIMED),
	COLOUR("epd2in36g", unlock_66, 168, 296, four_inks, 12000),
	COLOUR("epd2in66g", jd79667, 184, 360, four_inks, 26030),
	COLOUR("epd2in9g", jd796xx, 128, 296, four_inks, UNTIMED, FAST_AT(0x5a)),
	COLOUR("epd3in0g", unlock_66_wide, 168, 400, four_inks, 12360),
	COLOUR("epd3in5g", jd79667, 184, 384, four_inks, 21400, FAST_AT(0x5c)),
	COLOUR("epd3in7g", ist7163, 240, 416, four_inks, 20000, FAST_AT(0x5b)),
	COLOUR("epd3in97g", ssd2677, 800, 480, four_inks, 21860, FAST_AT(0x5c),
	       .traits = REVERSED_SOURCES),
	COLOUR("epd4in2g", jd79668, 400, 300, four_inks, 21000, FAST_AT(0x5a)),
	COLOUR("epd4in37g", unlock_aa, 512, 368, four_inks, 12710),
	COLOUR("epd5in83g", jd796xx, 648, 480, four_inks, UNTIMED, FAST_AT(0x68),
	       .traits = FROM_S16),
	COLOUR("epd7in3g", unlock_aa, 800, 480, four_inks, 16000),
	COLOUR("epd7in5h", jd79665, 800, 480, four_inks, 20920, FAST_AT(0x5a)),
	COLOUR("epd10in2g", jd796xx, 960, 640, four_inks, UNTIMED),
	COLOUR("epd10in85g", jd796xx, 1360, 480, four_inks, UNTIMED, FAST_AT(0x5c),
	       .traits = TWO_SELECTS),
	COLOUR("gdem102f51", ssd2677, 960, 640, four_inks, UNTIMED),
	COLOUR("gdey029f51", jd796xx, 128, 296, four_inks, UNTIMED),
	COLOUR("gdey029f51h", jd79667, 168, 384, four_inks, 21400),
	COLOUR("gdey0420f51", ist7163, 400, 300, four_inks, 27680),
	COLOUR("gdey0579f51", hx8717, 792, 272, four_inks, 20070,
	       .traits = CASCADE | GATES_FROM_MIDDLE),
	COLOUR("gdey116f51", ssd2677, 960, 640, four_inks, 19260, FAST_AT(0x3c)),
	COLOUR("epd4in01f", uc8159_acep, 640, 400, acep, 30000),
	/* GxEPD2 measures 11.4 s. */
	COLOUR("epd5in65f", uc8159_acep, 600, 448, acep, 33000),
	COLOUR("epd7in3f", unlock_aa, 800, 480, acep, 38860),
	/* Timed as the 4". */
	COLOUR("epd3in6e", unlock_aa, 400, 600, spectra6, 19000),
	COLOUR("epd4in0e", unlock_aa, 400, 600, spectra6, 19000),
	/* GxEPD2 measures 12.5 s. */
	COLOUR("epd7in3e", unlock_aa, 800, 480, spectra6, 19000),
	COLOUR("el133uf1", el133uf1, 1200, 1600, spectra6, 19000, .traits = TWO_SELECTS),

	/* Other names for those, or for glass that takes nearly the same registers. */
	{ "epd5in79g", .same_as = "gdey0579f51", .traits = UPSIDE_DOWN },
	{ "epd13in3e", .same_as = "el133uf1" },
	{ "ac073tc1a", .same_as = "epd7in3f" },
	{ "inky-e640", .same_as = "epd4in0e" },
	{ "inky-e673", .same_as = "epd7in3e" },
	{ "inky-impression4", .same_as = "epd4in01f" },
	{ "inky-impression57", .same_as = "epd5in65f" },
	{ "inky-phat-jd79661", .same_as = "epd2in13g" },
	{ "inky-what-jd79668", .same_as = "epd4in2g" },
	{ "gdem0154f51h", .same_as = "epd1in54g" },
	{ "gdem035f51", .same_as = "epd3in5g" },
	{ "gdem0397f81", .same_as = "epd3in97g" },
	{ "gdem042f52", .same_as = "epd4in2g" },
	{ "gdem075f52", .same_as = "epd7in5h" },
	{ "gdem1085f51", .same_as = "epd10in85g" },
	{ "gdep0565d90", .same_as = "epd5in65f" },
	{ "gdep073e01", .same_as = "epd7in3e" },
	{ "gdey0213f51", .same_as = "epd2in13g" },
	{ "gdey0213f52", .same_as = "epd2in13gv2" },
	{ "gdey0266f51h", .same_as = "epd2in66g" },
	{ "gdey029f52", .same_as = "epd2in9g" },
	{ "gdey037f51", .same_as = "epd3in7g" },
	{ "gdey073d46", .same_as = "epd7in3f" },

	/* Waveshare's names for glass above, and its yellow twins, timed as the red. */
	{ "epd1in54", .same_as = "gdep015oc1" },
	{ "epd2in9", .same_as = "gdeh029a1" },
	{ "epd13in3k", .same_as = "gdem133t91" },
	{ "epd4in26", .same_as = "gdeq0426t82" },
	{ "epd1in54v2", .same_as = "gdeh0154d67" },
	{ "epd1in54bv2", .same_as = "gdeh0154z90" },
	{ "epd2in13v4", .same_as = "gdey0213b74" },
	{ "epd2in13bv4", .same_as = "gdey0213z98" },
	{ "epd2in66b", .same_as = "gdey0266z90" },
	{ "epd2in7v2", .same_as = "gdey027t91" },
	{ "epd4in2v2", .same_as = "gdey042t81" },
	{ "epd4in2bv2", .same_as = "gdey042z98" },
	{ "epd4in2bv2uc", .same_as = "gdeq042z21" },
	{ "epd2in13bv3", .same_as = "gdew0213z19" },
	{ "epd7in5v2", .same_as = "gdey075t7" },
	{ "epd7in5bv2old", .same_as = "gdew075z08" },
	{ "epd2in13c", .same_as = "epd2in13bc", .ink = EPDSIM_YELLOW },
	{ "epd2in9c", .same_as = "epd2in9bc", .ink = EPDSIM_YELLOW },
	{ "epd4in2c", .same_as = "epd4in2bc", .ink = EPDSIM_YELLOW },
	{ "epd5in83c", .same_as = "epd5in83bc", .ink = EPDSIM_YELLOW },
	{ "epd7in5c", .same_as = "epd7in5bc", .ink = EPDSIM_YELLOW },
	{ }
};

const struct epdsim_panel *epdsim_find_panel(const char *name)
{
	const struct epdsim_panel *panel;

	for (panel = epdsim_panels; panel->name; panel++)
		if (!strcasecmp(panel->name, name))
			return panel;
	return NULL;
}

struct epdsim_panel epdsim_describe(const struct epdsim_panel *entry)
{
	struct epdsim_panel panel = entry->same_as ? *epdsim_find_panel(entry->same_as) : *entry;

	panel.name = entry->name;
	panel.ink = entry->ink ?: panel.ink;
	panel.traits |= entry->traits;
	return panel;
}

const char *epdsim_colour_name(const struct epdsim_panel *panel)
{
	return panel->palette ? "several" : epdsim_ink_names[panel->ink];
}
