// SPDX-License-Identifier: GPL-2.0
/* A filter for the manual's page on panels: puts the tables between each pair of markers. */

#include "panel_table.h"

static struct entry {
	const char *maker, *name, *inks, *shop_name, *match, *glass, *evidence;
} entries[] = {
#define SOLD_AS(shop_name, match, warning) shop_name, #match
#define KNOWN_FROM(glass, evidence) glass, evidence
#define PANEL(maker, name, controller, width, height, inks, sold_as, known_from, ...) \
	{ #maker, #name, INKS_##inks, sold_as, known_from },
#define INKS_bw		"BW"
#define INKS_bwr	"BWR"
#define INKS_bwy	"BWY"
#define INKS_bwry	"BWRY"
#define INKS_spectra6	"Spectra 6"
#define INKS_acep	"ACeP"
#include "panels/tinyepd_panels.def"
};

/* One table for all would be too long to keep its headings in sight. The first that fits holds. */
static const struct group {
	const char *title;
	const char *maker, *inks;
	double below_inches;
} groups[] = {
	{ "Pimoroni's Inky boards", .maker = "pimoroni" },
	{ "Spectra 6", .inks = INKS_spectra6 },
	{ "ACeP", .inks = INKS_acep },
	{ "Four inks", .inks = INKS_bwry },
	{ "Up to three inks, under 2 inches", .below_inches = 2 },
	{ "Up to three inks, 2 to 2.5 inches", .below_inches = 2.5 },
	{ "Up to three inks, 2.5 to 3.5 inches", .below_inches = 3.5 },
	{ "Up to three inks, 3.5 to 5.5 inches", .below_inches = 5.5 },
	{ "Up to three inks, 5.5 inches and more", .below_inches = 100 },
};

static const char *const kind_names[TINYEPD_REFRESH_KINDS] = {
	[TINYEPD_REFRESH_FULL] = "Full", [TINYEPD_REFRESH_FAST] = "Fast",
	[TINYEPD_REFRESH_PARTIAL] = "Partial", [TINYEPD_REFRESH_GREY] = "Greys",
};

static double inches(const struct entry *entry)
{
	return strtod(strpbrk(entry->shop_name, "0123456789"), NULL);
}

static int by_size(const void *first, const void *second)
{
	const struct entry *a = first, *b = second;

	if (inches(a) != inches(b))
		return inches(a) < inches(b) ? -1 : 1;
	return strcmp(a->shop_name, b->shop_name) ?: strcmp(a->name, b->name);
}

static const struct group *group_of(const struct entry *entry)
{
	const struct group *g = groups;

	while (strcmp(g->maker ?: "", entry->maker) && strcmp(g->inks ?: "", entry->inks) &&
	       inches(entry) >= g->below_inches)
		g++;
	return g;
}

/* Returns the group's entry after @last, its first if that is NULL, and NULL at its end. */
static const struct entry *next_in(const struct group *group, const struct entry *last)
{
	const struct entry *end = entries + ARRAY_SIZE(entries);

	for (const struct entry *e = last ? last + 1 : entries; e < end; e++)
		if (group_of(e) == group)
			return e;
	return NULL;
}

static bool any_has(const struct group *group, int kind)
{
	for (const struct entry *e = NULL; (e = next_in(group, e));)
		if (panel_named(e->name)->methods[kind].ms)
			return true;
	return false;
}

static void print_product(const struct group *group, const struct entry *entry)
{
	const struct tinyepd_panel *panel = panel_named(entry->name);

	printf("| %s | `%s` | %ux%u | %s", entry->shop_name, entry->name, panel->width,
	       panel->height, entry->inks);
	for (int kind = 0; kind < TINYEPD_REFRESH_KINDS; kind++) {
		const struct tinyepd_method *method = &panel->methods[kind];

		if (method->ms)
			printf(" | %.1f%s", method->ms / 1000.0, method->opt_in ? " *" : "");
		else if (any_has(group, kind))
			fputs(" | -", stdout);
	}
	printf(" | %s |\n", entry->match);
}

static void print_products(const struct group *group)
{
	int columns = 5;

	printf("\n### %s\n\n| Shop name | Name | Pixels | Inks |", group->title);
	for (int kind = 0; kind < TINYEPD_REFRESH_KINDS; kind++) {
		if (any_has(group, kind)) {
			printf(" %s |", kind_names[kind]);
			columns++;
		}
	}
	fputs(" Match |\n|", stdout);
	while (columns--)
		fputs("---|", stdout);
	putchar('\n');

	for (const struct entry *e = NULL; (e = next_in(group, e));)
		print_product(group, e);
}

static void print_evidence(const struct group *group)
{
	printf("\n**%s**\n\n", group->title);
	puts("| Name | Glass | Controller | Evidence |\n|---|---|---|---|");
	for (const struct entry *e = NULL; (e = next_in(group, e));)
		printf("| %s | %s | %s | %s |\n", e->name, *e->glass ? e->glass : "-",
		       panel_named(e->name)->controller->name, e->evidence);
}

static void each_group(void (*print)(const struct group *group))
{
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++)
		print(&groups[i]);
}

int main(void)
{
	bool skipping = false;
	char *line = NULL;
	size_t size;

	qsort(entries, ARRAY_SIZE(entries), sizeof(*entries), by_size);
	while (getline(&line, &size, stdin) > 0) {
		if (skipping && strcmp(line, "<!-- end -->\n"))
			continue;
		printf("%s%s", skipping ? "\n" : "", line);

		skipping = true;
		if (!strcmp(line, "<!-- make panel-tables: products -->\n"))
			each_group(print_products);
		else if (!strcmp(line, "<!-- make panel-tables: evidence -->\n"))
			each_group(print_evidence);
		else
			skipping = false;
	}
	free(line);

	return skipping;
}
