// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "unit.h"

struct allocation {
	struct allocation *next;
	void *memory;
};

static struct allocation *allocations;
static jmp_buf case_failed;
static char context[256];
static unsigned int seed = 1;

void unit_fail(const char *file, int line, const char *what)
{
	printf("# %s:%d: failed: %s\n", file, line, what);
	printf("# SEED=%u %s\n", seed, context);
	longjmp(case_failed, 1);
}

void unit_check_eq(long long got, long long want, const char *what, const char *file, int line)
{
	char message[256];

	if (got == want)
		return;
	snprintf(message, sizeof(message), "%s is %lld (%#llx), not %lld (%#llx)",
		 what, got, (unsigned long long)got, want, (unsigned long long)want);
	unit_fail(file, line, message);
}

void unit_context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(context, sizeof(context), format, args);
	va_end(args);
}

void *unit_alloc(size_t size)
{
	struct allocation *entry = malloc(sizeof(*entry));
	void *memory = calloc(1, size);

	if (!entry || !memory)
		err(1, "cannot allocate %zu bytes", size);
	*entry = (struct allocation){ allocations, memory };
	allocations = entry;
	return memory;
}

void unit_free_all(void)
{
	while (allocations) {
		struct allocation *entry = allocations;

		allocations = entry->next;
		free(entry->memory);
		free(entry);
	}
}

/* POSIX fixes this generator's sequence, so a seed means the same everywhere. */
uint32_t unit_random(void)
{
	return mrand48();
}

int unit_between(int low, int high)
{
	uint64_t choices = (int64_t)high - low + 1;

	return low + (int64_t)(unit_random() * choices >> 32);
}

void unit_fill(void *buffer, size_t size)
{
	uint8_t *bytes = buffer;

	while (size--)
		*bytes++ = unit_random() >> 24;
}

static bool passes(const struct unit_case *test)
{
	context[0] = '\0';
	srand48(seed);
	if (setjmp(case_failed))
		return false;
	test->run();
	return true;
}

int unit_run(const struct unit_case *cases, size_t count)
{
	const char *chosen = getenv("SEED");
	int status = EXIT_SUCCESS;

	if (chosen)
		seed = strtoul(chosen, NULL, 0);
	/* A sanitizer's report should follow the last line printed. */
	setlinebuf(stdout);
	printf("KTAP version 1\n1..%zu\n", count);
	for (size_t i = 0; i < count; i++) {
		bool ok = passes(&cases[i]);

		unit_free_all();
		printf("%s %zu %s\n", ok ? "ok" : "not ok", i + 1, cases[i].name);
		if (!ok)
			status = EXIT_FAILURE;
	}
	return status;
}
