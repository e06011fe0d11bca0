// SPDX-License-Identifier: GPL-2.0
/*
 * The file of saved settings:
 *
 *   full-after = 20		# before any section: every panel
 *   [spi0.0 gdey0213b74]	# panels that match all of its words
 *   mode = partial
 *
 * People edit it, so saving changes one line and leaves every other byte alone. GKeyFile cannot:
 * it rewrites the layout, and knows neither trailing comments nor keys outside a section.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config.h"
#include "supported.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"

static const char new_file[] =
	"# Settings that 'epdctl restore' applies when a panel appears. See epdctl(1).\n"
	"# Lines before the first [section] are for every panel.\n";

enum kind { BLANK, SECTION, ENTRY, NONSENSE };

struct line {
	char *text;		/* as in the file, with its line ending */
	enum kind kind;
	char *name;		/* an entry's key, a section's words, or the nonsense */
	size_t value, value_end;	/* offsets in @text */
};

/* Where the comment starts, or the line ends. A '#' inside quotes or a word starts none. */
static size_t content_end(const char *text, size_t start)
{
	char quote = 0;
	size_t at;

	for (at = start; text[at]; at++) {
		if (text[at] == '\\' && quote != '\'' && text[at + 1])
			at++;
		else if (quote)
			quote = text[at] == quote ? 0 : quote;
		else if (strchr("'\"", text[at]))
			quote = text[at];
		else if (strchr("#;", text[at]) && (at == start || g_ascii_isspace(text[at - 1])))
			break;
	}
	while (at > start && g_ascii_isspace(text[at - 1]))
		at--;
	return at;
}

static void blank_out(char *text, const char *unseen)
{
	while ((text = strstr(text, unseen)))
		memset(text, ' ', strlen(unseen));
}

static struct line parse_line(char *original)
{
	struct line line = { .text = original, .kind = NONSENSE };
	g_autofree char *text = g_strdup(original);
	const char *equals;
	size_t start, end;

	/* Windows editors and web pages leave these, and nobody can see them. */
	blank_out(text, BYTE_ORDER_MARK);
	blank_out(text, NO_BREAK_SPACE);
	start = strspn(text, " \t");
	end = content_end(text, start);
	equals = memchr(text + start, '=', end - start);

	if (start == end) {
		line.kind = BLANK;
	} else if (text[start] == '[') {
		/* A broken heading still ends the section above; its name matches no panel. */
		line.kind = SECTION;
		start += text[end - 1] == ']';
		end -= text[end - 1] == ']';
		line.name = g_strstrip(g_strndup(text + start, end - start));
	} else if (equals) {
		line.kind = ENTRY;
		line.name = g_strstrip(g_strndup(text + start, equals - text - start));
		line.value = MIN(equals + 1 - text + strspn(equals + 1, " \t"), end);
		line.value_end = end;
	} else {
		line.name = g_strndup(text + start, end - start);
	}
	return line;
}

static void clear_line(void *data)
{
	struct line *line = data;

	g_free(line->text);
	g_free(line->name);
}

/* A missing file reads as a new one. */
static GArray *read_lines(const char *path)
{
	g_autoptr(GError) error = NULL;
	g_autofree char *text = NULL;
	GArray *lines;
	size_t size;

	if (!g_file_get_contents(path, &text, &size, &error)) {
		if (error->code != G_FILE_ERROR_NOENT) {
			fail("%s", error->message);
			return NULL;
		}
		text = g_strdup(new_file);
	} else if (strlen(text) != size) {
		fail("%s: not plain text; if it is UTF-16, save it as UTF-8", path);
		return NULL;
	}

	lines = g_array_new(FALSE, FALSE, sizeof(struct line));
	g_array_set_clear_func(lines, clear_line);
	for (const char *at = text; *at;) {
		size_t length = strcspn(at, "\r\n");
		struct line line;

		length += at[length] == '\r';
		length += at[length] == '\n';
		line = parse_line(g_strndup(at, length));
		g_array_append_val(lines, line);
		at += length;
	}
	return lines;
}

/* How closely a section names the panel. The closer setting wins, then the later one. */
enum rank { BAD_NAME = -2, OTHER_PANEL, EVERY_PANEL, BY_GLASS, BY_DEVICE, BY_BOTH };

/* After BAD_NAME, *@bad is the word to blame, if there is one and @bad is not NULL. */
static enum rank rank_section(const char *name, const char *device, const char *glass, char **bad)
{
	g_auto(GStrv) words = g_strsplit_set(name, " \t", -1);
	enum rank rank = EVERY_PANEL;
	bool other = false;

	for (char **word = words; *word; word++) {
		if (same_word(*word, device)) {
			rank |= BY_DEVICE;
		} else if (same_word(*word, glass)) {
			rank |= BY_GLASS;
		} else if (glass_find(*word) || text_matches("(?i)^spi\\d+\\.\\d+$", *word)) {
			other = true;
		} else if (**word) {
			if (bad)
				*bad = g_strdup(*word);
			return BAD_NAME;
		}
	}
	return other ? OTHER_PANEL : rank == EVERY_PANEL ? BAD_NAME : rank;
}

static char *entry_value(const char *where, const struct setting *setting, const struct line *line)
{
	size_t length = line->value_end - line->value;
	g_autofree char *quoted = g_strndup(line->text + line->value, length);
	g_autofree char *value = g_shell_unquote(quoted, NULL);

	if (value)
		return setting_parse(where, setting, value);
	fail("%sa quote is not closed in %s", where, quoted);
	return NULL;
}

/* Reports each bad line and fails, but still fills @config from the good ones. */
int config_load(struct config *config, const char *path, const char *device, const char *glass)
{
	g_autoptr(GArray) lines = read_lines(path);
	g_autofree char *forms = g_strdup_printf("[%s], [%s] or [%s %s]", device, glass, device,
						 glass);
	enum rank rank = EVERY_PANEL, ranks[SETTINGS] = { };
	int ret = lines ? 0 : -1;

	*config = (struct config) { };
	for (unsigned int i = 0; lines && i < lines->len; i++) {
		const struct line *line = &g_array_index(lines, struct line, i);
		g_autofree char *where = g_strdup_printf("%s:%u: ", path, i + 1);
		const struct setting *setting;
		g_autofree char *value = NULL;
		g_autofree char *bad = NULL;

		if (line->kind == NONSENSE) {
			ret = fail("%sexpected KEY = VALUE, a [section] or a # comment, not '%s'",
				   where, line->name);
		} else if (line->kind == SECTION) {
			rank = rank_section(line->name, device, glass, &bad);
			if (rank == BAD_NAME)
				ret = fail("%sa section must be like %s, not '%s'", where,
					   forms, bad ?: "[]");
		} else if (line->kind == ENTRY) {
			setting = setting_find(where, line->name);
			value = setting ? entry_value(where, setting, line) : NULL;
			if (!value) {
				ret = -1;
			} else if (rank >= ranks[setting - settings]) {
				ranks[setting - settings] = rank;
				config->lines[setting - settings] = i + 1;
				g_free(config->values[setting - settings]);
				config->values[setting - settings] = g_steal_pointer(&value);
			}
		}
	}
	return ret;
}

void config_free(struct config *config)
{
	for (int i = 0; i < SETTINGS; i++)
		g_clear_pointer(&config->values[i], g_free);
}

static char *quote_value(const char *value)
{
	if (!value[strspn(value, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "._/-")])
		return g_strdup(value);
	return g_shell_quote(value);
}

static void end_line(GString *text, const char *newline)
{
	if (text->len && !strchr("\r\n", text->str[text->len - 1]))
		g_string_append(text, newline);
}

/*
 * The setting goes in the section that names both device and glass, so that it wins over all
 * others and is not applied to a different glass plugged in later.
 */
static GString *edit(const GArray *lines, const char *device, const char *glass,
		     const struct setting *setting, const char *value)
{
	const struct line *all = &g_array_index(lines, struct line, 0);
	const char *newline = lines->len && strstr(all->text, "\r\n") ? "\r\n" : "\n";
	int replace = -1, after = -1;
	GString *text = g_string_new(NULL);
	bool ours = false;

	for (int i = 0; i < (int)lines->len; i++) {
		if (all[i].kind == SECTION)
			ours = rank_section(all[i].name, device, glass, NULL) == BY_BOTH;
		if (ours && all[i].kind != BLANK)
			after = i;
		if (ours && all[i].kind == ENTRY && setting_is_named(setting, all[i].name))
			replace = i;
	}

	for (int i = 0; i < (int)lines->len; i++) {
		if (i == replace)
			g_string_append_printf(text, "%.*s%s%s", (int)all[i].value, all[i].text,
					       value, all[i].text + all[i].value_end);
		else
			g_string_append(text, all[i].text);
		if (i == after && replace < 0) {
			end_line(text, newline);
			g_string_append_printf(text, "%s = %s%s", setting->key, value, newline);
		}
	}
	if (after < 0) {
		end_line(text, newline);
		g_string_append_printf(text, "%s[%s %s]%s%s = %s%s", newline, device, glass,
				       newline, setting->key, value, newline);
	}
	return text;
}

/* A crash or a full disk leaves the old file. */
static int replace_file(const char *path, const GString *text)
{
	g_autoptr(GError) error = NULL;
	struct stat old;
	bool existed = !stat(path, &old);

	if (!g_file_set_contents_full(path, text->str, text->len,
				      G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
				      0644, &error))
		return fail("cannot save %s: %s", path, error->code == G_FILE_ERROR_ACCES ?
			    "no permission; use sudo" : error->message);
	if (existed && (chmod(path, old.st_mode & 0777) || chown(path, old.st_uid, old.st_gid)))
		note("%s is saved, but its owner or mode changed: %s", path, strerror(errno));
	return 0;
}

int config_save(const char *path, const char *device, const char *glass,
		const struct setting *setting, const char *value)
{
	/* Write through a symbolic link rather than over it. */
	g_autofree char *target = realpath(path, NULL) ?: g_strdup(path);
	g_autofree char *dir = g_path_get_dirname(target);
	g_autofree char *quoted = quote_value(value);
	g_autoptr(GString) text = NULL;
	g_autoptr(GArray) lines = NULL;
	int lock, ret = -1;

	/* Two saves at once must both last. The file gets replaced, so lock its directory. */
	lock = open(dir, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (lock < 0)
		return fail("cannot save %s: %s", path, strerror(errno));
	flock(lock, LOCK_EX);

	lines = read_lines(target);
	if (lines) {
		text = edit(lines, device, glass, setting, quoted);
		ret = replace_file(target, text);
	}
	close(lock);
	return ret;
}
