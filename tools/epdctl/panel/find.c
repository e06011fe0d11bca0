// SPDX-License-Identifier: GPL-2.0
/* Finds the panels in sysfs, and their cards under /dev. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "panel.h"

static void panel_free(void *data)
{
	struct panel *panel = data;

	g_free(panel->device);
	g_free(panel->glass);
	g_free(panel->dir);
	g_free(panel->card);
	g_free(panel);
}

/* The number of the device that has this directory in sysfs, or 0. */
static dev_t device_number(const char *dir)
{
	g_autofree char *text = dir ? read_text(dir, "dev") : NULL;
	unsigned int high, low;

	return text && sscanf(text, "%u:%u", &high, &low) == 2 ? makedev(high, low) : 0;
}

static bool is_node(const char *path, dev_t number)
{
	struct stat node;

	return path && !stat(path, &node) && S_ISCHR(node.st_mode) && node.st_rdev == number;
}

/* A container may have the node under any name, and another card under the usual one. */
static char *find_node(dev_t number, const char *usual, const char *wanted)
{
	static const char *const places[] = { "epd/*", "*", "*/*", "*/*/*" };

	if (is_node(usual, number))
		return g_strdup(usual);
	if (is_node(wanted, number))
		return g_strdup(wanted);
	for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
		g_auto(GStrv) paths = find_paths("/dev/%s", places[i]);

		for (char **path = paths; *path; path++)
			if (is_node(*path, number))
				return g_strdup(*path);
	}
	return NULL;
}

/* NULL while the driver binds or unbinds, and parts are missing. */
static struct panel *panel_new(const char *dir, const char *wanted)
{
	g_autofree char *parent = g_path_get_dirname(dir);
	g_auto(GStrv) cards = find_paths("%s/drm/card[0-9]*", parent);
	g_autofree char *glass = read_text(dir, "panel");
	dev_t number = device_number(cards[0]);
	g_autofree char *usual = NULL;
	struct panel *panel;
	char *node;

	if (!glass || !number)
		return NULL;
	usual = g_strconcat("/dev/dri", strrchr(cards[0], '/'), NULL);
	node = find_node(number, usual, wanted);

	panel = g_new(struct panel, 1);
	*panel = (struct panel) {
		.device = g_path_get_basename(parent),
		.glass = g_steal_pointer(&glass),
		.dir = g_strdup(dir),
		.card = node ?: g_steal_pointer(&usual),
		.number = number,
		.has_node = node,
	};
	return panel;
}

/* /dev/fb0, or NULL with errno set on a kernel without fbdev. */
char *panel_fb(const struct panel *panel)
{
	g_autofree char *name = find_name(panel->dir, "../graphics/fb[0-9]*");

	errno = ENOENT;
	return name ? g_strconcat("/dev/", name, NULL) : NULL;
}

static bool panel_matches(const struct panel *panel, const char *wanted)
{
	g_auto(GStrv) fbs = NULL;

	if (!wanted || same_word(panel->device, wanted) || same_word(panel->glass, wanted) ||
	    is_node(wanted, panel->number))
		return true;
	fbs = find_paths("%s/../graphics/fb[0-9]*", panel->dir);
	return fbs[0] && is_node(wanted, device_number(fbs[0]));
}

/* The panels with @wanted as their SPI device, glass or device node; all of them for NULL. */
GPtrArray *panels_find(const char *wanted)
{
	g_auto(GStrv) dirs = find_paths(SPI_DEVICES "/*/epd");
	GPtrArray *panels = g_ptr_array_new_with_free_func(panel_free);

	for (char **dir = dirs; *dir; dir++) {
		struct panel *panel = panel_new(*dir, wanted);

		if (panel && panel_matches(panel, wanted))
			g_ptr_array_add(panels, panel);
		else if (panel)
			panel_free(panel);
	}
	return panels;
}

static char *describe(const GPtrArray *panels)
{
	GString *text = g_string_new(NULL);

	for (unsigned int i = 0; i < panels->len; i++) {
		const struct panel *panel = panels->pdata[i];

		g_string_append_printf(text, "%s%s (%s)", i ? ", " : "", panel->device,
				       panel->glass);
	}
	return g_string_free(text, FALSE);
}

/* Explains why panels_find() found nothing. */
int panels_fail_none(const char *wanted)
{
	g_autoptr(GPtrArray) all = panels_find(NULL);
	g_autofree char *names = describe(all);

	if (!wanted)
		return fail("no e-paper panel found; 'epdctl doctor' says why");
	if (!all->len)
		return fail("no e-paper panel found for '%s'; 'epdctl doctor' says why", wanted);
	return fail("no panel matches '%s'; this machine has %s", wanted, names);
}

/*
 * The one panel in @panels, or the one whose node a container was given. Guessing among several
 * could wipe the wrong picture.
 */
const struct panel *panels_only(const GPtrArray *panels, const char *wanted)
{
	const struct panel *given = NULL;
	g_autofree char *names = NULL;
	unsigned int nodes = 0;

	if (panels->len == 1)
		return panels->pdata[0];
	if (!panels->len) {
		panels_fail_none(wanted);
		return NULL;
	}

	for (unsigned int i = 0; i < panels->len; i++) {
		const struct panel *panel = panels->pdata[i];

		nodes += panel->has_node;
		given = panel->has_node ? panel : given;
	}
	if (nodes == 1)
		return given;
	names = describe(panels);
	fail("there are several panels; choose with --device among %s", names);
	return NULL;
}
