// SPDX-License-Identifier: GPL-2.0
/* Takes the newest frame to the glass when the policy says so, and powers down afterwards. */

#include <linux/pm_runtime.h>

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "tinyepd_compat.h"
#include "tinyepd_worker.h"

#define CREATE_TRACE_POINTS
#include "tinyepd_trace.h"

/* Spares the next keystroke the booster's start, and still has it off within 2 s. */
#define BOOSTER_LINGER_MS	1000

static void hold_awake(struct tinyepd_worker *w)
{
	/* This waits for a running suspend; there is no resume callback that could fail. */
	if (!w->awake)
		pm_runtime_get_sync(w->drm->dev);
	w->awake = true;
}

static void allow_sleep(struct tinyepd_worker *w)
{
	if (w->awake) {
		pm_runtime_mark_last_busy(w->drm->dev);
		pm_runtime_put_autosuspend(w->drm->dev);
	}
	w->awake = false;
}

/* Takes in the newest settings and frame. */
static void collect(struct tinyepd_worker *w)
{
	struct tinyepd_situation *s = &w->situation;
	bool was_pending = tinyepd_policy_pending(s);
	struct tinyepd_news news;
	unsigned int kind;
	bool changed;

	changed = tinyepd_mailbox_take(w->mailbox, &w->snapshot, &w->stale, &news);
	if (news.grey_plane)
		tinyepd_frame_add_greys(&w->glass, news.grey_plane);

	if (tinyepd_control_fetch(w->control, &w->settings))
		tinyepd_chip_forget_times(w->chip);

	for (kind = 0; kind < TINYEPD_REFRESH_KINDS; kind++)
		s->methods[kind] = tinyepd_waveform_method(&w->settings.waveform, w->chip->panel,
							   kind);

	if (changed) {
		tinyepd_frame_compare(&w->snapshot, &w->glass, &w->stale, &w->changes);
		s->changed_bytes = w->changes.bytes;
		s->ink_changed = w->changes.ink;
		s->greys = tinyepd_frame_has_greys(&w->snapshot);
	}

	w->number = news.number;
	w->awaited = max(w->awaited, news.awaited);
	s->posted_at = ktime_to_ms(news.last_at);
	if (changed || news.full || !s->drawn)
		s->changed_at = s->posted_at;
	if (!was_pending)
		s->pending_since = ktime_to_ms(news.first_at);
	s->drawn = news.number;
	s->full_requested |= news.full;

	s->hold_until = ktime_to_ms(news.starting_until);
	if (s->hold_until <= tinyepd_now() || !tinyepd_frame_is_black(&w->snapshot))
		s->hold_until = TINYEPD_LONG_AGO;
}

static struct tinyepd_decision decide(struct tinyepd_worker *w)
{
	w->situation.awaited = w->awaited > w->status.shown &&
			       tinyepd_policy_pending(&w->situation);
	w->situation.complete = w->awaited == w->number;
	w->situation.can_partial = tinyepd_chip_can_partial(w->chip);

	return tinyepd_policy_decide(&w->settings.rules, &w->situation);
}

static void publish(struct tinyepd_worker *w, enum tinyepd_state state, s64 due_at,
		    unsigned int expected_ms)
{
	w->status.state = state;
	w->status.due_at = due_at;
	w->status.expected_ms = expected_ms;
	w->status.driven_at = w->situation.driven_at;
	if (!tinyepd_policy_pending(&w->situation))
		w->status.shown = w->number;

	tinyepd_control_publish(w->control, &w->status);
}

static void publish_decision(struct tinyepd_worker *w, const struct tinyepd_decision *d)
{
	const struct tinyepd_situation *s = &w->situation;
	enum tinyepd_state state = d->resting ? TINYEPD_STATE_WAITING : TINYEPD_STATE_SETTLING;

	if (tinyepd_policy_pending(s))
		publish(w, s->failures ? TINYEPD_STATE_ERROR : state, d->at,
			s->methods[d->kind].ms);
	else
		publish(w, TINYEPD_STATE_IDLE, 0, 0);
}

/* One line for an outage, however many retries it takes. */
static void report_failure(struct tinyepd_worker *w)
{
	if (!READ_ONCE(w->situation.failures) && __ratelimit(&w->log_limit))
		dev_err(w->drm->dev, "%s\n", w->chip->failure);

	tinyepd_control_set_error(w->control, w->chip->failure);
}

static void forget_glass(struct tinyepd_worker *w)
{
	w->situation.glass_known = false;

	/* A cleaning refresh may have spoilt a frame that was shown already. */
	w->status.shown = min(w->status.shown, w->number - 1);
}

static void failed(struct tinyepd_worker *w, bool driven)
{
	struct tinyepd_situation *s = &w->situation;

	report_failure(w);
	forget_glass(w);
	/* Those who waited have their answer. */
	w->awaited = 0;

	WRITE_ONCE(s->failures, s->failures + 1);
	s->failure_drove = driven;
	s->failed_at = tinyepd_now();
	if (driven)
		s->driven_at = s->failed_at;

	w->status.failures++;
	publish(w, TINYEPD_STATE_ERROR, w->status.due_at, w->status.expected_ms);
}

/* No failure, as the glass may only have warmed up. The repeat makes sure of the picture. */
static void doubted(struct tinyepd_worker *w, const struct tinyepd_job *job)
{
	dev_warn_ratelimited(w->drm->dev,
			     "refresh: BUSY ended early, after %u ms; repeating it in case the panel reset or lost power\n",
			     job->ms);
	forget_glass(w);
	w->situation.driven_at = tinyepd_now();
}

static void succeeded(struct tinyepd_worker *w, const struct tinyepd_job *job)
{
	struct tinyepd_situation *s = &w->situation;

	if (tinyepd_policy_pending(s)) {
		s->gap = w->shown_since ? s->pending_since - w->shown_since : 0;
		w->shown_since = s->pending_since;
	}

	s->glass_known = true;
	s->full_requested = false;
	s->changed_bytes = 0;
	s->ink_changed = false;
	s->glass_greys = s->greys;
	if (job->kind == TINYEPD_REFRESH_FAST || job->kind == TINYEPD_REFRESH_PARTIAL)
		s->since_full++;
	else
		s->since_full = 0;
	s->driven_at = tinyepd_now();
	WRITE_ONCE(s->failures, 0);

	tinyepd_frame_copy(&w->glass, &w->snapshot, &w->stale);
	w->stale = (struct drm_rect){};

	w->status.last = job->kind;
	w->status.last_ms = job->ms;
	w->status.refreshes[job->kind]++;
	tinyepd_control_set_error(w->control, "");

	publish(w, TINYEPD_STATE_IDLE, 0, 0);
}

/* Not while the booster lingers: the last reading is then seconds old. */
static int read_health(struct tinyepd_worker *w)
{
	struct tinyepd_health health = {};
	int ret;

	if (!tinyepd_chip_reads(w->chip) || w->chip->power == TINYEPD_POWER_ON)
		return 0;

	ret = tinyepd_chip_sense(w->chip, &health);
	if (!ret)
		tinyepd_sensor_set_health(w->sensor, &health);

	return ret;
}

static void take_temperature(struct tinyepd_worker *w, struct tinyepd_job *job)
{
	const struct tinyepd_panel *panel = w->chip->panel;
	struct tinyepd_situation *s = &w->situation;
	struct tinyepd_temperature t = tinyepd_sensor_temperature(w->sensor);
	bool outside = t.range == TINYEPD_RANGE_COLD || t.range == TINYEPD_RANGE_HOT;
	int celsius = DIV_ROUND_CLOSEST(t.millicelsius, 1000);

	if (outside && !s->out_of_range)
		dev_warn_ratelimited(w->drm->dev,
				     "%d C is outside the panel's %d to %d C; using only full refreshes\n",
				     celsius, panel->min_celsius, panel->max_celsius);
	s->out_of_range = outside;

	/* One degree may select another waveform. */
	if (celsius != w->celsius)
		tinyepd_chip_forget_times(w->chip);
	w->celsius = celsius;

	/* Clamped, since the OTP entries above the range are the fast and grey waveforms. */
	job->has_celsius = t.external && panel->controller->takes_temperature;
	job->celsius = clamp_t(int, celsius, panel->min_celsius, panel->max_celsius);
}

static void refresh(struct tinyepd_worker *w)
{
	const struct tinyepd_situation *s = &w->situation;
	struct tinyepd_job job = {
		.frame = &w->snapshot,
		.glass = &w->glass,
		.changes = &w->changes,
		.border = w->settings.border,
		.afresh = !s->glass_known || s->full_requested || !s->changed_bytes,
	};
	struct tinyepd_decision d;
	int ret;

	hold_awake(w);
	if (read_health(w)) {
		failed(w, false);
		return;
	}
	take_temperature(w, &job);

	/* Only now is it certain how cold the panel is, and that it has not gone to sleep. */
	d = decide(w);
	w->situation.tried_at = tinyepd_now();
	job.kind = d.kind;
	job.method = w->situation.methods[d.kind];
	publish(w, TINYEPD_STATE_REFRESHING, tinyepd_now() + job.method.ms, job.method.ms);

	ret = tinyepd_chip_refresh(w->chip, &job);
	trace_tinyepd_refresh(w->drm->primary->index, w->number, &job, d.reason, ret);
	if (job.driven && d.owes_rest)
		tinyepd_policy_owe_rest(&w->situation);
	if (!ret && job.suspect) {
		doubted(w, &job);
	} else if (!ret) {
		succeeded(w, &job);
		ret = tinyepd_chip_follow_up(w->chip, &job);
	}
	if (ret)
		failed(w, job.driven);
}

/* When the booster goes off, or after that, when runtime PM may take over. */
static s64 step_down_at(struct tinyepd_worker *w)
{
	if (!w->awake)
		return TINYEPD_NEVER;
	if (w->chip->power == TINYEPD_POWER_ON)
		return w->situation.driven_at + BOOSTER_LINGER_MS;

	return tinyepd_chip_is_ready(w->chip) ? tinyepd_policy_standby_until(&w->situation) :
						TINYEPD_LONG_AGO;
}

static void step_down(struct tinyepd_worker *w)
{
	if (w->chip->power != TINYEPD_POWER_ON)
		allow_sleep(w);
	else if (tinyepd_chip_power_off(w->chip))
		failed(w, false);
}

static void work_fn(struct work_struct *work)
{
	struct tinyepd_worker *w = container_of(work, struct tinyepd_worker, work);

	while (READ_ONCE(w->running)) {
		struct tinyepd_decision d;
		s64 now, down_at, next;

		collect(w);
		d = decide(w);
		now = tinyepd_now();
		trace_tinyepd_decision(w->drm->primary->index, w->number,
				       w->situation.changed_bytes, &d, now);
		if (d.at <= now) {
			refresh(w);
			continue;
		}

		publish_decision(w, &d);

		down_at = step_down_at(w);
		if (down_at <= now) {
			step_down(w);
			continue;
		}

		/* An hrtimer, as the timer wheel may be an eighth late: hours, for a day. */
		next = min(d.at, down_at);
		if (next != TINYEPD_NEVER)
			hrtimer_start(&w->timer, ms_to_ktime(next), HRTIMER_MODE_ABS);
		break;
	}
}

static enum hrtimer_restart timer_fn(struct hrtimer *timer)
{
	struct tinyepd_worker *w = container_of(timer, struct tinyepd_worker, timer);

	tinyepd_mailbox_wake_reader(w->mailbox);

	return HRTIMER_NORESTART;
}

/* The caller is the runtime PM core, or has stopped the worker. */
void tinyepd_worker_sleep(struct tinyepd_worker *w)
{
	int ret = tinyepd_chip_sleep(w->chip);

	if (ret)
		report_failure(w);

	/* A transfer may work the second time; a stuck BUSY would only cost the same wait. */
	if (ret == -EIO)
		tinyepd_chip_sleep(w->chip);
}

void tinyepd_worker_start(struct tinyepd_worker *w)
{
	WRITE_ONCE(w->running, true);
	tinyepd_mailbox_wake_reader(w->mailbox);
}

/* Lets a running waveform end, and leaves the controller asleep. */
void tinyepd_worker_stop(struct tinyepd_worker *w, bool show_last_frame)
{
	WRITE_ONCE(w->running, false);
	flush_work(&w->work);
	hrtimer_cancel(&w->timer);

	hold_awake(w);
	if (show_last_frame) {
		/* At once, even within the minimum interval: there will be no later. */
		collect(w);
		if (tinyepd_policy_pending(&w->situation))
			refresh(w);
	}
	tinyepd_worker_sleep(w);
	allow_sleep(w);
}

void tinyepd_worker_init(struct tinyepd_worker *w, const struct tinyepd_frame *snapshot,
			 const struct tinyepd_frame *glass)
{
	INIT_WORK(&w->work, work_fn);
	hrtimer_setup(&w->timer, timer_fn, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	ratelimit_default_init(&w->log_limit);

	w->snapshot = *snapshot;
	w->glass = *glass;
	w->status.last = TINYEPD_REFRESH_NONE;
	w->status.driven_at = TINYEPD_LONG_AGO;
	w->situation.colour = tinyepd_palette_has_colour(glass->palette);
	w->situation.rest_owed_until = TINYEPD_LONG_AGO;
	w->situation.frame_bytes = w->glass.pitch * w->glass.height;
	w->situation.driven_at = TINYEPD_LONG_AGO;
	tinyepd_control_publish(w->control, &w->status);
}
