/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_CANVAS_H
#define EPDCTL_CANVAS_H

#include "inks.h"

struct canvas {
	int width, height;
	unsigned int inks;	/* the panel's */
	uint32_t *pixels;	/* XRGB8888 */
	bool partial;		/* the panel can refresh a part, so a change should stay small */
};

struct rect {
	int x, y, width, height;
};

static inline uint32_t *canvas_at(const struct canvas *canvas, int x, int y)
{
	return &canvas->pixels[y * canvas->width + x];
}

static inline bool canvas_has(const struct canvas *canvas, int x, int y)
{
	return x >= 0 && x < canvas->width && y >= 0 && y < canvas->height;
}

/*
 * On the way to the inks, a pixel's top byte holds the ink that it is to take outright, if any.
 * The first to settle a pixel has the say, and its colour stays for others to look at.
 */
static inline enum ink settled_ink(uint32_t pixel)
{
	return pixel >> 24;
}

static inline void settle(uint32_t *pixel, enum ink ink)
{
	if (!settled_ink(*pixel))
		*pixel |= ink << 24;
}

struct rect rect_common(struct rect a, struct rect b);
struct rect canvas_around(const struct canvas *canvas, int x, int y, int reach);

void canvas_init(struct canvas *canvas, int width, int height, const char *inks);
void canvas_free(struct canvas *canvas);
void canvas_fill(struct canvas *canvas, struct rect area, uint32_t colour);
int canvas_save(const struct canvas *canvas, const char *path);

#endif
