// SPDX-License-Identifier: GPL-2.0
/* epdctl run and python: two ways to load the hook that serves the vendors' Python libraries. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"

#define PTH_NAME	"tinyepd-hook.pth"
#define SITE_QUERY	"import os, site; os.write(1, os.fsencode(site.getsitepackages()[0]))"

/* As a shell has them. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

static char *own_path(void)
{
	return g_file_read_link("/proc/self/exe", NULL);
}

/* The folder with the Python module: under our prefix, or in the tree that we were built in. */
static char *find_module(void)
{
	static const char *const places[] = { "../lib/tinyepd/python", "../python" };
	g_autofree char *program = own_path();
	g_autofree char *bin = g_path_get_dirname(program ?: "/usr/bin/epdctl");

	for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
		g_autofree char *dir = g_canonicalize_filename(places[i], bin);
		g_autofree char *hook = g_build_filename(dir, "tinyepd_hook.py", NULL);

		if (!access(hook, R_OK))
			return g_steal_pointer(&dir);
	}
	fail("the Python module is not in %s/%s; install tinyepd again", bin, places[0]);
	return NULL;
}

/* The hook looks for panels only once, so they must be there before the program starts. */
static int settle_panel(const struct request *request)
{
	g_autoptr(GPtrArray) panels = await_panels(request, NEEDS_CARD);
	const struct panel *panel;

	if (!request->device)
		return panels->len ? 0 : panels_fail_none(NULL);
	panel = panels_only(panels, request->device);
	if (!panel)
		return -1;
	setenv("TINYEPD_DEVICE", panel->device, true);
	return 0;
}

int cmd_run(const struct request *request)
{
	const char *before = getenv("PYTHONPATH");
	g_autofree char *module = find_module();
	g_autofree char *program = own_path();
	g_autofree char *path = NULL;
	int error;

	if (!module)
		return -1;
	if (strchr(module, ':'))
		return fail("PYTHONPATH cannot hold %s, for its colon; use 'epdctl python on'",
			    module);
	if ((request->device || request->timeout_s) && settle_panel(request))
		return -1;

	/* An empty entry would stand for the working directory. */
	path = g_strconcat(module, "/run", before && *before ? ":" : NULL, before, NULL);
	setenv("PYTHONPATH", path, true);
	if (program)
		setenv("TINYEPD_EPDCTL", program, false);

	execvp(request->args[0], request->args);
	error = errno;
	fail("cannot run %s: %s%s", request->args[0], strerror(error),
	     g_str_has_suffix(request->args[0], ".py") ? "; put python3 before a script" : "");
	exit(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/* Where that interpreter reads .pth files. It is asked, as venvs and distributions differ. */
static char *find_site(const char *python)
{
	char **argv = (char *[]) { (char *)python, "-I", "-c", SITE_QUERY, NULL };
	g_autoptr(GError) error = NULL;
	g_autofree char *site = NULL;
	int status;

	if (!g_spawn_sync(NULL, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &site, NULL, &status,
			  &error)) {
		fail("cannot run %s: %s", python, error->message);
		return NULL;
	}
	if (status || !g_path_is_absolute(site) || !g_str_has_suffix(site, "-packages")) {
		fail("%s is not a Python 3 interpreter", python);
		return NULL;
	}
	return g_steal_pointer(&site);
}

/* Python runs this line. The path is spelt in escapes, so it is only ever a path. */
static char *pth_text(const char *module)
{
	GString *text = g_string_new("# 'epdctl python off' removes this file.\n");

	g_string_append(text, "import os, sys; folder = os.fsdecode(b'");
	for (const char *c = module; *c; c++)
		g_string_append_printf(text, g_ascii_isalnum(*c) || strchr("/._-", *c) ?
				       "%c" : "\\x%02x", (unsigned char)*c);
	/* The file outlives an uninstall, and must then do nothing. */
	g_string_append(text, "'); os.path.isfile(folder + '/tinyepd_hook.py') and ");
	g_string_append(text, "(sys.path.append(folder), __import__('tinyepd_hook'))\n");
	return g_string_free(text, FALSE);
}

static int fail_change(const char *path, int error)
{
	return fail("cannot change %s: %s%s", path, strerror(error),
		    error == EACCES ? "; use sudo" : "");
}

static int switch_on(const char *site, const char *pth)
{
	g_autofree char *module = find_module();
	g_autoptr(GError) error = NULL;
	g_autofree char *text = NULL;

	if (!module)
		return -1;
	/* A service's user must be able to read what root writes. */
	umask(022);
	if (g_mkdir_with_parents(site, 0755) || access(site, W_OK))
		return fail_change(site, errno);
	text = pth_text(module);
	return g_file_set_contents(pth, text, -1, &error) ? 0 : fail("%s", error->message);
}

int cmd_python(const struct request *request)
{
	const char *action = request->args[0];
	const char *named = request->args[1] ?: "python3";
	g_autofree char *in_venv = g_build_filename(named, "bin/python3", NULL);
	g_autofree char *site = NULL;
	g_autofree char *pth = NULL;

	if (!same_word(action, "on") && !same_word(action, "off") && !same_word(action, "status")) {
		fail("python takes on, off or status, not '%s'", action);
		exit(EXIT_USAGE);
	}
	site = find_site(request->args[1] && g_file_test(named, G_FILE_TEST_IS_DIR) ?
			 in_venv : named);
	if (!site)
		return -1;
	pth = g_build_filename(site, PTH_NAME, NULL);

	if (same_word(action, "on") && switch_on(site, pth))
		return -1;
	if (same_word(action, "off") && unlink(pth) && errno != ENOENT)
		return fail_change(pth, errno);
	if (!request->quiet || same_word(action, "status"))
		printf("%s for %s\n", access(pth, F_OK) ? "off" : "on", site);
	return 0;
}
