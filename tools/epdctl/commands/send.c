// SPDX-License-Identifier: GPL-2.0
/* Gives the driver a frame to show: a picture, or that of epdctl refresh or clear. */
#include <errno.h>

#include "commands.h"
#include "panel/display.h"
#include "progress.h"

static bool is_black(const struct canvas *canvas)
{
	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			if (*canvas_at(canvas, x, y) != BLACK)
				return false;
	return true;
}

static int commit(const struct request *request, struct canvas *canvas, compose_fn *compose,
		  int64_t failures)
{
	struct display display;
	int64_t frame = 0;
	int ret;

	if (display_open(&display, request->panel, request->deadline))
		return -1;
	ret = (compose ? compose(request, canvas) : 0) ?: display_commit(&display, canvas);
	/*
	 * Reading sync starts the refresh, so it comes before the slow closing. A frame that nobody
	 * waits for is left to the driver's care, unless it is black, which the driver would doubt.
	 */
	if (!ret && (!request->no_wait || is_black(canvas)))
		frame = panel_number(request->panel, "sync");
	display_close(&display);
	return ret || request->no_wait ? ret : wait_for_frame(request, frame, failures);
}

/* Returns the count of failures so far. */
static int64_t prepare(const struct request *request)
{
	if (!request->quiet)
		advise_rest(request->panel);
	return panel_number(request->panel, "failures");
}

int send_canvas(const struct request *request, struct canvas *canvas, compose_fn *compose)
{
	return commit(request, canvas, compose, prepare(request));
}

/* @result is that of the write to the attribute @action. */
static int finish_action(const struct request *request, const char *action, int result,
			 int64_t failures)
{
	if (result)
		return panel_fail(request->panel, action, -result);
	return request->no_wait ? 0 : wait_for_glass(request, failures);
}

int cmd_refresh(const struct request *request)
{
	int64_t failures = prepare(request);
	int ret = panel_write(request->panel, "refresh", "1");

	if (ret == -ENODATA)
		return fail("%s: nothing was drawn since the driver loaded; use show or clear",
			    request->panel->device);
	return finish_action(request, "refresh", ret, failures);
}

int cmd_clear(const struct request *request)
{
	int64_t failures = prepare(request);
	int ret = panel_write(request->panel, "clear", "1");
	struct canvas white;

	if (ret != -EROFS && (ret != -EACCES || panel_card_error(request->panel)))
		return finish_action(request, "clear", ret, failures);

	/* A container has only the card. */
	if (canvas_for_panel(&white, request->panel))
		return -1;
	ret = commit(request, &white, NULL, failures);
	canvas_free(&white);
	return ret;
}
