// SPDX-License-Identifier: GPL-2.0
/* epdctl list --supported: from the name on the box to the line in config.txt. */
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "json.h"
#include "supported.h"

/* A search with more results than this is not about one product. */
#define FEW_ROWS	4

/* Not the end of a size such as 13.3. */
#define ALONE		"(?<![\\w.])"
#define INKS		"(inks?|colou?rs?)\\b"

static const char legend[] =
	"Add the line to /boot/firmware/config.txt and reboot. A line without a + is whole: it\n"
	"does as Waveshare's Python module of that name or Pimoroni's library does, and has the\n"
	"board's pins, PWR among them.\n"
	"In place of a +, put your board's name: \",waveshare\" (HAT rev 2.3 has no power without\n"
	"it), \",inky\" or \",adafruit\".\n"
	"\n"
	"MATCH is how sure it is that the shop's product has this glass:\n"
	"  exact     the entry is made for that very product\n"
	"  named     the GxEPD2 library lists the two as one panel\n"
	"  likely    the same size and register values, but no source names the glass\n"
	"  probable  only the same size and command set\n"
	"  shared    the maker sells several glasses under the name: see the warning\n"
	"The name printed on the glass or its cable, where there is one, overrules the shop's.\n";

/* As overlays/list decides it. epd2in9v2 was released without PWR. */
static bool is_whole_line(const struct glass *glass)
{
	return strcmp(glass->maker, "gooddisplay") && strcmp(glass->name, "epd2in9v2");
}

static char *replace(char *text, const char *pattern, const char *with)
{
	g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
	g_autofree char *old = text;

	return g_regex_replace(regex, old, -1, 0, with, 0, NULL);
}

/* The words that 2.13" B V4, 2.13inch e-Paper (B) V4, 2.13bv4 and epd2in13b_V4 have in common. */
static char **search_words(const char *text)
{
	static const char *const rules[][2] = {
		{ "inch|e-paper|waveshare_epd\\.|\\.py\\b", " " },
		{ "(\\d) *(x|\\*|\xc3\x97) *(\\d)", "\\1x\\3" },
		{ "[^a-z0-9.]", " " },
		{ "\\b(?:epd ?)?(\\d+)in(\\d+)", "\\1.\\2" },
		{ "(\\d\\.\\d+)(?:in\\b)?([a-z]*?)(v\\d|hd|\\b)", "\\1 \\2 \\3 " },
		{ "(\\d)\\.0\\b", "\\1" },
		{ ALONE "((4|four) *)?gr[ae]y(s| ?scale)?\\b", "grey" },
		{ ALONE "(3|three|tri) *" INKS, "3inks" },
		{ ALONE "(4|four) *" INKS, "4inks" },
		{ ALONE "((6|six) *" INKS "|spectra *6?|e6\\b)", "6inks" },
		{ ALONE "((7|seven) *" INKS "|acep)", "7inks" },
		{ "\\bcolou?rs?\\b", "colour" },
	};
	g_autofree char *plain = g_ascii_strdown(text, -1);

	for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
		plain = replace(plain, rules[i][0], rules[i][1]);
	return g_strsplit(plain, " ", -1);
}

static int count_inks(const struct glass *glass)
{
	g_auto(GStrv) inks = g_strsplit(glass->inks, " ", -1);

	return g_strv_length(inks);
}

static bool matches(const struct glass *glass, char **wanted)
{
	const char *maker = strcmp(glass->maker, "gooddisplay") ? glass->maker : "good display";
	int inks = count_inks(glass);
	g_autofree char *kind = g_strdup_printf("%dinks %s %s", inks, inks > 2 ? "colour" : "",
						glass_has_greys(glass) ? "grey" : "");
	g_autofree char *row = g_strdup_printf("%s %s %s %dx%d %dx%d %s %s %s hat module %s",
					       glass->name, glass->glass_names, glass->controller,
					       glass->width, glass->height, glass->height,
					       glass->width, glass->inks, glass->shop_name, maker,
					       kind);
	g_auto(GStrv) known = search_words(row);

	for (char **word = wanted; *word; word++)
		if (**word && !g_strv_contains((const char *const *)known, *word))
			return false;
	return true;
}

/* An Inky entry's or a Python module's name means one panel, though its words may fit others. */
static const struct glass *find_module(const char *query)
{
	g_autofree char *name = replace(g_ascii_strdown(query, -1),
					"^waveshare_epd\\.|\\.py$|[ _-]", "");

	if (strchr(query, '-') && glass_find(query))
		return glass_find(query);
	return g_str_has_prefix(name, "epd") ? glass_find(name) : NULL;
}

/* The names of other products with the same pixels, but for those in @except. */
static char *look_alikes(const struct glass *glass, GPtrArray *except)
{
	GString *names = g_string_new(NULL);

	for (const struct glass *other = glasses; other < glasses + glass_count; other++)
		if (other->width == glass->width && other->height == glass->height &&
		    strcmp(other->shop_name, glass->shop_name) &&
		    !(except && g_ptr_array_find(except, other, NULL)))
			g_string_append_printf(names, "%s%s", names->len ? " " : "", other->name);
	return g_string_free(names, FALSE);
}

static void print_json(const GPtrArray *rows)
{
	putchar('[');
	for (unsigned int i = 0; i < rows->len; i++) {
		const struct glass *glass = rows->pdata[i];
		g_autofree char *line = g_strconcat("dtoverlay=tinyepd-", glass->name, NULL);
		g_autoptr(GString) object = g_string_new("{");
		g_autofree char *others = look_alikes(glass, NULL);

		json_add_text(object, "panel", glass->name);
		json_add_text(object, "controller", glass->controller);
		json_add_number(object, "width", glass->width);
		json_add_number(object, "height", glass->height);
		json_add_words(object, "inks", glass->inks);
		json_add_number(object, "greys", glass_has_greys(glass) ? 4 : 2);
		json_add_text(object, "shop_name", glass->shop_name);
		json_add_text(object, "match", glass->match);
		json_add_text(object, "config_line", line);
		json_add_literal(object, "whole_line", is_whole_line(glass) ? "true" : "false");
		json_add_text(object, "warning", glass->warning);
		json_add_words(object, "glass", glass->glass_names);
		json_add_words(object, "look_alikes", others);
		printf("%s%s}", i ? ",\n " : "", object->str);
	}
	puts("]");
}

static void warn_of_look_alikes(GPtrArray *rows)
{
	g_autoptr(GPtrArray) told = g_ptr_array_new_with_free_func(g_free);

	for (unsigned int i = 0; i < rows->len; i++) {
		const struct glass *glass = rows->pdata[i];
		char *others = look_alikes(glass, rows);

		if (*others && !g_ptr_array_find_with_equal_func(told, others, g_str_equal, NULL))
			printf("Warning: other products look alike, with %dx%d pixels: %s\n\n",
			       glass->width, glass->height, others);
		g_ptr_array_add(told, others);
	}
}

static const char *colour_of(const struct glass *glass)
{
	if (!strcmp(glass->inks, INKS_bw))
		return glass_has_greys(glass) ? "greys" : "-";
	if (!strcmp(glass->inks, INKS_bwry))
		return "4 inks";
	if (!strcmp(glass->inks, INKS_spectra6))
		return "6 inks";
	if (!strcmp(glass->inks, INKS_acep))
		return "7 inks";
	return glass->inks + strlen(INKS_bw " ");
}

static void print_table(GPtrArray *rows)
{
	g_autoptr(GPtrArray) warnings = g_ptr_array_new();

	printf("%-31s %-8s %-9s %-6s %-10s %s\n", "SHOP NAME", "MATCH", "SIZE", "COLOUR",
	       "CONTROLLER", "CONFIG.TXT LINE");
	for (unsigned int i = 0; i < rows->len; i++) {
		const struct glass *glass = rows->pdata[i];
		unsigned int index = warnings->len;

		printf("%-31s %-8s %4dx%-4d %-6s %-10s dtoverlay=tinyepd-%s%s", glass->shop_name,
		       glass->match, glass->width, glass->height, colour_of(glass),
		       glass->controller, glass->name, is_whole_line(glass) ? "" : " +");
		if (glass->warning) {
			if (!g_ptr_array_find_with_equal_func(warnings, glass->warning, g_str_equal,
							      &index))
				g_ptr_array_add(warnings, (void *)glass->warning);
			printf("  [%u]", index + 1);
		}
		putchar('\n');
	}

	putchar('\n');
	for (unsigned int i = 0; i < warnings->len; i++)
		printf("Warning [%u]: %s\n\n", i + 1, (const char *)warnings->pdata[i]);
	if (rows->len <= FEW_ROWS)
		warn_of_look_alikes(rows);
	fputs(legend, stdout);
}

/* By the diagonal, which is the first number of the name. */
static int by_shop_name(const void *a, const void *b)
{
	const char *x = (*(struct glass *const *)a)->shop_name;
	const char *y = (*(struct glass *const *)b)->shop_name;
	double inches_x = g_ascii_strtod(strpbrk(x, G_CSET_DIGITS), NULL);
	double inches_y = g_ascii_strtod(strpbrk(y, G_CSET_DIGITS), NULL);

	if (inches_x != inches_y)
		return inches_x < inches_y ? -1 : 1;
	return strcmp(x, y) ?: strcmp((*(struct glass *const *)a)->name,
				      (*(struct glass *const *)b)->name);
}

/* Lists the panels that have all of @words in their row. */
int supported_list(char **words, bool json)
{
	g_autoptr(GPtrArray) rows = g_ptr_array_new();
	g_autofree char *query = g_strjoinv(" ", words);
	const struct glass *module = find_module(query);
	g_auto(GStrv) wanted = search_words(query);

	for (size_t i = 0; i < glass_count; i++)
		if (module ? module == &glasses[i] : matches(&glasses[i], wanted))
			g_ptr_array_add(rows, (void *)&glasses[i]);
	if (!rows->len)
		return fail("no supported panel matches '%s'; without words, all are listed",
			    query);

	g_ptr_array_sort(rows, by_shop_name);
	if (json)
		print_json(rows);
	else
		print_table(rows);
	return 0;
}
