/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_COMMANDS_H
#define EPDCTL_COMMANDS_H

#include "panel/panel.h"
#include "show_options.h"

/* What the command line asks for. */
struct request {
	char **args;			/* after the command's name; ends with NULL */
	const char *device;
	const char *config;
	const struct panel *panel;	/* for the commands that work on exactly one */
	struct show_options show;
	unsigned int timeout_s;		/* 0 for none */
	bool json;
	bool no_wait;
	bool quiet;
	bool report;
	bool save;
	bool supported;
};

/* These return 0, or -1 having said why. */
int cmd_clear(const struct request *request);
int cmd_doctor(const struct request *request);
int cmd_get(const struct request *request);
int cmd_list(const struct request *request);
int cmd_place_console(const struct request *request);
int cmd_preview(const struct request *request);
int cmd_refresh(const struct request *request);
int cmd_restore(const struct request *request);
int cmd_set(const struct request *request);
int cmd_show(const struct request *request);
int cmd_status(const struct request *request);
int cmd_wait(const struct request *request);

/* show.c */
int canvas_for_panel(struct canvas *canvas, const struct panel *panel);
int show_canvas(const struct request *request, const struct canvas *canvas);

/* wait.c */
int wait_for_glass(const struct request *request, int64_t failures_before);

/* status.c */
void status_print(const struct panel *panel);
int status_print_one(const struct panel *panel, const char *key);

#endif
