// SPDX-License-Identifier: GPL-2.0
/* SVG, plain or gzipped, through librsvg. What it allocates goes with the guarded process. */
#include <math.h>
#define ZLIB_CONST
#include <zlib.h>

#include "guard.h"
#include "library.h"
#include "raster.h"
#include "svg_abi.h"

#define CSS_DPI			96
#define MAX_UNPACKED_MIB	64
#define GZIP_MAGIC		"\x1f\x8b"
/* Keeps sizes within an int. Only --centre would draw at that size, and is refused. */
#define MAX_OWN_SIDE		1e9

static const struct library librsvg = {
	"librsvg-2.so.2", "librsvg2-2", "rsvg_handle_get_intrinsic_size_in_pixels",
};

/* Stops a little after @limit bytes. Returns zlib's last word. */
static int gunzip(const struct cursor *in, GString *out, size_t limit)
{
	z_stream stream = { .next_in = in->data, .avail_in = in->size };
	int status = inflateInit2(&stream, 16 + MAX_WBITS);
	char piece[4096];

	while (status == Z_OK && out->len <= limit) {
		stream.next_out = (uint8_t *)piece;
		stream.avail_out = sizeof(piece);
		status = inflate(&stream, Z_NO_FLUSH);
		g_string_append_len(out, piece, sizeof(piece) - stream.avail_out);
	}
	inflateEnd(&stream);
	return status;
}

static int unpack(struct job *job)
{
	GString *text = g_string_new(NULL);
	int status = gunzip(&job->file, text, MAX_UNPACKED_MIB << 20);

	job->file = (struct cursor) { (const uint8_t *)text->str, text->len };
	if (status == Z_OK)
		return job_fail(job, "too large: it unpacks to more than %d MiB", MAX_UNPACKED_MIB);
	if (status == Z_BUF_ERROR)
		return job_truncated(job);
	return status == Z_STREAM_END ? 0 : job_damaged(job, "its compression is damaged");
}

/* The size that it states, or else its viewBox, or else as far as its drawing reaches. */
static struct rsvg_rectangle own_size(struct rsvg_handle *svg, const struct image_use *use)
{
	struct rsvg_rectangle size = { }, box = { }, ink = { }, logical;
	gboolean has_box = FALSE;

	if (LIB(rsvg_handle_get_intrinsic_size_in_pixels)(svg, &size.width, &size.height))
		return size;
	LIB(rsvg_handle_get_intrinsic_dimensions)(svg, NULL, NULL, NULL, NULL, &has_box, &box);
	if (has_box)
		return (struct rsvg_rectangle) { 0, 0, box.width, box.height };

	/* Percentages are of the box that it is for, as in a browser's window. */
	box = (struct rsvg_rectangle) { 0, 0, use->width ?: 300, use->height ?: 150 };
	LIB(rsvg_handle_get_geometry_for_layer)(svg, NULL, &box, &ink, &logical, NULL);
	size = (struct rsvg_rectangle) { 0, 0, ink.x + ink.width, ink.y + ink.height };
	return size.width > 0 && size.height > 0 ? size : box;
}

static int draw(struct job *job, struct rsvg_handle *svg, const struct rsvg_rectangle *size)
{
	const struct image *image = &job->image;
	const uint8_t *end = raster_at(image, 0, image->height);
	struct cairo_surface *surface;
	GError *error = NULL;
	struct cairo *cairo;

	surface = LIB(cairo_image_surface_create_for_data)(image->pixels, CAIRO_FORMAT_ARGB32,
							   image->width, image->height,
							   image->stride);
	cairo = LIB(cairo_create)(surface);
	LIB(cairo_scale)(cairo, image->width / size->width, image->height / size->height);
	if (!LIB(rsvg_handle_render_document)(svg, cairo, size, &error))
		return job_fail(job, "too complex, or damaged: %s",
				error ? error->message : "it cannot be drawn");
	LIB(cairo_surface_flush)(surface);

	for (uint8_t *p = image->pixels; p < end; p += 4) {
		uint32_t argb = *(uint32_t *)p;

		memcpy(p, (uint8_t []) { argb >> 16, argb >> 8, argb, argb >> 24 }, 4);
	}
	job->colour.premultiplied = true;
	return 0;
}

static int whole_pixels(double length)
{
	return lround(CLAMP(length, 1, MAX_OWN_SIDE));
}

static int read_picture(struct job *job, struct rsvg_handle *svg)
{
	struct rsvg_rectangle size = own_size(svg, job->use);
	int width, height;
	double zoom;

	if (!isnormal(size.width * size.height) || size.width < 0 || size.height < 0)
		return job_set_size(job, 0, 0);
	zoom = job_zoom(job, size.width, size.height);
	width = whole_pixels(size.width * zoom);
	height = whole_pixels(size.height * zoom);
	if (job_check_size(job, width, height))
		return -1;
	if (MAX(width, height) > CAIRO_MAX_SIDE)
		return job_fail(job, "too large: %dx%d is over the limit of %d a side for drawing",
				width, height, CAIRO_MAX_SIDE);

	job->width = whole_pixels(size.width);
	job->height = whole_pixels(size.height);
	guard_allow_pixels(width * height);
	return raster_allocate(job, width, height, 4) ?: draw(job, svg, &size);
}

/* Whether the last tag is whole, and closes an svg element. Zeroes are those of UTF-16. */
static bool has_end(const struct cursor *in)
{
	size_t at = in->size;

	for (const char *wanted = ">gvs"; *wanted; wanted++) {
		while (at && (g_ascii_isspace(in->data[at - 1]) || !in->data[at - 1]))
			at--;
		if (!at || in->data[--at] != *wanted)
			return false;
	}
	return true;
}

static int decode(struct job *job)
{
	struct rsvg_handle *svg;
	GError *error = NULL;

	if (has_bytes(&job->file, 0, BYTES(GZIP_MAGIC)) && unpack(job))
		return -1;
	if (library_load(job, &librsvg))
		return -1;
	/* A document that has no address may refer to nothing but itself and data: URLs. */
	svg = LIB(rsvg_handle_new_from_data)(job->file.data, job->file.size, &error);
	if (!svg && !has_end(&job->file))
		return job_fail(job, "truncated: it does not end with </svg> (%s)",
				g_strchomp(error->message));
	if (!svg)
		return job_damaged(job, error->message);
	LIB(rsvg_handle_set_dpi)(svg, CSS_DPI);
	return read_picture(job, svg);
}

/* Whether the root element, with any prefix, is svg. */
static bool is_svg(const char *text)
{
	size_t length;

	text += strspn(text, "\xef\xbb\xbf\xfe\xff");	/* a byte order mark */
	for (;;) {
		const char *end;

		text += strspn(text, " \t\r\n");
		end = g_str_has_prefix(text, "<?") ? "?>" :
		      g_str_has_prefix(text, "<!--") ? "-->" : NULL;
		if (!end)
			break;
		text = strstr(text, end);
		if (!text)
			return false;
		text += strlen(end);
	}
	if (*text != '<')
		return false;
	if (g_str_has_prefix(++text, "!DOCTYPE")) {
		text += strlen("!DOCTYPE");
		text += strspn(text, " \t\r\n");
	}
	length = strcspn(text, " \t\r\n/>[");
	return length >= 3 && !strncmp(text + length - 3, "svg", 3) &&
	       (length == 3 || text[length - 4] == ':');
}

static bool matches(const struct cursor *start)
{
	g_autoptr(GString) text = g_string_new(NULL);
	size_t length = 0;

	if (has_bytes(start, 0, BYTES(GZIP_MAGIC)))
		gunzip(start, text, MATCH_BYTES);
	else
		g_string_append_len(text, (const char *)start->data, MIN(start->size, MATCH_BYTES));
	/* Without its zeroes, the markup of UTF-16 reads as ASCII. */
	for (size_t i = 0; i < text->len; i++)
		if (text->str[i])
			text->str[length++] = text->str[i];
	return is_svg(g_string_truncate(text, length)->str);
}

const struct format svg_format = { "SVG", matches, decode, .needs_guard = true };
