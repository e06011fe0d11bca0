/* SPDX-License-Identifier: GPL-2.0 */
/*
 * As much of the kernel's headers as the driver's pure files use, for building
 * them on the host. build.mk points each header's name here. Unlike the
 * kernel's, these macros may evaluate an argument twice.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <asm/types.h>
#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <linux/posix_types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* types.h and limits.h */
typedef __u8 u8;
typedef __u16 u16, __le16;
typedef __u32 u32, __le32;
typedef __u64 u64, __le64;
typedef __s8 s8;
typedef __s64 s64;

#define U8_MAX			UINT8_MAX
#define S64_MAX			INT64_MAX
#define S64_MIN			INT64_MIN

/* compiler.h and kernel.h; the C library has __always_inline */
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define OPTIMIZER_HIDE_VAR(var)	__asm__("" : "+r" (var))
#define barrier()		__asm__ __volatile__("" : : : "memory")
#define __ro_after_init
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* bits.h */
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))

/* minmax.h */
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min3(a, b, c)		min(min(a, b), c)
#define max3(a, b, c)		max(max(a, b), c)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))

/* math.h */
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define round_down(x, power)	((x) & ~((typeof(x))(power) - 1))
#define round_up(x, power)	round_down((x) + (power) - 1, power)

/* byteorder.h */
#define cpu_to_le16(value)	htole16(value)
#define cpu_to_le32(value)	htole32(value)
#define le16_to_cpu(value)	le16toh(value)
#define le32_to_cpu(value)	le32toh(value)
#define le64_to_cpu(value)	le64toh(value)

/* kernel.h */
static inline int kstrtouint(const char *text, unsigned int base, unsigned int *value)
{
	char *end;
	unsigned long long wide = strtoull(text, &end, base);

	if (end == text || *end || *text == '-')
		return -EINVAL;
	if (wide > UINT_MAX)
		return -ERANGE;
	*value = wide;
	return 0;
}

static inline int kstrtou8(const char *text, unsigned int base, u8 *value)
{
	unsigned int wide;
	int ret = kstrtouint(text, base, &wide);

	if (ret || wide > U8_MAX)
		return ret ?: -ERANGE;
	*value = wide;
	return 0;
}

/* string.h */
static inline const void *memchr_inv(const void *start, int value, size_t len)
{
	for (const u8 *at = start; len--; at++)
		if (*at != value)
			return at;
	return NULL;
}

/* module.h and mod_devicetable.h */
#define MODULE_DEVICE_TABLE(type, table)	extern typeof(table) table

typedef unsigned long kernel_ulong_t;

struct of_device_id {
	char compatible[128];
	const void *data;
};

struct spi_device_id {
	char name[32];
	kernel_ulong_t driver_data;
};

/* drm_fourcc.h */
#define fourcc_code(a, b, c, d)	((u32)(a) | (u32)(b) << 8 | (u32)(c) << 16 | (u32)(d) << 24)
#define DRM_FORMAT_RGB565	fourcc_code('R', 'G', '1', '6')
#define DRM_FORMAT_XRGB8888	fourcc_code('X', 'R', '2', '4')
#define DRM_FORMAT_ARGB8888	fourcc_code('A', 'R', '2', '4')

/* drm_rect.h */
struct drm_rect {
	int x1, y1, x2, y2;
};

#define DRM_RECT_INIT(x, y, w, h)	((struct drm_rect){ (x), (y), (x) + (w), (y) + (h) })

static inline int drm_rect_width(const struct drm_rect *r)
{
	return r->x2 - r->x1;
}

static inline int drm_rect_height(const struct drm_rect *r)
{
	return r->y2 - r->y1;
}

static inline bool drm_rect_visible(const struct drm_rect *r)
{
	return drm_rect_width(r) > 0 && drm_rect_height(r) > 0;
}

#endif
