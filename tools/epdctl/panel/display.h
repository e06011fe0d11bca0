/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_DISPLAY_H
#define EPDCTL_DISPLAY_H

#include "panel.h"
#include "picture/canvas.h"

/* The card, while we hold it. */
struct display {
	const struct panel *panel;
	int fd;
	void *pixels;
	size_t size;
};

int canvas_for_panel(struct canvas *canvas, const struct panel *panel);
int display_open(struct display *display, const struct panel *panel, int64_t deadline);
int display_commit(struct display *display, const struct canvas *canvas);
void display_close(struct display *display);
char *display_holders(const struct panel *panel);

#endif
