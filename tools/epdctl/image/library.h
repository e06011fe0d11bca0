/* SPDX-License-Identifier: GPL-2.0 */
/* Libraries that are loaded only when a file needs them, and so cost other files nothing. */
#ifndef EPDCTL_LIBRARY_H
#define EPDCTL_LIBRARY_H

#include "job.h"

struct library {
	const char *soname;
	const char *package;	/* Debian's */
	const char *newest;	/* of the functions that we call */
};

int library_load(struct job *job, const struct library *library);
void *library_symbol(const char *name);

/* A declared function of a loaded library, with its type: LIB(TIFFClose)(tiff). */
#define LIB(function)	((typeof(function) *)library_symbol(#function))

#endif
