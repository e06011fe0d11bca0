/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_FILTER_H
#define EPDCTL_FILTER_H

#include "util.h"

/* Whether a filter lets lines through on this machine, from best to worst. */
enum verdict { PASSES, MAY_PASS, NO_FILTER, BLOCKS };

#define FILTER_TYPES	8

/* The filters in force at some line of config.txt: the last of each type. */
struct filters {
	struct filter {
		enum verdict verdict;
		char text[192];		/* as in a message: '[pi5]' at config.txt:7 */
	} of_type[FILTER_TYPES];
};

void filters_add(struct filters *filters, const char *where, const char *name);
const struct filter *filters_worst(const struct filters *filters);

#endif
