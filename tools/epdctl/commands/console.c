// SPDX-License-Identifier: GPL-2.0
/*
 * epdctl place-console.
 *
 * fbcon settles on the first framebuffer and never looks again. That is wrong when the first is a
 * panel that refuses it, and when a panel that asks for it comes second.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"

enum role { ABSENT, OTHER_DISPLAY, PANEL, CONSOLE_PANEL };

static enum role role_of(unsigned int fb)
{
	g_autofree char *dir = g_strdup_printf("/sys/class/graphics/fb%u", fb);
	/* Ask the tree: udev hears of the framebuffer before the driver's attributes exist. */
	g_autofree char *console = read_text(dir, "device/of_node/linux,fbcon");
	g_autofree char *name = read_text(dir, "name");

	if (!name)
		return ABSENT;
	if (strcmp(name, "tinyepddrmfb"))
		return OTHER_DISPLAY;
	return console ? CONSOLE_PANEL : PANEL;
}

static int first_with(enum role role)
{
	for (int fb = 0; fb < FB_MAX; fb++)
		if (role_of(fb) == role)
			return fb;
	return -1;
}

static int move_consoles(int fd, unsigned int target)
{
	enum role wanted = role_of(target);

	for (unsigned int console = 1; console <= MAX_NR_CONSOLES; console++) {
		struct fb_con2fbmap map = { .console = console };

		if (ioctl(fd, FBIOGET_CON2FBMAP, &map))
			return -1;
		/* A console that is on a display of the right sort stays there. */
		if (role_of(map.framebuffer) == wanted)
			continue;
		map.framebuffer = target;
		if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
			return -1;
	}
	return 0;
}

int cmd_place_console(const struct request *request)
{
	g_autofree char *cmdline = read_text("/proc", "cmdline");
	g_autofree char *path = NULL;
	int target, fd, ret = 0;

	/* The user's own mapping stands. */
	if (cmdline && text_matches("\\bfbcon=(\\S*,)?map:", cmdline))
		return 0;

	target = first_with(CONSOLE_PANEL);
	if (target < 0 && first_with(PANEL) >= 0)
		target = first_with(OTHER_DISPLAY);
	if (target < 0)
		return 0;

	path = g_strdup_printf("/dev/fb%d", target);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0 || move_consoles(fd, target))
		ret = fail("cannot move the console to %s: %s", path, strerror(errno));
	if (fd >= 0)
		close(fd);
	return ret;
}
