/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SUPPORTED_H
#define EPDCTL_SUPPORTED_H

#include "util.h"

#define INKS_bw		"black white"
#define INKS_bwr	"black white red"
#define INKS_bwry	"black white yellow red"
#define INKS_spectra6	"black white yellow red blue green"
#define INKS_acep	"black white yellow red blue green orange"
#define INKS_bwy	"black white yellow"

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
	const char *fields;	/* the rest of the entry, as text */
};

extern const struct glass glasses[];
extern const size_t glass_count;

const struct glass *glass_find(const char *name);
bool glass_is_inky(const struct glass *glass);
bool glass_has_partial(const struct glass *glass);
bool glass_has_greys(const struct glass *glass);
bool glass_lacks_border(const struct glass *glass, const char *border);

#endif
