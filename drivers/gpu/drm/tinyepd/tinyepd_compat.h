/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the supported kernels. The driver is written for the newest. */
#ifndef TINYEPD_COMPAT_H
#define TINYEPD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0) || LINUX_VERSION_CODE >= KERNEL_VERSION(7, 5, 0)
#error "tinyepd needs a kernel from 6.1 to 7.4"
#endif

/* Only the structure's tag: drm_atomic_commit is a function's name too. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define tinyepd_commit drm_atomic_state
#else
#define tinyepd_commit drm_atomic_commit
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define tinyepd_bin_attribute struct bin_attribute
#else
#define tinyepd_bin_attribute const struct bin_attribute
#endif

/* Until 6.11 DRM_IOCTL_VERSION warns of a driver without a date; 6.14 has no such field. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define TINYEPD_DRIVER_DATE .date = "0",
#else
#define TINYEPD_DRIVER_DATE
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* A macro, so that it also stands in for a backported function. */
#define hrtimer_setup(timer, callback, clock, mode) ({	\
	struct hrtimer *__timer = (timer);		\
							\
	hrtimer_init(__timer, clock, mode);		\
	__timer->function = (callback);			\
})

/* Here MODULE_IMPORT_NS() takes no string; this is what it expands to. */
#define TINYEPD_IMPORT_NS(name) MODULE_INFO(import_ns, name)
#else
#define TINYEPD_IMPORT_NS(name) MODULE_IMPORT_NS(name)
#endif

#endif
