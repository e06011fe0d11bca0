/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_DEVICETREE_H
#define EPDCTL_DEVICETREE_H

#include "util.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* A node is the path of its directory. */
GPtrArray *dt_enabled_nodes(void);
int64_t dt_cell(const char *node, const char *property, unsigned int index);
const char *dt_find_phandle(const GPtrArray *nodes, int64_t phandle);
char *dt_device(const char *devices, const char *node);

/* A GPIO line that a node names. */
struct pin {
	unsigned int number;
	char user[32];		/* empty if it is free, or we may not ask */
};

bool dt_pin(const char *node, const char *property, unsigned int index, struct pin *pin);

#endif
