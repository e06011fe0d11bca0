/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_BOLD_H
#define EPDCTL_BOLD_H

#include "canvas.h"

void bold_settle(struct canvas *canvas, unsigned int inks, int ramp);

#endif
