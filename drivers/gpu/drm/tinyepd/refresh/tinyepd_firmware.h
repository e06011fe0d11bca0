/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_FIRMWARE_H
#define TINYEPD_FIRMWARE_H

#include "tinyepd_control.h"

int tinyepd_firmware_load(struct tinyepd_control *ctl, const char *name);
int tinyepd_firmware_check(struct tinyepd_control *ctl, const char *name);

#endif
