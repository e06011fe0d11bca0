// SPDX-License-Identifier: GPL-2.0
/* Which refresh comes next, and when. A pure function; Documentation/refresh.md has the rules. */

#include <linux/minmax.h>

#include "tinyepd_policy.h"

#define SECOND		1000
#define DAY		(24 * 60 * 60 * SECOND)

/* Longer than the gaps in typing. */
#define PAUSE		(3 * SECOND)

/* Pictures this far apart come from a clock or a timer, and the next is expected as long after. */
#define SPARSE		(40 * SECOND)

/* For a longer gap, waking costs less than standby does. */
#define MAX_STANDBY	(310 * SECOND)

/* Waveshare asks for 180 s between refreshes of colour glass. A few may borrow theirs. */
#define CARE_REST	(180 * SECOND)
#define CARE_BURST	4

/* Retries start a second apart and double. Those that flash the glass grow rarer. */
#define MAX_DOUBLINGS		5
#define MAX_DOUBLINGS_DRIVEN	8
#define MAX_DOUBLINGS_NEW_FRAME	2

bool tinyepd_policy_has_mode(const struct tinyepd_panel *panel, enum tinyepd_mode mode)
{
	if (mode == TINYEPD_MODE_FAST)
		return panel->methods[TINYEPD_REFRESH_FAST].ms;
	if (mode == TINYEPD_MODE_PARTIAL)
		return panel->methods[TINYEPD_REFRESH_PARTIAL].ms;

	return true;
}

static struct tinyepd_decision choose(enum tinyepd_refresh kind, enum tinyepd_reason reason)
{
	return (struct tinyepd_decision){ .kind = kind, .reason = reason };
}

/* A refresh that drives every pixel. A grey waveform suits only ordinary temperatures. */
static struct tinyepd_decision full(const struct tinyepd_situation *s, enum tinyepd_reason reason)
{
	bool grey = s->greys && !s->out_of_range;

	return choose(grey ? TINYEPD_REFRESH_GREY : TINYEPD_REFRESH_FULL, reason);
}

static bool is_sparse(const struct tinyepd_situation *s)
{
	return s->gap >= SPARSE;
}

static struct tinyepd_decision for_new_frame(const struct tinyepd_rules *rules,
					     const struct tinyepd_situation *s)
{
	const struct tinyepd_method *partial = &s->methods[TINYEPD_REFRESH_PARTIAL];

	if (!s->glass_known)
		return full(s, TINYEPD_REASON_UNKNOWN_GLASS);
	if (s->full_requested)
		return full(s, TINYEPD_REASON_REQUEST);
	if (s->out_of_range)
		return full(s, TINYEPD_REASON_TEMPERATURE);
	/* The quick waveforms know only black and white to start from. */
	if (s->greys || s->glass_greys)
		return full(s, TINYEPD_REASON_GREYS);
	/* Cleaning waits for a pause, but not for ever. Sparse changes are all pauses. */
	if (rules->full_after && s->since_full >= (is_sparse(s) ? 1 : 2) * rules->full_after)
		return full(s, TINYEPD_REASON_CLEANING);

	if (rules->mode == TINYEPD_MODE_FULL)
		return full(s, TINYEPD_REASON_MODE);
	if (rules->mode == TINYEPD_MODE_FAST)
		return choose(TINYEPD_REFRESH_FAST, TINYEPD_REASON_MODE);

	if (!partial->ms || !s->can_partial || (partial->no_ink && s->ink_changed))
		return full(s, TINYEPD_REASON_NO_PARTIAL);
	if (rules->mode == TINYEPD_MODE_PARTIAL)
		return choose(TINYEPD_REFRESH_PARTIAL, TINYEPD_REASON_MODE);
	if (partial->opt_in)
		return full(s, TINYEPD_REASON_NO_PARTIAL);
	if (s->changed_bytes > s->frame_bytes / 2)
		return full(s, TINYEPD_REASON_LARGE_CHANGE);

	return choose(TINYEPD_REFRESH_PARTIAL, TINYEPD_REASON_SMALL_CHANGE);
}

/* A frame must stand for 5% of its refresh's time, unless drawing has gone on for too long. */
static s64 settled_at(const struct tinyepd_situation *s, enum tinyepd_refresh kind)
{
	unsigned int settle = s->complete ? 0 : s->methods[kind].ms / 20;
	s64 patience = s->pending_since + max_t(unsigned int, 4 * settle, SECOND);

	return max(min(s->changed_at + settle, patience), s->hold_until);
}

static s64 retry_at(const struct tinyepd_situation *s)
{
	unsigned int limit = s->failure_drove ? MAX_DOUBLINGS_DRIVEN : MAX_DOUBLINGS;

	if (s->posted_at > s->failed_at)
		limit = MAX_DOUBLINGS_NEW_FRAME;

	return s->failed_at + (SECOND << min(s->failures - 1, limit));
}

static bool needs_care(const struct tinyepd_rules *rules, const struct tinyepd_situation *s)
{
	/* A retry of the same frame has its own back-off. */
	bool retry = s->failures && s->posted_at <= s->tried_at;

	return rules->care && s->colour && !s->awaited && !retry;
}

/* Until when deep sleep should wait for the next picture. */
s64 tinyepd_policy_standby_until(const struct tinyepd_situation *s)
{
	return is_sparse(s) && s->gap <= MAX_STANDBY ? s->driven_at + s->gap : TINYEPD_LONG_AGO;
}

/* After each attempt that drove the glass, if its decision said so. */
void tinyepd_policy_owe_rest(struct tinyepd_situation *s)
{
	s->rest_owed_until = max(s->rest_owed_until, s->tried_at) + CARE_REST;
}

struct tinyepd_decision tinyepd_policy_decide(const struct tinyepd_rules *rules,
					      const struct tinyepd_situation *s)
{
	s64 rested_at = s->driven_at + (s64)rules->min_interval_s * SECOND;
	struct tinyepd_decision d;

	if (!s->drawn) {
		d = choose(TINYEPD_REFRESH_NONE, TINYEPD_REASON_NO_FRAME);
		d.at = TINYEPD_NEVER;
	} else if (tinyepd_policy_pending(s)) {
		d = for_new_frame(rules, s);
		d.at = settled_at(s, d.kind);
	} else if (rules->full_after && s->since_full >= rules->full_after) {
		d = full(s, TINYEPD_REASON_CLEANING);
		/* One flash serves both, if the next picture comes when it is expected. */
		d.at = max(s->changed_at, s->driven_at) +
		       (is_sparse(s) ? min_t(s64, s->gap + (s->gap >> 1), DAY) : PAUSE);
	} else {
		/* The datasheets warn that a picture left longer burns in. */
		d = full(s, TINYEPD_REASON_MAINTENANCE);
		d.at = s->driven_at + DAY;
	}

	if (s->failures)
		d.at = max(d.at, retry_at(s));

	d.owes_rest = needs_care(rules, s);
	if (d.owes_rest)
		rested_at = max(rested_at, s->rest_owed_until - (CARE_BURST - 1) * CARE_REST);

	d.resting = rested_at > d.at;
	if (d.resting)
		d.at = rested_at;

	return d;
}
