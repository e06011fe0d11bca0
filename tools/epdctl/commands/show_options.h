/* SPDX-License-Identifier: GPL-2.0 */
/* The options that show and preview share, for main.c's tables. */
#ifndef EPDCTL_SHOW_OPTIONS_H
#define EPDCTL_SHOW_OPTIONS_H

#include "picture/picture.h"

/* Each has a letter that main.c's own options leave free. */
#define SHOW_OPTIONS						\
	{ "center",	no_argument,		NULL, 'c' },	\
	{ "centre",	no_argument,		NULL, 'c' },	\
	{ "dither",	required_argument,	NULL, 'D' },	\
	{ "fill",	no_argument,		NULL, 'F' },	\
	{ "fit",	no_argument,		NULL, 'f' },	\
	{ "panel",	required_argument,	NULL, 'p' },	\
	{ "test-card",	no_argument,		NULL, 'T' }

#define SHOW_LETTERS	"cDfFT"
#define PREVIEW_LETTERS	SHOW_LETTERS "p"

#define SHOW_HELP \
	"    --fit              scale the whole picture on to the panel (the default)\n" \
	"    --fill             scale it to cover the panel, cropping the rest\n" \
	"    --centre           keep its size\n" \
	"    --dither HOW       auto (shades are dithered, edges kept crisp), on or off\n" \
	"    --test-card        show the built-in test card instead of a file\n"

#define PREVIEW_HELP \
	"    --panel GLASS      for this glass, which need not be connected\n"

struct show_options {
	struct picture_style style;
	const char *glass;
	bool test_card;
};

/* @given has each option's value, or "" if it takes none, at the index of its letter. */
int show_options_parse(struct show_options *options, const char **given);

#endif
