// SPDX-License-Identifier: GPL-2.0
/* Checks the options of show and preview. */
#include <string.h>

#include "show_options.h"

static int parse_dither(struct picture_style *style, const char *value)
{
	static const char *const names[] = {
		[DITHER_AUTO] = "auto", [DITHER_ON] = "on", [DITHER_OFF] = "off",
	};

	for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
		if (!strcmp(value, names[i])) {
			style->dither = i;
			return 0;
		}
	}
	return fail("--dither must be auto, on or off, not '%s'", value);
}

int show_options_parse(struct show_options *options, const char **given)
{
	if (!!given['f'] + !!given['F'] + !!given['c'] > 1)
		return fail("choose one of --fit, --fill and --centre");

	*options = (struct show_options) {
		.style.layout = given['F'] ? LAYOUT_FILL : given['c'] ? LAYOUT_CENTRE : LAYOUT_FIT,
		.glass = given['p'],
		.test_card = given['T'],
	};
	return given['D'] ? parse_dither(&options->style, given['D']) : 0;
}
