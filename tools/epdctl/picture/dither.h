/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_DITHER_H
#define EPDCTL_DITHER_H

#include "mixer.h"

enum diffusion { DIFFUSE_NOT, DIFFUSE_NEARBY, DIFFUSE_EVERYWHERE };

void dither_canvas(struct canvas *canvas, struct mixer *mixer, enum diffusion how);

#endif
