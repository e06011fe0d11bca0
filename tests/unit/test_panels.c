// SPDX-License-Identifier: GPL-2.0
/*
 * The panel table: sound in itself, and the same panels as the manual, the binding, the
 * overlays and epdctl. Run from the top of the tree.
 */

#include <glob.h>

#include "panel_table.h"

static const struct shop_entry {
	const char *glass, *controller;
	unsigned int width, height;
	enum tinyepd_ink ink;
	const char *name, *match;
} shop[] = {
#define BW	TINYEPD_INK_NONE
#define BWR	TINYEPD_INK_RED
#define BWY	TINYEPD_INK_YELLOW
#define PANEL(glass, controller, width, height, inks, name, match, ...) \
	{ glass, controller, width, height, inks, name, match },
#include "../../tools/epdctl/panels.def"
};

static char *read_text(const char *path)
{
	char *text = unit_alloc(1 << 16);
	FILE *file = fopen(path, "r");

	unit_context("%s", path);
	CHECK(file);
	CHECK(fread(text, 1, (1 << 16) - 1, file));
	fclose(file);

	return text;
}

static __printf(1, 2) char *format(const char *fmt, ...)
{
	char *text = unit_alloc(256);
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, 256, fmt, args);
	va_end(args);

	return text;
}

static void check_contains(const char *path, const char *wanted)
{
	const char *text = read_text(path);

	unit_context("%s lacks: %s", path, wanted);
	CHECK(strstr(text, wanted));
}

static bool is_solomon(const struct tinyepd_panel *panel)
{
	return !strncmp(panel->controller->name, "ssd", 3);
}

static void check_script(const struct tinyepd_panel *panel, const struct tinyepd_script *script)
{
	/* The commands that program the OTP, or unlock it. */
	const char *otp = is_solomon(panel) ? "\x08\x2a\x30\x36\x39" : "\xa0\xa1";
	size_t at;

	for (at = 0; at < script->len; at += 2 + script->bytes[at + 1])
		CHECK(!memchr(otp, script->bytes[at], strlen(otp)));
	CHECK_EQ(at, script->len);
}

static void rows_are_sound(void)
{
	for (unsigned int i = 0; i < panel_count(); i++) {
		const struct tinyepd_panel *panel = panel_at(i);

		unit_context("%s", panel->name);
		CHECK(!strcmp(strchr(tinyepd_of_match[i].compatible, ',') + 1, panel->name));
		CHECK(!strcmp(tinyepd_spi_ids[i].name, panel->name));
		CHECK(tinyepd_spi_ids[i].driver_data == (kernel_ulong_t)panel);

		CHECK(panel->methods[TINYEPD_REFRESH_FULL].ms && panel->border);
		CHECK(panel->max_celsius > panel->min_celsius && panel->max_celsius < 80);
		CHECK(panel->ink || !panel->ink_is_zero);
		/* Pixels are square, to within the rounding of the millimetres. */
		CHECK(abs(panel->width_mm * panel->height - panel->height_mm * panel->width) <=
		      (panel->width + panel->height) / 2);

		check_script(panel, &panel->init);
		check_script(panel, &panel->init_powered);
		for (int kind = 0; kind < TINYEPD_REFRESH_KINDS; kind++) {
			check_script(panel, &panel->methods[kind].setup);
			check_script(panel, &panel->methods[kind].waveform);
		}
	}
	CHECK(!tinyepd_spi_ids[panel_count()].name[0]);
}

static void every_panel_has_its_overlay_and_binding(void)
{
	glob_t overlays;
	size_t count;

	for (unsigned int i = 0; i < panel_count(); i++) {
		const struct tinyepd_panel *panel = panel_at(i);
		const char *overlay = format("overlays/tinyepd-%s.dts", panel->name);

		check_contains(overlay, format("\"%s\"", tinyepd_of_match[i].compatible));
		check_contains(overlay, format(",%s\"", panel->controller->name));
		check_contains(overlay, is_solomon(panel) ? "GPIO_ACTIVE_HIGH" : "GPIO_ACTIVE_LOW");
		check_contains("dt-bindings/gooddisplay,epaper.yaml",
			       format("- %s\n", tinyepd_of_match[i].compatible));
	}

	CHECK(!glob("overlays/*.dts", 0, NULL, &overlays));
	count = overlays.gl_pathc;
	globfree(&overlays);
	CHECK_EQ(count, panel_count());
}

static void epdctl_lists_the_same_panels(void)
{
	CHECK_EQ(ARRAY_SIZE(shop), panel_count());
	for (int i = 0; i < ARRAY_SIZE(shop); i++) {
		const struct tinyepd_panel *panel = panel_named(shop[i].glass);

		unit_context("%s", panel->name);
		CHECK(!strcmp(shop[i].controller, panel->controller->name));
		CHECK_EQ(shop[i].width, panel->width);
		CHECK_EQ(shop[i].height, panel->height);
		CHECK_EQ(shop[i].ink, panel->ink);
	}
}

static const char *seconds(const struct tinyepd_panel *panel, enum tinyepd_refresh kind)
{
	const struct tinyepd_method *method = &panel->methods[kind];

	return method->ms ? format("%.1f%s", method->ms / 1000.0, method->opt_in ? " *" : "") : "-";
}

/* A failure prints the row to paste. */
static void the_manual_lists_the_same_panels(void)
{
	static const char *const inks[] = { "BW", "BWR", "BWY" };
	static const char manual[] = "Documentation/panels.md";
	unsigned int rows = 0;

	for (int i = 0; i < ARRAY_SIZE(shop); i++) {
		const struct tinyepd_panel *p = panel_named(shop[i].glass);
		const char *captures = format("tests/captures/%s.*.trace", p->name);
		glob_t found;
		bool captured = !glob(captures, 0, NULL, &found);
		const char *row;

		globfree(&found);
		check_contains(manual, format("| %s | %s | `dtoverlay=tinyepd-%s` |", shop[i].name,
					      shop[i].match, p->name));

		row = format("\n| %s | %s | %ux%u | %s | %s | %s | %s | %s", p->name,
			     p->controller->name, p->width, p->height, inks[p->ink],
			     seconds(p, TINYEPD_REFRESH_FULL), seconds(p, TINYEPD_REFRESH_FAST),
			     seconds(p, TINYEPD_REFRESH_PARTIAL), captured ? "capture" : "sibling");
		check_contains(manual, row);
	}

	for (const char *at = read_text(manual); (at = strstr(at, "| `dtoverlay=")); at++)
		rows++;
	CHECK_EQ(rows, panel_count());
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(rows_are_sound),
		UNIT_CASE(every_panel_has_its_overlay_and_binding),
		UNIT_CASE(epdctl_lists_the_same_panels),
		UNIT_CASE(the_manual_lists_the_same_panels),
	};

	return UNIT_RUN(cases);
}
