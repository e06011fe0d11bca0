/* SPDX-License-Identifier: GPL-2.0 */
/* Catches what epdctl prints on standard error. */
#ifndef EPDCTL_MESSAGES_H
#define EPDCTL_MESSAGES_H

#include <stdio.h>
#include <string.h>

#include "unit.h"

static char messages[8192];

/* Only the stream is replaced: the sanitizers write to the descriptor, and are still heard. */
static inline void messages_reset(void)
{
	static FILE *caught;

	if (!caught) {
		caught = fmemopen(messages, sizeof(messages) - 1, "w");
		setbuf(caught, NULL);
		stderr = caught;
	}
	rewind(caught);
	memset(messages, 0, sizeof(messages));
}

static inline void check_said(const char *text, const char *file, int line)
{
	if (strstr(messages, text))
		return;
	printf("# wanted \"%s\" in \"%.*s\"\n", text, (int)strcspn(messages, "\n"), messages);
	unit_fail(file, line, "the message");
}

#define CHECK_SAID(text)	check_said(text, __FILE__, __LINE__)

#endif
