// SPDX-License-Identifier: GPL-2.0
/* epdtest: a scriptable DRM and fbdev client that knows what the emulated glass should show. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epdtest.h"

static char **script, **running;
static int running_words;
static long long round_number;

void fail(const char *format, ...)
{
	va_list args;

	fputs("epdtest: ", stderr);
	if (running) {
		fprintf(stderr, "word %td,", running - script + 1);
		for (int i = 0; i < running_words; i++)
			fprintf(stderr, " %s", running[i]);
		if (round_number)
			fprintf(stderr, " (round %lld)", round_number);
		fputs(": ", stderr);
	}
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

int must(int result, const char *what)
{
	if (result < 0)
		fail("%s: %s", what, strerror(errno));
	return result;
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		fail("no memory for %zu bytes", size);
	return memory;
}

long long number(const char *text)
{
	char *end;
	long long value = strtoll(text, &end, 10);

	if (end == text || *end)
		fail("'%s' is not an integer", text);
	return value;
}

static int list_steps(void)
{
	puts("usage: epdtest [-d spiB.C] STEP...\n"
	     "Runs the steps in order and stops at the first that fails. The picture starts white.\n"
	     "A KEY is one of 'epdsim stats', or epd/ and a sysfs attribute, or:\n"
	     "  elapsed_ms, cpu_ms, commit_max_us   since 'zero'\n"
	     "  start_ms, latency_us   from the last DRM commit or 'zero' to the refresh's start, or end\n");
	for (const struct step *step = steps; step->name; step++)
		printf("  %-10s %-14s %s\n", step->name, step->arguments, step->help);
	return 2;
}

/* Makes @word the running step, and returns its row. */
static const struct step *enter(char **word)
{
	const struct step *step = steps;

	running = word;
	running_words = 1;
	while (step->name && strcmp(step->name, *word))
		step++;
	if (!step->name)
		fail("no such step; epdtest alone lists them");
	for (const char *c = step->arguments; c && *c; c = strchr(c + 1, ' ')) {
		if (!word[running_words])
			fail("needs %s", step->arguments);
		running_words++;
	}
	return step;
}

/* Goes through the steps up to an "end" or the last word, and returns that place. */
static char **walk(char **word, bool run)
{
	while (*word && strcmp(*word, "end")) {
		const struct step *step = enter(word);
		char **next = word + running_words;

		if (!strcmp(*word, "repeat")) {
			long long rounds = number(word[1]), outer = round_number;

			for (long long i = 1; run && (!rounds || i <= rounds); i++) {
				round_number = i;
				walk(next, true);
			}
			round_number = outer;
			next = walk(next, false);
			if (!*next++)
				fail("a 'repeat' has no 'end'");
		} else if (run) {
			step->run(word + 1);
		}
		word = next;
	}
	return word;
}

int main(int argc, char **argv)
{
	script = argv + 1;
	if (argc > 2 && !strcmp(argv[1], "-d")) {
		panel_device = argv[2];
		script += 2;
	}
	if (!*script)
		return list_steps();
	if (*walk(script, false))
		fail("an 'end' has no 'repeat'");
	running = NULL;

	setlinebuf(stdout);
	srand48(1);
	picture_init();
	walk(script, true);
	return EXIT_SUCCESS;
}
