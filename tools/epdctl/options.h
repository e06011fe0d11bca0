/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_OPTIONS_H
#define EPDCTL_OPTIONS_H

#include <getopt.h>

struct option_reader {
	const struct option *options;
	const char *shorts;	/* the letters that can stand for their option */
	const char *fitting;	/* those of the command, once that is known; NULL before */
	char **next;
	const char **given;	/* each option's value, or "" if it takes none, by its letter */
};

/* Takes the option at @reader->next, with its value, and moves past them. */
int option_take(struct option_reader *reader);

#endif
