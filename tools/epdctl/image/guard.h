/* SPDX-License-Identifier: GPL-2.0 */
/* Decodes in a process of its own, with limits on time and memory. */
#ifndef EPDCTL_GUARD_H
#define EPDCTL_GUARD_H

#include "job.h"

#define GUARD_SECONDS			15
#define GUARD_SECONDS_A_MEGAPIXEL	5
#define GUARD_MIB			256
#define GUARD_BYTES_A_PIXEL		32

int guard_run(struct job *job, int (*work)(struct job *job, const struct format *format),
	      const struct format *format);
void guard_allow_pixels(uint64_t pixels);

#endif
