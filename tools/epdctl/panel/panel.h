/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_PANEL_H
#define EPDCTL_PANEL_H

#include <sys/types.h>

#include "util.h"

#define SPI_DEVICES	"/sys/bus/spi/devices"

/* A panel that the driver is bound to. */
struct panel {
	char *device;	/* spi0.0 */
	char *glass;	/* gdey0213b74 */
	char *dir;	/* its sysfs attributes */
	char *card;	/* /dev/dri/card0, or whatever that node is called here */
	dev_t number;	/* of that node */
	bool has_node;	/* a container may have been given none */
};

/* find.c */
GPtrArray *panels_find(const char *wanted);
int panels_fail_none(const char *wanted);
const struct panel *panels_only(const GPtrArray *panels, const char *wanted);
char *panel_fb(const struct panel *panel);

/* panel.c */
bool sysfs_is_read_only(void);
char *panel_read(const struct panel *panel, const char *attribute);
int64_t panel_number(const struct panel *panel, const char *attribute);
bool panel_has(const struct panel *panel, const char *attribute, const char *word);
bool panel_has_colour(const struct panel *panel);
int panel_write(const struct panel *panel, const char *attribute, const char *value);
int panel_card_error(const struct panel *panel);
int panel_settings_error(const struct panel *panel);
char *panel_explain_lack(const struct panel *panel, const char *key, const char *value);
const char *permission_hint(void);
int panel_fail(const struct panel *panel, const char *what, int error);

#endif
