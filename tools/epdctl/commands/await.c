// SPDX-License-Identifier: GPL-2.0
/* With --timeout, waits for a panel that is still to appear, as one is early in a boot. */
#include <errno.h>
#include <unistd.h>

#include "commands.h"

#define PAUSE_US	100000

/* It exists while udev has events to handle. Those of other devices may take long. */
#define UDEV_QUEUE	"/run/udev/queue"
#define UDEV_US		(5 * G_USEC_PER_SEC)

/* Whether we may do one of the things in @needs, or no waiting would let us. */
static bool is_ready(const struct panel *panel, enum needs needs)
{
	int error = needs & NEEDS_SETTINGS ? panel_settings_error(panel) : -EROFS;

	if (!error)
		return true;
	return needs & NEEDS_CARD ? !panel_card_error(panel) : error == -EROFS;
}

static bool any_ready(const GPtrArray *panels, enum needs needs)
{
	for (unsigned int i = 0; i < panels->len; i++)
		if (is_ready(panels->pdata[i], needs))
			return true;
	return false;
}

/* Returns false once there is no time left. */
static bool pause_before(int64_t deadline)
{
	int64_t left = deadline - g_get_monotonic_time();

	if (left > 0)
		g_usleep(MIN(left, PAUSE_US));
	return left > 0;
}

/* udev is about to restore the saved settings, and the first picture should have them. */
static void let_udev_finish(int64_t deadline)
{
	int64_t now = g_get_monotonic_time();

	deadline = now + MIN((deadline - now) / 2, UDEV_US);
	while (pause_before(deadline) && !access(UDEV_QUEUE, F_OK))
		;
}

/* When time runs out this returns what there is, and the command says what it lacks. */
GPtrArray *await_panels(const struct request *request, enum needs needs)
{
	GPtrArray *panels = panels_find(request->device);

	if (!request->timeout_s || any_ready(panels, needs))
		return panels;

	if (!request->quiet && isatty(STDERR_FILENO))
		note("waiting up to %u s for %s", request->timeout_s,
		     panels->len ? "access to the panel" : "a panel to appear");
	do {
		if (!pause_before(request->deadline)) {
			note("timed out after %u s", request->timeout_s);
			return panels;
		}
		g_ptr_array_unref(panels);
		panels = panels_find(request->device);
	} while (!any_ready(panels, needs));

	g_ptr_array_unref(panels);
	let_udev_finish(request->deadline);
	return panels_find(request->device);
}
