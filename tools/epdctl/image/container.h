/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_CONTAINER_H
#define EPDCTL_CONTAINER_H

#include "util.h"

struct container {
	const char *kind;	/* as gdk-pixbuf names its loader */
	uint32_t width, height;	/* 0 if the file ends before saying */
	size_t length;		/* without what follows the picture; 0 if it is incomplete */
};

#define CONTAINER_MAGIC_BYTES	8

const char *container_kind(const uint8_t *data, size_t size);
struct container container_inspect(const uint8_t *data, size_t size);

#endif
