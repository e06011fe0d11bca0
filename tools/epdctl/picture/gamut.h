/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_GAMUT_H
#define EPDCTL_GAMUT_H

#include "real.h"

#define GAMUT_INKS_MAX	7

struct gamut;

struct gamut *gamut_new(const struct real_glass *glass, const enum ink *inks, int count);
void gamut_match(const struct gamut *gamut, uint32_t colour, float *shares);

#endif
