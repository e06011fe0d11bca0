/* SPDX-License-Identifier: GPL-2.0 */
/*
 * From a file to the panel's inks:
 *
 *   container.c  which kind of file, how large a picture, and is all of it there
 *   picture.c    reads it, and has gdk-pixbuf decode it
 *   scale.c      lays it out on the canvas, over white
 *   dither.c     reduces the canvas to the inks
 */
#ifndef EPDCTL_PICTURE_H
#define EPDCTL_PICTURE_H

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "util.h"

/* Room for the 102 and 108 megapixels of the cameras sold as "100". */
#define PICTURE_MAX_MEGAPIXELS	128
#define PICTURE_MAX_SIDE	65535
#define PICTURE_MAX_MIB		512

#define BLACK	0x000000u
#define WHITE	0xffffffu
#define RED	0xff0000u
#define YELLOW	0xffff00u

enum layout { LAYOUT_FIT, LAYOUT_FILL, LAYOUT_CENTRE };
enum dither { DITHER_AUTO, DITHER_ON, DITHER_OFF };

struct canvas {
	int width, height;
	uint32_t colour;	/* the third ink; BLACK if there is none */
	uint32_t *pixels;	/* XRGB8888 */
};

static inline uint32_t *canvas_at(const struct canvas *canvas, int x, int y)
{
	return &canvas->pixels[y * canvas->width + x];
}

/* canvas.c */
void canvas_init(struct canvas *canvas, int width, int height, const char *inks);
void canvas_free(struct canvas *canvas);
int canvas_save(const struct canvas *canvas, const char *path);

/* container.c */
struct container {
	const char *kind;	/* as gdk-pixbuf names its loader */
	uint32_t width, height;	/* 0 if the file ends before saying */
	size_t length;		/* without what follows the picture; 0 if it is incomplete */
};

#define CONTAINER_MAGIC_BYTES	8

const char *container_kind(const uint8_t *data, size_t size);
struct container container_inspect(const uint8_t *data, size_t size);

/* picture.c */
int picture_draw(struct canvas *canvas, const char *path, enum layout layout, enum dither how);
int picture_draw_data(struct canvas *canvas, const char *name, const uint8_t *data, size_t size,
		      enum layout layout, enum dither how);

/* scale.c */
int scale_onto(struct canvas *canvas, const GdkPixbuf *picture, enum layout layout);

/* dither.c */
void dither_canvas(struct canvas *canvas, enum dither how, int edge_width);

/* testcard.c */
void test_card_draw(struct canvas *canvas, int marks);

#endif
