/* SPDX-License-Identifier: GPL-2.0 */
/* The few tags that matter in EXIF data, which is laid out as a TIFF file. */
#ifndef EPDCTL_EXIF_H
#define EPDCTL_EXIF_H

#include "cursor.h"

#define EXIF_PREFIX	"Exif\0\0"

/* @data may start with EXIF_PREFIX. What cannot be read counts as absent: 0 or false. */
int exif_orientation(struct cursor data);
bool exif_is_adobe_rgb(struct cursor data);
bool exif_is_camera_raw(struct cursor data);

#endif
