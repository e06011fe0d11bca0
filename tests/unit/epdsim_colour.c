// SPDX-License-Identifier: GPL-2.0
/* Glass with four inks or more, where no capture shows it. */
#include "epdsim_rig.h"

#define REFRESH		"cmd 12 00|wait|"
#define FAST		"cmd E0 02|cmd E6 5D|cmd A5 00|wait|"
#define WHITE_154	"cmd 10 55*10000|"
#define WHITE_133	"select both|cmd 61 04 B0 03 20|cmd 10 11*480000|"

static void each_code_has_its_ink(void)
{
	static const char *const cases[][4] = {
		{ "epd1in54g", "cmd 10 1B 55*9999", "bwyr", "inks=black white red yellow" },
		{ "epd7in3f", "cmd 10 01 23 45 67 11*191996", "bwGBryO?",
		  "inks=black white red yellow blue green orange" },
		{ "epd7in3e", "cmd 10 01 23 56 11*191997", "bwyrBG",
		  "inks=black white red yellow blue green" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit(cases[i][0]);
		rig_play("%s|" POWER_ON REFRESH, cases[i][1]);
		rig_check_row(0, 0, cases[i][2]);
		rig_check_stat(cases[i][3]);
		rig_check_stat("violations=0");
	}
}

static void a_code_that_the_glass_lacks_is_a_violation(void)
{
	char wanted[80];

	for (int code = 0; code < 16; code++) {
		bool lacking = code == 4 || code > 6;

		rig_fit("epd4in0e");
		rig_play("cmd 61 01 90 02 58|cmd 10 11*119999 1%X|" POWER_ON REFRESH, code);
		CHECK_EQ(sim->violations, lacking);
		CHECK_EQ(rig_pixel(399, 599) == '?', lacking);
		snprintf(wanted, sizeof(wanted), "code: the glass has no ink for code %d", code);
		CHECK(!lacking || !strcmp(sim->last_violation, wanted));
	}
}

static void each_mistake(void)
{
	static const char *const cases[][3] = {
		{ "epd1in54g", WHITE_154 REFRESH, "power:" },
		{ "epd1in54g", "cmd 10 55*10001", "parameters:" },
		{ "epd1in54g", "cmd 61 00 CC 00 C8", "window:" },
		{ "epd1in54g", "cmd 83 00 00 00 C7 00 00 00 C8 01", "window:" },
		{ "epd1in54g", "cmd 13", "command:" },
		{ "epd1in54g", "cmd E0 02|cmd E6 5A|cmd A5", "temperature:" },
		{ "epd1in54g", "cmd 50 27|" POWER_ON REFRESH, "code:" },
		{ "epd1in54g", POWER_ON "cmd 07 A5", "booster:" },
		{ "epd1in54g", POWER_ON "cmd 12 00|delay 19000000|reset 100", "cut:" },
		{ "epd7in3e", "cmd 10 11*192000|cmd 07 A5|reset 100|" POWER_ON REFRESH, "code:" },
		{ "gdey0579f51", "cmd A2 02|" POWER_ON REFRESH, "power:" },
		{ "el133uf1", "cmd 04", "select:" },
		{ "el133uf1", WHITE_133 POWER_ON "select 1|" REFRESH, "select:" },
		{ "el133uf1", WHITE_133 POWER_ON "select 0|cmd 02 00", "select:" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit(cases[i][0]);
		rig_play("%s", cases[i][1]);
		CHECK_EQ(sim->violations, 1);
		CHECK(!strncmp(sim->last_violation, cases[i][2], strlen(cases[i][2])));
	}
}

static void only_presets_forgive_a_sleep_during_power_off(void)
{
	for (int on = 0; on < 2; on++) {
		rig_fit("el133uf1");
		rig_control(on ? "set presets=on" : "set presets=off");
		rig_play("select both|" POWER_ON "cmd 02 00|cmd 07 A5");
		CHECK_EQ(!sim->violations, on);
		CHECK(sim->asleep && !sim->booster);
	}
}

static void a_window_limits_writing_and_refreshing(void)
{
	rig_fit("epd1in54g");
	rig_play("cmd 10 FF*10000|cmd 83 00 08 00 0F 00 05 00 06 01|cmd 10 FF FF 1B AA|");
	rig_play(POWER_ON REFRESH);
	rig_check_row(6, 6, "wwbwyryyyyww");
	rig_check_stat("last_window=8,5,8,2");
	rig_check_stat("last_refresh=partial");
	rig_play("cmd 83 00 08 00 0F 00 05 00 06 00|" REFRESH);
	rig_check_row(6, 6, "rrbwyryyyyrr");
	rig_check_stat("last_refresh=full");
	rig_check_stat("violations=0");
}

/* As GxEPD2's do. */
static void a_window_of_the_73_may_end_one_row_late(void)
{
	for (int late = 1; late <= 2; late++) {
		rig_fit("epd7in3e");
		rig_play("cmd 61 03 20 01 E0|cmd 83 00 00 03 1F 00 00 01 %02X 01", 0xdf + late);
		CHECK_EQ(sim->violations, late - 1);
	}
}

static void psr_turns_the_picture(void)
{
	rig_fit("epd1in54g");
	rig_play("cmd 00 03 29|cmd 10 1B 55*9999|" POWER_ON REFRESH);
	rig_check_row(196, 199, "rywb");
}

static void fast_needs_its_load_and_ends_at_a_reset(void)
{
	static const char *const cases[][2] = {
		{ FAST, "last_refresh_ms=12000" },
		{ "cmd E0 02|cmd E6 5D|", "last_refresh_ms=20000" },
		{ FAST "reset 100|", "last_refresh_ms=20000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit("epd1in54g");
		rig_play("%s" POWER_ON REFRESH, cases[i][0]);
		rig_check_stat(cases[i][1]);
		rig_check_stat(i ? "last_refresh=full" : "last_refresh=fast");
	}
}

static void the_border_takes_an_ink_by_its_code(void)
{
	static const char *const cases[][2] = {
		{ "17", "border=black" }, { "37", "border=white" }, { "57", "border=yellow" },
		{ "77", "border=red" }, { "97", "border=floating" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit("epd1in54g");
		rig_play("cmd 50 %s|" POWER_ON REFRESH, cases[i][0]);
		rig_check_stat(cases[i][1]);
	}
}

static void the_133_frames_commands_by_its_selects(void)
{
	static const u8 bytes[] = { 0x50, 0x57 };

	rig_fit("epd13in3e");
	epdsim_select(sim, BIT(0) | BIT(1));
	epdsim_write(sim, false, bytes, 2);
	rig_play(WHITE_133 POWER_ON REFRESH);
	rig_check_stat("border=yellow");
	rig_check_stat("violations=0");

	epdsim_deselect(sim);
	epdsim_write(sim, false, bytes, 1);
	epdsim_deselect(sim);
	epdsim_write(sim, true, bytes + 1, 1);
	epdsim_end_command(sim);
	rig_check_stat("last_violation=select: CS# rose between a command and its last byte");
	rig_check_stat("violations=1");
}

static void busy_may_stay_low_after_power_off(void)
{
	for (int low = 0; low < 2; low++) {
		rig_fit("epd5in65f");
		rig_control(low ? "set pof-busy=stays-low" : "set pof-busy=rises");
		rig_play(POWER_ON "cmd 02|delay 1000000");
		CHECK_EQ(epdsim_busy_level(sim), !low);
		rig_play(POWER_ON);
		CHECK(epdsim_busy_level(sim) && !sim->violations);
	}
}

static void a_pull_up_makes_an_absent_panel_look_idle(void)
{
	rig_fit("inky-e673");
	rig_control("fault unplugged");
	CHECK(!epdsim_busy_level(sim));
	sim->busy_bias = EPDSIM_PULL_UP;
	CHECK(epdsim_busy_level(sim));
}

static void faults_strike_long_refreshes(void)
{
	rig_fit("epd13in3e");
	rig_control("set full-ms=60000");
	rig_play(WHITE_133 POWER_ON REFRESH);
	rig_check_stat("last_refresh_ms=60000");
	rig_control("fault slow");
	rig_play(REFRESH);
	rig_check_stat("last_refresh_ms=120000");

	rig_control("fault power-loss refresh");
	rig_play(REFRESH);
	rig_check_stat("refreshes=2");
	rig_check_stat("booster=0");
	CHECK(memchr(sim->glass.pixels, EPDSIM_BLACK, 600));
	CHECK(memchr(sim->glass.pixels + 600, EPDSIM_BLACK, 600));
	rig_check_stat("violations=0");
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(each_code_has_its_ink),
		UNIT_CASE(a_code_that_the_glass_lacks_is_a_violation),
		UNIT_CASE(each_mistake),
		UNIT_CASE(only_presets_forgive_a_sleep_during_power_off),
		UNIT_CASE(a_window_limits_writing_and_refreshing),
		UNIT_CASE(a_window_of_the_73_may_end_one_row_late),
		UNIT_CASE(psr_turns_the_picture),
		UNIT_CASE(fast_needs_its_load_and_ends_at_a_reset),
		UNIT_CASE(the_border_takes_an_ink_by_its_code),
		UNIT_CASE(the_133_frames_commands_by_its_selects),
		UNIT_CASE(busy_may_stay_low_after_power_off),
		UNIT_CASE(a_pull_up_makes_an_absent_panel_look_idle),
		UNIT_CASE(faults_strike_long_refreshes),
	};

	return UNIT_RUN(cases);
}
