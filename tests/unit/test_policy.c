// SPDX-License-Identifier: GPL-2.0
/* The refresh policy: its documented figures, and what must hold in any situation. */

#include "refresh/tinyepd_policy.h"
#include "unit.h"

#define FULL	TINYEPD_REFRESH_FULL
#define FAST	TINYEPD_REFRESH_FAST
#define PARTIAL	TINYEPD_REFRESH_PARTIAL
#define GREY	TINYEPD_REFRESH_GREY

#define T0	1000000
#define ROUNDS	100000

static const struct tinyepd_rules defaults = { .full_after = 10 };

/* A glyph was drawn at T0, a minute after the last refresh. */
static const struct tinyepd_situation typing = {
	.methods = { [FULL].ms = 4000, [FAST].ms = 1600, [PARTIAL].ms = 500, [GREY].ms = 6000 },
	.frame_bytes = 5000,
	.changed_bytes = 16,
	.drawn = true,
	.glass_known = true,
	.can_partial = true,
	.posted_at = T0,
	.changed_at = T0,
	.pending_since = T0,
	.hold_until = TINYEPD_LONG_AGO,
	.driven_at = T0 - 60000,
};

#define CHECK_DECIDES(rules, s, want_kind, want_at) do {			\
	struct tinyepd_decision got = tinyepd_policy_decide(rules, s);		\
										\
	CHECK_EQ(got.kind, want_kind);						\
	CHECK_EQ(got.at, want_at);						\
} while (0)

static void half_the_picture_is_the_limit_of_partial(void)
{
	struct tinyepd_rules rules = defaults;
	struct tinyepd_situation s = typing;

	s.changed_bytes = 2500;
	CHECK_DECIDES(&defaults, &s, PARTIAL, T0 + 25);
	s.changed_bytes = 2501;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 200);
	rules.mode = TINYEPD_MODE_PARTIAL;
	CHECK_DECIDES(&rules, &s, PARTIAL, T0 + 25);
	rules.mode = TINYEPD_MODE_FAST;
	CHECK_DECIDES(&rules, &s, FAST, T0 + 80);
}

static void cleaning_waits_for_a_pause_but_not_for_ever(void)
{
	struct tinyepd_situation s = typing;

	s.since_full = 19;
	CHECK_DECIDES(&defaults, &s, PARTIAL, T0 + 25);
	s.since_full = 20;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 200);
	CHECK_DECIDES(&(struct tinyepd_rules){}, &s, PARTIAL, T0 + 25);

	s.changed_bytes = 0;
	s.driven_at = T0 + 600;
	s.since_full = 10;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 3600);
	s.since_full = 9;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 600 + 86400000);
}

static void a_complete_frame_needs_no_settling(void)
{
	struct tinyepd_situation s = typing;

	s.awaited = true;
	CHECK_DECIDES(&defaults, &s, PARTIAL, T0 + 25);
	s.complete = true;
	CHECK_DECIDES(&defaults, &s, PARTIAL, T0);
}

static void a_sparse_change_carries_the_cleaning(void)
{
	struct tinyepd_situation s = typing;

	s.gap = 60000;
	s.since_full = 9;
	CHECK_DECIDES(&defaults, &s, PARTIAL, T0 + 25);
	s.since_full = 10;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 200);

	s.changed_bytes = 0;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 90000);
	s.gap = 39999;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 3000);
}

static void standby_lasts_until_the_next_picture_is_due(void)
{
	static const int kept[] = { 40000, 60000, 301000 }, not_kept[] = { 0, 39999, 3600000 };
	struct tinyepd_situation s = typing;

	for (int i = 0; i < ARRAY_SIZE(kept); i++) {
		s.gap = kept[i];
		CHECK_EQ(tinyepd_policy_standby_until(&s), s.driven_at + s.gap);
		s.gap = not_kept[i];
		CHECK(tinyepd_policy_standby_until(&s) <= s.driven_at);
	}
}

static void greys_come_and_go_with_a_refresh_of_every_pixel(void)
{
	struct tinyepd_rules fast = { .mode = TINYEPD_MODE_FAST };
	struct tinyepd_situation s = typing;

	s.greys = true;
	CHECK_DECIDES(&defaults, &s, GREY, T0 + 300);
	CHECK_DECIDES(&fast, &s, GREY, T0 + 300);
	s.out_of_range = true;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 200);

	s = typing;
	s.glass_greys = true;
	CHECK_DECIDES(&defaults, &s, FULL, T0 + 200);
	CHECK_DECIDES(&fast, &s, FULL, T0 + 200);

	s.greys = true;
	s.changed_bytes = 0;
	CHECK_DECIDES(&defaults, &s, GREY, s.driven_at + 86400000);
}

static void the_minimum_interval_is_named_when_it_delays(void)
{
	struct tinyepd_rules rules = { .min_interval_s = 180 };

	CHECK_DECIDES(&rules, &typing, PARTIAL, T0 + 120000);
	CHECK(tinyepd_policy_decide(&rules, &typing).resting);
	rules.min_interval_s = 60;
	CHECK(!tinyepd_policy_decide(&rules, &typing).resting);
}

static void retries_back_off(void)
{
	static const int seconds[] = { 1, 2, 4, 8, 16, 32, 64, 128, 256, 256 };
	struct tinyepd_situation s = typing;

	s.glass_known = false;
	s.failed_at = T0 + 5000;
	for (s.failures = 1; s.failures <= ARRAY_SIZE(seconds); s.failures++) {
		int wait = seconds[s.failures - 1];

		s.posted_at = T0;
		s.failure_drove = true;
		CHECK_DECIDES(&defaults, &s, FULL, s.failed_at + 1000 * wait);
		s.failure_drove = false;
		CHECK_DECIDES(&defaults, &s, FULL, s.failed_at + 1000 * min(wait, 32));
		s.posted_at = s.failed_at + 1;
		CHECK_DECIDES(&defaults, &s, FULL, s.failed_at + 1000 * min(wait, 4));
	}
}

static void care_rests_colour_glass_unless_somebody_waits(void)
{
	struct tinyepd_rules rules = { .care = true };
	struct tinyepd_situation s = typing;

	s.colour = true;
	s.tried_at = T0 - 70000;
	for (int burst = 0; burst < 4; burst++) {
		CHECK_DECIDES(&rules, &s, PARTIAL, T0 + 25);
		tinyepd_policy_owe_rest(&s);
	}
	CHECK_DECIDES(&rules, &s, PARTIAL, T0 + 110000);
	CHECK(tinyepd_policy_decide(&rules, &s).resting);
	CHECK_DECIDES(&defaults, &s, PARTIAL, T0 + 25);

	s.awaited = true;
	CHECK_DECIDES(&rules, &s, PARTIAL, T0 + 25);
	CHECK(!tinyepd_policy_decide(&rules, &s).owes_rest);
	s.awaited = false;
	s.colour = false;
	CHECK_DECIDES(&rules, &s, PARTIAL, T0 + 25);
}

static bool rarely(void)
{
	return !unit_between(0, 7);
}

static void invent(struct tinyepd_rules *rules, struct tinyepd_situation *s)
{
	struct tinyepd_panel panel = {};

	panel.methods[FULL].ms = unit_between(1000, 30000);
	panel.methods[GREY].ms = unit_between(1000, 8000);
	panel.methods[FAST].ms = rarely() ? 0 : unit_between(1000, 15000);
	panel.methods[PARTIAL] = (struct tinyepd_method){
		.ms = rarely() ? 0 : unit_between(200, 15000),
		.opt_in = rarely(),
		.no_ink = rarely(),
	};

	do
		rules->mode = unit_between(TINYEPD_MODE_AUTO, TINYEPD_MODE_PARTIAL);
	while (!tinyepd_policy_has_mode(&panel, rules->mode));
	rules->full_after = unit_between(0, 10);
	rules->care = rarely();
	rules->min_interval_s = rarely() ? unit_between(1, 86400) : 0;

	*s = typing;
	memcpy(s->methods, panel.methods, sizeof(s->methods));
	s->changed_bytes = rarely() ? 0 : unit_between(1, s->frame_bytes);
	s->ink_changed = s->changed_bytes && rarely();
	s->greys = rarely();
	s->glass_greys = rarely();
	s->complete = rarely();
	s->gap = rarely() ? unit_between(0, 400000) : 0;
	s->drawn = !rarely();
	s->failures = rarely() ? unit_between(1, 100) : 0;
	s->glass_known = !s->failures && !rarely();
	s->full_requested = rarely();
	s->can_partial = !rarely();
	s->out_of_range = rarely();
	s->since_full = unit_between(0, 12);
	s->changed_at = T0 + unit_between(0, 20000);
	s->posted_at = s->changed_at + unit_between(0, 100);
	s->hold_until = rarely() ? s->changed_at + 2000 : TINYEPD_LONG_AGO;
	s->driven_at = T0 - unit_between(0, 200000);
	s->failed_at = s->driven_at;
}

static void no_decision_is_unsafe(void)
{
	unsigned int seen[TINYEPD_REFRESH_NONE + 1] = {};

	for (int round = 0; round < ROUNDS; round++) {
		struct tinyepd_situation s;
		struct tinyepd_decision d;
		struct tinyepd_rules rules;

		invent(&rules, &s);
		d = tinyepd_policy_decide(&rules, &s);
		seen[d.kind]++;

		CHECK_EQ(d.kind == TINYEPD_REFRESH_NONE, !s.drawn);
		CHECK_EQ(d.at == TINYEPD_NEVER, !s.drawn);
		if (!s.drawn)
			continue;

		CHECK(s.methods[d.kind].ms);
		CHECK(d.at >= s.driven_at + rules.min_interval_s * 1000);
		CHECK(!s.failures || d.at >= s.failed_at + 1000);
		CHECK_EQ(d.kind == GREY, s.greys && !s.out_of_range);
		if (d.kind == FULL || d.kind == GREY)
			continue;

		CHECK(!s.greys && !s.glass_greys);
		CHECK(s.changed_bytes && s.glass_known && !s.full_requested && !s.out_of_range);
		CHECK(rules.mode != TINYEPD_MODE_FULL);
		CHECK_EQ(d.kind == FAST, rules.mode == TINYEPD_MODE_FAST);
		if (d.kind == PARTIAL) {
			CHECK(s.can_partial);
			CHECK(!s.methods[PARTIAL].opt_in || rules.mode == TINYEPD_MODE_PARTIAL);
			CHECK(!s.methods[PARTIAL].no_ink || !s.ink_changed);
		}
	}

	for (int kind = 0; kind < ARRAY_SIZE(seen); kind++)
		CHECK(seen[kind] > ROUNDS / 50);
}

static void drawing_cannot_starve_the_panel(void)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct tinyepd_situation s;
		struct tinyepd_decision d;
		struct tinyepd_rules rules;

		invent(&rules, &s);
		s.drawn = true;
		s.changed_bytes |= 1;
		s.failures = 0;
		s.hold_until = TINYEPD_LONG_AGO;
		rules.min_interval_s = 0;

		d = tinyepd_policy_decide(&rules, &s);
		CHECK(d.at <= s.changed_at + s.methods[d.kind].ms / 20);
		CHECK(d.at <= s.pending_since + max(s.methods[d.kind].ms / 5, 1000));
	}
}

/* Plays a typist against the policy, as the worker would. */
static void ghosting_stays_bounded(void)
{
	for (int round = 0; round < 200; round++) {
		struct tinyepd_rules rules = { .full_after = unit_between(1, 12) };
		struct tinyepd_situation s = typing;
		s64 key_at = T0;

		for (int step = 0; step < 200; step++) {
			struct tinyepd_decision d = tinyepd_policy_decide(&rules, &s);

			if (!s.changed_bytes && key_at < d.at) {
				s.changed_bytes = 16;
				s.changed_at = key_at;
				s.pending_since = key_at;
				continue;
			}

			CHECK(d.kind == PARTIAL || s.since_full >= rules.full_after);
			s.since_full = d.kind == FULL ? 0 : s.since_full + 1;
			CHECK(s.since_full <= 2 * rules.full_after);
			s.changed_bytes = 0;
			s.driven_at = d.at + s.methods[d.kind].ms;
			key_at = s.driven_at + (rarely() ? 5000 : unit_between(0, 900));
		}
	}
}

/* Plays programs of any tempo that never wait, on a panel that may fail. */
static void care_allows_eight_refreshes_in_any_ten_minutes(void)
{
	const struct tinyepd_rules rules = { .care = true, .full_after = 10 };

	for (int round = 0; round < 500; round++) {
		int longest_gap = 1 << unit_between(8, 19);
		struct tinyepd_situation s = typing;
		bool flaky = rarely();
		s64 starts[60], now = T0;

		s.colour = true;
		s.methods[FULL].ms = unit_between(1000, 30000);
		for (int n = 0; n < ARRAY_SIZE(starts); n++) {
			struct tinyepd_decision d;

			s.posted_at = now + unit_between(1, longest_gap);
			s.changed_at = s.posted_at;
			s.pending_since = s.posted_at;
			d = tinyepd_policy_decide(&rules, &s);
			CHECK(d.owes_rest);
			CHECK(d.at <= s.posted_at + 180000);
			starts[n] = d.at;
			CHECK(n < 8 || d.at - starts[n - 8] > 600000);

			s.tried_at = d.at;
			tinyepd_policy_owe_rest(&s);
			now = d.at + s.methods[d.kind].ms;
			s.driven_at = now;
			s.failed_at = now;
			s.failures = flaky ? s.failures + 1 : 0;
		}
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(half_the_picture_is_the_limit_of_partial),
		UNIT_CASE(cleaning_waits_for_a_pause_but_not_for_ever),
		UNIT_CASE(a_complete_frame_needs_no_settling),
		UNIT_CASE(a_sparse_change_carries_the_cleaning),
		UNIT_CASE(standby_lasts_until_the_next_picture_is_due),
		UNIT_CASE(greys_come_and_go_with_a_refresh_of_every_pixel),
		UNIT_CASE(the_minimum_interval_is_named_when_it_delays),
		UNIT_CASE(retries_back_off),
		UNIT_CASE(care_rests_colour_glass_unless_somebody_waits),
		UNIT_CASE(care_allows_eight_refreshes_in_any_ten_minutes),
		UNIT_CASE(no_decision_is_unsafe),
		UNIT_CASE(drawing_cannot_starve_the_panel),
		UNIT_CASE(ghosting_stays_bounded),
	};

	return UNIT_RUN(cases);
}
