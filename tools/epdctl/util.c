// SPDX-License-Identifier: GPL-2.0
/* Messages, and small helpers for sysfs and procfs. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

#include "util.h"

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
