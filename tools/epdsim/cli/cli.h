/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the epdsim command. */
#ifndef EPDSIM_CLI_H
#define EPDSIM_CLI_H

#include "../model/epdsim.h"

enum status { STATUS_OK, STATUS_MISMATCH, STATUS_BAD_INPUT };

#define REASON_BYTES	512

/* picture.c. Where these fail or find a difference, they say why in @reason. */
struct picture {
	int width, height;
	int pitch;
	const u8 *inks;
};

struct picture picture_of(const struct epdsim *sim);
enum status picture_save(const struct picture *picture, const char *path, char *reason);
enum status picture_compare(const struct picture *picture, const char *path, char *reason);

/* trace.c */
enum event_type {
	EVENT_NONE, EVENT_RESET, EVENT_DELAY, EVENT_CMD, EVENT_READ, EVENT_WAIT, EVENT_EXPECT,
	EVENT_MARK, EVENT_SELECT,
};

#define TRACE_MAX_BYTES	(4 << 20)

struct event {
	enum event_type type;
	u64 number;		/* microseconds, bytes to read, or a bit for each chip select */
	const char *text;	/* a file or a label, inside the line */
	size_t length;
	u8 bytes[TRACE_MAX_BYTES];
};

extern const char *const trace_select_names[];

bool trace_parse_line(char *line, size_t length, struct event *event, char *reason);

/* replay.c */
struct replay {
	struct epdsim *sim;
	const char *name;	/* of the trace; pictures are looked for beside it */
	FILE *messages;
	bool strict;
	FILE *events;		/* NULL to print none */
	unsigned long line, expects, mismatches;
};

struct epdsim *replay_create_model(const struct epdsim_panel *panel);
enum status replay_run(struct replay *replay, FILE *trace);

/* events.c */
struct chip_state {
	u64 busy_until;
	bool asleep, booster;
};

struct chip_state events_chip_state(const struct epdsim *sim);
void events_print_changes(const struct replay *replay, const struct chip_state *before);
void events_print_waveform(struct epdsim *sim, const struct epdsim_scan *scan);

/* record.c */
void record_write_trace(const u8 *log, size_t size, FILE *out);

/* guest.c */
enum status guest_command(const char *device, int argc, char **argv);

/* main.c */
__printf(1, 2) enum status complain(const char *format, ...);

#endif
