// SPDX-License-Identifier: GPL-2.0
/* epdctl's reading of picture files, on those that epdctl_fixtures.py writes. */
#include <fcntl.h>
#include <unistd.h>

#include "epdctl_messages.h"
#include "picture/picture.h"

#define WIDTH		45
#define HEIGHT		27
#define PICTURES	37

static uint8_t *read_fixture(const char *name, size_t *size)
{
	g_autofree char *path = g_build_filename(FIXTURES, name, NULL);
	g_autofree char *data = NULL;

	CHECK(g_file_get_contents(path, &data, size, NULL));
	return memcpy(unit_alloc(*size), data, *size);
}

static struct canvas new_canvas(void)
{
	struct canvas canvas;

	messages_reset();
	canvas_init(&canvas, WIDTH, HEIGHT, "black white red");
	g_free(canvas.pixels);
	canvas.pixels = unit_alloc(WIDTH * HEIGHT * 4);
	return canvas;
}

static void check_picture(const struct canvas *canvas, const char *name)
{
	size_t size;
	const uint8_t *rgb = read_fixture(*name == 'm' ? "mono.rgb" : "colour.rgb", &size);

	for (int i = 0; i < WIDTH * HEIGHT; i++, rgb += 3)
		CHECK_EQ(canvas->pixels[i], rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
}

static const struct picture_style shaded, solid = { .dither = DITHER_OFF };

static int draw_as(struct canvas *canvas, const char *name, const void *data, size_t size,
		   const struct picture_style *style)
{
	const struct image_use use = { canvas->width, canvas->height };
	struct image image;

	if (image_decode(&image, name, data, size, &use))
		return -1;
	picture_render(canvas, &image, style);
	image_free(&image);
	return 0;
}

static int draw(struct canvas *canvas, const void *data, size_t size)
{
	return draw_as(canvas, "file", data, size, &shaded);
}

static void try_pictures(void (*test)(const char *name, uint8_t *data, size_t size))
{
	g_auto(GStrv) paths = find_paths(FIXTURES "/*-*");

	CHECK_EQ(g_strv_length(paths), PICTURES);
	for (char **path = paths; *path; path++) {
		const char *name = strrchr(*path, '/') + 1;
		uint8_t *data;
		size_t size;

		unit_context("%s", name);
		data = read_fixture(name, &size);
		test(name, data, size);
	}
}

static void decode_one(const char *name, uint8_t *data, size_t size)
{
	g_autofree char *path = g_build_filename(FIXTURES, name, NULL);
	struct canvas canvas = new_canvas();
	int ret = picture_draw(&canvas, path, *name == 'l' ? &solid : &shaded);

	unit_context("%s: %s", name, messages);
	CHECK_EQ(ret, 0);
	check_picture(&canvas, name);
}

static void every_kind_decodes_to_the_picture(void)
{
	try_pictures(decode_one);
}

static void truncate_one(const char *name, uint8_t *data, size_t size)
{
	struct canvas canvas = new_canvas();

	for (size_t length = 0; length < size; length++) {
		/* A copy of the exact size, so that ASan sees a walk run off the end. */
		uint8_t *start = g_memdup2(data, length);
		int ret;

		messages_reset();
		ret = draw(&canvas, start, length);
		g_free(start);
		unit_context("%s cut to %zu of %zu bytes", name, length, size);
		CHECK_EQ(ret, -1);
		CHECK_SAID(length < 12 ? "file: " : "truncated");
	}
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		CHECK_EQ(canvas.pixels[i], 0);
}

static void every_truncation_is_refused(void)
{
	try_pictures(truncate_one);
}

static void append_to_one(const char *name, uint8_t *data, size_t size)
{
	uint8_t *longer = unit_alloc(size + 100);
	struct canvas canvas = new_canvas();

	unit_fill(longer, size + 100);
	memcpy(longer, data, size);
	CHECK_EQ(draw_as(&canvas, name, longer, size + 100, &solid), 0);
	check_picture(&canvas, name);
}

/* Phones append videos and depth maps to their photos. */
static void trailing_data_is_ignored(void)
{
	try_pictures(append_to_one);
}

static void damaged_pixels_are_refused(void)
{
	struct canvas canvas = new_canvas();
	size_t size;
	uint8_t *data = read_fixture("colour-rgb.png", &size);

	memset((uint8_t *)memmem(data, size, "IDAT", 4) + 4, 0xff, 8);
	CHECK_EQ(draw(&canvas, data, size), -1);
	CHECK_SAID("cannot decode");

	data = read_fixture("short.png", &size);
	CHECK_EQ(draw(&canvas, data, size), -1);
	CHECK_SAID("truncated");
}

#define HEADER(bytes, said)	{ bytes, sizeof(bytes) - 1, said }

static void size_is_judged_from_the_header(void)
{
	static const struct {
		const char *bytes;
		size_t size;
		const char *said;
	} headers[] = {
		HEADER("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x4e\x20\0\0\x27\x10",
		       "large: 20000x10000"),
		HEADER("\xff\xd8\xff\xc2\0\x11\x08\x27\x10\x4e\x20", "large: 20000x10000"),
		HEADER("GIF89a\x20\x4e\x10\x27", "large: 20000x10000"),
		HEADER("GIF89a\1\0\1\0\0\0\0,\0\0\0\0\x20\x4e\x10\x27", "large: 20000x10000"),
		HEADER("BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x20\x4e\0\0\xf0\xd8\xff\xff",
		       "large: 20000x10000"),
		HEADER("P6 20000 10000 255\n", "large: 20000x10000"),
		HEADER("P6 99999999999999999999 99999999999999999999 65535\n", "too large"),
		HEADER("P4 65536 1\n", "too large"),
		HEADER("P4 16000 8001\n", "limit of 128 megapixels"),
		HEADER("P4 16000 8000\n", "truncated"),
		HEADER("GIF89a\0\0\1\0\0\0\0,\0\0\0\0\1\0\1\0\0\2\0;", "no size"),
		HEADER("P4 0 0\n", "no size"),
		HEADER("<html>404</html>", "an HTML page"),
		HEADER("", "empty"),
	};

	for (size_t i = 0; i < G_N_ELEMENTS(headers); i++) {
		struct canvas canvas = new_canvas();

		unit_context("header %zu", i);
		CHECK_EQ(draw(&canvas, headers[i].bytes, headers[i].size), -1);
		CHECK_SAID(headers[i].said);
	}
}

static void check_path_fails(const char *path, const char *said)
{
	struct canvas canvas = new_canvas();

	CHECK_EQ(picture_draw(&canvas, path, &shaded), -1);
	CHECK_SAID(said);
}

static void bad_paths_name_the_cause(void)
{
	g_autofree char *huge = NULL;
	int fd = g_file_open_tmp(NULL, &huge, NULL);
	g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", fd);

	unlink(huge);
	CHECK_EQ(ftruncate(fd, (PICTURE_MAX_MIB << 20) + 1), 0);
	check_path_fails(path, "512 MiB");
	close(fd);

	check_path_fails(FIXTURES "/missing", "missing: No such file");
	check_path_fails(FIXTURES, "Is a directory");
	check_path_fails("/dev/zero", "not a PNG");
}

static void standard_input_can_be_a_pipe(void)
{
	struct canvas canvas = new_canvas();
	size_t size;
	uint8_t *data = read_fixture("colour-still.gif", &size);
	int ends[2];

	CHECK_EQ(pipe(ends), 0);
	CHECK_EQ(write(ends[1], data, size), size);
	close(ends[1]);
	dup2(ends[0], STDIN_FILENO);
	CHECK_EQ(picture_draw(&canvas, "-", &shaded), 0);
	check_picture(&canvas, "colour");
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(every_kind_decodes_to_the_picture),
		UNIT_CASE(every_truncation_is_refused),
		UNIT_CASE(trailing_data_is_ignored),
		UNIT_CASE(damaged_pixels_are_refused),
		UNIT_CASE(size_is_judged_from_the_header),
		UNIT_CASE(bad_paths_name_the_cause),
		UNIT_CASE(standard_input_can_be_a_pipe),
	};

	return UNIT_RUN(cases);
}
