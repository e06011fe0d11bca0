// SPDX-License-Identifier: GPL-2.0
/*
 * Reads options as getopt_long() does. That cannot take them in either case, keep an abbreviation
 * from becoming ambiguous, or say which word was wrong.
 */
#include <string.h>

#include "options.h"
#include "util.h"

/* Scripts may abbreviate the options of release 0.1.0, so a later one yields to these. */
#define ELDERS	"center centre config device dither fill fit help json no-wait panel quiet " \
		"report save supported test-card timeout version"

static bool starts(const struct option *option, const char *name)
{
	return *name && !g_ascii_strncasecmp(name, option->name, strlen(name));
}

static const struct option *find_whole(const struct option *option, const char *name)
{
	for (; option->name; option++)
		if (same_word(name, option->name))
			return option;
	return NULL;
}

/* The one option that starts with @name, or NULL. @letters narrows the choice, unless NULL. */
static const struct option *find_start(const struct option *option, const char *name,
				       const char *letters, bool elders_only)
{
	const struct option *found = NULL;

	for (; option->name; option++) {
		if (!starts(option, name) || (letters && !strchr(letters, option->val)) ||
		    (elders_only && !has_word(ELDERS, option->name)))
			continue;
		if (found && found->val != option->val)
			return NULL;
		found = option;
	}
	return found;
}

/* @name is @word without its dashes and value. */
static int fail_unknown(const struct option *options, const char *word, const char *name)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new();
	const char *likely;

	for (; options->name; options++)
		g_ptr_array_add(names, (void *)options->name);
	g_ptr_array_add(names, NULL);
	likely = likely_word(name, (const char *const *)names->pdata);

	if (likely)
		return fail("unknown option '%s'; did you mean '--%s'?", word, likely);
	if (g_ascii_isdigit(word[1]) && !word[1 + strspn(word + 1, G_CSET_DIGITS ".")])
		return fail("no value can be negative, as '%s' is; see 'epdctl --help'", word);
	if (strchr(name, '.'))
		return fail("unknown option '%s'; if that is a file, write './%s'", word, word);
	return fail("unknown option '%s'; see 'epdctl --help'", word);
}

/* @value is what @word itself has after the option, or NULL. */
static int take_value(struct option_reader *reader, const struct option *option, const char *word,
		      const char *value)
{
	if (option->has_arg == no_argument && value)
		return fail("--%s takes no value, but has one in '%s'", option->name, word);
	if (option->has_arg == required_argument && !value) {
		if (!*reader->next)
			return fail("%s needs a value", word);
		value = *reader->next++;
	}
	reader->given[option->val] = value ?: "";
	return 0;
}

static int take_long(struct option_reader *reader, const char *word, const char *name)
{
	const struct option *all = reader->options, *option;
	const char *equals = strchr(word, '=');
	g_autoptr(GString) names = NULL;

	option = find_whole(all, name) ?: find_start(all, name, reader->fitting, true) ?:
		 find_start(all, name, reader->fitting, false) ?:
		 find_start(all, name, NULL, false);
	if (option)
		return take_value(reader, option, word, equals ? equals + 1 : NULL);

	names = g_string_new(NULL);
	for (option = all; option->name; option++)
		if (starts(option, name))
			g_string_append_printf(names, "%s--%s", names->len ? ", " : "",
					       option->name);
	if (names->len)
		return fail("option '%s' could be any of %s", word, names->str);
	return fail_unknown(all, word, name);
}

int option_take(struct option_reader *reader)
{
	const char *word = *reader->next++;
	const char *start = word + 1 + (word[1] == '-');
	g_autofree char *name = g_strndup(start, strcspn(start, "="));

	if (word[1] == '-')
		return take_long(reader, word, name);
	/* -dither is not -d with the value "ither". */
	if (find_whole(reader->options, name))
		return fail_unknown(reader->options, word, name);

	for (const char *letter = start; *letter; letter++) {
		const struct option *option = reader->options;

		if (!strchr(reader->shorts, *letter))
			return fail_unknown(reader->options, word, name);
		while (option->val != *letter)
			option++;
		if (option->has_arg == required_argument)
			return take_value(reader, option, word, letter[1] ? letter + 1 : NULL);
		reader->given[option->val] = "";
	}
	return 0;
}
