/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_STROKES_H
#define EPDCTL_STROKES_H

#include "canvas.h"

/* What scaling has done to the picture's edges. */
struct edges {
	int ramp;	/* how many pixels wide a sharp one has become */
	bool shrunk;
};

void strokes_settle(struct canvas *canvas, unsigned int inks, struct edges edges);

#endif
