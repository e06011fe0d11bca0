// SPDX-License-Identifier: GPL-2.0
/* What sets single controllers apart, and glass with two, where no capture shows it. */
#include <stdlib.h>

#include "epdsim_rig.h"

#define BOTH_BLACK	"select both|cmd 00 1F|cmd 61 02 A8 01 E0|cmd 10 FF*40800|cmd 13 00*40800|"

static void each_select_drives_its_own_half(void)
{
	rig_fit("epd10in85");
	rig_play(BOTH_BLACK POWER_ON "select 1|" DRF);
	CHECK_EQ(rig_pixel(679, 0), 'w');
	CHECK_EQ(rig_pixel(680, 0), 'b');
	rig_play("select 0|cmd 12|select 1|" DRF);
	rig_check_stat("last_window=0,0,1360,480");
	rig_check_stat("refreshes=2");
	rig_check_stat("violations=0");
}

static void each_chip_has_its_own_booster_and_sleep(void)
{
	rig_fit("epd10in85");
	rig_play(BOTH_BLACK "select 0|" POWER_ON "select both|" DRF);
	rig_check_stat("last_violation=power: refresh with the booster off");
	rig_play("select 1|cmd 07 A5");
	rig_check_stat("booster=1");
	rig_check_stat("asleep=0");
	rig_play("select 0|cmd 02|wait|cmd 07 A5");
	rig_check_stat("asleep=1");
}

static void busy_lasts_until_both_chips_have_finished(void)
{
	rig_fit("epd10in85");
	rig_play(BOTH_BLACK POWER_ON "select 0|cmd 12|select 1|cmd 02|wait");
	rig_check_stat("last_refresh_ms=3470");
}

static void interleaved_selects_are_logged_apart(void)
{
	static const u8 bytes[] = { 0x50, 0x60, 0x97, 0x31 };
	size_t length;
	char *trace;
	FILE *out = open_memstream(&trace, &length);
	bool right;

	rig_fit("epd10in85");
	sim->log = (struct epdsim_log) { unit_alloc(1024), 1024 };
	for (int i = 0; i < 4; i++) {
		epdsim_select(sim, BIT(i % 2));
		epdsim_write(sim, i >= 2, bytes + i, 1);
	}
	rig_play("select both|cmd 91");
	record_write_trace(sim->log.data, sim->log.used, out);
	fclose(out);
	right = !strcmp(trace, "cmd 50 97\nselect 1\ncmd 60 31\nselect both\ncmd 91\n");
	free(trace);
	CHECK(right);
}

static void a_select_that_is_not_there_is_refused(void)
{
	rig_fit("epd5in79");
	CHECK_EQ(rig_replay("select 1", 8), STATUS_BAD_INPUT);
	CHECK(strstr(messages, "has one chip select"));
	CHECK_EQ(rig_replay("select 2", 8), STATUS_BAD_INPUT);
	CHECK(strstr(messages, "0, 1 or both"));
}

static void a_cascade_meets_within_a_byte(void)
{
	rig_fit("epd5in79");
	rig_play("cmd 24 FF*15000|cmd A4 00*15000|cmd 18 80|cmd 22 F7|cmd 20|wait|cmd 3D");
	CHECK_EQ(rig_pixel(395, 0), 'w');
	CHECK_EQ(rig_pixel(396, 0), 'b');
	rig_check_stat("violations=1");
}

static void the_2in66_has_one_waveform_and_starts_at_s8(void)
{
	rig_fit("epd2in66");
	rig_play("cmd 24 FF 7F FF*6510|cmd 18 80|cmd 20|wait");
	CHECK_EQ(rig_pixel(0, 0), 'b');
	CHECK_EQ(rig_pixel(1, 0), 'w');
	rig_check_stat("last_refresh=full");
}

static void only_presets_let_the_ssd1680_take_the_block_controls(void)
{
	for (int on = 0; on < 2; on++) {
		rig_fit("gdey0213b74");
		rig_control(on ? "set presets=on" : "set presets=off");
		rig_play("cmd 74 54|cmd 7E 3B");
		CHECK_EQ(sim->violations, on ? 0 : 2);
	}
}

static void the_ssd1675b_has_ten_groups(void)
{
	rig_fit("epd2in13v2");
	rig_play("cmd 24 00*5920|cmd 26 00*5920|cmd 32 00*9 40 00*85 14 00*4");
	rig_play("cmd 22 C7|cmd 20|wait");
	CHECK_EQ(rig_pixel(0, 0), 'b');
}

static void the_il91874_needs_cs_raised(void)
{
	static const u8 bytes[] = { 0x10, 0, 0 };

	rig_fit("epd2in7");
	epdsim_write(sim, false, bytes, 1);
	epdsim_deselect(sim);
	epdsim_write(sim, true, bytes + 1, 2);
	rig_check_stat("last_violation=select: CS# stayed low from one byte to the next");
}

static void the_uc8175_can_spare_equal_pixels(void)
{
	for (int spare = 0; spare < 2; spare++) {
		rig_fit("epd1in02");
		rig_play("cmd 00 4F|cmd 50 %s|cmd 10 3F|cmd 13 5F|" POWER_ON DRF,
			 spare ? "F2" : "57");
		rig_check_row(0, 0, spare ? "wwbw" : "bwbw");
	}
}

static void the_pll_times_a_host_waveform(void)
{
	static const char *const cases[][3] = {
		{ "epd4in2", "3C", "last_refresh_ms=2000" },
		{ "epd4in2", "3A", "last_refresh_ms=1000" },
		{ "epd1in02", "07", "last_refresh_ms=5000" },
		{ "epd7in5v2old", "0B", "last_refresh_ms=1000" },
		{ "epd2in7", "00", "last_refresh_ms=640" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit(cases[i][0]);
		rig_play("cmd 00 3F|cmd 30 %s|cmd 24 40 64 00 00 00 01|" POWER_ON DRF, cases[i][1]);
		rig_check_stat(cases[i][2]);
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(each_select_drives_its_own_half),
		UNIT_CASE(each_chip_has_its_own_booster_and_sleep),
		UNIT_CASE(busy_lasts_until_both_chips_have_finished),
		UNIT_CASE(interleaved_selects_are_logged_apart),
		UNIT_CASE(a_select_that_is_not_there_is_refused),
		UNIT_CASE(a_cascade_meets_within_a_byte),
		UNIT_CASE(the_2in66_has_one_waveform_and_starts_at_s8),
		UNIT_CASE(only_presets_let_the_ssd1680_take_the_block_controls),
		UNIT_CASE(the_ssd1675b_has_ten_groups),
		UNIT_CASE(the_il91874_needs_cs_raised),
		UNIT_CASE(the_uc8175_can_spare_equal_pixels),
		UNIT_CASE(the_pll_times_a_host_waveform),
	};

	return UNIT_RUN(cases);
}
