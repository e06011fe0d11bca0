// SPDX-License-Identifier: GPL-2.0
/* Checks the options of show and preview. Each parser takes NULL for an option not given. */
#include <string.h>

#include "show_options.h"

/* The index of @word in @names, which may have gaps, or -1. */
static int find_word(const char *word, const char *const *names, int count)
{
	while (count-- && !(names[count] && same_word(word, names[count])))
		;
	return count;
}

static int parse_dither(struct picture_style *style, const char *value)
{
	static const char *const names[] = {
		[DITHER_AUTO] = "auto", [DITHER_ON] = "on", [DITHER_OFF] = "off",
	};
	int found = value ? find_word(value, names, G_N_ELEMENTS(names)) : DITHER_AUTO;

	if (found < 0)
		return fail("--dither must be auto, on or off, not '%s'", value);
	style->dither = found;
	return 0;
}

static int parse_rotate(struct picture_style *style, const char *value)
{
	static const char *const names[] = {
		[TURN_0] = "0", [TURN_90] = "90", [TURN_180] = "180", [TURN_270] = "270",
		[TURN_IF_LARGER] = "auto",
	};
	int found = value ? find_word(value, names, G_N_ELEMENTS(names)) : TURN_IF_EXACT;

	if (found < 0)
		return fail("--rotate must be 0, 90, 180, 270 or auto, not '%s'", value);
	style->turn = found;
	return 0;
}

static bool parse_pixels(char *text, int least, int *pixels)
{
	gint64 number = 0;
	bool good = g_ascii_string_to_signed(g_strstrip(text), 10, least, PICTURE_MAX_SIDE, &number,
					     NULL);

	*pixels = number;
	return good;
}

static int parse_at(struct picture_style *style, const char *value)
{
	g_auto(GStrv) parts = g_strsplit(value ?: "0,0", ",", -1);

	if (g_strv_length(parts) != 2 || !parse_pixels(parts[0], -PICTURE_MAX_SIDE, &style->x) ||
	    !parse_pixels(parts[1], -PICTURE_MAX_SIDE, &style->y))
		return fail("--at must be X,Y in whole pixels, such as 10,20, not '%s'", value);
	return 0;
}

static int parse_margin(struct picture_style *style, const char *value)
{
	g_autofree char *text = g_strdup(value ?: "0");

	if (!parse_pixels(text, 0, &style->margin))
		return fail("--margin must be whole pixels from 0 to %d, not '%s'",
			    PICTURE_MAX_SIDE, value);
	return 0;
}

/* @extra gets what the factor adds to 1. */
static int parse_factor(double *extra, const char *value, const char *name, double least,
			double most)
{
	char *end;
	double factor = g_ascii_strtod(value ?: "1", &end);

	if (*end || end == value || !(factor >= least && factor <= most))
		return fail("--%s must be a number from %g to %g, not '%s'", name, least, most,
			    value);
	*extra = factor - 1;
	return 0;
}

static unsigned int inks_named(const char *word)
{
	int ink = find_word(word, ink_names, INKS);

	if (same_word(word, "greys"))
		return NEUTRAL_INKS;
	return ink < 0 ? 0 : 1u << ink;
}

static int parse_inks(struct picture_style *style, const char *value)
{
	g_auto(GStrv) words = g_strsplit_set(value ?: "", ", ", -1);
	g_autofree char *all = NULL;

	for (char **word = words; *word; word++) {
		if (**word && !inks_named(*word)) {
			all = inks_describe(~0u);
			return fail("--inks: there is no ink '%s'; choose among %s, or say greys",
				    *word, all);
		}
		style->inks |= inks_named(*word);
	}
	if (value && __builtin_popcount(style->inks) < 2)
		return fail("--inks needs two or more, such as black,white, not '%s'", value);
	return 0;
}

static int parse_layout(struct picture_style *style, const char **given)
{
	if (!!given['f'] + !!given['F'] + !!given['c'] > 1)
		return fail("choose one of --fit, --fill and --centre");
	if (given['a'] && (given['f'] || given['F'] || given['c']))
		return fail("--at keeps the size: drop --fit, --fill or --centre");

	style->layout = given['a'] ? LAYOUT_AT : given['F'] ? LAYOUT_FILL :
			given['c'] ? LAYOUT_CENTRE : LAYOUT_FIT;
	return parse_at(style, given['a']) ?: parse_margin(style, given['m']) ?:
	       parse_rotate(style, given['R']);
}

int show_options_parse(struct show_options *options, const char **given)
{
	struct picture_style *style = &options->style;

	*options = (struct show_options) {
		.style.mirror = given['M'],
		.style.invert = given['i'],
		.glass = given['p'],
		.as_seen = given['l'],
		.test_card = given['T'],
	};
	for (const char *letter = "agiImMRU"; given['T'] && *letter; letter++)
		if (given[(int)*letter])
			return fail("--test-card cannot be moved, turned or recoloured");

	return parse_layout(style, given) ?: parse_dither(style, given['D']) ?:
	       parse_factor(&style->extra_gamma, given['g'], "gamma", 0.1, 10) ?:
	       parse_factor(&style->extra_saturation, given['U'], "saturation", 0, 4) ?:
	       parse_inks(style, given['I']);
}
