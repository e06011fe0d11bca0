/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_STYLE_H
#define EPDCTL_STYLE_H

#include "util.h"

enum layout { LAYOUT_FIT, LAYOUT_FILL, LAYOUT_CENTRE, LAYOUT_AT };
enum dither { DITHER_AUTO, DITHER_ON, DITHER_OFF };

/* Counter-clockwise. The first turns only a picture of just the panel's size, sideways. */
enum turn { TURN_IF_EXACT, TURN_0, TURN_90, TURN_180, TURN_270, TURN_IF_LARGER };

/* How a picture is to be drawn. All zeros are the defaults. */
struct picture_style {
	enum layout layout;
	int x, y;		/* for LAYOUT_AT */
	int margin;
	enum turn turn;
	bool mirror;
	bool invert;
	double extra_gamma;	/* these two are what is added to 1 */
	double extra_saturation;
	unsigned int inks;	/* some of the panel's, or 0 for all */
	enum dither dither;
};

#endif
