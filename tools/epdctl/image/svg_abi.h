/* SPDX-License-Identifier: GPL-2.0 */
/*
 * As much of the interfaces of librsvg-2.so.2 and its cairo as we call. Their own headers come in
 * packages that would make every build install them, with those of X11 and gdk-pixbuf.
 */
#ifndef EPDCTL_SVG_ABI_H
#define EPDCTL_SVG_ABI_H

#include <glib.h>

struct cairo;
struct cairo_surface;
struct rsvg_handle;

struct rsvg_rectangle {
	double x, y, width, height;
};

#define CAIRO_FORMAT_ARGB32	0
#define CAIRO_MAX_SIDE		32767

struct cairo_surface *cairo_image_surface_create_for_data(unsigned char *data, int format,
							  int width, int height, int stride);
void cairo_surface_flush(struct cairo_surface *surface);
struct cairo *cairo_create(struct cairo_surface *surface);
void cairo_scale(struct cairo *cairo, double across, double down);

struct rsvg_handle *rsvg_handle_new_from_data(const guint8 *data, gsize size, GError **error);
void rsvg_handle_set_dpi(struct rsvg_handle *handle, double dpi);
gboolean rsvg_handle_get_intrinsic_size_in_pixels(struct rsvg_handle *handle, double *width,
						  double *height);
void rsvg_handle_get_intrinsic_dimensions(struct rsvg_handle *handle, gboolean *has_width,
					  void *width, gboolean *has_height, void *height,
					  gboolean *has_view_box, struct rsvg_rectangle *view_box);
gboolean rsvg_handle_get_geometry_for_layer(struct rsvg_handle *handle, const char *id,
					    const struct rsvg_rectangle *viewport,
					    struct rsvg_rectangle *ink,
					    struct rsvg_rectangle *logical, GError **error);
gboolean rsvg_handle_render_document(struct rsvg_handle *handle, struct cairo *cairo,
				     const struct rsvg_rectangle *viewport, GError **error);

#endif
