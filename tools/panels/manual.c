// SPDX-License-Identifier: GPL-2.0
/* A filter for the manual's page on panels: puts the tables between each pair of markers. */

#include "panel_table.h"

static struct entry {
	const char *name, *shop_name, *match, *glass, *evidence;
} entries[] = {
#define SOLD_AS(shop_name, match, warning) shop_name, #match
#define KNOWN_FROM(glass, evidence) glass, evidence
#define PANEL(maker, name, controller, width, height, inks, sold_as, known_from, ...) \
	{ #name, sold_as, known_from },
#include "panels/tinyepd_panels.def"
};

/* One table for all would be too long to keep its headings in sight. */
static const struct group {
	const char *title;
	double below_inches;
} groups[] = {
	{ "Under 2 inches", 2 }, { "2 to 2.5 inches", 2.5 }, { "2.5 to 3.5 inches", 3.5 },
	{ "3.5 to 5.5 inches", 5.5 }, { "5.5 to 7 inches", 7 }, { "7 inches and more", 100 },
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

static void print_product(const struct entry *entry)
{
	const struct tinyepd_panel *panel = panel_named(entry->name);

	printf("| %s | `%s` | %ux%u | ", entry->shop_name, entry->name, panel->width,
	       panel->height);
	for (int slot = 0; slot < TINYEPD_SLOTS; slot++)
		if (panel->palette->inks[slot])
			putchar(toupper(*tinyepd_ink_name(panel->palette->inks[slot])));
	for (int kind = 0; kind < TINYEPD_REFRESH_GREY; kind++) {
		const struct tinyepd_method *method = &panel->methods[kind];

		if (method->ms)
			printf(" | %.1f%s", method->ms / 1000.0, method->opt_in ? " *" : "");
		else
			fputs(" | -", stdout);
	}
	printf(" | %s |\n", entry->match);
}

static void print_products(void)
{
	const struct entry *entry = entries, *end = entries + ARRAY_SIZE(entries);

	for (const struct group *group = groups; entry < end; group++) {
		if (inches(entry) >= group->below_inches)
			continue;
		printf("\n### %s\n\n", group->title);
		puts("| Shop name | Name | Pixels | Inks | Full | Fast | Partial | Match |");
		puts("|---|---|---|---|---|---|---|---|");
		while (entry < end && inches(entry) < group->below_inches)
			print_product(entry++);
	}
}

static void print_evidence(void)
{
	puts("\n| Name | Glass | Controller | Evidence |\n|---|---|---|---|");
	for (const struct entry *e = entries; e < entries + ARRAY_SIZE(entries); e++)
		printf("| %s | %s | %s | %s |\n", e->name, *e->glass ? e->glass : "-",
		       panel_named(e->name)->controller->name, e->evidence);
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
			print_products();
		else if (!strcmp(line, "<!-- make panel-tables: evidence -->\n"))
			print_evidence();
		else
			skipping = false;
	}
	free(line);

	return skipping;
}
