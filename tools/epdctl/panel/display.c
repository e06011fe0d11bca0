// SPDX-License-Identifier: GPL-2.0
/* Hands one frame to the driver through DRM, holding the card for as short a time as it can. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "display.h"

/* Long enough for another epdctl, or a program that only looks at the card, to let go. */
#define TAKE_US		(2 * G_USEC_PER_SEC)
#define TAKE_PAUSE_US	100000

int canvas_for_panel(struct canvas *canvas, const struct panel *panel)
{
	g_autofree char *inks = panel_read(panel, "inks");
	int width = panel_number(panel, "width");
	int height = panel_number(panel, "height");

	if (!inks || width <= 0 || height <= 0)
		return panel_fail(panel, "read the size", errno);
	canvas_init(canvas, width, height, inks);
	canvas->partial = panel_has(panel, "modes", "partial");
	return 0;
}

/* By name: following the links could hang on someone's dead network mount. */
static bool holds(const char *process, const char *card)
{
	g_auto(GStrv) fds = find_paths("%s/fd/*", process);

	for (char **fd = fds; *fd; fd++) {
		g_autofree char *target = g_file_read_link(*fd, NULL);

		if (!g_strcmp0(target, card))
			return true;
	}
	return false;
}

/* "weston (pid 512)" for each process we may look into that has the card open, or NULL. */
char *display_holders(const struct panel *panel)
{
	g_auto(GStrv) processes = find_paths("/proc/[0-9]*");
	GString *text = g_string_new(NULL);

	for (char **process = processes; *process; process++) {
		g_autofree char *name = NULL;

		if (!holds(*process, panel->card))
			continue;
		name = read_text(*process, "comm");
		g_string_append_printf(text, "%s%s (pid %s)", text->len ? ", " : "", name ?: "?",
				       strrchr(*process, '/') + 1);
	}
	return g_string_free(text, !text->len);
}

/* Opening is the one way to become DRM master that needs no privilege. */
static int take_card(const struct panel *panel, int64_t deadline)
{
	g_autofree char *holders = NULL;

	if (!panel->has_node)
		return fail("%s: /dev has no node for its card; give the container the host's %s",
			    panel->device, panel->card);

	deadline = MIN(deadline, g_get_monotonic_time() + TAKE_US);
	do {
		int fd = open(panel->card, O_RDWR | O_CLOEXEC);

		if (fd < 0)
			return panel_fail(panel, "open the display", errno);
		if (drmIsMaster(fd))
			return fd;
		close(fd);
		g_usleep(TAKE_PAUSE_US);
	} while (g_get_monotonic_time() < deadline);

	holders = display_holders(panel);
	return fail("%s: the display is held by %s; stop that program, or draw through it",
		    panel->device, holders ?: geteuid() ?
		    "another user's program (run as root to see which)" :
		    "a program that cannot be seen from here");
}

/* Returns 0 or a negative errno. Closing the card frees what this creates. */
static int make_framebuffer(struct display *display, const struct canvas *canvas, uint32_t *id)
{
	struct drm_mode_create_dumb dumb = {
		.width = canvas->width,
		.height = canvas->height,
		.bpp = 32,
	};
	struct drm_mode_map_dumb map = { };
	int fd = display->fd;
	uint8_t *pixels;

	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return -errno;
	map.handle = dumb.handle;
	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -errno;
	pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	if (pixels == MAP_FAILED)
		return -errno;
	display->pixels = pixels;
	display->size = dumb.size;

	for (int y = 0; y < canvas->height; y++)
		memcpy(pixels + y * dumb.pitch, canvas_at(canvas, 0, y), canvas->width * 4);

	return drmModeAddFB(fd, dumb.width, dumb.height, 24, 32, dumb.pitch, dumb.handle, id);
}

/* The driver has found its mode already, unless it is an older one that is still loaded. */
static drmModeConnector *get_connector(int fd, uint32_t id)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(fd, id);

	if (connector && connector->count_modes)
		return connector;
	drmModeFreeConnector(connector);
	return drmModeGetConnector(fd, id);
}

/* The driver has one CRTC, one connector and one mode. */
static int set_mode(int fd, uint32_t framebuffer)
{
	drmModeRes *card = drmModeGetResources(fd);
	drmModeConnector *connector = NULL;
	int ret = -ENODEV;

	if (card && card->count_crtcs && card->count_connectors)
		connector = get_connector(fd, card->connectors[0]);
	if (connector && connector->count_modes)
		ret = drmModeSetCrtc(fd, card->crtcs[0], framebuffer, 0, 0, card->connectors, 1,
				     connector->modes);
	drmModeFreeConnector(connector);
	drmModeFreeResources(card);
	return ret;
}

int display_open(struct display *display, const struct panel *panel, int64_t deadline)
{
	*display = (struct display) { .panel = panel, .fd = take_card(panel, deadline) };
	return display->fd < 0 ? -1 : 0;
}

/* The driver converts the frame inside the commit, so the card can be closed straight after. */
int display_commit(struct display *display, const struct canvas *canvas)
{
	uint32_t framebuffer = 0;
	int ret;

	ret = make_framebuffer(display, canvas, &framebuffer) ?: set_mode(display->fd, framebuffer);
	return ret ? panel_fail(display->panel, "draw on the display", -ret) : 0;
}

void display_close(struct display *display)
{
	if (display->pixels)
		munmap(display->pixels, display->size);
	close(display->fd);
}
