// SPDX-License-Identifier: GPL-2.0
/* What the user is told while waiting for the glass. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "progress.h"

/* A quicker refresh is over before its progress could be read. */
#define PROGRESS_MIN_MS	1000
#define BAR_WIDTH	20

#define ADVISED_REST_S	180

struct progress progress_start(const struct panel *panel, bool quiet)
{
	return (struct progress) {
		.panel = panel,
		.quiet = quiet,
		.terminal = !quiet && isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb"),
	};
}

static int64_t seconds(int64_t ms)
{
	return (ms + 999) / 1000;
}

void progress_erase(struct progress *progress)
{
	if (progress->drawn)
		fputs("\r\033[K", stderr);
	progress->drawn = false;
}

static void explain_delay(struct progress *progress, const char *state, int64_t left_ms)
{
	const struct panel *panel = progress->panel;
	g_autofree char *error = NULL;
	int64_t interval = panel_number(panel, "min_interval");
	bool waiting = !strcmp(state, "waiting");
	bool care = waiting && seconds(left_ms) > interval;

	/* Care is about to give way, if we are among those who may draw. */
	if (progress->explained || left_ms < PROGRESS_MIN_MS ||
	    (care && !access(panel->card, W_OK)))
		return;
	progress->explained = true;
	progress_erase(progress);

	if (care) {
		note("%s: waiting %" PRId64
		     " s: care rests the glass, and only root and group video may hurry it",
		     panel->device, seconds(left_ms));
	} else if (waiting) {
		note("%s: waiting %" PRId64 " s: min-interval rests the panel for %" PRId64
		     " s between refreshes", panel->device, seconds(left_ms), interval);
	} else {
		error = panel_read(panel, "error");
		note("%s: waiting %" PRId64 " s for the driver to try again after: %s",
		     panel->device, seconds(left_ms), error ?: "a failure");
	}
}

/* Before a refresh of colour glass that comes sooner than its makers would like. */
void advise_rest(const struct panel *panel)
{
	int64_t rested_ms;

	if (!panel_has_colour(panel) || !panel_has(panel, "care", "on") ||
	    panel_number(panel, "min_interval") >= ADVISED_REST_S)
		return;
	rested_ms = panel_number(panel, "rested_ms");
	if (rested_ms >= 0 && rested_ms < ADVISED_REST_S * 1000)
		note("%s: makers advise %d s between refreshes of colour glass; this has had %d",
		     panel->device, ADVISED_REST_S, (int)(rested_ms / 1000));
}

void progress_update(struct progress *progress, const char *state)
{
	bool delayed = !strcmp(state, "waiting") || !strcmp(state, "error");
	int64_t left, total;
	int done;

	if (progress->quiet || (!delayed && !progress->terminal))
		return;
	left = panel_number(progress->panel, "remaining_ms");
	if (delayed)
		explain_delay(progress, state, left);
	if (!progress->terminal)
		return;

	progress_erase(progress);
	total = panel_number(progress->panel, "expected_ms");
	if (delayed) {
		fprintf(stderr, "refresh starts in %" PRId64 " s", seconds(left));
		progress->drawn = true;
	} else if (!strcmp(state, "refreshing") && total >= PROGRESS_MIN_MS) {
		done = BAR_WIDTH - BAR_WIDTH * CLAMP(left, 0, total) / total;
		fprintf(stderr, "refreshing [%-*.*s] ", BAR_WIDTH, done, "####################");
		if (left > 0)
			fprintf(stderr, "about %" PRId64 " s left", seconds(left));
		else
			fputs("finishing", stderr);
		progress->drawn = true;
	}
}
