/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM tinyepd

#if !defined(TINYEPD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define TINYEPD_TRACE_H

#include <linux/tracepoint.h>

#include "chip/tinyepd_chip.h"
#include "tinyepd_policy.h"

TRACE_DEFINE_ENUM(TINYEPD_REFRESH_FULL);
TRACE_DEFINE_ENUM(TINYEPD_REFRESH_FAST);
TRACE_DEFINE_ENUM(TINYEPD_REFRESH_PARTIAL);
TRACE_DEFINE_ENUM(TINYEPD_REFRESH_GREY);
TRACE_DEFINE_ENUM(TINYEPD_REFRESH_NONE);

#define show_kind(kind) __print_symbolic(kind,		\
	{ TINYEPD_REFRESH_FULL, "full" },		\
	{ TINYEPD_REFRESH_FAST, "fast" },		\
	{ TINYEPD_REFRESH_PARTIAL, "partial" },		\
	{ TINYEPD_REFRESH_GREY, "grey" },		\
	{ TINYEPD_REFRESH_NONE, "none" })

TRACE_DEFINE_ENUM(TINYEPD_REASON_NO_FRAME);
TRACE_DEFINE_ENUM(TINYEPD_REASON_UNKNOWN_GLASS);
TRACE_DEFINE_ENUM(TINYEPD_REASON_REQUEST);
TRACE_DEFINE_ENUM(TINYEPD_REASON_CLEANING);
TRACE_DEFINE_ENUM(TINYEPD_REASON_MAINTENANCE);
TRACE_DEFINE_ENUM(TINYEPD_REASON_TEMPERATURE);
TRACE_DEFINE_ENUM(TINYEPD_REASON_GREYS);
TRACE_DEFINE_ENUM(TINYEPD_REASON_MODE);
TRACE_DEFINE_ENUM(TINYEPD_REASON_NO_PARTIAL);
TRACE_DEFINE_ENUM(TINYEPD_REASON_LARGE_CHANGE);
TRACE_DEFINE_ENUM(TINYEPD_REASON_SMALL_CHANGE);

#define show_reason(reason) __print_symbolic(reason,		\
	{ TINYEPD_REASON_NO_FRAME, "no-frame" },		\
	{ TINYEPD_REASON_UNKNOWN_GLASS, "unknown-glass" },	\
	{ TINYEPD_REASON_REQUEST, "request" },			\
	{ TINYEPD_REASON_CLEANING, "cleaning" },		\
	{ TINYEPD_REASON_MAINTENANCE, "maintenance" },		\
	{ TINYEPD_REASON_TEMPERATURE, "temperature" },		\
	{ TINYEPD_REASON_GREYS, "greys" },			\
	{ TINYEPD_REASON_MODE, "mode" },			\
	{ TINYEPD_REASON_NO_PARTIAL, "no-partial" },		\
	{ TINYEPD_REASON_LARGE_CHANGE, "large-change" },	\
	{ TINYEPD_REASON_SMALL_CHANGE, "small-change" })

TRACE_EVENT(tinyepd_decision,
	    TP_PROTO(int card, u64 frame, unsigned int changed,
		     const struct tinyepd_decision *decision, s64 now),
	    TP_ARGS(card, frame, changed, decision, now),
	    TP_STRUCT__entry(__field(int, card)
			     __field(u64, frame)
			     __field(unsigned int, changed)
			     __field(int, kind)
			     __field(int, reason)
			     __field(s64, in_ms)
			     __field(bool, resting)),
	    TP_fast_assign(__entry->card = card;
			   __entry->frame = frame;
			   __entry->changed = changed;
			   __entry->kind = decision->kind;
			   __entry->reason = decision->reason;
			   __entry->in_ms = decision->at > now ? decision->at - now : 0;
			   __entry->resting = decision->resting;),
	    TP_printk("card%d frame=%llu changed=%u next=%s reason=%s in_ms=%lld resting=%d",
		      __entry->card, __entry->frame, __entry->changed, show_kind(__entry->kind),
		      show_reason(__entry->reason), __entry->in_ms, __entry->resting)
);

TRACE_EVENT(tinyepd_refresh,
	    TP_PROTO(int card, u64 frame, const struct tinyepd_job *job, int reason, int err),
	    TP_ARGS(card, frame, job, reason, err),
	    TP_STRUCT__entry(__field(int, card)
			     __field(u64, frame)
			     __field(int, kind)
			     __field(int, reason)
			     __field(unsigned int, ms)
			     __field(int, err)),
	    TP_fast_assign(__entry->card = card;
			   __entry->frame = frame;
			   __entry->kind = job->kind;
			   __entry->reason = reason;
			   __entry->ms = job->ms;
			   __entry->err = err;),
	    TP_printk("card%d frame=%llu kind=%s reason=%s ms=%u err=%d",
		      __entry->card, __entry->frame, show_kind(__entry->kind),
		      show_reason(__entry->reason), __entry->ms, __entry->err)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH refresh
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE tinyepd_trace
#include <trace/define_trace.h>
