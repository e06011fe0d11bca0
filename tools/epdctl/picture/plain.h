/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_PLAIN_H
#define EPDCTL_PLAIN_H

#include "mixer.h"

/* The contrast() of JPEG's ripples and of scanned paper's grain. */
#define NOISE	12

bool plain_is_all_inks(const struct canvas *canvas, unsigned int inks);
bool plain_is_all_grey(const struct canvas *canvas);
void plain_settle_inks(struct canvas *canvas, unsigned int inks);
void plain_settle_near_inks(struct canvas *canvas, struct mixer *mixer);

#endif
