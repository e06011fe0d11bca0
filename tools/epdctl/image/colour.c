// SPDX-License-Identifier: GPL-2.0
/*
 * Little CMS interprets every profile. Nearly all are curves and a matrix, for which the light of
 * a pixel is the sum of its channels' light. Those are applied from tables, several times faster.
 */
#include <math.h>

#include "colour.h"
#include "library.h"
#include "profile.h"
#include "raster.h"

static const struct library lcms = { "liblcms2.so.2", "liblcms2-2", "cmsCreateTransform" };

/* A profile that gives the light of sRGB to within this is sRGB, and changes no pixel. */
#define SAME_LIGHT	0.01

/* Light in fixed point. One channel's share of it is kept within LOWEST and HIGHEST. */
#define ONE		16384
#define LOWEST		(-2)
#define HIGHEST		3
#define SUM_BITS	21
#define SUM_MASK	((1 << SUM_BITS) - 1)

struct tables {
	/* For each value of each channel, its share of red, green and blue, SUM_BITS apiece. */
	uint64_t shares[3][256];
	/* The sRGB value for the sum of three shares. */
	uint8_t values[3 * (HIGHEST - LOWEST) * ONE + 1];
};

/* From a grey or RGB profile to the light of sRGB's primaries. */
struct meter {
	cmsHTRANSFORM transform;
	bool grey;
};

static uint8_t *end_of(const struct image *image)
{
	return raster_at(image, 0, image->height);
}

/* A grey profile is applied to each channel alone. */
static void measure(const struct meter *meter, const float *values, float *light)
{
	float grey[3][3];

	if (!meter->grey) {
		LIB(cmsDoTransform)(meter->transform, values, light, 1);
		return;
	}
	LIB(cmsDoTransform)(meter->transform, values, grey, 3);
	for (int i = 0; i < 3; i++)
		light[i] = grey[i][i];
}

static bool is_srgb(const struct meter *meter)
{
	for (int i = 0; i < 4 * 4 * 4; i++) {
		float values[3] = { i % 4 / 3.0, i / 4 % 4 / 3.0, i / 16 / 3.0 }, light[3];

		measure(meter, values, light);
		for (int c = 0; c < 3; c++)
			if (!(fabs(light[c] - srgb_to_light(values[c])) < SAME_LIGHT))
				return false;
	}
	return true;
}

static void fill_tables(struct tables *tables, const struct meter *meter)
{
	size_t from = 0;

	for (int i = 0; i < 3 * 256; i++) {
		float values[3] = { }, light[3];
		uint64_t share = 0;

		values[i / 256] = i % 256 / 255.0;
		measure(meter, values, light);
		for (int c = 2; c >= 0; c--)
			share = share << SUM_BITS |
				lround((fmin(fmax(light[c], LOWEST), HIGHEST) - LOWEST) * ONE);
		tables->shares[i / 256][i % 256] = share;
	}
	for (int value = 0; value < 256; value++) {
		size_t to = value == 255 ? sizeof(tables->values) :
			    ceil((srgb_to_light((value + 0.5) / 255) - 3 * LOWEST) * ONE);

		memset(tables->values + from, value, to - from);
		from = to;
	}
}

static void apply_tables(const struct image *image, const struct meter *meter)
{
	g_autofree struct tables *tables = g_new(struct tables, 1);
	const uint8_t *end = end_of(image), *values = tables->values;
	const uint64_t *red = tables->shares[0], *green = tables->shares[1];
	const uint64_t *blue = tables->shares[2];
	int channels = image->channels;

	fill_tables(tables, meter);
	for (uint8_t *p = image->pixels; p < end; p += channels) {
		uint64_t sum = red[p[0]] + green[p[1]] + blue[p[2]];

		p[0] = values[sum & SUM_MASK];
		p[1] = values[sum >> SUM_BITS & SUM_MASK];
		p[2] = values[sum >> 2 * SUM_BITS];
	}
}

/* Takes over @to. */
static cmsHTRANSFORM link_profiles(cmsHPROFILE from, uint32_t from_type, cmsHPROFILE to,
				   uint32_t to_type, uint32_t intent, uint32_t flags)
{
	cmsHTRANSFORM transform = LIB(cmsCreateTransform)(from, from_type, to, to_type, intent,
							  flags | cmsFLAGS_BLACKPOINTCOMPENSATION);

	LIB(cmsCloseProfile)(to);
	return transform;
}

/* For profiles that are look-up tables. The rows may come out shorter, as those of CMYK do. */
static bool apply_lcms(const struct image *image, cmsHPROFILE profile, uint32_t from, uint32_t to)
{
	cmsHTRANSFORM transform = link_profiles(profile, from, LIB(cmsCreate_sRGBProfile)(), to,
						INTENT_PERCEPTUAL, 0);
	size_t stride = image->width * (T_CHANNELS(to) + T_EXTRA(to));
	g_autofree uint8_t *row = g_malloc(image->stride);

	if (!transform)
		return false;
	for (int y = 0; y < image->height; y++) {
		memcpy(row, raster_at(image, 0, y), image->stride);
		LIB(cmsDoTransform)(transform, row, image->pixels + y * stride, image->width);
	}
	LIB(cmsDeleteTransform)(transform);
	return true;
}

static bool is_grey(const struct image *image)
{
	for (const uint8_t *p = image->pixels, *end = end_of(image); p < end; p += image->channels)
		if (p[0] != p[1] || p[0] != p[2])
			return false;
	return true;
}

static bool convert_rgb(const struct image *image, cmsHPROFILE profile)
{
	static const struct colour_tags linear = { .gamma = { 1, 1, 1 } };
	struct meter meter = { .grey = LIB(cmsGetColorSpace)(profile) == cmsSigGrayData };
	uint32_t type = image->channels == 4 ? TYPE_RGBA_8 : TYPE_RGB_8;

	if (meter.grey && !is_grey(image))
		return false;
	meter.transform = link_profiles(profile, meter.grey ? TYPE_GRAY_FLT : TYPE_RGB_FLT,
					profile_from_numbers(&linear), TYPE_RGB_FLT,
					INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE);
	if (!meter.transform)
		return false;
	if (!is_srgb(&meter)) {
		if (!meter.grey && LIB(cmsIsTag)(profile, cmsSigAToB0Tag))
			apply_lcms(image, profile, type, type);
		else
			apply_tables(image, &meter);
	}
	LIB(cmsDeleteTransform)(meter.transform);
	return true;
}

/* Takes over @profile. Returns false if it is missing, damaged or for another kind of pixel. */
static bool convert(const struct job *job, cmsHPROFILE profile)
{
	bool done;

	if (!profile)
		return false;
	done = job->colour.cmyk ? apply_lcms(&job->image, profile, TYPE_CMYK_8_REV, TYPE_RGB_8) :
				  convert_rgb(&job->image, profile);
	LIB(cmsCloseProfile)(profile);
	return done;
}

static void convert_plain_cmyk(const struct image *image)
{
	uint8_t *out = image->pixels;

	for (const uint8_t *p = image->pixels, *end = end_of(image); p < end; p += 4)
		for (int c = 0; c < 3; c++)
			*out++ = (p[c] * p[3] + 127) / 255;
}

static void divide_by_alpha(const struct image *image)
{
	for (uint8_t *p = image->pixels, *end = end_of(image); p < end; p += 4)
		for (int c = 0; c < 3 && p[3] && p[3] < 255; c++)
			p[c] = MIN((p[c] * 255 + p[3] / 2) / p[3], 255);
}

int colour_to_srgb(struct job *job)
{
	const struct colour_tags *tags = &job->colour;
	struct image *image = &job->image;
	bool done = false;

	if (tags->premultiplied && image->channels == 4)
		divide_by_alpha(image);
	if (!tags_are_srgb(tags)) {
		if (library_load(job, &lcms))
			return -1;
		done = convert(job, profile_from_icc(tags)) ||
		       convert(job, profile_from_numbers(tags));
	}
	if (tags->cmyk) {
		if (!done)
			convert_plain_cmyk(image);
		image->channels = 3;
		image->stride = 3 * image->width;
	}
	return 0;
}
