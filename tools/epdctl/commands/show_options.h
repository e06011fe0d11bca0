/* SPDX-License-Identifier: GPL-2.0 */
/* The options that show and preview share, for main.c's tables. */
#ifndef EPDCTL_SHOW_OPTIONS_H
#define EPDCTL_SHOW_OPTIONS_H

#include "picture/picture.h"

#define SHOW_LETTERS	"acDfFgiImMRTU"
#define PREVIEW_LETTERS	SHOW_LETTERS "lp"

#define SHOW_HELP \
	"    --fit              scale the whole picture on to the panel (the default)\n" \
	"    --fill             scale it to cover the panel, cropping the rest\n" \
	"    --centre           keep its size\n" \
	"    --at X,Y           keep its size, and draw it there over what is shown\n" \
	"    --margin PIXELS    leave this much blank on every side\n" \
	"    --rotate ANGLE     0, 90, 180 or 270, counter-clockwise, or auto to fit best\n" \
	"    --mirror           swap left and right\n" \
	"    --invert           show the negative\n" \
	"    --gamma G          0.1 to 10; above 1 lightens\n" \
	"    --saturation S     0 (grey) to 4; 1 changes nothing\n" \
	"    --inks INK,INK...  use only these, such as black,white\n" \
	"    --dither HOW       auto (shades are dithered, text is solid), on or off\n" \
	"    --test-card        show the built-in test card instead of a file\n"

#define PREVIEW_HELP \
	"    --panel GLASS      for this glass, which need not be connected\n" \
	"    --as-seen          in the colours that the inks really have\n"

struct show_options {
	struct picture_style style;
	const char *glass;
	bool as_seen;
	bool test_card;
};

/* @given has each option's value, or "" if it takes none, at the index of its letter. */
int show_options_parse(struct show_options *options, const char **given);

#endif
