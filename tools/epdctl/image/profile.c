// SPDX-License-Identifier: GPL-2.0
/* The code points, their chromaticities and their curves are those of ITU-T H.273. */
#include <math.h>

#include "library.h"
#include "profile.h"

enum { GAMMA_22 = 4, GAMMA_28 = 5, LINEAR = 8, PQ = 16, ST_428 = 17, HLG = 18 };

#define BT_709		1

static const double chromaticities[][8] = {
	[BT_709] = { 0.3127, 0.3290, 0.640, 0.330, 0.300, 0.600, 0.150, 0.060 },
	[4] = { 0.310, 0.316, 0.670, 0.330, 0.210, 0.710, 0.140, 0.080 },
	[5] = { 0.3127, 0.3290, 0.640, 0.330, 0.290, 0.600, 0.150, 0.060 },
	[6] = { 0.3127, 0.3290, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070 },
	[7] = { 0.3127, 0.3290, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070 },
	[8] = { 0.310, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049 },
	[9] = { 0.3127, 0.3290, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046 },	/* BT.2020 */
	[11] = { 0.314, 0.351, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060 },	/* DCI-P3 */
	[12] = { 0.3127, 0.3290, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060 },	/* Display P3 */
	[22] = { 0.3127, 0.3290, 0.630, 0.340, 0.295, 0.605, 0.155, 0.077 },
};

static void set_gamma(struct colour_tags *tags, double gamma)
{
	for (int i = 0; i < 3; i++)
		tags->gamma[i] = gamma;
}

/* Viewers take the curves of BT.601, 709 and 2020 for that of sRGB, and so do we. */
void tags_set_cicp(struct colour_tags *tags, int primaries, int transfer)
{
	static const double gammas[] = {
		[GAMMA_22] = 2.2, [GAMMA_28] = 2.8, [LINEAR] = 1, [ST_428] = 2.6,
	};

	if ((size_t)primaries < G_N_ELEMENTS(chromaticities))
		memcpy(tags->xy, chromaticities[primaries], sizeof(tags->xy));
	set_gamma(tags, (size_t)transfer < G_N_ELEMENTS(gammas) ? gammas[transfer] : 0);
	tags->transfer = transfer == PQ || transfer == HLG ? transfer : 0;
}

void tags_set_adobe_rgb(struct colour_tags *tags)
{
	static const double xy[] = { 0.3127, 0.3290, 0.640, 0.330, 0.210, 0.710, 0.150, 0.060 };

	memcpy(tags->xy, xy, sizeof(xy));
	set_gamma(tags, 563.0 / 256);
}

/* Programs write a gamma of 2.2 when they mean sRGB. */
bool tags_are_srgb(const struct colour_tags *tags)
{
	for (int i = 0; i < 3; i++)
		if (tags->gamma[i] && fabs(tags->gamma[i] - 2.2) > 0.03)
			return false;
	for (int i = 0; i < 8 && tags->xy[0]; i++)
		if (fabs(tags->xy[i] - chromaticities[BT_709][i]) > 0.002)
			return false;
	return !tags->icc && !tags->transfer;
}

double srgb_to_light(double value)
{
	return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

double srgb_from_light(double light)
{
	return light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

static double pq_to_nits(double value)
{
	double root = pow(value, 32.0 / 2523);

	return 10000 * pow(MAX(root - 107.0 / 128, 0) / (2413.0 / 128 - 2392.0 / 128 * root),
			   8192.0 / 1305);
}

/* On a display of 1000 cd/m2, whose system gamma is 1.2. */
static double hlg_to_nits(double value)
{
	double scene = value <= 0.5 ? value * value / 3 :
		       (exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;

	return 1000 * pow(scene, 1.2);
}

/* HDR has paper white at 203 cd/m2. Tones up to half of that stay; the rest roll off to white. */
static double tone_map(double nits)
{
	double light = nits / 203;

	return light <= 0.5 ? light : 1 - 0.5 * exp(1 - 2 * light);
}

static cmsToneCurve *make_curve(const struct colour_tags *tags, int channel)
{
	uint16_t light[256];

	if (tags->gamma[channel])
		return LIB(cmsBuildGamma)(NULL, tags->gamma[channel]);
	for (int i = 0; i < 256; i++)
		light[i] = lround(0xffff * (tags->transfer == PQ ? tone_map(pq_to_nits(i / 255.0)) :
					    tags->transfer ? tone_map(hlg_to_nits(i / 255.0)) :
					    srgb_to_light(i / 255.0)));
	return LIB(cmsBuildTabulatedToneCurve16)(NULL, 256, light);
}

/* Damaged tags are ignored, as viewers ignore them. */
static bool are_colours(const double *xy)
{
	double area = (xy[4] - xy[2]) * (xy[7] - xy[3]) - (xy[6] - xy[2]) * (xy[5] - xy[3]);

	for (int i = 0; i < 8; i++)
		if (!(xy[i] >= 0 && xy[i] <= 1))
			return false;
	return xy[1] > 0.1 && fabs(area) > 0.01;
}

cmsHPROFILE profile_from_numbers(const struct colour_tags *tags)
{
	const double *xy = are_colours(tags->xy) ? tags->xy : chromaticities[BT_709];
	const cmsCIExyY white = { xy[0], xy[1], 1 };
	const cmsCIExyYTRIPLE primaries = {
		{ xy[2], xy[3], 1 }, { xy[4], xy[5], 1 }, { xy[6], xy[7], 1 },
	};
	cmsToneCurve *curves[3];
	cmsHPROFILE profile;

	for (int i = 0; i < 3; i++)
		if (tags->gamma[i] && (tags->gamma[i] < 0.1 || tags->gamma[i] > 10))
			return NULL;
	for (int i = 0; i < 3; i++)
		curves[i] = make_curve(tags, i);
	profile = LIB(cmsCreateRGBProfile)(&white, &primaries, curves);
	LIB(cmsFreeToneCurveTriple)(curves);
	return profile;
}

cmsHPROFILE profile_from_icc(const struct colour_tags *tags)
{
	if (!tags->icc || !g_bytes_get_size(tags->icc))
		return NULL;
	return LIB(cmsOpenProfileFromMem)(g_bytes_get_data(tags->icc, NULL),
					  g_bytes_get_size(tags->icc));
}
