// SPDX-License-Identifier: GPL-2.0
/*
 * What a waveform does to the glass. Those in OTP are secret, so they are taken
 * to do their job. Those from the host are played on a simple particle that
 * each frame of drive moves one step between black and white.
 */
#include "lut.h"

/* Published differential waveforms drive a change for 10 frames or more, a touch-up for 5. */
#define FRAMES_TO_CROSS		12
#define HOTTEST_REAL_CELSIUS	79

struct epdsim_otp_entry epdsim_choose_otp(struct epdsim *sim, int celsius, bool forced)
{
	const struct epdsim_panel *panel = sim->panel;
	size_t i;

	if (!panel->full_ms)
		return (struct epdsim_otp_entry) { };

	for (i = 0; forced && i < ARRAY_SIZE(panel->forced); i++)
		if (panel->forced[i].ms && panel->forced[i].celsius == celsius)
			return panel->forced[i];
	if (forced && celsius > HOTTEST_REAL_CELSIUS)
		epdsim_violation(sim, "temperature: the %s has no known waveform at %02X",
				 panel->name, celsius);
	return (struct epdsim_otp_entry) {
		.kind = EPDSIM_FULL, .ms = sim->settings.full_ms ?: panel->full_ms
	};
}

/*
 * The high bit is the old pixel, or with three inks the colour; the low bit is 1 for white.
 * No source says that a differential one gives equal pixels no pulse, so none is still.
 */
struct epdsim_waveform epdsim_otp_waveform(struct epdsim_otp_entry entry, bool three_inks)
{
	struct epdsim_waveform waveform = {
		{ EPDSIM_TO_BLACK, EPDSIM_TO_WHITE, EPDSIM_TO_BLACK, EPDSIM_TO_WHITE },
		entry.kind, entry.ms
	};

	if (entry.kind == EPDSIM_PARTIAL) {
		waveform.drive[0] = EPDSIM_UNDRIVEN;
		waveform.drive[3] = EPDSIM_UNDRIVEN;
	} else if (three_inks) {
		waveform.drive[2] = EPDSIM_TO_INK;
		waveform.drive[3] = EPDSIM_TO_INK;
	} else if (entry.greys) {
		memcpy(waveform.drive, entry.greys, sizeof(waveform.drive));
	}
	return waveform;
}

/* @levels has a bit for each enum voltage to count. */
static u32 count_frames(const struct phases *phases, unsigned long levels)
{
	u32 frames = 0;
	int i;

	for (i = 0; i < phases->count; i++)
		if (levels & BIT(phases->level[i]))
			frames += phases->frames[i] * phases->repeats[i];
	return frames;
}

/* Follows one particle from black and one from white, at 0 and @span. */
struct particles {
	int span, from_black, from_white, ink;
};

static void play_phase(struct particles *p, enum voltage level, int frames)
{
	int step = level == DRIVE_WHITE ? frames : -frames;

	if (level == DRIVE_INK) {
		p->ink = min(p->ink + frames, p->span);
	} else if (level != GROUND) {
		p->ink = max(p->ink - frames, 0);
		p->from_black = max(min(p->from_black + step, p->span), 0);
		p->from_white = max(min(p->from_white + step, p->span), 0);
	}
}

static struct particles play(const struct phases *phases, int span)
{
	struct particles p = { span, 0, span, 0 };
	int group, i;
	u32 pass;

	/* Phases repeat in groups of four. After @span passes the particles move no further. */
	for (group = 0; group < phases->count; group += 4)
		for (pass = 0; pass < FRAMES_TO_CROSS; pass++)
			for (i = group; i < group + 4; i++)
				if (pass < phases->repeats[i])
					play_phase(&p, phases->level[i], phases->frames[i]);
	return p;
}

/* Pimoroni's yellow table ends black with eight frames of ink, which is not enough to show. */
static enum epdsim_drive outcome(const struct particles *p, bool has_ink)
{
	if (has_ink && p->ink == p->span)
		return EPDSIM_TO_INK;
	if (2 * p->from_black > p->span)
		return EPDSIM_TO_WHITE;
	return 2 * p->from_white < p->span ? EPDSIM_TO_BLACK : EPDSIM_UNDRIVEN;
}

/* Swings far enough both ways to forget where it began, unlike a touch-up. */
static bool erases(const struct phases *phases)
{
	return count_frames(phases, BIT(DRIVE_BLACK)) >= FRAMES_TO_CROSS &&
	       count_frames(phases, BIT(DRIVE_WHITE)) >= FRAMES_TO_CROSS;
}

/*
 * Four different ends, from black to white, are four greys. The particle is too
 * simple to give their shades, but it gives their order.
 */
static bool rank_greys(const int *lightness, struct epdsim_waveform *waveform)
{
	static const enum epdsim_drive shades[] = {
		EPDSIM_TO_BLACK, EPDSIM_TO_DARK, EPDSIM_TO_LIGHT, EPDSIM_TO_WHITE
	};
	enum epdsim_drive drive[4];
	int i, j;

	for (i = 0; i < 4; i++) {
		int darker = 0;

		for (j = 0; j < 4; j++) {
			if (j != i && lightness[j] == lightness[i])
				return false;
			darker += lightness[j] < lightness[i];
		}
		drive[i] = shades[darker];
		if ((darker == 0 || darker == 3) && waveform->drive[i] != drive[i])
			return false;
	}
	memcpy(waveform->drive, drive, sizeof(drive));
	return true;
}

bool epdsim_play_lut(const struct epdsim *sim, struct epdsim_waveform *waveform)
{
	const struct epdsim_lut_format *format = sim->controller->lut;
	u32 longest = 0, driven = 1;
	bool greys = !sim->panel->ink;
	int lightness[4], i;
	struct phases phases;

	/* A waveform that is short throughout is taken to be meant for quick glass. */
	*waveform = (struct epdsim_waveform) { .kind = EPDSIM_FULL };
	for (i = 0; i < 4; i++) {
		u32 pulses;

		phases.count = 0;
		format->read_phases(sim, i, &phases);
		pulses = count_frames(&phases, ~BIT(GROUND));
		longest = max(longest, count_frames(&phases, ~0UL));
		driven = max(driven, pulses);
		waveform->still |= pulses ? 0 : BIT(i);
		greys &= erases(&phases);
	}

	waveform->ms = div_u64((u64)longest * format->frame_us(sim), 1000);
	for (i = 0; i < 4; i++) {
		struct particles end;

		phases.count = 0;
		format->read_phases(sim, i, &phases);
		end = play(&phases, min_t(u32, driven, FRAMES_TO_CROSS));
		waveform->drive[i] = outcome(&end, sim->panel->ink);
		lightness[i] = end.from_black + end.from_white;
	}
	if (greys && rank_greys(lightness, waveform))
		return true;
	if (waveform->drive[0] == EPDSIM_UNDRIVEN || waveform->drive[3] == EPDSIM_UNDRIVEN)
		waveform->kind = EPDSIM_PARTIAL;
	return false;
}
