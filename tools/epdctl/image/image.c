// SPDX-License-Identifier: GPL-2.0
/* Reads a picture file, and has gdk-pixbuf decode it. */
#include <errno.h>
#include <fcntl.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "container.h"
#include "image.h"

#define MAX_BYTES	((size_t)PICTURE_MAX_MIB << 20)
#define FIRST_READ	65536

struct file {
	uint8_t *data;
	size_t size;
};

static int fail_too_long(const char *name)
{
	return fail("%s: too large: the limit for a file is %d MiB", name, PICTURE_MAX_MIB);
}

/* Stops early on something that is not a picture, which may be a stream without end. */
static int read_file(int fd, const char *name, struct file *file)
{
	size_t room = 0;
	struct stat st;
	ssize_t got;

	if (!fstat(fd, &st) && S_ISREG(st.st_mode) && (uint64_t)st.st_size > MAX_BYTES)
		return fail_too_long(name);

	do {
		if (file->size == room) {
			uint8_t *larger;

			room = CLAMP(room + room / 2, FIRST_READ, MAX_BYTES + 1);
			larger = g_try_realloc(file->data, room);
			if (!larger)
				return fail("%s: not enough memory to read it", name);
			file->data = larger;
		}
		got = read(fd, file->data + file->size, room - file->size);
		if (got < 0)
			return fail("%s: %s", name, strerror(errno));
		file->size += got;
		if (file->size > MAX_BYTES)
			return fail_too_long(name);
	} while (got && (file->size < CONTAINER_MAGIC_BYTES ||
			 container_kind(file->data, file->size)));
	return 0;
}

static int check(const char *name, const struct container *file, size_t size)
{
	if (!size)
		return fail("%s: empty, so not a picture", name);
	if (!file->kind)
		return fail("%s: not a PNG, JPEG, BMP, GIF or PNM image", name);
	if ((uint64_t)file->width * file->height > PICTURE_MAX_MEGAPIXELS * 1000000 ||
	    MAX(file->width, file->height) > PICTURE_MAX_SIDE)
		return fail("%s: too large: %ux%u is over the limit of %d megapixels or %d a side",
			    name, file->width, file->height, PICTURE_MAX_MEGAPIXELS,
			    PICTURE_MAX_SIDE);
	if (!file->length)
		return fail("%s: truncated: the %s data ends before the picture does", name,
			    file->kind);
	if (!file->width || !file->height)
		return fail("%s: damaged: its header gives the picture no size", name);
	return 0;
}

/*
 * libjpeg can decode straight to a half, a quarter or an eighth of the size, which is what keeps
 * a huge photo small. The orientation is not known yet, so leave enough for either.
 */
static void shrink_jpeg(GdkPixbufLoader *loader, const struct container *file, unsigned int needed)
{
	unsigned int by = 1;

	while (by < 8 && MIN(file->width, file->height) / (2 * by) >= needed)
		by *= 2;
	if (by > 1)
		gdk_pixbuf_loader_set_size(loader, (file->width + by - 1) / by,
					   (file->height + by - 1) / by);
}

static void count_rows(GdkPixbufLoader *loader, int x, int y, int width, int height, int *rows)
{
	*rows = MAX(*rows, y + height);
}

static GdkPixbuf *load_pixbuf(const char *name, const uint8_t *data, const struct container *file,
			      unsigned int needed)
{
	g_autoptr(GdkPixbufLoader) loader = NULL;
	g_autoptr(GError) error = NULL;
	GdkPixbuf *picture = NULL;
	int rows = 0;

	/* Naming the kind keeps other loaders away from the file, and needs no MIME database. */
	loader = gdk_pixbuf_loader_new_with_type(file->kind, &error);
	if (!loader) {
		fail("%s: gdk-pixbuf has no %s loader here: %s", name, file->kind, error->message);
		return NULL;
	}
	if (needed && !strcmp(file->kind, "jpeg"))
		shrink_jpeg(loader, file, needed);
	g_signal_connect(loader, "area-updated", G_CALLBACK(count_rows), &rows);

	/* A failed write closes the loader itself. */
	if (gdk_pixbuf_loader_write(loader, data, file->length, &error) &&
	    gdk_pixbuf_loader_close(loader, &error))
		picture = gdk_pixbuf_loader_get_pixbuf(loader);
	/* The PNG loader leaves rows that a well-framed file lacks uninitialised. */
	if (picture && !strcmp(file->kind, "png") && rows < (int)file->height) {
		fail("%s: truncated: it has only %d of its %u rows", name, rows, file->height);
		return NULL;
	}
	if (picture)
		picture = gdk_pixbuf_apply_embedded_orientation(picture);
	if (!picture)
		fail("%s: cannot decode it: %s", name,
		     error ? error->message : "it holds no picture, or memory ran out");
	return picture;
}

int image_decode(struct image *image, const char *name, const uint8_t *data, size_t size,
		 const struct image_use *use)
{
	struct container file = container_inspect(data, size);
	GdkPixbuf *picture;

	if (check(name, &file, size))
		return -1;
	picture = load_pixbuf(name, data, &file, use->true_size ? 0 : MAX(use->width, use->height));
	if (!picture)
		return -1;

	*image = (struct image) {
		.pixels = gdk_pixbuf_get_pixels(picture),
		.width = gdk_pixbuf_get_width(picture),
		.height = gdk_pixbuf_get_height(picture),
		.channels = gdk_pixbuf_get_n_channels(picture),
		.stride = gdk_pixbuf_get_rowstride(picture),
		.own_width = gdk_pixbuf_get_width(picture),
		.own_height = gdk_pixbuf_get_height(picture),
		.owner = picture,
	};
	return 0;
}

void image_free(struct image *image)
{
	g_clear_pointer(&image->owner, g_object_unref);
}

/* @path is "-" for standard input. */
int image_load(struct image *image, const char *path, const struct image_use *use)
{
	bool piped = !strcmp(path, "-");
	const char *name = piped ? "standard input" : path;
	int fd = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
	struct file file = { };
	int ret;

	if (fd < 0)
		return fail("%s: %s", name, strerror(errno));
	if (isatty(fd))
		ret = fail("%s: a terminal, not a picture", name);
	else
		ret = read_file(fd, name, &file);
	close(fd);
	if (!ret)
		ret = image_decode(image, name, file.data, file.size, use);
	g_free(file.data);
	return ret;
}
