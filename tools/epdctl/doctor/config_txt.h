/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_CONFIG_TXT_H
#define EPDCTL_CONFIG_TXT_H

#include "filter.h"

/* The firmware ignores the rest of a line. */
#define MAX_LINE	98

/* A line that is, or may have been meant as, a dtoverlay or dtparam. */
struct boot_line {
	enum { LINE_OVERLAY, LINE_PARAMETERS, LINE_COMMENTED_OUT } kind;
	char *where;		/* /boot/firmware/config.txt:3 */
	char *value;
	char *comment;		/* after the value, or NULL */
	char *lost;		/* beyond MAX_LINE, or NULL */
	char *flaw;		/* why the firmware does not read it so, with the place; or NULL */
	const char *cure;	/* for that */
	struct filter filter;
};

GPtrArray *config_txt_read(const char *dir);

#endif
