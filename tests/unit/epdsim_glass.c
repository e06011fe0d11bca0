// SPDX-License-Identifier: GPL-2.0
/* What the emulator puts on the glass for controller features that no capture uses. */
#include "epdsim_rig.h"

#define SENSOR		"cmd 18 80|"
#define UPDATE(steps)	"cmd 22 " steps "|cmd 20|wait|"
#define FULL		"cmd 18 80|cmd 22 F7|cmd 20|wait|"
#define WHITE_RAM	"cmd 47 F7|wait|cmd 46 F7|wait|"

/* One byte each of old and new data, which pair up as black-black, black-white and so on. */
#define TRANSITIONS	"cmd 4E 00|cmd 26 3F|cmd 4E 00|cmd 24 5F|"

/* From Waveshare's epd2in9_V2.py and epd1in54.py, under the MIT licence. */
#define SSD1680_PARTIAL	"cmd 32 00 40 00*10 80 80 00*10 40 40 00*11 80 00*22 " \
			"0A 00*5 01 01 00*6 01 00*69 22*6 00*3|"
#define SSD1608_FULL	"cmd 32 02 02 01 11 12 12 22 22 66 69 69 59 58 99 99 88 00*4 " \
			"F8 B4 13 51 35 51 51 19 01 00|"

/* 31 frames towards white for black-to-white, and the other way round. */
#define UC_LUTS		"cmd 22 80 1F 00 00 00 01|cmd 23 40 1F 00 00 00 01|"

static void check_row(int x, int y, const char *pixels)
{
	rig_check_row(x, y, pixels);
	CHECK_EQ(sim->violations, 0);
}

static void check_only_black(int x, int y)
{
	for (int row = 0; row < sim->panel->height; row++)
		for (int column = 0; column < sim->panel->width; column++)
			CHECK_EQ(rig_pixel(column, row), column == x && row == y ? 'b' : 'w');
	CHECK_EQ(sim->violations, 0);
}

/* The second byte's first pixel, in a window of bytes 2 to 4 and rows 10 to 12. */
static void data_entry_modes(void)
{
	static const int pixel[8][2] = {
		{ 31, 12 }, { 24, 12 }, { 31, 10 }, { 24, 10 },
		{ 39, 11 }, { 16, 11 }, { 39, 11 }, { 16, 11 },
	};

	for (int mode = 0; mode < 8; mode++) {
		int x = mode & 1 ? 2 : 4, y = mode & 2 ? 10 : 12;

		rig_fit("gdeh0154d67");
		rig_play(WHITE_RAM "cmd 11 %02X|cmd 44 %02X %02X|cmd 45 %02X 00 %02X 00|", mode, x,
			 6 - x, y, 22 - y);
		/* Once round the window first, so that the counters wrap. */
		rig_play("cmd 4E %02X|cmd 4F %02X 00|cmd 24 FF*10 7F|" FULL, x, y);
		check_only_black(pixel[mode][0], pixel[mode][1]);
	}
}

static void gate_scan_orders(void)
{
	static const int row_of_ram_row_1[] = { 1, 198, 2, 197, 0, 199 };

	for (int order = 0; order < 6; order++) {
		rig_fit("gdeh0154d67");
		rig_play(WHITE_RAM "cmd 01 C7 00 %02X|cmd 4F 01 00|cmd 24 7F|" FULL, order);
		check_only_black(0, row_of_ram_row_1[order]);
	}
}

static void psr_scan_directions(void)
{
	for (int bits = 0; bits < 4; bits++) {
		rig_fit("gdew0213z19");
		rig_play("cmd 00 %02X|cmd 61 68 00 D4", 0x03 | bits << 2);
		rig_play("cmd 10 7F FF*2755|cmd 13 00*2756|" POWER_ON DRF);
		check_only_black(bits & 1 ? 0 : 103, bits & 2 ? 0 : 211);
	}
}

static void ultrachip_polarities(void)
{
	static const char *const pixels[] = { "wbii", "bwii", "iiwb", "iibw" };

	for (int ddx = 0; ddx < 4; ddx++) {
		rig_fit("gdeq042z21");
		rig_play("cmd 50 %02X|cmd 10 50|cmd 13 30|" POWER_ON DRF, ddx << 4);
		check_row(0, 0, pixels[ddx]);
		rig_fit("gdew075z08");
		rig_play("cmd 50 %02X 07|cmd 10 50|cmd 13 30|" POWER_ON DRF, ddx);
		check_row(0, 0, pixels[ddx]);
	}
}

static void solomon_ram_options(void)
{
	static const char *const cases[][2] = {
		{ "00", "bwii" }, { "80", "iibw" }, { "40", "bwbw" },
		{ "08", "wbii" }, { "04", "bbii" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		/* With 0x22 left at FF, as Waveshare does on colour glass. */
		rig_fit("gdeh0154z90");
		rig_play(SENSOR TRANSITIONS "cmd 21 %s|cmd 20|wait", cases[i][0]);
		check_row(0, 0, cases[i][1]);
	}
}

/* On white glass and on black, only the middle two pixels are driven. */
static void check_differential(const char *panel, const char *trace)
{
	rig_fit(panel);
	rig_play("%s", trace);
	check_row(0, 0, "wwbw");
	rig_check_stat("last_refresh=partial");

	rig_fit(panel);
	rig_control("set glass=black");
	rig_play("%s", trace);
	check_row(0, 0, "bwbb");
}

static void differential_refreshes(void)
{
	check_differential("gdeh0154d67", SENSOR TRANSITIONS UPDATE("FF"));
	check_differential("gdeh0154d67", SENSOR TRANSITIONS UPDATE("B9") UPDATE("CF"));
	check_differential("gdey042z98", SENSOR TRANSITIONS UPDATE("B1") UPDATE("DC"));
	check_differential("epd2in13v3", "cmd 21 00 80|" SENSOR TRANSITIONS SSD1680_PARTIAL
			   UPDATE("F8") UPDATE("CC"));
	check_differential("epd2in9v2", "cmd 21 00 80|" TRANSITIONS SSD1680_PARTIAL UPDATE("CF"));
	check_differential("gdey075t7",
			   "cmd 00 1F|cmd E0 02|cmd E5 6E|cmd 10 3F|cmd 13 5F|" POWER_ON DRF);
	check_differential("gdeq042z21", "cmd 00 3F|" UC_LUTS "cmd 10 3F|cmd 13 5F|" POWER_ON DRF);
}

static void a_differential_refresh_leaves_red_alone(void)
{
	rig_fit("gdey042z98");
	rig_play("cmd 24 FF|cmd 4E 00|cmd 26 C0|" FULL TRANSITIONS UPDATE("DC"));
	check_row(0, 0, "iwbw");
}

/* As Good Display's samples: the old bank is written once, and then only the new. */
static void red_glass_has_a_partial_refresh(void)
{
	static const char *const panels[] = {
		"gdey0213z98", "gdey0266z90", "gdey042z98", "epd5in79b"
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		rig_fit(panels[i]);
		rig_play("cmd 21 00 80|" WHITE_RAM SENSOR UPDATE("F0"));
		rig_play("cmd 24 3F|" UPDATE("1C") "cmd 4E 00|cmd 24 5F|" UPDATE("1C"));
		check_row(0, i == 3 ? 271 : 0, "bwbw");
		rig_check_stat("partial_refreshes=2");
	}

	rig_fit("gdey0213z98");
	rig_play(SENSOR UPDATE("FF"));
	rig_check_stat("last_refresh=full");
}

static void a_host_waveform_is_played_not_trusted(void)
{
	rig_fit("gdep015oc1");
	rig_play(SSD1608_FULL "cmd 24 5F|" UPDATE("C4"));
	check_row(0, 0, "bwbw");
	rig_check_stat("last_refresh=full");

	/* This one drives every pixel black. */
	rig_play("cmd 32 55 00*19 0F 00*9|" UPDATE("04"));
	check_row(0, 0, "bbbb");
	rig_check_stat("last_refresh_ms=219");
}

static void ping_pong(void)
{
	/* Without a new write, a second refresh undoes the first only if the banks swapped. */
	for (int on = 0; on < 2; on++) {
		rig_fit("gdeh0154d67");
		rig_control(on ? "set banks=keep" : "set banks=swap");
		rig_control("zero");
		rig_play(WHITE_RAM SENSOR "cmd 37 00*5 %02X 00*4|cmd 24 7F", on << 6);
		rig_play(UPDATE("FC") UPDATE("FC"));
		check_row(0, 0, on ? "w" : "b");
		rig_check_stat(on ? "distinct_pictures=2" : "distinct_pictures=1");
	}
}

static void windows_limit_the_refresh(void)
{
	rig_fit("gdew0097c50");
	rig_play("cmd 14 08 00 05 10 00 02 00 00 00 0F|cmd 15 08 00 05 10 00 02 00 00 00 81|");
	rig_play(POWER_ON "cmd 16 08 00 05 10 00 02|wait");
	check_row(14, 6, "bbibbbwwwiww");
	rig_check_stat("last_window=8,5,16,2");
	rig_check_stat("last_changed=8,5,16,2");

	rig_fit("gdeq042z21");
	rig_play("cmd 91|cmd 90 01 00 01 07 01 02 01 02 01|cmd 10 7F|cmd 13 00|" POWER_ON DRF);
	check_only_black(256, 258);
	rig_check_stat("partial_refreshes=1");
}

static void deep_sleep_modes(void)
{
	for (int mode = 1; mode <= 3; mode += 2) {
		rig_fit("gdeh0154d67");
		rig_play(WHITE_RAM "cmd 10 %02X|reset 200|" FULL, mode);
		CHECK_EQ(sim->last.changed.height, mode == 1 ? 0 : 200);
	}
}

static void presets_keep_the_addressing_across_reset(void)
{
	for (int on = 0; on < 2; on++) {
		rig_fit("gdeh0154d67");
		rig_control(on ? "set presets=on" : "set presets=off");
		rig_play(WHITE_RAM "cmd 01 C7 00 01|reset 200|cmd 24 7F|" FULL);
		check_only_black(0, on ? 199 : 0);
	}
}

static void temperature_chooses_the_waveform(void)
{
	rig_fit("gdey0213b74");
	rig_control("set temperature=-7");
	rig_play("cmd 1A 64 00|" UPDATE("91") UPDATE("C7"));
	rig_check_stat("last_refresh=fast");
	rig_check_stat("last_refresh_ms=1620");
	rig_play("cmd 1A 12 00|" UPDATE("D7"));
	rig_check_stat("last_refresh=full");
	rig_check_stat("temperature=18\ntemperature_source=host");
	rig_play(FULL);
	rig_check_stat("temperature=-7\ntemperature_source=sensor");

	rig_fit("gdey037t03");
	rig_play("cmd E5 5F|" POWER_ON DRF);
	rig_check_stat("last_refresh=full");
	rig_play("cmd E0 02|" DRF);
	rig_check_stat("last_refresh_ms=1490");
}

static void an_otp_load_replaces_vcom(void)
{
	rig_fit("gdeh0154d67");
	rig_play("cmd 2C 50|" FULL);
	rig_check_stat("vcom=otp");
	rig_play(UPDATE("B1") "cmd 2C 50|" UPDATE("C7"));
	rig_check_stat("vcom_mv=2000");
}

static void borders(void)
{
	static const char *const cases[][3] = {
		{ "gdeh0154z90", FULL, "border=floating" },
		{ "gdeh0154z90", "cmd 3C 05|" FULL, "border=white" },
		{ "gdeh0154z90", "cmd 3C 04|" FULL, "border=black" },
		{ "gdeh0154z90", "cmd 3C 06|" FULL, "border=ink" },
		{ "gdeh0154z90", "cmd 3C 02|" FULL, "border=floating" },
		{ "gdep015oc1", "cmd 3C 33|" SSD1608_FULL UPDATE("C7"), "border=white" },
		{ "gdeq042z21", "cmd 50 77|" POWER_ON DRF, "border=white" },
		{ "gdeq042z21", "cmd 50 37|" POWER_ON DRF, "border=black" },
		{ "gdeq042z21", "cmd 50 B7|" POWER_ON DRF, "border=ink" },
		{ "gdeq042z21", "cmd 50 F7|" POWER_ON DRF, "border=floating" },
		{ "gdey075t7", "cmd 00 1F|cmd 50 29 07|" POWER_ON DRF, "border=white" },
		{ "gdey075t7", "cmd 00 1F|cmd 50 A9 07|" POWER_ON DRF, "border=floating" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit(cases[i][0]);
		rig_play("%s", cases[i][1]);
		rig_check_stat(cases[i][2]);
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(data_entry_modes),
		UNIT_CASE(gate_scan_orders),
		UNIT_CASE(psr_scan_directions),
		UNIT_CASE(ultrachip_polarities),
		UNIT_CASE(solomon_ram_options),
		UNIT_CASE(differential_refreshes),
		UNIT_CASE(a_differential_refresh_leaves_red_alone),
		UNIT_CASE(red_glass_has_a_partial_refresh),
		UNIT_CASE(a_host_waveform_is_played_not_trusted),
		UNIT_CASE(ping_pong),
		UNIT_CASE(windows_limit_the_refresh),
		UNIT_CASE(deep_sleep_modes),
		UNIT_CASE(presets_keep_the_addressing_across_reset),
		UNIT_CASE(temperature_chooses_the_waveform),
		UNIT_CASE(an_otp_load_replaces_vcom),
		UNIT_CASE(borders),
	};

	return UNIT_RUN(cases);
}
