// SPDX-License-Identifier: GPL-2.0
/* epdctl show and preview. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "picture/testcard.h"
#include "supported.h"

int canvas_for_panel(struct canvas *canvas, const struct panel *panel)
{
	g_autofree char *inks = panel_read(panel, "inks");
	int width = panel_number(panel, "width");
	int height = panel_number(panel, "height");

	if (!inks || width <= 0 || height <= 0)
		return panel_fail(panel, "read the size", errno);
	canvas_init(canvas, width, height, inks);
	return 0;
}

static int draw(const struct request *request, struct canvas *canvas)
{
	if (!request->show.test_card)
		return picture_draw(canvas, request->args[0], &request->show.style);
	test_card_draw(canvas, 0);
	return 0;
}

int cmd_show(const struct request *request)
{
	struct canvas canvas;
	int ret;

	if (canvas_for_panel(&canvas, request->panel))
		return -1;
	ret = draw(request, &canvas) ?: send_canvas(request, &canvas, NULL);
	canvas_free(&canvas);
	return ret;
}

static int canvas_for_preview(struct canvas *canvas, const struct request *request)
{
	const struct glass *glass;

	if (!request->show.glass)
		return canvas_for_panel(canvas, request->panel);
	glass = glass_find(request->show.glass);
	if (!glass)
		return fail("unknown glass '%s'; see 'epdctl list --supported'", request->show.glass);
	canvas_init(canvas, glass->width, glass->height, glass->inks);
	return 0;
}

int cmd_preview(const struct request *request)
{
	struct canvas canvas;
	int ret;

	if (canvas_for_preview(&canvas, request))
		return -1;
	ret = draw(request, &canvas) ?:
	      canvas_save(&canvas, request->args[!request->show.test_card]);
	canvas_free(&canvas);
	return ret;
}
