// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: finds the lines of config.txt that are meant for us and will not work. */
#include <string.h>

#include "config_txt.h"
#include "devicetree.h"
#include "doctor.h"
#include "overlay.h"

#define NEW_DIR		"/boot/firmware"
#define OLD_DIR		"/boot"

/* Whatever is wrong with it: a prefix, and a name up to the first character that none has. */
#define OVERLAY_NAME	"(?i)^\\W*(?:.*overlays/)?([a-z]*)[^a-z0-9]*([\\w-]*)"

struct boot {
	const char *dir;
	GPtrArray *lines;
	GPtrArray *loaded;
	const struct overlay *ours;		/* that of our first line that is in force */
	int panels;				/* such lines */
	int panels_off_spi0;

	/* A dtparam line belongs to the overlay before it. */
	const struct boot_line *scope;
	const struct overlay *overlay;		/* NULL if that is another's */
	GPtrArray *given;			/* its parameters so far */
};

static char *overlay_name(const struct boot_line *line)
{
	return g_strndup(line->value, strcspn(line->value, ",:"));
}

static char *overlay_file(const struct boot *boot, const char *name)
{
	return g_strdup_printf("%s/overlays/%s.dtbo", boot->dir, name);
}

static bool is_in_force(const struct boot_line *line)
{
	return line->kind != LINE_COMMENTED_OUT && line->filter.verdict != BLOCKS;
}

/* Whether an overlay line is meant for us. If so, *@meant is the likely overlay or NULL. */
static bool is_ours(const struct boot *boot, const struct boot_line *line,
		    const struct overlay **meant)
{
	static const char *const prefix[] = { "tinyepd", NULL };
	g_auto(GStrv) parts = g_regex_split_simple(OVERLAY_NAME, line->value, G_REGEX_RAW, 0);
	g_autofree char *name = overlay_name(line);
	g_autofree char *file = overlay_file(boot, name);

	*meant = NULL;
	if (line->kind != LINE_OVERLAY || g_strv_length(parts) < 3)
		return false;
	if (g_ascii_strncasecmp(name, OVERLAY_PREFIX, strlen(OVERLAY_PREFIX)) &&
	    g_file_test(file, G_FILE_TEST_EXISTS))
		return false;
	if (likely_word(parts[1], prefix)) {
		*meant = overlay_likely(parts[2]);
		return true;
	}
	if (!g_ascii_strncasecmp(name, *prefix, strlen(*prefix))) {
		*meant = overlay_likely(name + strlen(*prefix));
		return true;
	}
	/* The panel's name alone. Other overlays are too many to guess among. */
	*meant = text_matches("(?i)^(epd|gde)", name) ? overlay_likely(name) : overlay_find(name);
	return *meant;
}

static bool is_loaded(const struct boot *boot, const struct overlay *overlay)
{
	return g_ptr_array_find_with_equal_func(boot->loaded, overlay->name, g_str_equal, NULL);
}

/* The first line in force, before @end if that is given, whose value matches. */
static const struct boot_line *find_line(const struct boot *boot, unsigned int kind,
					 const char *pattern, const struct boot_line *end)
{
	for (unsigned int i = 0; i < boot->lines->len && boot->lines->pdata[i] != end; i++) {
		const struct boot_line *line = boot->lines->pdata[i];

		if (line->kind == kind && is_in_force(line) && !line->flaw &&
		    text_matches(pattern, line->value))
			return line;
	}
	return NULL;
}

/* A parameter that the overlay lacks goes to the base tree. The firmware adds those for I2C. */
static bool base_tree_has(const char *name)
{
	g_autofree char *path = g_build_filename(DEVICE_TREE, "__overrides__", name, NULL);

	return g_file_test(path, G_FILE_TEST_IS_REGULAR) || g_str_has_prefix(name, "i2c");
}

/* Whether the other overlay that is in scope may have this parameter: its file has the word. */
static bool scope_has(const struct boot *boot, const char *name)
{
	g_autofree char *overlay = boot->scope ? overlay_name(boot->scope) : g_strdup("");
	g_autofree char *file = overlay_file(boot, overlay);
	g_autofree char *data = NULL;
	size_t size;

	return g_file_get_contents(file, &data, &size, NULL) &&
	       memmem(data, size, name, strlen(name) + 1);
}

static void check_order(struct boot *boot, const char *where, const struct parameter *parameter)
{
	for (unsigned int i = 0; parameter->takes == TAKES_NOTHING && i < boot->given->len; i++) {
		const struct parameter *earlier = boot->given->pdata[i];

		if (earlier->takes == TAKES_NOTHING || !*earlier->targets ||
		    !has_word(parameter->targets, earlier->targets))
			continue;
		found(PROBLEM, "%s: '%s' undoes '%s', which comes before it.", where,
		      parameter->name, earlier->name);
		found(ADVICE, "Put '%s' first.", parameter->name);
	}
	g_ptr_array_add(boot->given, (void *)parameter);
}

static void check_bus(struct boot *boot, const char *where, const char *name)
{
	g_autofree char *pattern = g_strdup_printf("^%.4s-", name);

	if (!text_matches("^spi[1-9]-", name))
		return;
	boot->panels_off_spi0++;
	if (is_loaded(boot, boot->overlay) || find_line(boot, LINE_OVERLAY, pattern, boot->scope))
		return;
	found(PROBLEM, "%s: '%s' needs that bus's overlay on an earlier line.", where, name);
	found(ADVICE, "Add one such as 'dtoverlay=%.4s-%ccs' above it.", name, name[5] + 1);
}

static void report_flaw(const struct boot_line *line)
{
	found(PROBLEM, "%s.", line->flaw);
	found(ADVICE, "%s", line->cure);
}

/* Returns whether the parameter is meant for us. */
static bool check_parameter(struct boot *boot, const struct boot_line *line, const char *name,
			    const char *value)
{
	const struct parameter *parameter = parameter_find(boot->overlay ?: boot->ours, name);

	if (!parameter) {
		if (!boot->overlay || base_tree_has(name))
			return false;
		if (line->kind == LINE_PARAMETERS &&
		    (line->flaw || !parameter_likely(boot->overlay, name, false)))
			return false;
		report_unknown_parameter(line->where, boot->overlay, name);
	} else if (!boot->overlay) {
		if (base_tree_has(name) || scope_has(boot, name))
			return false;
		found(PROBLEM, "%s: '%s' does not reach our overlay from here.", line->where, name);
		found(ADVICE, "Move it below our line, with no other dtoverlay line between them.");
	} else {
		check_parameter_value(line->where, parameter, value);
		check_order(boot, line->where, parameter);
		check_bus(boot, line->where, name);
	}
	return true;
}

/* Returns whether any of them is meant for us. */
static bool check_parameters(struct boot *boot, const struct boot_line *line, const char *text)
{
	g_auto(GStrv) words = g_strsplit(text, ",", -1);
	bool ours = false;

	for (char **word = words; *word; word++) {
		g_auto(GStrv) pair = g_strsplit(*word, "=", 2);

		if (pair[0])
			ours |= check_parameter(boot, line, pair[0], pair[1]);
	}
	return ours;
}

static void check_line_end(const struct boot_line *line)
{
	g_autofree char *lost = make_visible(line->lost ?: "");
	g_autofree char *comment = make_visible(line->comment ?: "");

	if (line->comment) {
		/* After a number it is reported to do no harm. */
		found(text_matches("=\\d+$", line->value) ? NOTE : PROBLEM,
		      "%s: the firmware reads '%s' as part of the setting.", line->where, comment);
		found(ADVICE, "Move the comment to a line of its own.");
	} else if (line->lost) {
		found(PROBLEM,
		      "%s: the firmware cuts this line after %d characters, and loses '%s'.",
		      line->where, MAX_LINE, lost);
		found(ADVICE, "Move some parameters to a dtparam= line directly below it.");
	}
}

static void check_name(const struct boot_line *line, const struct overlay *meant)
{
	g_autofree char *name = overlay_name(line);
	g_autofree char *shown = make_visible(name);
	g_autofree char *right = g_strconcat(OVERLAY_PREFIX, meant ? meant->name : "", NULL);
	g_autofree char *path = g_strdup_printf("overlays/%s.dtbo", right);
	g_autofree char *hint = meant ? g_strdup_printf(" (did you mean '%s'?)", right) : NULL;

	if (meant && (!strcmp(name, right) || !strcmp(name, path)))
		return;
	if (meant && same_word(name, right)) {
		found(NOTE, "%s: '%s' loads only because the boot partition ignores case%s.",
		      line->where, shown, hint);
		return;
	}

	if (text_matches("^" OVERLAY_PREFIX "[\\w-]*$", name))
		found(PROBLEM, "%s: there is no panel called '%s'%s.", line->where,
		      shown + strlen(OVERLAY_PREFIX), hint ?: "");
	else
		found(PROBLEM, "%s: there is no overlay called '%s'%s.", line->where, shown,
		      hint ?: "");
	found(ADVICE,
	      "Take the line from 'epdctl list --supported'. Parameters follow it after commas.");
}

/* For a line with no fault in itself. */
static void explain_not_loaded(const struct boot *boot, const struct boot_line *line)
{
	g_autofree char *name = g_strconcat(OVERLAY_PREFIX, boot->overlay->name, NULL);
	g_autofree char *file = overlay_file(boot, name);
	/* A line for another occasion, beside one that works, is no fault. */
	enum finding kind = boot->loaded->len ? NOTE : PROBLEM;

	if (!g_file_test(file, G_FILE_TEST_EXISTS)) {
		found(PROBLEM, "%s: the overlay file %s is missing.", line->where, file);
		advise_setup("Then reboot.");
	} else {
		found(kind, "%s: asks for %s, but it is not loaded.", line->where, name);
		found(ADVICE,
		      "Reboot. If it is still missing, 'sudo vclog -m' has the firmware's reason.");
	}
	if (line->filter.verdict == MAY_PASS)
		found(ADVICE, "The line counts only under %s; '[all]' before it ends that.",
		      line->filter.text);
}

static void check_filter(const struct boot *boot, const struct boot_line *line)
{
	if (line->filter.verdict == BLOCKS)
		found(boot->panels ? NOTE : PROBLEM,
		      "%s: this machine skips the line, which is under %s.", line->where,
		      line->filter.text);
	else if (line->filter.verdict == NO_FILTER)
		found(PROBLEM,
		      "%s: the line is under %s, which is no filter that the firmware documents.",
		      line->where, line->filter.text);
	else
		return;
	found(ADVICE, "If it is meant for this machine, put '[all]' on the line before it.");
}

/* Returns whether it is meant for us. */
static bool check_overlay_line(struct boot *boot, const struct boot_line *line)
{
	const char *parameters = line->value + strcspn(line->value, ",:");
	int before = problems_found();
	const struct overlay *meant;
	bool ours = is_ours(boot, line, &meant);

	if (ours)
		check_filter(boot, line);
	if (!is_in_force(line) || (!ours && line->flaw))
		return ours;
	boot->scope = line;
	boot->overlay = meant;
	g_ptr_array_set_size(boot->given, 0);
	if (!ours)
		return false;

	if (line->flaw)
		report_flaw(line);
	check_name(line, meant);
	if (meant && *parameters)
		check_parameters(boot, line, parameters + 1);
	check_line_end(line);
	if (meant && problems_found() == before && !is_loaded(boot, meant))
		explain_not_loaded(boot, line);
	return true;
}

static void check_parameter_line(struct boot *boot, const struct boot_line *line)
{
	if (!boot->ours || !is_in_force(line) || (line->flaw && !boot->overlay) ||
	    !check_parameters(boot, line, line->value))
		return;
	if (line->flaw)
		report_flaw(line);
	check_line_end(line);
}

/* Returns how many lines name an overlay of ours. */
static int check_lines(struct boot *boot)
{
	const struct overlay *meant;
	int count = 0;

	for (unsigned int i = 0; i < boot->lines->len; i++) {
		const struct boot_line *line = boot->lines->pdata[i];

		if (is_in_force(line) && is_ours(boot, line, &meant)) {
			boot->ours = boot->ours ?: meant;
			boot->panels++;
		}
	}
	for (unsigned int i = 0; i < boot->lines->len; i++) {
		const struct boot_line *line = boot->lines->pdata[i];

		if (line->kind == LINE_OVERLAY)
			count += check_overlay_line(boot, line);
		else if (line->kind == LINE_PARAMETERS)
			check_parameter_line(boot, line);
	}
	return count;
}

/* Where the new folder is in use, the old one keeps a file that only points to it. */
static void check_old_file(const struct boot *boot)
{
	g_autoptr(GPtrArray) lines = config_txt_read(OLD_DIR);
	const struct overlay *meant;

	for (unsigned int i = 0; i < lines->len; i++) {
		const struct boot_line *line = lines->pdata[i];

		if (!is_ours(boot, line, &meant))
			continue;
		found(PROBLEM, "%s: the firmware does not read this file.", line->where);
		found(ADVICE, "Move the line to %s/config.txt, then reboot.", boot->dir);
	}
}

static void explain_no_line(const struct boot *boot)
{
	int before = problems_found();

	if (!strcmp(boot->dir, NEW_DIR))
		check_old_file(boot);
	if (boot->loaded->len || problems_found() > before)
		return;

	found(PROBLEM, "No tinyepd overlay is loaded.");
	found(ADVICE,
	      "Add your panel's line from 'epdctl list --supported' to %s/config.txt, then reboot.",
	      boot->dir);
	for (unsigned int i = 0; i < boot->lines->len; i++) {
		const struct boot_line *line = boot->lines->pdata[i];

		if (line->kind == LINE_COMMENTED_OUT)
			found(ADVICE, "%s: there is one here, but in a comment.", line->where);
	}
}

static void check_spi0(const struct boot *boot, bool any_panel_works)
{
	const struct boot_line *line;

	if (boot->panels && boot->panels <= boot->panels_off_spi0)
		return;
	line = find_line(boot, LINE_OVERLAY, "^spi0-0cs\\b", NULL);
	if (line) {
		found(PROBLEM, "%s: spi0-0cs takes the chip selects away from SPI0.", line->where);
		found(ADVICE,
		      "Remove the line, which a Python library or Inky's installer left, then reboot.");
	}
	line = find_line(boot, LINE_PARAMETERS, "(^|,)spi=(off|false|no|n|0)(,|$)", NULL);
	if (line && boot->loaded->len && !any_panel_works) {
		found(PROBLEM, "%s: '%s' can switch SPI0 off again.", line->where, line->value);
		found(ADVICE, "Remove the line, then reboot.");
	}
}

const char *boot_dir(void)
{
	return !g_file_test(NEW_DIR "/config.txt", G_FILE_TEST_EXISTS) &&
	       g_file_test(OLD_DIR "/config.txt", G_FILE_TEST_EXISTS) ? OLD_DIR : NEW_DIR;
}

void check_boot_config(GPtrArray *glasses_in_tree, bool any_panel_works)
{
	g_autoptr(GPtrArray) lines = config_txt_read(boot_dir());
	g_autoptr(GPtrArray) given = g_ptr_array_new();
	struct boot boot = { boot_dir(), lines, glasses_in_tree, .given = given };

	if (!check_lines(&boot))
		explain_no_line(&boot);
	check_spi0(&boot, any_panel_works);
}
