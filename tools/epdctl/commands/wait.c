// SPDX-License-Identifier: GPL-2.0
/* Waits for the glass through sysfs, which works whoever owns the display. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "commands.h"
#include "progress.h"

#define REDRAW_MS	250
/* Removing a sysfs file need not wake those who poll it, so look again now and then. */
#define RECHECK_MS	5000

enum outcome { SHOWN, FAILED, TIMED_OUT, GONE };

static enum outcome watch(struct progress *progress, int state_fd, int64_t frame,
			  int64_t failures_before, int64_t deadline)
{
	struct pollfd change = { .fd = state_fd, .events = POLLPRI };

	for (;;) {
		int64_t pause = progress->terminal ? REDRAW_MS : RECHECK_MS;
		char state[32] = "";

		/* Reading arms poll(), so do it before the counters, or a change is lost. */
		if (pread(state_fd, state, sizeof(state) - 1, 0) < 0)
			return GONE;
		if (panel_number(progress->panel, "frame_shown") >= frame)
			return SHOWN;
		if (panel_number(progress->panel, "failures") > failures_before)
			return FAILED;

		progress_update(progress, g_strchomp(state));
		pause = MIN(pause, (deadline - g_get_monotonic_time()) / 1000);
		if (pause <= 0)
			return TIMED_OUT;
		poll(&change, 1, pause);
	}
}

static void note_temperature(const struct panel *panel)
{
	g_autofree char *range = panel_read(panel, "temperature_range");
	g_autofree char *value = NULL;

	if (!has_word("cold hot", range ?: ""))
		return;
	value = panel_read(panel, "temperature");
	note("%s: %.1f C is too %s for this panel: only full refreshes are used, and may look poor",
	     panel->device, g_ascii_strtod(value ?: "nan", NULL) / 1000, range);
}

/*
 * Returns once @frame, a number read from sync, is on the glass. The caller reads the count of
 * failures before it draws, so that a failure that comes at once is not missed.
 */
int wait_for_frame(const struct request *request, int64_t frame, int64_t failures_before)
{
	const struct panel *panel = request->panel;
	struct progress progress = progress_start(panel, request->quiet);
	g_autofree char *path = g_build_filename(panel->dir, "state", NULL);
	g_autofree char *error = NULL;
	enum outcome outcome;
	int fd;

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return panel_fail(panel, "read the state", errno);
	outcome = frame < 0 ? GONE : watch(&progress, fd, frame, failures_before,
					   request->deadline);
	close(fd);
	progress_erase(&progress);

	if (outcome == GONE)
		return panel_fail(panel, "read the state", ENODEV);
	if (outcome == TIMED_OUT)
		return fail("%s: timed out after %u s; the driver still has the picture to show",
			    panel->device, request->timeout_s);
	if (outcome == FAILED) {
		error = panel_read(panel, "error");
		return fail("%s: refresh failed: %s; see 'epdctl doctor'", panel->device,
			    error && *error ? error : "the cause is in the kernel log");
	}
	if (!request->quiet)
		note_temperature(panel);
	return 0;
}

int wait_for_glass(const struct request *request, int64_t failures_before)
{
	return wait_for_frame(request, panel_number(request->panel, "sync"), failures_before);
}

int cmd_wait(const struct request *request)
{
	return wait_for_glass(request, panel_number(request->panel, "failures"));
}
