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
typedef __u16 u16, __le16, __be16;
typedef __u32 u32, __le32, __be32;
typedef __u64 u64, __le64, __be64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define U8_MAX			UINT8_MAX
#define U16_MAX			UINT16_MAX
#define U32_MAX			UINT32_MAX
#define U64_MAX			UINT64_MAX
#define S64_MAX			INT64_MAX
#define S64_MIN			INT64_MIN

/* compiler.h, build_bug.h and array_size.h; the C library has __always_inline */
#define __packed		__attribute__((__packed__))
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define fallthrough		__attribute__((__fallthrough__))
#define OPTIMIZER_HIDE_VAR(var)	__asm__("" : "+r" (var))
#define static_assert(...)	_Static_assert(__VA_ARGS__)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* bits.h and bitops.h */
#define BITS_PER_BYTE		8
#define BITS_PER_LONG		(__SIZEOF_LONG__ * 8)
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	(~0UL >> (BITS_PER_LONG - 1 - (high)) & ~0UL << (low))
#define hweight8(word)		__builtin_popcount((u8)(word))
#define hweight16(word)		__builtin_popcount((u16)(word))
#define hweight32(word)		__builtin_popcount(word)
#define hweight64(word)		__builtin_popcountll(word)
#define hweight_long(word)	__builtin_popcountl(word)
#define __ffs(word)		__builtin_ctzl(word)
#define __fls(word)		(BITS_PER_LONG - 1 - __builtin_clzl(word))

/* minmax.h */
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	min(max(value, low), high)
#define swap(a, b)		do { typeof(a) was = (a); (a) = (b); (b) = was; } while (0)

/* math.h, math64.h, align.h and time64.h */
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define round_down(x, power)	((x) & ~((typeof(x))(power) - 1))
#define round_up(x, power)	round_down((x) + (power) - 1, power)
#define ALIGN(x, power)		round_up(x, power)
#define ALIGN_DOWN(x, power)	round_down(x, power)
#define div_u64(n, d)		((u64)(n) / (u32)(d))
#define MSEC_PER_SEC		1000L

/* byteorder.h and unaligned.h */
#define le16_to_cpu(value)	le16toh(value)
#define le32_to_cpu(value)	le32toh(value)
#define le64_to_cpu(value)	le64toh(value)
#define be16_to_cpu(value)	be16toh(value)
#define get_unaligned(pointer) \
	(((const struct { typeof(*(pointer)) value; } __packed *)(pointer))->value)
#define get_unaligned_le16(from)	le16toh(get_unaligned((const u16 *)(from)))
#define get_unaligned_le32(from)	le32toh(get_unaligned((const u32 *)(from)))
#define get_unaligned_le64(from)	le64toh(get_unaligned((const u64 *)(from)))
#define get_unaligned_be16(from)	be16toh(get_unaligned((const u16 *)(from)))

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
