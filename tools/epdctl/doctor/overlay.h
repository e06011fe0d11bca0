/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_OVERLAY_H
#define EPDCTL_OVERLAY_H

#include "util.h"

#define OVERLAY_PREFIX	"tinyepd-"

enum takes { TAKES_NOTHING, TAKES_SWITCH, TAKES_NUMBER, TAKES_PIN, TAKES_WORD, TAKES_TEXT };

/* The lists are words separated by spaces. */
struct parameter {
	const char *name;
	enum takes takes;
	const char *targets;	/* the properties, and offsets in them, that it writes */
	const char *choices;	/* empty if any will do */
	uint32_t min, max;
};

struct overlay {
	const char *name;			/* without the prefix */
	const struct parameter *parameters;	/* the last has no name */
};

const struct overlay *overlay_find(const char *name);
const struct overlay *overlay_likely(const char *typed);
const struct parameter *parameter_find(const struct overlay *overlay, const char *name);
const char *parameter_likely(const struct overlay *overlay, const char *typed, bool loosely);

#endif
