// SPDX-License-Identifier: GPL-2.0
/*
 * Reads config.txt and its includes. The firmware takes only KEY=VALUE, in lower case and without
 * spaces, and skips anything else in silence. So this reads what each line was meant to say, and
 * notes where the firmware would differ.
 */
#include <string.h>

#include "config_txt.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define MAX_INCLUDES	4

#define BLANK		"(?:[ \\t]|\xc2\xa0)"
#define KEY		"(?i)((?:dt[ _-]?|device_tree_)(?:overlay|param)s?)" \
			"(" BLANK "*[=: \\t]" BLANK "*)"
#define OVERLAY_KEYS	"dtoverlay device_tree_overlay"
#define PARAMETER_KEYS	"dtparam dtparams device_tree_param device_tree_params"

struct flaw {
	char *text;
	const char *cure;
};

struct reader {
	const char *dir;
	GPtrArray *lines;
	struct filters filters;
	const char *open[MAX_INCLUDES + 1];	/* the files being read */
	int depth;
	struct flaw inherited;			/* of the include line that led here */
	const struct filter *blocked;		/* that line, if the firmware skips it */
};

/* One line of a file, on its way to becoming boot_lines. */
struct source {
	const char *where;
	const char *comment;
	const char *lost;
	struct flaw flaw;			/* the first */
};

static void read_file(struct reader *reader, const char *name);

/* @format has one %s, for @word, or none. */
static void blame(struct source *source, const char *format, const char *word, const char *cure)
{
	g_autofree char *shown = make_visible(word);
	g_autofree char *text = g_strdup_printf(format, shown);

	if (source->flaw.text)
		return;
	source->flaw.text = g_strdup_printf("%s: %s", source->where, text);
	source->flaw.cure = cure;
}

static void add_line(struct reader *reader, const struct source *source, int kind,
		     const char *value)
{
	const struct flaw *flaw = reader->inherited.text ? &reader->inherited : &source->flaw;
	struct boot_line *line = g_new(struct boot_line, 1);

	*line = (struct boot_line) {
		.kind = kind,
		.where = g_strdup(source->where),
		.value = g_strdup(value),
		.comment = g_strdup(source->comment),
		.lost = g_strdup(source->lost),
		.flaw = g_strdup(flaw->text),
		.cure = flaw->cure,
		.filter = *(reader->blocked ?: filters_worst(&reader->filters)),
	};
	g_ptr_array_add(reader->lines, line);
}

static void free_line(void *data)
{
	struct boot_line *line = data;

	g_free(line->where);
	g_free(line->value);
	g_free(line->comment);
	g_free(line->lost);
	g_free(line->flaw);
	g_free(line);
}

/* @separator should be "=". */
static void read_setting(struct reader *reader, struct source *source, bool overlay,
			 const char *key, const char *separator, const char *value)
{
	g_autofree char *start = g_strconcat(key, separator, NULL);

	if (!has_word(overlay ? OVERLAY_KEYS : PARAMETER_KEYS, key) || strcmp(separator, "="))
		blame(source, overlay ?
		      "the firmware does not know '%s' (did you mean 'dtoverlay='?)" :
		      "the firmware does not know '%s' (did you mean 'dtparam='?)",
		      start, "Write it in lower case, with no spaces around the '='.");
	add_line(reader, source, overlay ? LINE_OVERLAY : LINE_PARAMETERS, value);
}

/* @parts has what comes before the first key, then each key, separator and value. */
static void read_settings(struct reader *reader, struct source *source, char **parts)
{
	const char *cure = "Give each setting a line of its own, with nothing before it.";

	if (*parts[0])
		blame(source, "'%s' stands before the setting", parts[0], cure);
	if (parts[4])
		blame(source, "a second setting, '%s', is joined to this line", parts[4], cure);
	for (char **key = parts + 1; *key; key += 3)
		read_setting(reader, source, text_matches("(?i)overlay", *key), key[0], key[1],
			     key[2]);
}

/* A line that has neither key may have a misspelt one, or none. */
static void read_other(struct reader *reader, struct source *source, const char *text)
{
	static const char *const keys[] = { "dtoverlay", "dtparam", NULL };
	g_auto(GStrv) parts = g_strsplit(text, "=", 2);
	const char *likely = likely_word(parts[0], keys);

	if (parts[1] && (likely || text_matches("(?i)^\\W*tinyepd", parts[1]))) {
		read_setting(reader, source, likely != keys[1], parts[0], "=", parts[1]);
	} else if (text_matches("(?i)^\\W*tinyepd", text)) {
		blame(source, "'%s' lacks 'dtoverlay='", text, "Put that before it.");
		add_line(reader, source, LINE_OVERLAY, text);
	} else {
		blame(source, "'%s' lacks 'dtparam='", text, "Put that before it.");
		add_line(reader, source, LINE_PARAMETERS, text);
	}
}

static void read_include(struct reader *reader, struct source *source, const char *text)
{
	size_t length = strlen("include") + strspn(text + strlen("include"), " \t=");
	g_autofree char *start = g_strndup(text, length);
	struct reader inner = *reader;

	if (!text_matches("^include[ \\t]+$", start))
		blame(source, "the firmware does not know '%s' (did you mean 'include '?)", start,
		      "Write it in lower case, with a space before the file's name.");
	if (!inner.inherited.text)
		inner.inherited = source->flaw;
	if (!inner.blocked && filters_worst(&reader->filters)->verdict == BLOCKS)
		inner.blocked = filters_worst(&reader->filters);

	read_file(&inner, text + length);
	if (!inner.inherited.text && !inner.blocked)
		reader->filters = inner.filters;
}

static void read_text_line(struct reader *reader, struct source *source, char *text)
{
	g_autofree char *comment = NULL;
	g_auto(GStrv) parts = NULL;
	char *end;

	if (text_matches("^([#;]|//)", text)) {
		if (strstr(text, "dtoverlay=tinyepd-"))
			add_line(reader, source, LINE_COMMENTED_OUT, text);
		return;
	}
	end = text + strcspn(text, "#");
	comment = *end ? g_strdup(end) : NULL;
	source->comment = comment;
	*end = '\0';
	g_strchomp(text);

	parts = g_regex_split_simple(KEY, text, G_REGEX_RAW, 0);
	if (parts[0] && parts[1]) {
		read_settings(reader, source, parts);
	} else if (text_matches("(?i)^include[ \\t=]", text)) {
		read_include(reader, source, text);
	} else if (*text == '[' && !source->flaw.text) {
		text[strcspn(text, "]")] = '\0';
		filters_add(&reader->filters, source->where, text + 1);
	} else if (*text) {
		read_other(reader, source, text);
	}
}

/* Takes off what an editor has added unseen. */
static void read_raw_line(struct reader *reader, const char *where, const char *bytes,
			  size_t length, bool cr_alone)
{
	const char *cure = "Save the file as UTF-8 with no byte order mark, and LF or CRLF.";
	g_autoptr(GString) line = g_string_new(NULL);
	struct source source = { .where = where };
	g_autofree char *lost = NULL;
	char *text;

	for (size_t i = 0; i < length; i++)
		if (bytes[i])
			g_string_append_c(line, bytes[i]);
	text = g_strchomp(line->str);
	if (line->len < length) {
		blame(&source, "this line has zero bytes, as in UTF-16", "", cure);
		text += strspn(text, "\xfe\xff");
	}
	if (cr_alone)
		blame(&source, "this line ends with a carriage return alone", "", cure);
	if (g_str_has_prefix(text, BYTE_ORDER_MARK)) {
		text += strlen(BYTE_ORDER_MARK);
		blame(&source, "an unseen byte order mark stands before '%s'", text, cure);
	}

	lost = strlen(text) > MAX_LINE ? g_strdup(text + MAX_LINE) : NULL;
	source.lost = lost;
	read_text_line(reader, &source, g_strchug(text));
	g_free(source.flaw.text);
}

static void read_file(struct reader *reader, const char *name)
{
	g_autofree char *path = g_build_filename(reader->dir, name, NULL);
	g_autofree char *data = NULL;
	size_t size;
	char ending;

	for (int i = 0; i < reader->depth; i++)
		if (same_word(reader->open[i], name))
			return;
	if (reader->depth > MAX_INCLUDES || !g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
	    !g_file_get_contents(path, &data, &size, NULL))
		return;
	reader->open[reader->depth++] = name;

	ending = memchr(data, '\n', size) ? '\n' : '\r';
	for (size_t at = 0, number = 1; at < size; number++) {
		g_autofree char *where = g_strdup_printf("%s:%zu", path, number);
		const char *end = memchr(data + at, ending, size - at);
		size_t length = end ? (size_t)(end - data) - at : size - at;

		read_raw_line(reader, where, data + at, length, end && ending == '\r');
		at += length + 1;
	}
}

/* The struct boot_lines of config.txt in @dir, in order. */
GPtrArray *config_txt_read(const char *dir)
{
	struct reader reader = { .dir = dir, .lines = g_ptr_array_new_with_free_func(free_line) };

	read_file(&reader, "config.txt");
	return reader.lines;
}
