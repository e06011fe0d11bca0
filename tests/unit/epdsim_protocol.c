// SPDX-License-Identifier: GPL-2.0
/* The emulator's wires: each kind of violation, reads, 9-bit words, BUSY and the faults. */
#include "epdsim_rig.h"

#define SOLOMON		"gdeh0154d67"
#define ULTRACHIP	"gdeq042z21"
#define START_FULL	"cmd 18 80|cmd 22 F7|cmd 20|"
#define START_DRF	"cmd 04|wait|cmd 12|"

static void check_violation(const char *kind)
{
	CHECK_EQ(sim->violations, 1);
	CHECK(!strncmp(sim->last_violation, kind, strlen(kind)));
}

static void each_violation(void)
{
	static const char *const cases[][3] = {
		{ SOLOMON, START_FULL "cmd 11 03", "busy:" },
		{ ULTRACHIP, "cmd 04|delay 41000|cmd 50 77", "busy:" },
		{ SOLOMON, "cmd 10 01|cmd 11 03", "asleep:" },
		{ ULTRACHIP, "cmd 07 A5|cmd 04", "asleep:" },
		{ SOLOMON, "cmd 80", "command:" },
		{ "gdep015oc1", "cmd 26 00", "command:" },
		{ "gdew0097c50", "cmd 92", "command:" },
		{ SOLOMON, "cmd 01 C7 00", "parameters:" },
		{ SOLOMON, "cmd 11 03 00", "parameters:" },
		{ "gdem133t91", "cmd 44 00 77", "parameters:" },
		{ ULTRACHIP, "cmd 10 FF*15001", "parameters:" },
		{ "gdew0097c50", "cmd 90 00 57 00 00 00 B7 01", "parameters:" },
		{ SOLOMON, "cmd 44 00 19", "window:" },
		{ SOLOMON, "cmd 45 00 00 C8 00", "window:" },
		{ SOLOMON, "cmd 45 05 00 02 00|cmd 4F C7 00|cmd 24 00*26", "window:" },
		{ ULTRACHIP, "cmd 90 00 00 01 97 00 00 00 10 01", "window:" },
		{ "gdew0097c50", "cmd 14 50 00 00 10 00 01", "window:" },
		{ SOLOMON, "cmd 18 80|cmd 22 B4|cmd 20", "power:" },
		{ SOLOMON, "cmd 15 04", "power:" },
		{ ULTRACHIP, "cmd 12", "power:" },
		{ ULTRACHIP, "read 40 1", "power:" },
		{ SOLOMON, "cmd 22 C7|cmd 20", "waveform:" },
		{ "gdep015oc1", "cmd 22 F7|cmd 20", "waveform:" },
		{ "epd2in9v2", "cmd 18 80|cmd 22 FF|cmd 20", "waveform:" },
		{ ULTRACHIP, "cmd 00 2F|" START_DRF, "waveform:" },
		{ SOLOMON, "cmd 22 F7|cmd 20", "temperature:" },
		{ SOLOMON, "cmd 22 D7|cmd 20", "temperature:" },
		{ "gdey042t81", "cmd 1A 5B|cmd 22 D7|cmd 20", "temperature:" },
		{ SOLOMON, "cmd 04 4C A8 32", "voltage:" },
		{ SOLOMON, "cmd 04 CE CE 0A|cmd 2C 79", "voltage:" },
		{ "gdem133t91", "cmd 2C A0|cmd 2C A1", "voltage:" },
		{ "gdem133t91", "cmd 04 41 A8 1A|cmd 04 41 A8 18", "voltage:" },
		{ "gdem133t91", "cmd 04 CE A8 32", "voltage:" },
		{ "gdey042t81", "cmd 04 41 CC 0A|cmd 04 41 CD 32", "voltage:" },
		{ SOLOMON, "cmd 22 C0|cmd 20|wait|cmd 10 01", "booster:" },
		{ ULTRACHIP, "cmd 04|wait|cmd 07 A5", "booster:" },
		{ SOLOMON, "cmd 30", "otp:" },
		{ ULTRACHIP, "cmd A0 A5", "otp:" },
		{ SOLOMON, START_FULL "delay 2000000|reset 2000", "cut:" },
		{ ULTRACHIP, START_DRF "reset 2000", "cut:" },
		{ SOLOMON, "reset 10", "reset:" },
		{ SOLOMON, "read 12 1", "read:" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_fit(cases[i][0]);
		rig_play("%s", cases[i][1]);
		check_violation(cases[i][2]);
	}
}

static void polling_a_busy_chip_is_allowed(void)
{
	rig_fit(ULTRACHIP);
	rig_play(START_DRF "cmd 71|read 71 1|wait");
	CHECK_EQ(sim->violations, 0);
	rig_fit("gdep015oc1");
	rig_play("cmd 22 C0|cmd 20|cmd FF|wait");
	CHECK_EQ(sim->violations, 0);
}

static void clock_limits(void)
{
	static const struct {
		const char *panel;
		u32 hz;
		bool read;
	} limits[] = {
		{ "gdep015oc1", 4000000 }, { SOLOMON, 20000000 }, { ULTRACHIP, 10000000 },
		{ SOLOMON, 2500000, true }, { "gdey075t7", 5000000, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		rig_fit(limits[i].panel);
		epdsim_transfer(sim, 1, limits[i].hz, limits[i].read);
		epdsim_transfer(sim, 1, limits[i].hz + 1, limits[i].read);
		check_violation("clock:");
	}
}

static void send(u8 command)
{
	epdsim_write(sim, false, &command, 1);
}

static u8 read_byte(u8 command)
{
	u8 byte;

	send(command);
	epdsim_read(sim, &byte, 1);
	return byte;
}

static void reads(void)
{
	u8 byte;

	rig_fit("gdey042z98");
	CHECK_EQ(read_byte(0x2f), 0x01);
	rig_control("set vci=2200");
	rig_control("set temperature=-3");
	rig_play("cmd 18 80|cmd 22 E0|cmd 20|wait|cmd 15 04|wait");
	CHECK_EQ(read_byte(0x2f), 0x11);
	CHECK_EQ(read_byte(0x1b), 0xfd);

	rig_fit(ULTRACHIP);
	rig_control("set vci=2450");
	rig_play("cmd 05");
	CHECK_EQ(read_byte(0x51), 0);
	rig_play("cmd E4 02");
	CHECK_EQ(read_byte(0x51), 1);
	rig_control("set broken=1");
	rig_play("cmd E4 06");
	CHECK_EQ(read_byte(0x51), 0);

	rig_fit("gdey075t7");
	rig_play("cmd 05");
	CHECK_EQ(read_byte(0x40), 25);
	CHECK_EQ(read_byte(0x44), 1);
	rig_control("set broken=1");
	CHECK_EQ(read_byte(0x44), 0);

	send(0x70);
	epdsim_deselect(sim);
	epdsim_read(sim, &byte, 1);
	check_violation("read:");
}

static void nine_bit_words_in_any_pieces(void)
{
	enum { DATA = 700, BITS = 9 * (1 + DATA) };
	u8 data[DATA], packed[DIV_ROUND_UP(BITS, 8)] = { };

	unit_fill(data, sizeof(data));
	for (int bit = 0; bit < BITS; bit++) {
		int word = bit < 9 ? 0x24 : 0x100 | data[bit / 9 - 1];

		packed[bit / 8] |= (word >> (8 - bit % 9) & 1) << (7 - bit % 8);
	}

	rig_fit(SOLOMON);
	/* The padding of the frame before is dropped when CS# rises. */
	epdsim_write_9bit(sim, (u8 []){ 0x7f >> 1, 0x80 }, 2);
	epdsim_deselect(sim);
	for (int sent = 0, piece; sent < (int)sizeof(packed); sent += piece) {
		piece = unit_between(1, sizeof(packed) - sent);
		epdsim_write_9bit(sim, packed + sent, piece);
	}
	CHECK(!memcmp(sim->chip->ram[sim->chip->new_bank].bytes, data, DATA));
	CHECK_EQ(sim->counters.commands, 2);
	CHECK_EQ(sim->violations, 0);
}

static void the_jd79651_wants_a_select_for_each_byte(void)
{
	/* Command 0x50 and the data 0x77 in 9-bit words. */
	static const u8 packed[] = { 0x28, 0x5d, 0xc0 }, data[] = { 0x77, 0x77 };

	rig_fit("gdew0097c50");
	rig_play("cmd 05");
	epdsim_deselect(sim);
	CHECK_EQ(read_byte(0x40), 25);
	CHECK_EQ(sim->violations, 0);
	send(0x10);
	check_violation("select:");

	rig_fit("gdew0097c50");
	send(0x10);
	epdsim_deselect(sim);
	epdsim_write(sim, true, data, sizeof(data));
	check_violation("select:");

	rig_fit("gdew0097c50");
	epdsim_write_9bit(sim, packed, sizeof(packed));
	check_violation("select:");
}

static void pass_ms(u64 ms)
{
	epdsim_advance(sim, sim->now + ms * NSEC_PER_MSEC);
}

static void start_black_refresh(void)
{
	rig_play("cmd 10 00*15000|cmd 13 00*15000|cmd 04|wait");
	send(0x12);
}

static void the_glass_changes_when_busy_ends(void)
{
	rig_fit(ULTRACHIP);
	rig_control("fault slow");
	start_black_refresh();
	pass_ms(2 * 15172 - 1);
	CHECK(!epdsim_busy_level(sim) && rig_pixel(0, 0) == 'w');
	pass_ms(1);
	CHECK(epdsim_busy_level(sim) && rig_pixel(0, 0) == 'b');
	pass_ms(3000);
	rig_check_stat("booster_idle_max_ms=3000");
}

static void busy_faults(void)
{
	rig_fit(SOLOMON);
	rig_control("fault busy-stuck");
	CHECK(epdsim_busy_level(sim));
	rig_control("fault none");
	CHECK(!epdsim_busy_level(sim));
	rig_play("cmd 10 01");
	CHECK(epdsim_busy_level(sim));
	rig_control("fault busy-dead");
	CHECK(!epdsim_busy_level(sim));
}

static void a_loose_busy_wire_shows_noise_and_not_the_chip(void)
{
	int edges = 0;

	rig_fit(SOLOMON);
	rig_control("fault busy-spikes");
	rig_play("cmd 10 01|delay 10");
	CHECK(!epdsim_busy_level(sim));
	epdsim_transfer(sim, 1, 1000000, false);
	CHECK(epdsim_busy_level(sim));
	rig_play("delay 10");
	CHECK(!epdsim_busy_level(sim));

	rig_control("fault busy-floating");
	for (int ms = 0; ms < 1000; ms++) {
		bool level = epdsim_busy_level(sim);

		rig_play("delay 1000");
		edges += level != epdsim_busy_level(sim);
	}
	CHECK(edges > 50 && edges < 200);
	rig_control("fault none");
	CHECK_EQ(epdsim_next_event(sim), EPDSIM_NEVER);
}

static void one_transfer_fails(void)
{
	rig_fit(SOLOMON);
	rig_control("fault spi-error 2");
	CHECK_EQ(epdsim_transfer(sim, 10, 1000000, false), 10);
	CHECK_EQ(epdsim_transfer(sim, 10, 1000000, false), 5);
	CHECK_EQ(epdsim_transfer(sim, 10, 1000000, false), 10);
}

static void power_loss_spoils_a_refresh_and_excuses_the_host(void)
{
	rig_fit(ULTRACHIP);
	rig_control("fault power-loss refresh");
	start_black_refresh();
	pass_ms(8000);
	CHECK(!sim->busy && !sim->booster);
	CHECK(memcmp(sim->glass.pixels, sim->glass.pixels + 400, 400));

	rig_play("cmd 12");
	CHECK_EQ(sim->violations, 0);
	rig_play("reset 2000|cmd 12");
	check_violation("power:");
}

static void bad_controls_change_nothing(void)
{
	static const char *const lines[] = {
		"", "set", "set speed", "set speed=0", "set speed=99999999999", "set speed=2x",
		"set banks=", "set panel=x", "set speedy=2", "fault", "fault slow 3",
		"fault slower", "fault spi-error 0", "mark", "mark a\nwait", "zero 1",
	};
	struct epdsim *before = unit_alloc(sizeof(*before));

	rig_fit(SOLOMON);
	memcpy(before, sim, sizeof(*sim));
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		unit_context("%s", lines[i]);
		CHECK(epdsim_control(sim, lines[i]));
		CHECK(!memcmp(before, sim, sizeof(*sim)));
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(each_violation),
		UNIT_CASE(polling_a_busy_chip_is_allowed),
		UNIT_CASE(clock_limits),
		UNIT_CASE(reads),
		UNIT_CASE(nine_bit_words_in_any_pieces),
		UNIT_CASE(the_jd79651_wants_a_select_for_each_byte),
		UNIT_CASE(the_glass_changes_when_busy_ends),
		UNIT_CASE(busy_faults),
		UNIT_CASE(a_loose_busy_wire_shows_noise_and_not_the_chip),
		UNIT_CASE(one_transfer_fails),
		UNIT_CASE(power_loss_spoils_a_refresh_and_excuses_the_host),
		UNIT_CASE(bad_controls_change_nothing),
	};

	return UNIT_RUN(cases);
}
