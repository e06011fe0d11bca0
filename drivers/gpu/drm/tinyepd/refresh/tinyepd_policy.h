/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_POLICY_H
#define TINYEPD_POLICY_H

#include <linux/kernel.h>

#include "chip/tinyepd_panel.h"

/* All times here are milliseconds on one clock. */
#define TINYEPD_NEVER		S64_MAX
#define TINYEPD_LONG_AGO	(S64_MIN / 2)

enum tinyepd_mode {
	TINYEPD_MODE_AUTO,
	TINYEPD_MODE_FULL,
	TINYEPD_MODE_FAST,
	TINYEPD_MODE_PARTIAL,
};

/**
 * struct tinyepd_rules - the user's say in the policy
 * @mode: which refreshes to use
 * @full_after: other refreshes before a cleaning full one; 0 is never
 * @min_interval_s: rest between refreshes
 * @care: colour glass rests between the frames that nobody waits for
 */
struct tinyepd_rules {
	enum tinyepd_mode mode;
	unsigned int full_after;
	unsigned int min_interval_s;
	bool care;
};

/**
 * struct tinyepd_situation - all that a decision depends on, besides the rules
 * @methods: the panel's refreshes
 * @frame_bytes: size of one plane
 * @colour: the glass has more inks than black and white
 * @changed_bytes: places where the newest frame differs from the glass
 * @ink_changed: the third ink is among the differences
 * @greys: the newest frame has some
 * @glass_greys: so had the last one that was shown
 * @drawn: there is a frame at all
 * @glass_known: no probe or error has come since the last refresh
 * @full_requested: the user asked for a full refresh
 * @awaited: somebody waits for a frame that is not on the glass
 * @complete: that frame is the newest, so its author has finished
 * @can_partial: the controller has the old frame, or can be given it
 * @out_of_range: the temperature is known, and outside the panel's range
 * @since_full: refreshes since the last full one
 * @failures: attempts that have failed in a row
 * @failure_drove: the last of them may have driven the glass
 * @posted_at: when the newest frame came
 * @changed_at: when the last frame came that differed from the one before
 * @pending_since: when the first frame came that is not on the glass
 * @gap: between the last two pictures that were shown; 0 until there are two
 * @hold_until: the newest frame looks unfinished, and should wait until then
 * @driven_at: when the glass was last driven
 * @tried_at: when the last attempt began
 * @failed_at: when the last attempt failed
 * @rest_owed_until: when the glass will have had the rest that care owes it
 */
struct tinyepd_situation {
	struct tinyepd_method methods[TINYEPD_REFRESH_KINDS];
	unsigned int frame_bytes;
	bool colour;
	unsigned int changed_bytes;
	bool ink_changed;
	bool greys;
	bool glass_greys;
	bool drawn;
	bool glass_known;
	bool full_requested;
	bool awaited;
	bool complete;
	bool can_partial;
	bool out_of_range;
	unsigned int since_full;
	unsigned int failures;
	bool failure_drove;
	s64 posted_at;
	s64 changed_at;
	s64 pending_since;
	s64 gap;
	s64 hold_until;
	s64 driven_at;
	s64 tried_at;
	s64 failed_at;
	s64 rest_owed_until;
};

enum tinyepd_reason {
	TINYEPD_REASON_NO_FRAME,
	TINYEPD_REASON_UNKNOWN_GLASS,
	TINYEPD_REASON_REQUEST,
	TINYEPD_REASON_CLEANING,
	TINYEPD_REASON_MAINTENANCE,
	TINYEPD_REASON_TEMPERATURE,
	TINYEPD_REASON_GREYS,
	TINYEPD_REASON_MODE,
	TINYEPD_REASON_NO_PARTIAL,
	TINYEPD_REASON_LARGE_CHANGE,
	TINYEPD_REASON_SMALL_CHANGE,
};

/**
 * struct tinyepd_decision - the next refresh, unless something changes first
 * @kind: which
 * @reason: why that one
 * @at: when; may be past
 * @resting: the minimum interval or care is what sets @at
 * @owes_rest: care counts this refresh; see tinyepd_policy_owe_rest()
 */
struct tinyepd_decision {
	enum tinyepd_refresh kind;
	enum tinyepd_reason reason;
	s64 at;
	bool resting;
	bool owes_rest;
};

/* Whether the glass lacks something that a user is waiting for. */
static inline bool tinyepd_policy_pending(const struct tinyepd_situation *s)
{
	return s->drawn && (!s->glass_known || s->full_requested || s->changed_bytes);
}

bool tinyepd_policy_has_mode(const struct tinyepd_panel *panel, enum tinyepd_mode mode);
struct tinyepd_decision tinyepd_policy_decide(const struct tinyepd_rules *rules,
					      const struct tinyepd_situation *s);
s64 tinyepd_policy_standby_until(const struct tinyepd_situation *s);
void tinyepd_policy_owe_rest(struct tinyepd_situation *s);

#endif
