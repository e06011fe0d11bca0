// SPDX-License-Identifier: GPL-2.0
/* Where waveforms leave greys, and what later refreshes do to them. */
#include "epdsim_rig.h"

#define START		"cmd 00 1F|cmd 50 21 07|cmd 04|wait|"
/* The first four pixels take the waveforms 0 to 3. */
#define CODES		"cmd 10 3F FF*47999|cmd 13 5F FF*47999|"
/* They were black, white, black and white, as far as the host knows. */
#define NEXT(byte)	"cmd 10 5F|cmd 13 " byte "|"
#define OTP(celsius)	"cmd 00 1F|cmd E0 02|cmd E5 " celsius "|" DRF
#define GREY_PICTURE	"cmd E0 02|cmd E5 5F|" START CODES DRF
/* Twenty frames towards white for black-to-white, and the other way round. */
#define CHANGES		"cmd 00 3F|cmd 22 80 14 00 00 00 01|cmd 23 40 14 00 00 00 01|"

static void check_glass(const char *pixels, int violations)
{
	rig_check_row(0, 0, pixels);
	CHECK_EQ(sim->violations, violations);
}

/* Any table that erases the glass and then lightens each code by its own number of frames. */
static void the_pulses_give_the_order(void)
{
	static const int tables[] = { 0x24, 0x22, 0x23, 0x21 };

	for (int round = 0; round < 24; round++) {
		int frames[] = { 0, unit_between(1, 5), unit_between(6, 11), 20 };
		int first = unit_between(0, 3), step = unit_between(0, 1) * 2 + 1;
		char wanted[5] = "";

		rig_fit("epd4in2");
		rig_control("set glass=noise");
		rig_play("cmd 00 3F|cmd 04|wait|cmd 10 3F|cmd 13 5F");
		for (int code = 0; code < 4; code++) {
			int shade = (first + step * code) % 4;

			rig_play("cmd %02X 98 14 14 %02X 00 01", tables[code], frames[shade]);
			wanted[code] = "bdlw"[shade];
		}
		rig_play(DRF);
		check_glass(wanted, 0);
		rig_check_stat("last_refresh=grey");
	}
}

static void touch_ups_are_no_greys(void)
{
	rig_fit("gdey075t7");
	rig_play(START CODES CHANGES "cmd 21 80 03 00 00 00 01|cmd 24 40 02 00 00 00 01|" DRF);
	check_glass("wwbw", 0);
	rig_check_stat("last_refresh=partial");
}

static void a_grey_waveform_without_greys_is_a_full_refresh(void)
{
	rig_fit("gdey075t7");
	rig_play(GREY_PICTURE);
	check_glass("bldw", 0);
	rig_play(NEXT("5F") DRF);
	check_glass("bwbw", 0);
	rig_check_stat("refreshes=2\nfull_refreshes=1");
	rig_check_stat("grey_refreshes=1");
}

static void later_refreshes(void)
{
	static const struct {
		const char *trace, *glass;
		int violations;
	} cases[] = {
		{ NEXT("5F") "cmd E0 00|" DRF, "bwbw", 0 },
		{ NEXT("5F") OTP("5A"), "bwbw", 0 },
		{ NEXT("DF") OTP("6E"), "w??w", 1 },
		{ NEXT("DF") CHANGES DRF, "wldw", 0 },
		{ NEXT("DF") CHANGES "cmd 21 80 03 00 00 00 01|" DRF, "w?dw", 1 },
		{ NEXT("7F") CHANGES DRF, "blww", 1 },
		{ "cmd 91|cmd 90 00 08 00 0F 00 00 00 07 01|" OTP("6E"), "bldw", 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit("gdey075t7");
		rig_play(GREY_PICTURE "%s", cases[i].trace);
		check_glass(cases[i].glass, cases[i].violations);
		CHECK(!sim->violations || !strncmp(sim->last_violation, "grey:", 5));
	}
}

static void the_forced_temperature_chooses_greys(void)
{
	static const char *const cases[][3] = {
		{ "epd2in7v2", "C7", "wldb" }, { "epd4in2v2", "CF", "bdlw" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit(cases[i][0]);
		rig_play("cmd 26 3F|cmd 4E 00|cmd 24 5F|cmd 1A 5A|cmd 22 91|cmd 20|wait");
		rig_play("cmd 22 %s|cmd 20|wait", cases[i][1]);
		check_glass(cases[i][2], 0);
	}
}

static void mode_1_leaves_both_planes_of_greys(void)
{
	rig_fit("epd2in7v2");
	rig_play("cmd 26 3F|cmd 4E 00|cmd 24 5F|cmd 1A 5A|cmd 22 D7|cmd 20|wait|cmd 20|wait");
	check_glass("wldb", 0);
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(the_pulses_give_the_order),
		UNIT_CASE(touch_ups_are_no_greys),
		UNIT_CASE(a_grey_waveform_without_greys_is_a_full_refresh),
		UNIT_CASE(later_refreshes),
		UNIT_CASE(the_forced_temperature_chooses_greys),
		UNIT_CASE(mode_1_leaves_both_planes_of_greys),
	};

	return UNIT_RUN(cases);
}
