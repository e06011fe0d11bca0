/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SETTING_H
#define EPDCTL_SETTING_H

#include "util.h"

struct setting {
	const char *key;	/* as people write it */
	const char *attribute;	/* in sysfs */
	const char *choices;	/* separated by spaces, or NULL */
	unsigned int max;	/* of a number; with no choices either, the value is a file name */
};

#define FIRMWARE_DIR	"/lib/firmware/"
#define SETTINGS	9

extern const struct setting settings[SETTINGS];

/* On failure these say what is allowed, after the prefix @where, and return NULL. */
const struct setting *setting_find(const char *where, const char *key);
char *setting_parse(const char *where, const struct setting *setting, const char *value);

bool setting_is_named(const struct setting *setting, const char *key);
char *choices_in_prose(const char *choices);

#endif
