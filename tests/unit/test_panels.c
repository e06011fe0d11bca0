// SPDX-License-Identifier: GPL-2.0
/* The panel table: sound in itself, and in the binding. Run from the top of the tree. */

#include "chip/tinyepd_regs.h"
#include "panel_table.h"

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
	return panel->controller->sequencer == &tinyepd_ssd16xx_sequencer ||
	       panel->controller->sequencer == &tinyepd_ssd1608_sequencer ||
	       panel->controller->sequencer == &tinyepd_inky_sequencer;
}

static bool runs_steps(const struct tinyepd_panel *panel)
{
	return panel->controller->sequencer == &tinyepd_colour_sequencer ||
	       panel->controller->sequencer == &tinyepd_colour_blind_sequencer;
}

static void check_script(const struct tinyepd_panel *panel, const struct tinyepd_script *script)
{
	/* The commands that program the OTP, or unlock it. */
	const char *otp = is_solomon(panel) ? "\x08\x2a\x30\x36\x39" : "\xa0\xa1";
	size_t at;

	if (runs_steps(panel))
		otp = "\x90\x91\xa0\xa1";

	for (at = 0; at < script->len; at += 2 + script->bytes[at + 1])
		CHECK(!memchr(otp, script->bytes[at], strlen(otp)));
	CHECK_EQ(at, script->len);
}

static bool sets_psr(const struct tinyepd_script *script)
{
	return tinyepd_script_find(script, UC_PSR);
}

/* The sequencer selects a file's tables by sending the entry's PSR again, with one more bit. */
static void ultrachip_entries_that_take_a_file_have_a_psr(void)
{
	for (unsigned int i = 0; i < panel_count(); i++) {
		const struct tinyepd_panel *p = panel_at(i);

		unit_context("%s", p->name);
		if (is_solomon(p) || !p->controller->waveform_registers)
			continue;
		CHECK(sets_psr(&p->init) || sets_psr(&p->init_powered) ||
		      (sets_psr(&p->methods[TINYEPD_REFRESH_FULL].setup) &&
		       sets_psr(&p->methods[TINYEPD_REFRESH_PARTIAL].setup)));
	}
}

static void rows_are_sound(void)
{
	for (unsigned int i = 0; i < panel_count(); i++) {
		const struct tinyepd_panel *panel = panel_at(i);

		unit_context("%s", panel->name);
		CHECK(!strcmp(strchr(tinyepd_of_match[i].compatible, ',') + 1, panel->name));
		CHECK(strlen(panel->name) < sizeof(tinyepd_spi_ids[i].name));
		CHECK(!strcmp(tinyepd_spi_ids[i].name, panel->name));
		CHECK(tinyepd_spi_ids[i].driver_data == (kernel_ulong_t)panel);

		CHECK(panel->methods[TINYEPD_REFRESH_FULL].ms);
		CHECK(panel->border || panel->borders_lacking == 0xe);
		CHECK(!panel->top_row || panel->top_row >= panel->height - 1);
		CHECK(panel->max_celsius > panel->min_celsius && panel->max_celsius < 80);
		CHECK(panel->packing->count <= panel->palette->planes);
		/* Pixels are square, to within the rounding of the millimetres. */
		CHECK(abs(panel->width_mm * panel->height - panel->height_mm * panel->width) <=
		      (panel->width + panel->height) / 2);

		check_script(panel, &panel->init);
		check_script(panel, &panel->init_powered);
		check_script(panel, &panel->before_off);
		for (int kind = 0; kind < TINYEPD_REFRESH_KINDS; kind++) {
			check_script(panel, &panel->methods[kind].setup);
			check_script(panel, &panel->methods[kind].waveform);
		}
	}
	CHECK(!tinyepd_spi_ids[panel_count()].name[0]);
}

/* The letters of the steps that matter: C for CDI, P power on, W, L or R pixels, D refresh. */
static void spell_steps(char *steps, const struct tinyepd_script *script, u8 *select)
{
	const struct tinyepd_command *step = NULL;

	while ((step = tinyepd_script_next(script, step))) {
		char *next = steps + strlen(steps);

		if (step->code == TINYEPD_STEP_SELECT)
			*select = step->params[0];
		if (step->code == UC_DTM1)
			*next = "WLR?"[step->params[0] & (TINYEPD_ROWS_LEFT | TINYEPD_ROWS_RIGHT)];
		if (step->code == UC_CDI || step->code == UC_PON || step->code == UC_DRF) {
			*next = step->code == UC_CDI ? 'C' : step->code == UC_PON ? 'P' : 'D';
			CHECK_EQ(*select, TINYEPD_SELECT_BOTH);
		}
	}
}

static void scripted_refreshes_are_whole(void)
{
	for (unsigned int i = 0; i < panel_count(); i++) {
		const struct tinyepd_panel *panel = panel_at(i);

		for (int kind = 0; kind < TINYEPD_REFRESH_KINDS && runs_steps(panel); kind++) {
			u8 select = TINYEPD_SELECT_BOTH;
			char steps[32] = " ";

			if (!panel->methods[kind].ms)
				continue;
			unit_context("%s, kind %d", panel->name, kind);
			spell_steps(steps, &panel->init, &select);
			spell_steps(steps, &panel->methods[kind].setup, &select);
			strcat(steps, " ");

			unit_context("%s, kind %d:%s", panel->name, kind, steps);
			CHECK(strstr(" CPWD CWPD CPLRD CLRPD ", steps) ||
			      (!panel->border && !strcmp(steps, " PWD ")));
			CHECK_EQ(select, TINYEPD_SELECT_BOTH);
			CHECK_EQ(panel->slowest_s, 60);
		}
	}
}

/* The overlays' test checks each one's controller against the binding, and its BUSY level. */
static void every_panel_is_in_the_binding(void)
{
	for (unsigned int i = 0; i < panel_count(); i++)
		check_contains("dt-bindings/gooddisplay,epaper.yaml",
			       format("- %s\n", tinyepd_of_match[i].compatible));
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(rows_are_sound),
		UNIT_CASE(ultrachip_entries_that_take_a_file_have_a_psr),
		UNIT_CASE(scripted_refreshes_are_whole),
		UNIT_CASE(every_panel_is_in_the_binding),
	};

	return UNIT_RUN(cases);
}
