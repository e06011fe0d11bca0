// SPDX-License-Identifier: GPL-2.0
#include "epdsim_rig.h"

static struct epdsim model;
struct epdsim *sim = &model;
char messages[1024];

void rig_fit(const char *panel)
{
	CHECK(epdsim_find_panel(panel));
	memset(sim, 0, sizeof(*sim));
	epdsim_init(sim, epdsim_find_panel(panel));
}

void rig_control(const char *line)
{
	CHECK(!epdsim_control(sim, line));
}

enum status rig_replay(const void *trace, size_t length)
{
	struct replay replay = { sim, "rig", fmemopen(messages, sizeof(messages) - 1, "w") };
	FILE *input = fmemopen((void *)trace, length, "r");
	enum status status;

	CHECK(input && replay.messages);
	*messages = '\0';
	status = replay_run(&replay, input);
	fclose(input);
	fclose(replay.messages);
	sim->on_violation = NULL;
	return status;
}

void rig_play(const char *format, ...)
{
	char trace[2048], *bar;
	va_list args;

	va_start(args, format);
	CHECK(vsnprintf(trace, sizeof(trace), format, args) < (int)sizeof(trace));
	va_end(args);

	unit_context("%s: %s", sim->panel->name, trace);
	while ((bar = strchr(trace, '|')))
		*bar = '\n';
	CHECK_EQ(rig_replay(trace, strlen(trace)), STATUS_OK);
}

char rig_pixel(int x, int y)
{
	u8 ink = sim->glass.pixels[y * 8 * epdsim_stride(sim->panel) + x];

	return ink == sim->panel->ink ? 'i' : " bwryBGOdl?"[ink];
}

void rig_check_row(int x, int y, const char *pixels)
{
	for (; *pixels; pixels++)
		CHECK_EQ(rig_pixel(x++, y), *pixels);
}

void rig_check_stat(const char *key_and_value)
{
	char stats[EPDSIM_STATS_BYTES], line[128];

	epdsim_format_stats(sim, stats, sizeof(stats));
	snprintf(line, sizeof(line), "\n%s\n", key_and_value);
	if (!strstr(stats, line))
		unit_fail(__FILE__, __LINE__, key_and_value);
}
