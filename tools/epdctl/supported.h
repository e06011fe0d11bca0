/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SUPPORTED_H
#define EPDCTL_SUPPORTED_H

#include "util.h"

/* What owners need of an entry in the driver's tinyepd_panels.def. */
struct glass {
	const char *maker;
	const char *name;
	const char *controller;
	int width, height;
	const char *inks;
	const char *shop_name;
	const char *match;
	const char *warning;
	const char *glass_names;
};

const struct glass *glass_find(const char *name);
int supported_list(char **words, bool json);

#endif
