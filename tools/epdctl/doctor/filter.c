// SPDX-License-Identifier: GPL-2.0
/* The [conditional filters] of config.txt, as in Raspberry Pi's documentation. */
#include <stdio.h>
#include <string.h>

#include "devicetree.h"
#include "filter.h"

#define BOARD_TYPE	"board-type="
#define TRYBOOT_FLAG	"chosen/bootloader/tryboot"
/* In a revision code. */
#define NEW_STYLE	(1 << 23)
#define TYPE_OF(code)	((code) >> 4 & 0xff)

enum type { MODEL, NONE, TRYBOOT, SERIAL, GPIO, MONITOR, VARIABLE, UNKNOWN };

/* Each with what follows "Raspberry Pi " in the models that see it. */
static const struct {
	const char *name, *models;
} boards[] = {
	{ "pi0", "Zero|Compute Module 0" },	{ "pi0w", "Zero (2|W)" },
	{ "pi02", "Zero 2|Compute Module 0" },	{ "pi1", "Model|Compute Module( Rev|$)" },
	{ "pi2", "2" },				{ "pi3", "3|Compute Module 3" },
	{ "pi3+", "3 Model . ?(Plus|\\+)|Compute Module 3 Plus" },
	{ "pi4", "4|Compute Module 4" },	{ "pi400", "400" },
	{ "pi5", "5|Compute Module 5" },	{ "pi500", "500" },
	{ "cm0", "Compute Module 0" },		{ "cm1", "Compute Module( Rev|$)" },
	{ "cm3", "Compute Module 3" },		{ "cm3+", "Compute Module 3 Plus" },
	{ "cm4", "Compute Module 4\\b" },	{ "cm4s", "Compute Module 4S" },
	{ "cm5", "Compute Module 5" },
};

static enum verdict judge_model(const char *models)
{
	g_autofree char *pattern = g_strdup_printf("^Raspberry Pi (%s)", models);
	g_autofree char *model = read_text(DEVICE_TREE, "model");

	if (!model || !g_str_has_prefix(model, "Raspberry Pi "))
		return MAY_PASS;
	return text_matches(pattern, model) ? PASSES : BLOCKS;
}

static enum verdict judge_board_type(const char *type)
{
	int64_t code = dt_cell(DEVICE_TREE, "system/linux,revision", 0);

	if (code < 0 || !(code & NEW_STYLE))
		return MAY_PASS;
	return TYPE_OF(code) == g_ascii_strtoll(type, NULL, 0) ? PASSES : BLOCKS;
}

/* Only the last eight digits count. */
static enum verdict judge_serial(const char *wanted)
{
	g_autofree char *serial = read_text(DEVICE_TREE, "serial-number");

	if (!serial)
		return MAY_PASS;
	return (uint32_t)(g_ascii_strtoull(serial, NULL, 16) ^ g_ascii_strtoull(wanted, NULL, 16)) ?
	       BLOCKS : PASSES;
}

/* What was true of pins, monitors and the boot loader's variables at boot cannot be known now. */
static enum type judge(const char *name, enum verdict *verdict)
{
	for (size_t i = 0; i < G_N_ELEMENTS(boards); i++) {
		if (!strcmp(name, boards[i].name)) {
			*verdict = judge_model(boards[i].models);
			return MODEL;
		}
	}
	if (g_str_has_prefix(name, BOARD_TYPE)) {
		*verdict = judge_board_type(name + strlen(BOARD_TYPE));
		return MODEL;
	}
	if (text_matches("^0x[[:xdigit:]]+$", name)) {
		*verdict = judge_serial(name);
		return SERIAL;
	}
	if (!strcmp(name, "tryboot")) {
		*verdict = dt_cell(DEVICE_TREE, TRYBOOT_FLAG, 0) > 0 ? PASSES : BLOCKS;
		return TRYBOOT;
	}
	if (!strcmp(name, "none")) {
		*verdict = BLOCKS;
		return NONE;
	}

	*verdict = MAY_PASS;
	if (text_matches("^gpio\\d+=[01]$", name))
		return GPIO;
	if (text_matches("^(EDID=|(?i)HDMI:)", name))
		return MONITOR;
	if (text_matches("^\\w+[=<>&]", name))
		return VARIABLE;
	*verdict = NO_FILTER;
	return UNKNOWN;
}

static const char *likely_filter(const char *name)
{
	const char *names[G_N_ELEMENTS(boards) + 4] = { "all", "none", "tryboot" };

	for (size_t i = 0; i < G_N_ELEMENTS(boards); i++)
		names[i + 3] = boards[i].name;
	return likely_word(name, names);
}

/* @name is what stands between the brackets. */
void filters_add(struct filters *filters, const char *where, const char *name)
{
	g_autofree char *shown = make_visible(name);
	struct filter filter;
	const char *likely;
	enum type type;

	if (!strcmp(name, "all")) {
		*filters = (struct filters) { };
		return;
	}

	type = judge(name, &filter.verdict);
	likely = type == UNKNOWN ? likely_filter(name) : NULL;
	/* What the firmware makes of it is not documented: blame this line, not one above. */
	if (likely)
		filters_add(filters, where, likely);
	snprintf(filter.text, sizeof(filter.text), "'[%.40s]' at %s%s%s%s", shown, where,
		 likely ? " (did you mean '[" : "", likely ?: "", likely ? "]'?)" : "");
	filters->of_type[type] = filter;
}

const struct filter *filters_worst(const struct filters *filters)
{
	const struct filter *worst = filters->of_type;

	for (int i = 1; i < FILTER_TYPES; i++)
		if (filters->of_type[i].verdict > worst->verdict)
			worst = &filters->of_type[i];
	return worst;
}
