// SPDX-License-Identifier: GPL-2.0
/* Prints what epdctl doctor finds, as labelled paragraphs. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

#define LABEL_WIDTH	9
#define TEXT_WIDTH	70

static int problems;

static void G_GNUC_PRINTF(2, 0) paragraph(const char *label, const char *fmt, va_list args)
{
	g_autofree char *text = g_strdup_vprintf(fmt, args);
	/* Only a terminal gets line breaks, so that a finding stays one line for grep. */
	size_t width = isatty(STDOUT_FILENO) ? TEXT_WIDTH : SIZE_MAX;
	const char *rest = text;

	while (strlen(rest) > width) {
		const char *space = memrchr(rest, ' ', width + 1);

		if (!space)
			break;
		printf("%-*s%.*s\n", LABEL_WIDTH, label, (int)(space - rest), rest);
		rest = space + 1;
		label = "";
	}
	printf("%-*s%s\n", LABEL_WIDTH, label, rest);
}

void found(enum finding kind, const char *fmt, ...)
{
	static const char *const labels[] = {
		[FINE] = "ok", [NOTE] = "note", [PROBLEM] = "PROBLEM", [ADVICE] = "  fix",
		[LOG] = "  log",
	};
	va_list args;

	problems += kind == PROBLEM;
	va_start(args, fmt);
	paragraph(labels[kind], fmt, args);
	va_end(args);
}

int problems_found(void)
{
	return problems;
}
