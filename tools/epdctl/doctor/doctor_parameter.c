// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: judges one parameter of our overlay, as the firmware and then the driver would. */
#include <math.h>
#include <string.h>

#include "doctor.h"
#include "overlay.h"
#include "panel/setting.h"

#define TRUE_WORDS	"on true yes y 1"
#define FALSE_WORDS	"off false no n 0"
/* A compute module has this many; the header ends at 27. */
#define LAST_PIN	53

static uint32_t max_of(const struct parameter *parameter)
{
	return parameter->takes == TAKES_PIN ? LAST_PIN : parameter->max;
}

static bool is_allowed(const struct parameter *parameter, uint64_t number)
{
	g_autofree char *text = g_strdup_printf("%" G_GUINT64_FORMAT, number);

	return number >= parameter->min && number <= max_of(parameter) &&
	       (!*parameter->choices || has_word(parameter->choices, text));
}

/* The firmware would read 017 as fifteen, which nobody means. */
static bool is_good_number(const struct parameter *parameter, const char *value)
{
	return text_matches("^(0*[0-7]|[1-9]\\d*|0[xX][[:xdigit:]]+)$", value) &&
	       is_allowed(parameter, g_ascii_strtoull(value, NULL, 0));
}

/* What GPIO17, 2MHz, -2.0V or a turn of -90 stands for, or NULL. */
static char *likely_number(const struct parameter *parameter, const char *value)
{
	const char *digits = strpbrk(value, G_CSET_DIGITS);
	double number;
	char *unit;

	if (!digits)
		return NULL;
	number = g_ascii_strtod(digits, &unit);
	if (text_matches("(?i)^ ?m(hz)?$", unit))
		number *= 1e6;
	else if (text_matches("(?i)^ ?(k|khz|v|ms)$", unit) || number != floor(number))
		number *= 1e3;
	if (*value == '-' && *parameter->choices)
		number = 360 - number;
	if (number < 0 || number > UINT32_MAX || !is_allowed(parameter, llround(number)))
		return NULL;
	return g_strdup_printf("%lld", llround(number));
}

static char *likely_choice(const char *choices, const char *value)
{
	g_auto(GStrv) words = g_strsplit(choices, " ", -1);

	for (char **word = words; *word; word++)
		if (strlen(*word) > 1 && g_str_has_suffix(value, *word))
			return g_strdup(*word);
	return g_strdup(likely_word(value, (const char *const *)words));
}

static char *describe_numbers(const struct parameter *parameter)
{
	if (*parameter->choices)
		return choices_in_prose(parameter->choices);
	if (max_of(parameter) == UINT32_MAX)
		return g_strdup("a whole number");
	return g_strdup_printf("a %snumber from %u to %u",
			       parameter->takes == TAKES_PIN ? "GPIO " : "", parameter->min,
			       max_of(parameter));
}

static char *judge_text(const struct parameter *parameter, const char *value, char **likely)
{
	bool file = has_word(parameter->targets, "firmware-name");

	if (text_matches("^[^\\s\"']([^\"']*[^\\s\"'])?$", value) &&
	    (!file || firmware_exists(value)))
		return NULL;
	if (file && g_str_has_prefix(value, FIRMWARE_DIR))
		*likely = g_strdup(value + strlen(FIRMWARE_DIR));
	return g_strdup(file ? "the name of a file under /lib/firmware, without quotes" :
			       "a name without quotes");
}

/* NULL if @value is good, or else what it must be. A NULL @value, one not given, means "true". */
static char *judge(const struct parameter *parameter, const char *value, char **likely)
{
	switch (parameter->takes) {
	case TAKES_NOTHING:
		if (!value || has_word(TRUE_WORDS, value))
			return NULL;
		return g_strdup("alone, or left out");
	case TAKES_SWITCH:
		if (!value || has_word(TRUE_WORDS " " FALSE_WORDS, value))
			return NULL;
		*likely = likely_choice("on off true false yes no", value);
		return g_strdup("on or off");
	case TAKES_WORD:
		if (value && has_word(parameter->choices, value))
			return NULL;
		*likely = likely_choice(parameter->choices, value ?: "");
		return choices_in_prose(parameter->choices);
	case TAKES_TEXT:
		return judge_text(parameter, value ?: "", likely);
	default:
		if (value && is_good_number(parameter, value))
			return NULL;
		*likely = likely_number(parameter, value ?: "");
		return describe_numbers(parameter);
	}
}

void check_parameter_value(const char *where, const struct parameter *parameter, const char *value)
{
	g_autofree char *shown = make_visible(value ?: "");
	g_autofree char *likely = NULL;
	g_autofree char *wanted = judge(parameter, value, &likely);

	if (!wanted)
		return;
	if (value)
		found(PROBLEM, "%s: %s must be %s, not '%s'.", where, parameter->name, wanted,
		      shown);
	else
		found(PROBLEM, "%s: '%s' needs a value: %s.", where, parameter->name, wanted);
	if (likely)
		found(ADVICE, "Write '%s=%s'.", parameter->name, likely);
	else
		found(ADVICE, "Correct it, then reboot.");
}

void report_unknown_parameter(const char *where, const struct overlay *overlay, const char *name)
{
	const char *likely = parameter_likely(overlay, name, true);
	g_autoptr(GString) names = g_string_new(NULL);
	g_autofree char *shown = make_visible(name);

	if (likely) {
		found(PROBLEM, "%s: the overlay has no parameter '%s' (did you mean '%s'?).", where,
		      shown, likely);
		found(ADVICE,
		      "Write '%s'. Parameters are in lower case, between commas, with no spaces.",
		      likely);
		return;
	}
	for (const struct parameter *known = overlay->parameters; known->name; known++)
		g_string_append_printf(names, "%s%s", names->len ? ", " : "", known->name);
	found(PROBLEM, "%s: the overlay has no parameter '%s'.", where, shown);
	found(ADVICE, "It has %s.", names->str);
}
