/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SCALE_H
#define EPDCTL_SCALE_H

#include "canvas.h"
#include "image/image.h"

enum layout { LAYOUT_FIT, LAYOUT_FILL, LAYOUT_CENTRE };

int scale_onto(struct canvas *canvas, const struct image *source, enum layout layout);

#endif
