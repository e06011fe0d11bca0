/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_UTIL_H
#define EPDCTL_UTIL_H

#include <stdbool.h>
#include <stdint.h>
#include <glib.h>

/*
 * Whoever meets a failure explains it, once, with fail(). Callers only pass on the -1 or NULL.
 * note() is for things the user should know that are not failures.
 */
int fail(const char *fmt, ...) G_GNUC_PRINTF(1, 2);
void note(const char *fmt, ...) G_GNUC_PRINTF(1, 2);

char *read_text(const char *dir, const char *name);
char **find_paths(const char *fmt, ...) G_GNUC_PRINTF(1, 2);
char *find_name(const char *dir, const char *pattern);
bool has_word(const char *words, const char *word);
bool text_matches(const char *pattern, const char *text);
const char *likely_word(const char *typed, const char *const *words);
int fail_unknown_word(const char *where, const char *kind, const char *typed,
		      const char *const *words);
char *make_visible(const char *word);

static inline bool same_word(const char *a, const char *b)
{
	return !g_ascii_strcasecmp(a, b);
}

#endif
