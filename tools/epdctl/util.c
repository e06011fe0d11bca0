// SPDX-License-Identifier: GPL-2.0
/* Messages, and small helpers for words, sysfs and procfs. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

#define MAX_WORD	40
#define MAX_SLIPS	3

static void G_GNUC_PRINTF(1, 0) say(const char *fmt, va_list args)
{
	g_autofree char *text = g_strdup_vprintf(fmt, args);

	fflush(stdout);
	fprintf(stderr, "epdctl: %s\n", text);
}

int fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say(fmt, args);
	va_end(args);
	return -1;
}

void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say(fmt, args);
	va_end(args);
}

/* The contents of a small kernel file without the final newline, or NULL with errno set. */
char *read_text(const char *dir, const char *name)
{
	g_autofree char *path = g_build_filename(dir, name, NULL);
	char text[4096];
	ssize_t length;
	int fd, error;

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NULL;
	length = read(fd, text, sizeof(text));
	error = errno;
	close(fd);
	errno = error;
	return length < 0 ? NULL : g_strchomp(g_strndup(text, length));
}

/* The paths that match a shell pattern, sorted. Never NULL. */
char **find_paths(const char *fmt, ...)
{
	g_autofree char *pattern = NULL;
	char **paths;
	glob_t found;
	va_list args;

	va_start(args, fmt);
	pattern = g_strdup_vprintf(fmt, args);
	va_end(args);

	if (glob(pattern, 0, NULL, &found))
		return g_new0(char *, 1);
	paths = g_strdupv(found.gl_pathv);
	globfree(&found);
	return paths;
}

/* The last component of the first path under @dir that matches @pattern, or NULL. */
char *find_name(const char *dir, const char *pattern)
{
	g_auto(GStrv) paths = find_paths("%s/%s", dir, pattern);

	return paths[0] ? g_path_get_basename(paths[0]) : NULL;
}

/* Whether @word is in a list separated by spaces. */
bool has_word(const char *words, const char *word)
{
	g_auto(GStrv) list = g_strsplit(words ?: "", " ", -1);

	return g_strv_contains((const char *const *)list, word);
}

/* By a regular expression, in bytes. */
bool text_matches(const char *pattern, const char *text)
{
	return g_regex_match_simple(pattern, text, G_REGEX_RAW, 0);
}

/* How many letters must be added, dropped, changed or swapped, in either case. */
static size_t count_slips(const char *typed, const char *word)
{
	size_t rows = strlen(typed), columns = strlen(word);
	uint8_t slips[MAX_WORD + 1][MAX_WORD + 1];

	if (rows > MAX_WORD || columns > MAX_WORD)
		return SIZE_MAX;
	for (size_t y = 0; y <= rows; y++) {
		for (size_t x = 0; x <= columns; x++) {
			int best;

			if (!x || !y) {
				slips[y][x] = x + y;
				continue;
			}
			best = slips[y - 1][x - 1] +
			       !!g_ascii_strncasecmp(&typed[y - 1], &word[x - 1], 1);
			best = MIN(best, MIN(slips[y - 1][x], slips[y][x - 1]) + 1);
			if (x > 1 && y > 1 && typed[y - 1] == word[x - 2] &&
			    typed[y - 2] == word[x - 1])
				best = MIN(best, slips[y - 2][x - 2] + 1);
			slips[y][x] = best;
		}
	}
	return slips[rows][columns];
}

/* The one of @words that @typed is a slip for, or NULL if more than a third of it differs. */
const char *likely_word(const char *typed, const char *const *words)
{
	size_t least = MAX_SLIPS + 1;
	const char *likely = NULL;

	for (; *words; words++) {
		size_t slips = count_slips(typed, *words);

		if (slips < least && slips <= (MAX(strlen(typed), strlen(*words)) + 1) / 3) {
			least = slips;
			likely = *words;
		}
	}
	return likely;
}

/* Says, after the prefix @where, that @typed is none of @words, each of which is a @kind. */
int fail_unknown_word(const char *where, const char *kind, const char *typed,
		      const char *const *words)
{
	const char *likely = likely_word(typed, words);
	g_autofree char *hint = likely ? g_strdup_printf(" (did you mean '%s'?)", likely) : NULL;
	g_autofree char *list = g_strjoinv(", ", (char **)words);

	return fail("%sunknown %s '%s'%s; the %ss are %s", where, kind, typed, hint ?: "", kind,
		    list);
}

/* A word from a file, for a message. One that looks right may have a web page's dash or space. */
char *make_visible(const char *word)
{
	GString *text = g_string_new(NULL);

	while (*word) {
		gunichar letter = g_utf8_get_char_validated(word, -1);
		bool valid = g_unichar_validate(letter);

		if (g_ascii_isprint(*word))
			g_string_append_c(text, *word);
		else
			g_string_append_printf(text, valid ? "<U+%04X>" : "<%02X>",
					       valid ? letter : (uint8_t)*word);
		word = valid ? g_utf8_next_char(word) : word + 1;
	}
	return g_string_free(text, FALSE);
}
