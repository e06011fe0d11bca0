/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_METHODS_H
#define EPDCTL_METHODS_H

#include "supported.h"

/* The refreshes of a glass that bear on how pictures are drawn for it. */
struct methods {
	bool partial;
	bool grey;
};

struct methods glass_methods(const struct glass *glass);

#endif
