/* SPDX-License-Identifier: GPL-2.0 */
/* The little that the model needs from its surroundings, in the kernel and on a host. */
#ifndef EPDSIM_PORT_H
#define EPDSIM_PORT_H

#ifdef __KERNEL__

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/stdarg.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>

#else

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef signed char s8;
typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;

#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L
#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define DIV_ROUND_UP(n, d)	(((n) - 1) / (d) + 1)
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define div_u64(n, d)		((u64)(n) / (d))
#define min(a, b)		({ typeof(a) a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ typeof(a) c_ = (a), d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b)	({ type e_ = (a), f_ = (b); min(e_, f_); })
#define max_t(type, a, b)	({ type e_ = (a), f_ = (b); max(e_, f_); })

#endif
#endif
