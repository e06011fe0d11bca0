/* SPDX-License-Identifier: GPL-2.0 */
/* Files that epdctl cannot show: what they are, and how to make a picture of them. */
#ifndef EPDCTL_FOREIGN_H
#define EPDCTL_FOREIGN_H

#include "cursor.h"

bool foreign_is_known(const struct cursor *start);

/* These say what the file is, and return -1. Unless @is_path, the command has FILE for the name. */
int foreign_refuse(const struct cursor *start, const char *name, bool is_path);
int foreign_refuse_picture(const char *what, const char *name, bool is_path);

#endif
