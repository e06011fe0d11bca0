// SPDX-License-Identifier: GPL-2.0
/* The trace format: bad lines, a seeded fuzz of the reader and the model, and the writer. */
#include <stdlib.h>

#include "epdsim_rig.h"

#define LOG_BYTES	(64 << 20)

static void bad_lines_are_named(void)
{
	static const char *const lines[] = {
		"command 12", "cmd", "cmd 1", "cmd 123", "cmd 0x12", "cmd 12*2", "cmd 24 FF*",
		"cmd 24 FF*0", "cmd 24 FF*-1", "cmd 24 FF*2x", "cmd 24 FF*99999999999999999999999",
		"cmd 24 FF*4000000 FF*4000000", "delay", "delay -1", "delay 1.5", "delay 1 2",
		"reset 99999999999999999999", "read 2F", "read 2F 9999999999", "wait 5", "expect",
		"expect # x.png", "mark", "\xff\xfe",
	};
	char trace[128];

	rig_fit("gdep015oc1");
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		unit_context("%s", lines[i]);
		snprintf(trace, sizeof(trace), "# comment\n\n\twait # why\n%s\nwait", lines[i]);
		CHECK_EQ(rig_replay(trace, strlen(trace)), STATUS_BAD_INPUT);
		CHECK(!strncmp(messages, "rig:4: error: ", 14));
	}
	CHECK_EQ(rig_replay("wait\0junk", 9), STATUS_BAD_INPUT);
}

static void mutate(char *line, size_t *length, size_t capacity)
{
	static const char telling[] = " \t\r*#-09Ffx";
	size_t at = unit_between(0, *length - 1);
	int how = unit_between(0, 3);

	if (how == 0 && *length > 1) {
		memmove(line + at, line + at + 1, --*length - at);
	} else if (how == 1 && *length < capacity) {
		memmove(line + at + 1, line + at, (*length)++ - at);
	} else {
		line[at] = how == 2 ? (char)unit_random() :
			   telling[unit_between(0, sizeof(telling) - 1)];
	}
}

static void fuzz_the_reader(void)
{
	static const char *const seeds[] = {
		"cmd 24 FF*120 00 a5*3 # data", "read 2F 1", "reset 10000", "delay 999999999999",
		"wait", "expect a b.png", "mark first", "cmd 10 00*419430",
	};
	static struct event event;
	int accepted = 0, rounds = 50000;

	for (int round = 0; round < rounds; round++) {
		char text[64], reason[REASON_BYTES] = "", *line;
		const char *seed = seeds[round % ARRAY_SIZE(seeds)];
		size_t length = snprintf(text, sizeof(text), "%s", seed);

		for (int edits = unit_between(1, 4); edits; edits--)
			mutate(text, &length, sizeof(text));
		line = memcpy(unit_alloc(length + 1), text, length);
		unit_context("round %d: %s", round, line);

		if (trace_parse_line(line, length, &event, reason)) {
			bool has_bytes = event.type == EVENT_CMD || event.type == EVENT_READ;

			CHECK(has_bytes == !!event.length && event.length <= TRACE_MAX_BYTES);
			accepted++;
		} else {
			CHECK(*reason && !strpbrk(reason, "\r\n\x1b"));
		}
		unit_free_all();
	}
	CHECK(accepted > rounds / 10 && accepted < rounds / 10 * 9);
}

static void write_random_command(FILE *out)
{
	static const u8 codes[] = {
		0x00, 0x01, 0x02, 0x04, 0x04, 0x0f, 0x10, 0x11, 0x12, 0x12, 0x13, 0x14, 0x15, 0x16,
		0x17, 0x18, 0x20, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x32, 0x37, 0x44, 0x45,
		0x47, 0x4e, 0x4f, 0x50, 0x61, 0x62, 0x65, 0x83, 0x90, 0x91, 0x92, 0xa2, 0xa5,
	};
	u8 code = codes[unit_between(0, ARRAY_SIZE(codes) - 1)];

	fprintf(out, "cmd %02X", unit_between(0, 9) ? code : (u8)unit_random());
	for (int count = unit_between(0, 10); count; count--)
		fprintf(out, " %02X", unit_random() & (unit_between(0, 1) ? 0xff : 0x01));
	if (!unit_between(0, 2))
		fprintf(out, " %02X*%d", (u8)unit_random(), unit_between(1, 3000));
	fputc('\n', out);
}

static char *random_trace(size_t *length)
{
	char *text;
	FILE *out = open_memstream(&text, length);

	for (int line = 0; line < 400; line++) {
		int what = unit_between(0, 19);

		if (what == 0)
			fprintf(out, "reset %d\n", unit_between(0, 2000));
		else if (what == 1)
			fprintf(out, "read 27 %d\n", unit_between(1, 40));
		else if (what < 8)
			fputs("wait\n", out);
		else
			write_random_command(out);
	}
	fclose(out);
	return text;
}

static char *recorded_trace(size_t *length)
{
	char *text;
	FILE *out = open_memstream(&text, length);

	record_write_trace(sim->log.data, sim->log.used, out);
	fclose(out);
	return text;
}

static void replay_and_free(char *(*make_trace)(size_t *length), const char *panel, u8 *log)
{
	size_t length;
	char *trace = make_trace(&length);
	enum status status;

	rig_fit(panel);
	sim->log = (struct epdsim_log) { log, LOG_BYTES };
	status = rig_replay(trace, length);
	free(trace);
	CHECK_EQ(status, STATUS_OK);
}

/* Nonsense must not crash the model, which also runs inside a kernel. */
static void random_traffic_replays_the_same_from_its_own_log(void)
{
	u8 *log = unit_alloc(LOG_BYTES);
	u64 refreshes = 0;

	for (int round = 0; round < 4; round++) {
		for (const struct epdsim_panel *panel = epdsim_panels; panel->name; panel++) {
			u64 violations;
			u32 picture;

			if (panel->same_as && round)
				continue;
			unit_context("round %d on %s", round, panel->name);
			replay_and_free(random_trace, panel->name, log);
			picture = sim->picture;
			violations = sim->violations;
			refreshes += sim->counters.refreshes[EPDSIM_FULL];

			replay_and_free(recorded_trace, panel->name, NULL);
			CHECK_EQ(sim->picture, picture);
			CHECK_EQ(sim->violations, violations);
		}
	}
	CHECK(refreshes > 5);
}

static void a_full_log_says_so(void)
{
	size_t length;
	char *trace;
	bool right;

	rig_fit("gdep015oc1");
	sim->log = (struct epdsim_log) { unit_alloc(256), 256 };
	rig_control("mark start");
	rig_play("cmd 24 01 FF*9|cmd 24 00*300|cmd 12");
	trace = recorded_trace(&length);
	right = !strcmp(trace, "mark start\ncmd 24 01 FF*9\ncmd 24\n"
			       "# the log was full: what followed is missing\n");
	free(trace);
	CHECK(right);
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(bad_lines_are_named),
		UNIT_CASE(fuzz_the_reader),
		UNIT_CASE(random_traffic_replays_the_same_from_its_own_log),
		UNIT_CASE(a_full_log_says_so),
	};

	return UNIT_RUN(cases);
}
