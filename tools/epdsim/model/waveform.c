// SPDX-License-Identifier: GPL-2.0
/*
 * What a waveform does to the glass. Those in OTP are secret, so they are taken
 * to do their job. Those from the host are played on a simple particle that
 * each frame of drive moves one step between black and white.
 */
#include "chip.h"
#include "commands.h"

/* Published differential waveforms drive a change for 10 frames or more, a touch-up for 5. */
#define FRAMES_TO_CROSS		12
#define DEFAULT_FRAME_US	20000
#define HOTTEST_REAL_CELSIUS	79
#define MAX_PHASES		48

enum voltage { GROUND, DRIVE_BLACK, DRIVE_WHITE, DRIVE_INK };

struct phases {
	int count;
	u8 level[MAX_PHASES];
	u8 frames[MAX_PHASES];
	u32 repeats[MAX_PHASES];
};

void epdsim_choose_otp(struct epdsim *sim, int celsius, bool forced, enum epdsim_kind *kind,
		       u32 *ms)
{
	const struct epdsim_panel *panel = sim->panel;
	size_t i;

	*kind = panel->full_ms ? EPDSIM_FULL : EPDSIM_NO_REFRESH;
	*ms = panel->full_ms;
	if (!forced || celsius <= HOTTEST_REAL_CELSIUS || !panel->full_ms)
		return;

	for (i = 0; i < ARRAY_SIZE(panel->forced); i++) {
		if (panel->forced[i].celsius == celsius) {
			*kind = panel->forced[i].kind;
			*ms = panel->forced[i].ms;
			return;
		}
	}
	epdsim_violation(sim, "temperature: the %s has no known waveform at %02X", panel->name,
			 celsius);
}

/* The high bit is the old pixel, or with three inks the colour; the low bit is 1 for white. */
void epdsim_plain_waveform(struct epdsim_waveform *waveform, enum epdsim_kind kind, u32 ms,
			   bool three_inks)
{
	*waveform = (struct epdsim_waveform) {
		{ EPDSIM_TO_BLACK, EPDSIM_TO_WHITE, EPDSIM_TO_BLACK, EPDSIM_TO_WHITE }, kind, ms
	};
	if (kind == EPDSIM_PARTIAL) {
		waveform->drive[0] = EPDSIM_UNDRIVEN;
		waveform->drive[3] = EPDSIM_UNDRIVEN;
	} else if (three_inks) {
		waveform->drive[2] = EPDSIM_TO_INK;
		waveform->drive[3] = EPDSIM_TO_INK;
	}
}

static void add_phase(struct phases *phases, u8 level, u8 frames, u32 repeats)
{
	phases->level[phases->count] = level & 3;
	phases->frames[phases->count] = repeats ? frames : 0;
	phases->repeats[phases->count++] = repeats;
}

static u32 count_frames(const struct phases *phases, bool driven_only)
{
	u32 frames = 0;
	int i;

	for (i = 0; i < phases->count; i++)
		if (phases->level[i] || !driven_only)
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

static enum epdsim_drive play(const struct phases *phases, int span, bool has_ink)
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

	if (has_ink && 2 * p.ink > span)
		return EPDSIM_TO_INK;
	if (2 * p.from_black > span)
		return EPDSIM_TO_WHITE;
	return 2 * p.from_white < span ? EPDSIM_TO_BLACK : EPDSIM_UNDRIVEN;
}

typedef void (*phase_reader)(const u8 *lut, int index, struct phases *phases);

static void play_lut(const struct epdsim *sim, phase_reader read_phases,
		     struct epdsim_waveform *waveform)
{
	u32 longest = 0, driven = 1;
	struct phases phases;
	int i;

	/* A waveform that is short throughout is taken to be meant for quick glass. */
	for (i = 0; i < 4; i++) {
		phases.count = 0;
		read_phases(sim->regs.lut, i, &phases);
		longest = max(longest, count_frames(&phases, false));
		driven = max(driven, count_frames(&phases, true));
	}

	waveform->kind = EPDSIM_FULL;
	waveform->ms = div_u64((u64)longest * (sim->panel->frame_us ?: DEFAULT_FRAME_US), 1000);
	for (i = 0; i < 4; i++) {
		phases.count = 0;
		read_phases(sim->regs.lut, i, &phases);
		waveform->drive[i] = play(&phases, min_t(u32, driven, FRAMES_TO_CROSS),
					  sim->panel->ink);
		if (waveform->drive[i] == EPDSIM_UNDRIVEN)
			waveform->kind = EPDSIM_PARTIAL;
	}
}

/* 20 bytes with a level for each kind of pixel, then 20 nibbles of frames. */
static void ssd1608_phases(const u8 *lut, int index, struct phases *phases)
{
	int i;

	for (i = 0; i < 20; i++)
		add_phase(phases, lut[i] >> 2 * index, lut[20 + i / 2] >> i % 2 * 4 & 0xf, 1);
}

/* Five rows of 10 level bytes, then 10 groups of TP[A-D] and RP. */
static void ssd1677_phases(const u8 *lut, int index, struct phases *phases)
{
	int group, i;

	for (group = 0; group < 10; group++) {
		const u8 *times = lut + 50 + 5 * group;

		for (i = 0; i < 4; i++)
			add_phase(phases, lut[10 * index + group] >> (6 - 2 * i), times[i],
				  times[4] + 1);
	}
}

/* Five rows of 12 level bytes, then 12 groups of TP[A], TP[B], SR, TP[C], TP[D], SR and RP. */
static void ssd1680_phases(const u8 *lut, int index, struct phases *phases)
{
	int group, i;

	for (group = 0; group < 12; group++) {
		const u8 *times = lut + 60 + 7 * group;

		for (i = 0; i < 4; i++) {
			const u8 *pair = times + i / 2 * 3;

			add_phase(phases, lut[12 * index + group] >> (6 - 2 * i), pair[i % 2],
				  (pair[2] + 1) * (times[6] + 1));
		}
	}
}

void epdsim_solomon_lut(const struct epdsim *sim, struct epdsim_waveform *waveform)
{
	if (chip_has(sim, ONE_RAM_COMMAND))
		play_lut(sim, ssd1608_phases, waveform);
	else if (chip_has(sim, PIXEL_ADDRESSES))
		play_lut(sim, ssd1677_phases, waveform);
	else
		play_lut(sim, ssd1680_phases, waveform);
}

/* Groups of one level byte, four lengths and a repeat count. */
static void ultrachip_phases(const u8 *lut, u8 code, struct phases *phases)
{
	const u8 *table = lut + (code - UC_LUTC) * UC_LUT_BYTES, *group;
	int i;

	for (group = table; group < table + UC_LUT_BYTES; group += 6)
		for (i = 0; i < 4; i++)
			add_phase(phases, group[0] >> (6 - 2 * i), group[1 + i], group[5]);
}

static void ultrachip_kw_phases(const u8 *lut, int index, struct phases *phases)
{
	static const u8 codes[] = { UC_LUTKK, UC_LUTKW, UC_LUTWK, UC_LUTWW };

	ultrachip_phases(lut, codes[index], phases);
}

/* With three inks, 0x22 to 0x24 are LUTR, LUTW and LUTK. */
static void ultrachip_kwr_phases(const u8 *lut, int index, struct phases *phases)
{
	static const u8 codes[] = { UC_LUTKK, UC_LUTWK, UC_LUTKW, UC_LUTKW };

	ultrachip_phases(lut, codes[index], phases);
}

void epdsim_ultrachip_lut(const struct epdsim *sim, struct epdsim_waveform *waveform,
			  bool three_inks)
{
	play_lut(sim, three_inks ? ultrachip_kwr_phases : ultrachip_kw_phases, waveform);
}
