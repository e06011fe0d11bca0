/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_COMMANDS_H
#define EPDCTL_COMMANDS_H

#include "panel/panel.h"
#include "show_options.h"

#define EXIT_USAGE	2

/* What the command line asks for. */
struct request {
	char **args;			/* after the command's name; ends with NULL */
	const char *device;
	const char *config;
	const GPtrArray *panels;	/* those that match @device, if the command uses any */
	const struct panel *panel;	/* for the commands that work on exactly one */
	struct show_options show;
	unsigned int timeout_s;		/* 0 for none */
	int64_t deadline;		/* when that ends, in GLib's monotonic time, or INT64_MAX */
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
int cmd_python(const struct request *request);
int cmd_refresh(const struct request *request);
int cmd_restore(const struct request *request);
int cmd_run(const struct request *request);
int cmd_set(const struct request *request);
int cmd_show(const struct request *request);
int cmd_status(const struct request *request);
int cmd_wait(const struct request *request);

/* await.c */
enum needs { NEEDS_CARD = 1, NEEDS_SETTINGS = 2 };

GPtrArray *await_panels(const struct request *request, enum needs needs);

/* list_supported.c */
int supported_list(char **words, bool json);

/* set.c */
int check_config_path(const struct request *request);

/* send.c. @compose, if any, finishes the canvas once nobody else can draw through the card. */
typedef int compose_fn(const struct request *request, struct canvas *canvas);

int send_canvas(const struct request *request, struct canvas *canvas, compose_fn *compose);

/* wait.c */
int wait_for_frame(const struct request *request, int64_t frame, int64_t failures_before);
int wait_for_glass(const struct request *request, int64_t failures_before);

/* status.c */
void status_print(const struct panel *panel);
int status_print_one(const struct panel *panel, const char *key);

#endif
