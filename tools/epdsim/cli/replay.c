// SPDX-License-Identifier: GPL-2.0
/* Plays a trace on the model and checks the glass against the pictures that it names. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "../model/chip.h"
#include "cli.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
/* Centuries, and far enough from the end of the clock for any waveform. */
#define LATEST_NS	(1ULL << 63)

struct epdsim *replay_create_model(const struct epdsim_panel *panel)
{
	struct epdsim *sim = calloc(1, sizeof(*sim));

	if (sim) {
		epdsim_init(sim, panel);
		/* Recorded drivers work on real glass, which forgives more than it promises. */
		epdsim_control(sim, "set presets=on");
	}
	return sim;
}

static void report(const struct replay *replay, const char *kind, const char *text)
{
	fprintf(replay->messages, "%s:%lu: %s%s\n", replay->name, replay->line, kind, text);
}

static void report_violation(struct epdsim *sim)
{
	report(sim->owner, "violation: ", sim->last_violation);
}

static void pass_time(struct epdsim *sim, u64 us)
{
	epdsim_advance(sim, min(sim->now + us * NSEC_PER_USEC, LATEST_NS));
}

static void wait_until_idle(struct epdsim *sim)
{
	while (sim->busy)
		epdsim_advance(sim, epdsim_next_event(sim));
}

/* A trace does not record CS#, so it is taken to move as the chip needs. */
static void write_command(struct epdsim *sim, const u8 *bytes, size_t length)
{
	size_t burst = chip_has(sim, SELECT_EACH_BYTE) ? 1 : length - 1;

	epdsim_deselect(sim);
	epdsim_write(sim, false, bytes, 1);
	for (size_t at = 1; at < length; at += burst) {
		if (!chip_has(sim, FRAMED_BY_SELECT))
			epdsim_deselect(sim);
		epdsim_write(sim, true, bytes + at, burst);
	}
}

static bool expect(struct replay *replay, const char *file, char *reason)
{
	const char *slash = strrchr(replay->name, '/');
	int directory = slash && *file != '/' ? slash + 1 - replay->name : 0;
	struct picture glass = picture_of(replay->sim);
	char path[PATH_MAX];
	enum status status;

	if (snprintf(path, sizeof(path), "%.*s%s", directory, replay->name, file) >= PATH_MAX) {
		snprintf(reason, REASON_BYTES, "the picture's file name is too long");
		return false;
	}
	if (replay->sim->refreshing) {
		epdsim_violation(replay->sim, "busy: a picture is expected during a refresh");
		wait_until_idle(replay->sim);
	}

	status = picture_compare(&glass, path, reason);
	replay->expects++;
	if (status == STATUS_MISMATCH) {
		report(replay, "mismatch: ", reason);
		replay->mismatches++;
	}
	return status != STATUS_BAD_INPUT;
}

static bool play(struct replay *replay, struct event *event, char *reason)
{
	struct epdsim *sim = replay->sim;

	switch (event->type) {
	case EVENT_RESET:
		epdsim_set_reset(sim, true);
		pass_time(sim, event->number);
		epdsim_set_reset(sim, false);
		break;
	case EVENT_DELAY:
		pass_time(sim, event->number);
		break;
	case EVENT_CMD:
	case EVENT_READ:
		write_command(sim, event->bytes, event->length);
		if (event->type == EVENT_READ)
			epdsim_read(sim, event->bytes, event->number);
		epdsim_end_command(sim);
		break;
	case EVENT_WAIT:
		wait_until_idle(sim);
		break;
	case EVENT_SELECT:
		if (event->number != BIT(0) && !panel_has(sim, TWO_SELECTS)) {
			snprintf(reason, REASON_BYTES, "the %s has one chip select",
				 sim->panel->name);
			return false;
		}
		epdsim_select(sim, event->number);
		break;
	case EVENT_EXPECT:
		return expect(replay, event->text, reason);
	default:
		break;
	}
	return true;
}

static bool play_lines(struct replay *replay, FILE *trace, struct event *event, char *reason)
{
	size_t capacity = 0;
	char *line = NULL;
	bool good = true;
	ssize_t length;

	while (good && (length = getline(&line, &capacity, trace)) >= 0) {
		size_t skip = replay->line++ || strncmp(line, BYTE_ORDER_MARK, 3) ? 0 : 3;
		struct chip_state before = events_chip_state(replay->sim);

		good = trace_parse_line(line + skip, length - skip, event, reason) &&
		       play(replay, event, reason);
		if (replay->events)
			events_print_changes(replay, &before);
	}
	if (good && !feof(trace)) {
		snprintf(reason, REASON_BYTES, "%s", strerror(errno));
		good = false;
	}
	free(line);
	return good;
}

enum status replay_run(struct replay *replay, FILE *trace)
{
	struct event *event = malloc(sizeof(*event));
	char reason[REASON_BYTES] = "out of memory";
	bool good;

	replay->sim->owner = replay;
	replay->sim->on_violation = report_violation;
	replay->sim->on_waveform = replay->events ? events_print_waveform : NULL;
	good = event && play_lines(replay, trace, event, reason);
	free(event);
	if (!good) {
		report(replay, "error: ", reason);
		return STATUS_BAD_INPUT;
	}
	wait_until_idle(replay->sim);
	return replay->mismatches || (replay->strict && replay->sim->violations) ? STATUS_MISMATCH :
										    STATUS_OK;
}
