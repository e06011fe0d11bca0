/* SPDX-License-Identifier: GPL-2.0 */
/* Brings the pixels of a job to sRGB that is not premultiplied, as its colour tags say. */
#ifndef EPDCTL_IMAGE_COLOUR_H
#define EPDCTL_IMAGE_COLOUR_H

#include "job.h"

int colour_to_srgb(struct job *job);

#endif
