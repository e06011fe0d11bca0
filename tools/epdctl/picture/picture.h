/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From a picture to the panel's inks:
 *
 *   layout.c	decides its place, size and turn
 *   source.c	reads it turned, and with its tones adjusted
 *   scale.c	lays it over the canvas
 *   plain.c	settles the pixels that are an ink, or nearly
 *   strokes.c	settles small text and lines on what calm.c finds, in inks that pen.c chooses
 *   bold.c	settles headlines and codes, among what shapes.c finds
 *   mixer.c	gives each colour its shares of the inks, by gamut.c and real.c on colour glass
 *   dither.c	turns the shares into dots
 */
#ifndef EPDCTL_PICTURE_H
#define EPDCTL_PICTURE_H

#include "layout.h"

void picture_render(struct canvas *canvas, const struct image *image,
		    const struct picture_style *style);

#endif
