// SPDX-License-Identifier: GPL-2.0
/*
 * The glass: its size, how it is wired and what its OTP holds. Times are those
 * that the author of GxEPD2 measured, unless a comment says otherwise.
 */
#include "chip.h"

const char *const epdsim_ink_names[] = { "none", "red", "yellow" };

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
		.full_ms = 3500, .mode2_ms = 460, .forced = { { 0x64, EPDSIM_FAST, 1620 } },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		/* The vendor's fast refresh, here and below, is timed as the GDEY042Z98's. */
		"gdey0213z98", &epdsim_ssd1680, 122, 250, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 14600, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		"gdey0266z90", &epdsim_ssd1680, 152, 296, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 16900, .forced = { { 0x5a, EPDSIM_FAST, 10800 } },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		"gdey029t94", &epdsim_ssd1680, 128, 296, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3150, .mode2_ms = 360, .forced = { { 0x64, EPDSIM_FAST, 1720 } },
		.traits = FROM_S8 | PRESET_S8,
	}, {
		"epd2in9v2", &epdsim_ssd1680, 128, 296, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4010, .traits = FROM_S8 | PRESET_S8,
	}, {
		/* The standard refresh is timed as on the GDEY029T94. */
		"gdey027t91", &epdsim_ssd1680, 176, 264, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3150, .mode2_ms = 460, .forced = { { 0x64, EPDSIM_FAST, 1630 } },
	}, {
		"gdey042t81", &epdsim_ssd1683, 400, 300, EPDSIM_NO_INK, EPDSIM_SWAP,
		.full_ms = 3000, .mode2_ms = 360,
		.forced = { { 0x6e, EPDSIM_FAST, 1140 }, { 0x64, EPDSIM_FAST, 1140 } },
	}, {
		/* The slower of two measurements. */
		"gdey042z98", &epdsim_ssd1683, 400, 300, EPDSIM_RED, EPDSIM_KEEP,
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
		.forced = { { 0x5f, EPDSIM_FAST, 1490 }, { 0x5a, EPDSIM_FAST, 1010 },
			    { 0x6e, EPDSIM_PARTIAL, 340 } },
		.traits = FACTORY_SIZE | FACTORY_SCAN_DOWN,
	}, {
		"gdey075t7", &epdsim_uc8179, 800, 480, EPDSIM_NO_INK, EPDSIM_KEEP,
		.full_ms = 4110,
		.forced = { { 0x5a, EPDSIM_FAST, 1170 }, { 0x6e, EPDSIM_PARTIAL, 440 } },
	}, {
		/* The fast refresh is that of its successor, sold under the same name. */
		"gdew075z08", &epdsim_uc8179, 800, 480, EPDSIM_RED, EPDSIM_KEEP,
		.full_ms = 17100, .forced = { { 0x5a, EPDSIM_FAST, 16800 } },
	}, {
		/* The datasheet's typical time. */
		"gdew0097c50", &epdsim_jd79651, 88, 184, EPDSIM_YELLOW, EPDSIM_KEEP,
		.full_ms = 15000, .traits = FACTORY_SIZE,
	},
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
