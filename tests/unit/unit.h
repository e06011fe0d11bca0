/* SPDX-License-Identifier: GPL-2.0 */
/* Host unit tests: KTAP output, checks that end a case, and repeatable random numbers. */
#ifndef UNIT_H
#define UNIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct unit_case {
	const char *name;
	void (*run)(void);
};

#define UNIT_CASE(function)	{ #function, function }

/* The whole of a test's main(): "return UNIT_RUN(cases);" */
#define UNIT_RUN(cases)		unit_run(cases, sizeof(cases) / sizeof(struct unit_case))

int unit_run(const struct unit_case *cases, size_t count);

/* A check that fails ends its case at once, also from inside a helper. */
#define CHECK(condition)	unit_check(condition, #condition, __FILE__, __LINE__)
#define CHECK_EQ(got, want)	unit_check_eq(got, want, #got, __FILE__, __LINE__)

_Noreturn void unit_fail(const char *file, int line, const char *what);
void unit_check_eq(long long got, long long want, const char *what, const char *file, int line);

static inline void unit_check(bool holds, const char *what, const char *file, int line)
{
	if (!holds)
		unit_fail(file, line, what);
}

/* Says what the case is trying; printed only if a check then fails. */
void unit_context(const char *format, ...) __attribute__((__format__(printf, 1, 2)));

/* Zeroed memory of exactly @size bytes, so that ASan sees overruns. Freed after the case. */
void *unit_alloc(size_t size);
void unit_free_all(void);

/* Every case starts from the same seed: 1, or SEED from the environment. */
uint32_t unit_random(void);
/* Both ends are included. */
int unit_between(int low, int high);
void unit_fill(void *buffer, size_t size);

#endif
