/* SPDX-License-Identifier: GPL-2.0 */
/* Reads bytes that cannot be trusted. */
#ifndef EPDCTL_CURSOR_H
#define EPDCTL_CURSOR_H

#include <string.h>

#include "util.h"

/* Reading past the end gives zeroes and leaves @at beyond @size, to be checked once. */
struct cursor {
	const uint8_t *data;
	uint64_t size;
	uint64_t at;
};

/* A string literal as the two arguments of has_bytes(), zeroes and all. */
#define BYTES(text)	"" text, (sizeof(text) - 1)

static inline bool has_bytes(const struct cursor *in, uint64_t at, const char *bytes, size_t count)
{
	return at + count <= in->size && !memcmp(in->data + at, bytes, count);
}

static inline bool more(const struct cursor *in)
{
	return in->at < in->size;
}

static inline bool overran(const struct cursor *in)
{
	return in->at > in->size;
}

static inline uint8_t peek(const struct cursor *in)
{
	return more(in) ? in->data[in->at] : 0;
}

static inline uint32_t take_be(struct cursor *in, int bytes)
{
	uint32_t value = 0;

	for (; bytes; bytes--, in->at++)
		value = value << 8 | peek(in);
	return value;
}

static inline uint32_t take_le(struct cursor *in, int bytes)
{
	uint32_t value = 0;

	for (int i = 0; i < bytes; i++, in->at++)
		value |= (uint32_t)peek(in) << 8 * i;
	return value;
}

/* As read() would, for the libraries. Returns how many bytes there were. */
static inline size_t take_bytes(struct cursor *in, void *to, size_t count)
{
	size_t got = more(in) ? MIN(count, in->size - in->at) : 0;

	if (got)
		memcpy(to, in->data + in->at, got);
	in->at += count;
	return got;
}

/* The next @count bytes, or as many as there are, as a cursor of their own. */
static inline struct cursor take_part(struct cursor *in, uint64_t count)
{
	uint64_t start = MIN(in->at, in->size);

	in->at += count;
	return (struct cursor) { in->data + start, MIN(count, in->size - start) };
}

#endif
