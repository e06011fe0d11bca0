// SPDX-License-Identifier: GPL-2.0
/* epdctl's reading of picture files, on those that epdctl_fixtures.py writes. */
#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>
#include <zlib.h>

#include "epdctl_messages.h"
#include "image/cursor.h"
#include "image/guard.h"
#include "image/image.h"

#define WIDTH		45
#define HEIGHT		27
#define PICTURES	179
/* What a lossy coding and another colour space leave of the tones. Ignoring a tag costs over 10. */
#define TONE_TOLERANCE	5

static const struct image_use as_it_is = { .true_size = true };

/* The less freed memory ASan holds on to, the quicker each fork() is. */
const char *__asan_default_options(void)
{
	return "quarantine_size_mb=4";
}

/* How long one of the guard's seconds lasts. */
static int64_t second_us = G_USEC_PER_SEC;

unsigned int alarm(unsigned int seconds)
{
	int64_t us = seconds * second_us;
	struct itimerval old, new = { .it_value = { us / G_USEC_PER_SEC, us % G_USEC_PER_SEC } };

	setitimer(ITIMER_REAL, &new, &old);
	us = old.it_value.tv_sec * G_USEC_PER_SEC + old.it_value.tv_usec;
	/* Like the real one, it never gives 0 for an alarm that is still to come. */
	return (us + second_us - 1) / second_us;
}

static uint8_t *read_fixture(const char *name, size_t *size)
{
	g_autofree char *path = g_build_filename(FIXTURES, name, NULL);
	g_autofree char *data = NULL;

	CHECK(g_file_get_contents(path, &data, size, NULL));
	return memcpy(unit_alloc(*size), data, *size);
}

/* From a copy of the exact size, so that ASan sees a read past the end. */
static int decode(struct image *image, const void *data, size_t size, const struct image_use *use)
{
	g_autofree uint8_t *copy = g_memdup2(data, size);

	messages_reset();
	return image_decode(image, "file", copy, size, use);
}

static void check_refused(const void *data, size_t size, const char *said)
{
	struct image image;

	CHECK_EQ(decode(&image, data, size, &as_it_is), -1);
	CHECK_SAID(said);
}

static void check_fixture_refused(const char *name, const char *said)
{
	size_t size;
	const uint8_t *data = read_fixture(name, &size);

	check_refused(data, size, said);
}

static struct image load(const char *name, const struct image_use *use)
{
	g_autofree char *path = g_build_filename(FIXTURES, name, NULL);
	struct image image;
	int ret;

	messages_reset();
	ret = image_load(&image, path, use);
	unit_context("%s %s", name, messages);
	CHECK_EQ(ret, 0);
	return image;
}

/* Compares the middle of each of the picture's pixels, over white, and frees @image. */
static void check_pixels(struct image *image, const char *picture, int tolerance)
{
	size_t size;
	const uint8_t *rgb = read_fixture(picture, &size);
	int worst = 0;

	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		int x = (2 * (i % WIDTH) + 1) * image->width / (2 * WIDTH);
		int y = (2 * (i / WIDTH) + 1) * image->height / (2 * HEIGHT);
		const uint8_t *p = image->pixels + y * image->stride + x * image->channels;
		int alpha = image->channels == 4 ? p[3] : 255;

		for (int c = 0; c < 3; c++, rgb++)
			worst = MAX(worst, abs(255 - ((255 - p[c]) * alpha + 127) / 255 - *rgb));
	}
	image_free(image);
	CHECK_EQ(MAX(worst, tolerance), tolerance);
}

static void check_size(const struct image *image, int width, int height)
{
	CHECK_EQ(image->width, width);
	CHECK_EQ(image->height, height);
}

/* As the name of the fixture demands. */
static void check_picture(struct image *image, const char *name)
{
	int tolerance = strstr(name, "-same-") ? 0 : TONE_TOLERANCE;

	check_size(image, WIDTH, HEIGHT);
	CHECK_EQ(image->own_width, WIDTH);
	CHECK_EQ(image->own_height, HEIGHT);
	if (g_str_has_prefix(name, "tones"))
		check_pixels(image, "tones.rgb", tolerance);
	else if (g_str_has_prefix(name, "greys"))
		check_pixels(image, "greys.rgb", tolerance);
	else if (g_str_has_prefix(name, "mono"))
		check_pixels(image, "mono.rgb", 0);
	else
		check_pixels(image, "colour.rgb", g_str_has_prefix(name, "lossy") ? 30 : 0);
}

static void try_pictures(void (*test)(const char *name, uint8_t *data, size_t size))
{
	char **paths = find_paths(FIXTURES "/*-*");

	CHECK_EQ(g_strv_length(paths), PICTURES);
	for (char **path = paths; *path; path++) {
		const char *name = strrchr(*path, '/') + 1;
		uint8_t *data;
		size_t size;

		unit_context("%s", name);
		data = read_fixture(name, &size);
		test(name, data, size);
	}
	g_strfreev(paths);
}

static bool is_heif(const char *name)
{
	return g_str_has_suffix(name, ".avif") || g_str_has_suffix(name, ".heic");
}

/* Each try of these costs a process. */
static bool is_guarded(const char *name)
{
	return is_heif(name) || strstr(name, ".tiff") || strstr(name, ".svg");
}

/* The orientations differ in one byte. */
static bool is_repeat(const char *name)
{
	return g_pattern_match_simple("*exif-?.*", name) && !strstr(name, "exif-6");
}

static void decode_one(const char *name, uint8_t *data, size_t size)
{
	struct image image = load(name, &as_it_is);

	check_picture(&image, name);
}

static void every_kind_decodes_to_the_picture(void)
{
	static const char *const others[] = {
		"pages.tiff", "thumbnail.tiff", "prologue.svg", "utf16.svg",
	};

	try_pictures(decode_one);
	for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
		decode_one(others[i], NULL, 0);
}

static void cut_one(const char *name, const uint8_t *data, size_t size, size_t length)
{
	/* A file must be long enough to tell what it is. */
	size_t magic = strstr(name, ".svgz") ? 200 : 32;

	unit_context("%s cut to %zu of %zu bytes", name, length, size);
	check_refused(data, length, length < magic ? "file: " : "truncated");
}

static void truncate_one(const char *name, uint8_t *data, size_t size)
{
	if (is_repeat(name))
		return;
	if (is_guarded(name)) {
		cut_one(name, data, size, size - 1);
		for (int part = 0; part < 2; part++)
			cut_one(name, data, size, (part * size + unit_between(0, size - 1)) / 2);
		return;
	}
	for (size_t length = 0; length < size; length++)
		if (length < 200 || size - length < 20 || !unit_between(0, 40))
			cut_one(name, data, size, length);
}

static void cut_off_files_are_refused(void)
{
	try_pictures(truncate_one);
	check_fixture_refused("short.png", "truncated");
}

static void append_to_one(const char *name, uint8_t *data, size_t size)
{
	uint8_t *longer = unit_alloc(size + 100);
	struct image image;

	/* XML allows nothing after its end. */
	if (is_repeat(name) || g_str_has_suffix(name, ".svg"))
		return;
	unit_fill(longer, size + 100);
	memcpy(longer, data, size);
	CHECK_EQ(decode(&image, longer, size + 100, &as_it_is), 0);
	check_picture(&image, name);
}

/* Phones append videos and depth maps to their photos. */
static void trailing_data_is_ignored(void)
{
	try_pictures(append_to_one);
}

/* Otherwise damage would get no further than libpng's first check. */
static void mend_png_checksums(uint8_t *data, size_t size)
{
	struct cursor in = { data, size, 8 };

	while (more(&in)) {
		uint64_t length = take_be(&in, 4);
		struct cursor chunk = take_part(&in, 4 + length);
		uint32_t crc = GUINT32_TO_BE(crc32(0, chunk.data, chunk.size));

		if (in.at + 4 <= size)
			memcpy(data + in.at, &crc, 4);
		in.at += 4;
	}
}

static void damage_one(const char *name, uint8_t *data, size_t size)
{
	const struct image_use use = { 20, 20 };
	uint8_t *copy = unit_alloc(size);
	struct image image;

	for (int round = is_repeat(name) ? 0 : is_guarded(name) ? 2 : 30; round; round--) {
		/* Every other round is for the header. */
		int last = round % 2 ? size - 1 : MIN(size - 1, 140);

		memcpy(copy, data, size);
		for (int i = unit_between(1, 4); i; i--)
			copy[unit_between(2, last)] = unit_random();
		if (g_str_has_suffix(name, ".png"))
			mend_png_checksums(copy, size);

		unit_context("%s, round %d", name, round);
		if (decode(&image, copy, size, &use)) {
			CHECK_SAID("file: ");
			/* That is how a sanitizer's finding in a guarded process would show. */
			CHECK(is_heif(name) || !strstr(messages, "crashed"));
			continue;
		}
		CHECK(image.width > 0 && image.height > 0 && !*messages);
		CHECK_EQ(image.stride, image.width * image.channels);
		image_free(&image);
	}
}

static void any_damage_gives_a_picture_or_a_reason(void)
{
	try_pictures(damage_one);
}

static void damaged_pixels_are_refused(void)
{
	size_t size;
	uint8_t *data = read_fixture("colour-rgb.png", &size);

	memset((uint8_t *)memmem(data, size, "IDAT", 4) + 4, 0xff, 8);
	check_refused(data, size, "cannot decode it as PNG");
	check_refused(BYTES("<svg><g></svg>"), "cannot decode it as SVG");
	check_refused(BYTES("P2 1 1 255 x "), "a number is missing");
	check_refused(BYTES("P5 1 1 0 x"), "maximum value");
}

struct sample {
	const char *bytes;
	size_t size;
	const char *said;
};

static void check_samples(const struct sample *samples, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		unit_context("sample %zu", i);
		check_refused(samples[i].bytes, samples[i].size, samples[i].said);
	}
}

/* Overwrites the bytes that lie @offset after the first @mark in a fixture. */
static void check_resized(const char *name, const char *mark, size_t mark_size, int offset,
			  const char *bytes, size_t count)
{
	size_t size;
	uint8_t *data = read_fixture(name, &size);

	unit_context("%s", name);
	memcpy((uint8_t *)memmem(data, size, mark, mark_size) + offset, bytes, count);
	check_refused(data, size, "too large");
}

static void size_is_judged_from_the_header(void)
{
	static const struct sample headers[] = {
		{ BYTES("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x4e\x20\0\0\x27\x10"), "20000x10000" },
		{ BYTES("\xff\xd8\xff\xc2\0\x11\x08\x27\x10\x4e\x20"), "large: 20000x10000" },
		{ BYTES("GIF89a\x20\x4e\x10\x27"), "large: 20000x10000" },
		{ BYTES("GIF89a\1\0\1\0\0\0\0,\0\0\0\0\x20\x4e\x10\x27"), "large: 20000x10000" },
		{ BYTES("BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x20\x4e\0\0\xf0\xd8\xff\xff"),
		  "large: 20000x10000" },
		{ BYTES("P6 20000 10000 255\n"), "large: 20000x10000" },
		{ BYTES("P6 99999999999999999999 99999999999999999999 65535\n"), "too large" },
		{ BYTES("P4 65536 1\n"), "too large" },
		{ BYTES("P4 16000 8001\n"), "limit of 128 megapixels" },
		{ BYTES("P4 16000 8000\n"), "truncated" },
		{ BYTES("<svg width='20000' height='10000'></svg>"), "large: 20000x10000" },
		{ BYTES("<svg width='40000' height='1'></svg>"), "large: 40000x1" },
		{ BYTES("GIF89a\0\0\1\0\0\0\0,\0\0\0\0\1\0\1\0\0\2\0;"), "no size" },
		{ BYTES("P4 0 0\n"), "no size" },
		{ BYTES("<svg width='0' height='5'></svg>"), "no size" },
		{ BYTES(""), "empty" },
	};

	check_samples(headers, G_N_ELEMENTS(headers));
	/* 16000 pixels each way, but for the TIFF's 70000 across. */
	check_resized("colour-lossless.webp", BYTES("VP8L"), 9, BYTES("\x7f\xfe\x9f\x0f"));
	check_resized("colour-lossless.avif", BYTES("ispe"), 8, BYTES("\0\0\x3e\x80\0\0\x3e\x80"));
	check_resized("colour-plain.tiff", BYTES("\0\1\4\0\1\0\0\0"), 8, BYTES("\x70\x11\1\0"));
}

static void endless_work_is_stopped(void)
{
	struct image image;
	size_t size;
	uint8_t *data = read_fixture("slow.svg", &size);
	int ret;

	check_fixture_refused("scans.jpg", "more than 500 scans");
	second_us = G_USEC_PER_SEC / 2 / GUARD_SECONDS;
	ret = decode(&image, data, size, &(struct image_use) { 400, 300 });
	second_us = G_USEC_PER_SEC;
	CHECK_EQ(ret, -1);
	CHECK_SAID("too complex: the SVG decoder was stopped after");
}

static void only_the_pixels_that_are_needed_are_made(void)
{
	static const struct {
		const char *name;
		struct image_use use;
		int own_width, width, height;
	} cases[] = {
		{ "large.jpg", { 90, 90 }, 720, 90, 54 },
		{ "large.jpg", { 91, 91 }, 720, 180, 108 },
		{ "large.jpg", { 270, 999 }, 720, 360, 216 },
		{ "large.jpg", { 90, 90, .cover = true }, 720, 180, 108 },
		{ "large.jpg", { 90, 300, .either_way = true }, 720, 180, 108 },
		{ "large.jpg", { 361, 999 }, 720, 720, 432 },
		{ "large.jpg", { 90, 90, .true_size = true }, 720, 720, 432 },
		{ "large.jpg", { 90, 90, .whole_width = 720, .whole_height = 432 }, 720, 720, 432 },
		{ "large.webp", { 90, 90 }, 720, 180, 108 },
		{ "huge.png", { 90, 90 }, 5400, 180, 108 },
		{ "colour-sized.svg", { 450, 999 }, WIDTH, 450, 270 },
		{ "colour-sized.svg", { 10, 270, .cover = true }, WIDTH, 450, 270 },
		{ "millimetres.svg", { 90, 90 }, 960, 90, 54 },
	};
	struct image image;

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		bool lossy = g_str_has_suffix(cases[i].name, ".jpg");

		image = load(cases[i].name, &cases[i].use);
		unit_context("case %zu", i);
		check_size(&image, cases[i].width, cases[i].height);
		CHECK_EQ(image.own_width, cases[i].own_width);
		check_pixels(&image, "colour.rgb", lossy ? TONE_TOLERANCE : 0);
	}

	/* The box is for the upright picture. */
	image = load("lossy-exif-6.jpg", &(struct image_use) { 22, 999 });
	check_size(&image, 23, 14);
	image_free(&image);
}

static void other_files_are_named(void)
{
	static const struct sample files[] = {
		{ BYTES("%PDF-1.4\n"), "a PDF document" },
		{ BYTES("%PDF-1.4\n"), "pdftoppm -png -singlefile - <'file' | epdctl show -" },
		{ BYTES("%!PS-Adobe-3.0 EPSF-3.0\n"), "PostScript" },
		{ BYTES("\n<!DOCTYPE html><html><svg></svg></html>"), "an HTML page" },
		{ BYTES("\xef\xbb\xbf<H1>404</H1>"), "an HTML page" },
		{ BYTES("<?xml version='1.0'?><Error>AccessDenied</Error>"), "XML" },
		{ BYTES("<!-- <svg> --><svgs/>"), "XML" },
		{ BYTES("{\n\"error\": 401}"), "JSON" },
		{ BYTES("[{}]"), "JSON" },
		{ BYTES("[section]\n"), "plain text" },
		{ BYTES("BMW and other makes of car\n"), "plain text" },
		{ BYTES("P1 comes before P2\n"), "plain text" },
		{ BYTES("\xff\xfeh\0i\0"), "plain text" },
		{ BYTES("\xff\x0a\xfa\x7f"), "JPEG XL" },
		{ BYTES("\0\0\0\x0cJXL \r\n\x87\n"), "JPEG XL" },
		{ BYTES("\0\0\0\020ftypisom\0\0\0\0"), "MP4 video" },
		{ BYTES("\0\0\0\020ftypcrx \0\0\0\1"), "camera raw" },
		{ BYTES("II*\0\x10\0\0\0CR\2\0"), "camera raw" },
		{ BYTES("RIFF\0\0\0\0AVI LIST"), "AVI video" },
		{ BYTES("PK\3\4"), "ZIP archive" },
		{ BYTES("\x1f\x8b\x08\0"), "gzip archive" },
		{ BYTES("\1\2\3"), "unknown kind, not a PNG, JPEG" },
	};

	check_samples(files, G_N_ELEMENTS(files));
	check_fixture_refused("raw.dng", "camera raw");
	check_fixture_refused("float.tiff", "a TIFF with 32-bit floating-point samples");
	check_fixture_refused("float.tiff", "convert '-[0]' png:- <'file' | epdctl show -");
	check_fixture_refused("signed.tiff", "a TIFF with 32-bit signed samples");
	check_fixture_refused("twelve.tiff", "a TIFF with 12-bit samples");
}

static void check_path_fails(const char *path, const char *said)
{
	struct image image;

	messages_reset();
	CHECK_EQ(image_load(&image, path, &as_it_is), -1);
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
	CHECK_EQ(write(fd, "\x1a\x45\xdf\xa3", 4), 4);
	check_path_fails(path, "video");
	close(fd);

	check_path_fails(FIXTURES "/missing", "missing: No such file");
	check_path_fails(FIXTURES, "Is a directory");
	check_path_fails("/dev/zero", "not a PNG");
}

static void standard_input_can_be_a_pipe(void)
{
	size_t size;
	uint8_t *data = read_fixture("prologue.svg", &size);
	struct image image;
	int ends[2];

	/* In packets, so that the first read ends before the file says what it is. */
	CHECK_EQ(pipe2(ends, O_DIRECT), 0);
	CHECK_EQ(write(ends[1], data, size), size);
	close(ends[1]);
	dup2(ends[0], STDIN_FILENO);
	CHECK_EQ(image_load(&image, "-", &as_it_is), 0);
	check_picture(&image, "colour");
}

static void a_saved_picture_reads_back(void)
{
	struct image image = load("colour-alpha.png", &as_it_is);
	g_autofree char *path = NULL;

	close(g_file_open_tmp(NULL, &path, NULL));
	CHECK_EQ(image_save(&image, "/dev/full"), -1);
	CHECK_SAID("/dev/full: No space left");
	CHECK_EQ(image_save(&image, path), 0);
	image_free(&image);
	CHECK_EQ(image_load(&image, path, &as_it_is), 0);
	unlink(path);
	check_picture(&image, "colour");
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(every_kind_decodes_to_the_picture),
		UNIT_CASE(cut_off_files_are_refused),
		UNIT_CASE(trailing_data_is_ignored),
		UNIT_CASE(any_damage_gives_a_picture_or_a_reason),
		UNIT_CASE(damaged_pixels_are_refused),
		UNIT_CASE(size_is_judged_from_the_header),
		UNIT_CASE(endless_work_is_stopped),
		UNIT_CASE(only_the_pixels_that_are_needed_are_made),
		UNIT_CASE(other_files_are_named),
		UNIT_CASE(bad_paths_name_the_cause),
		UNIT_CASE(standard_input_can_be_a_pipe),
		UNIT_CASE(a_saved_picture_reads_back),
	};

	/* Each guarded process would otherwise load its library anew. */
	dlopen("libheif.so.1", RTLD_LAZY);
	dlopen("librsvg-2.so.2", RTLD_LAZY);
	dlopen("libtiff.so.6", RTLD_LAZY);
	return UNIT_RUN(cases);
}
