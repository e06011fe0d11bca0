/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SCALE_H
#define EPDCTL_SCALE_H

#include "layout.h"
#include "source.h"

/* Enlarging blurs an edge over no more pixels than this, or a change would reach too far. */
#define RAMP_MAX	4

void scale_onto(struct canvas *canvas, const struct source *source, const struct placement *place);

#endif
