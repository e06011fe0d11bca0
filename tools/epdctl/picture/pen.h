/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_PEN_H
#define EPDCTL_PEN_H

#include "inks.h"

/* The least contrast() at which a colour stands out from its ground. */
#define STANDS_OUT	56

/* The inks for something solid, and for the ground right beside it. */
struct pen {
	enum ink figure, ground;
};

struct pen pen_choose(unsigned int inks, uint32_t figure, uint32_t ground);

#endif
