// SPDX-License-Identifier: GPL-2.0
/*
 * The parser of waveform files; Documentation/waveforms.md has the format. Files name
 * registers by keyword, so they cannot spell any command outside the controller's list.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "tinyepd_waveform.h"

#define MIN_MS	50
#define MAX_MS	30000

struct parser {
	const struct tinyepd_panel *panel;
	const u8 *at;
	const u8 *end;
	unsigned int line;
	/* The word under the cursor, in lower case; empty at the end of the file. */
	char word[32];
	char *error;
};

static __printf(3, 4) int refuse(struct parser *p, unsigned int line, const char *fmt, ...)
{
	int len = snprintf(p->error, TINYEPD_WAVEFORM_ERROR_SIZE, "line %u: ", line);
	va_list args;

	va_start(args, fmt);
	vsnprintf(p->error + len, TINYEPD_WAVEFORM_ERROR_SIZE - len, fmt, args);
	va_end(args);

	return -EINVAL;
}

static int missing(struct parser *p, const char *what)
{
	if (!p->word[0])
		return refuse(p, p->line, "the file ends where %s should be", what);

	return refuse(p, p->line, "expected %s, found \"%s\"", what, p->word);
}

/* Commas count as spaces, so that a table can be pasted from C or Python. */
static bool is_gap(u8 c)
{
	return (isascii(c) && isspace(c)) || c == ',' || c == '#';
}

static void advance(struct parser *p)
{
	bool comment = false;
	size_t len = 0;

	for (; p->at < p->end && (comment || is_gap(*p->at)); p->at++) {
		bool lone_cr = *p->at == '\r' && (p->at + 1 == p->end || p->at[1] != '\n');

		if (*p->at == '\n' || lone_cr) {
			p->line++;
			comment = false;
		} else if (*p->at == '#') {
			comment = true;
		}
	}

	/* A word that is cut short here is longer than any valid one. */
	for (; p->at < p->end && !is_gap(*p->at); p->at++)
		if (len < sizeof(p->word) - 1)
			p->word[len++] = isascii(*p->at) && isgraph(*p->at) ? tolower(*p->at) : '?';
	p->word[len] = '\0';
}

static bool accept(struct parser *p, const char *word)
{
	if (strcmp(p->word, word))
		return false;

	advance(p);

	return true;
}

static bool is_decimal(const char *text, unsigned int *value)
{
	return isdigit(text[0]) && strlen(text) <= 6 && !kstrtouint(text, 10, value);
}

/* "5a", "0x5a", "0xa", or any of them repeated: "00*15". */
static bool is_bytes(const char *word, u8 *byte, unsigned int *repeat)
{
	size_t len = strcspn(word, "*");
	char number[5] = "";

	if (len >= sizeof(number) || !isxdigit(word[0]) || (len != 2 && strncmp(word, "0x", 2)))
		return false;

	memcpy(number, word, len);
	if (kstrtou8(number, 16, byte))
		return false;

	*repeat = 1;

	return !word[len] || (is_decimal(word + len + 1, repeat) && *repeat);
}

static int parse_register(struct parser *p, const struct tinyepd_register *reg,
			  struct tinyepd_host_method *method)
{
	u8 *command = method->script + method->len;
	unsigned int line = p->line, count = 0, repeat;
	u8 byte;

	if (method->len + 2 + reg->len > sizeof(method->script))
		return refuse(p, line, "no room for %s", reg->name);

	for (advance(p); is_bytes(p->word, &byte, &repeat); advance(p)) {
		if (repeat > reg->len - count)
			return refuse(p, p->line, "%s has more than its %u bytes", reg->name,
				      reg->len);
		memset(command + 2 + count, byte, repeat);
		count += repeat;
	}

	if (count < reg->len)
		return refuse(p, p->line, "%s has %u of its %u bytes before \"%s\"", reg->name,
			      count, reg->len, p->word);
	if (reg->valid && !reg->valid(command + 2))
		return refuse(p, line, "%s is outside the %s's limits", reg->name,
			      p->panel->controller->name);

	command[0] = reg->command;
	command[1] = reg->len;
	method->len += 2 + reg->len;

	return 0;
}

static int parse_method(struct parser *p, struct tinyepd_host_method *method)
{
	const struct tinyepd_register *list = p->panel->controller->waveform_registers;
	unsigned long seen = 0;
	char quoted[16];
	unsigned int i;
	int ret;

	if (!accept(p, "time"))
		return missing(p, "\"time\"");
	if (!is_decimal(p->word, &method->ms) || method->ms < MIN_MS || method->ms > MAX_MS)
		return refuse(p, p->line, "expected a time of %d to %d ms, found \"%s\"", MIN_MS,
			      MAX_MS, p->word);
	advance(p);

	for (;;) {
		i = 0;
		while (list[i].name && strcmp(p->word, list[i].name))
			i++;
		if (!list[i].name)
			break;
		if (seen & BIT(i))
			return refuse(p, p->line, "%s is given twice", list[i].name);
		seen |= BIT(i);

		ret = parse_register(p, &list[i], method);
		if (ret)
			return ret;
	}

	for (i = 0; list[i].name; i++) {
		if (!list[i].valid && !(seen & BIT(i))) {
			snprintf(quoted, sizeof(quoted), "\"%s\"", list[i].name);
			return missing(p, quoted);
		}
	}

	return 0;
}

static int parse_header(struct parser *p)
{
	if (!accept(p, "tinyepd-waveform"))
		return refuse(p, p->line,
			      "not a waveform file: it must be UTF-8 text that starts with \"tinyepd-waveform\"");
	if (!accept(p, "1"))
		return missing(p, "format version 1");
	if (!accept(p, "panel"))
		return missing(p, "\"panel\"");
	if (!accept(p, p->panel->name))
		return refuse(p, p->line, "the file is for panel \"%s\", this is a %s", p->word,
			      p->panel->name);

	return 0;
}

static int parse_file(struct parser *p, struct tinyepd_waveform *waveform)
{
	int ret = parse_header(p);

	while (!ret) {
		unsigned int line = p->line;
		struct tinyepd_host_method *method;

		if (accept(p, "full"))
			method = &waveform->full;
		else if (accept(p, "partial"))
			method = &waveform->partial;
		else if (!waveform->full.len && !waveform->partial.len)
			return missing(p, "\"full\" or \"partial\"");
		else if (!accept(p, "end"))
			return missing(p, "a register of this controller, a section or \"end\"");
		else
			return p->word[0] ? missing(p, "nothing after \"end\"") : 0;

		if (method->len)
			return refuse(p, line, "this section is given twice");
		/* Home-made partial waveforms are reported to bleach the third ink. */
		if (method == &waveform->partial && tinyepd_palette_has_colour(p->panel->palette))
			return refuse(p, line, "a three-colour panel takes no partial waveform");

		ret = parse_method(p, method);
	}

	return ret;
}

/* Returns 0, or a negative error with its reason in @error and @waveform left empty. */
int tinyepd_waveform_parse(struct tinyepd_waveform *waveform, const struct tinyepd_panel *panel,
			   const u8 *text, size_t size, char error[TINYEPD_WAVEFORM_ERROR_SIZE])
{
	struct parser p = {
		.panel = panel,
		.at = text,
		.end = text + size,
		.line = 1,
		.error = error,
	};
	int ret;

	memset(waveform, 0, sizeof(*waveform));

	if (!panel->controller->waveform_registers) {
		snprintf(error, TINYEPD_WAVEFORM_ERROR_SIZE, "the %s takes no waveform file",
			 panel->controller->name);
		return -EOPNOTSUPP;
	}
	if (size > TINYEPD_WAVEFORM_MAX_FILE) {
		snprintf(error, TINYEPD_WAVEFORM_ERROR_SIZE, "the file is larger than %d bytes",
			 TINYEPD_WAVEFORM_MAX_FILE);
		return -EFBIG;
	}

	/* Windows editors start with a byte order mark. */
	if (size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3))
		p.at += 3;

	advance(&p);
	ret = parse_file(&p, waveform);
	if (ret)
		memset(waveform, 0, sizeof(*waveform));

	return ret;
}

/* Returns the panel's way to do a refresh, with the file's parts in place of the table's. */
struct tinyepd_method tinyepd_waveform_method(const struct tinyepd_waveform *waveform,
					      const struct tinyepd_panel *panel,
					      enum tinyepd_refresh kind)
{
	const struct tinyepd_host_method *host =
		kind == TINYEPD_REFRESH_PARTIAL ? &waveform->partial : &waveform->full;
	struct tinyepd_method method = panel->methods[kind];

	method.packing = method.packing ?: panel->packing;
	if (host->len && (kind == TINYEPD_REFRESH_FULL || kind == TINYEPD_REFRESH_PARTIAL)) {
		method.ms = host->ms;
		method.waveform.bytes = host->script;
		method.waveform.len = host->len;
		/* Those were true of the panel's own waveform. */
		method.mode_2 = false;
		method.new_only = false;
	}

	return method;
}
