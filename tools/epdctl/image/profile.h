/* SPDX-License-Identifier: GPL-2.0 */
/* From the colour tags of a file to a profile of Little CMS. */
#ifndef EPDCTL_PROFILE_H
#define EPDCTL_PROFILE_H

#include <lcms2.h>

#include "job.h"

void tags_set_cicp(struct colour_tags *tags, int primaries, int transfer);
void tags_set_adobe_rgb(struct colour_tags *tags);
bool tags_are_srgb(const struct colour_tags *tags);

/* These need the library loaded, and return NULL if there is no such profile. */
cmsHPROFILE profile_from_icc(const struct colour_tags *tags);
cmsHPROFILE profile_from_numbers(const struct colour_tags *tags);

double srgb_to_light(double value);
double srgb_from_light(double light);

#endif
