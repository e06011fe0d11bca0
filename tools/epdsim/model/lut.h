/* SPDX-License-Identifier: GPL-2.0 */
/* The layouts of host waveforms, which all come down to a list of phases. */
#ifndef EPDSIM_LUT_H
#define EPDSIM_LUT_H

#include "chip.h"
#include "commands.h"

#define MAX_PHASES	48

enum voltage { GROUND, DRIVE_BLACK, DRIVE_WHITE, DRIVE_INK };

/* They repeat in groups of four. */
struct phases {
	int count;
	u8 level[MAX_PHASES];
	u8 frames[MAX_PHASES];
	u32 repeats[MAX_PHASES];
};

struct epdsim_lut_format {
	/* @index is that of struct epdsim_waveform. */
	void (*read_phases)(const struct epdsim *sim, int index, struct phases *phases);
	u32 (*frame_us)(const struct epdsim *sim);
};

extern const struct epdsim_lut_format epdsim_il3895_lut, epdsim_ssd1608_lut, epdsim_ssd1675_lut,
	epdsim_ssd1677_lut, epdsim_ssd1680_lut, epdsim_ssd1683_lut;
extern const struct epdsim_lut_format epdsim_il0376f_lut, epdsim_il91874_lut, epdsim_jd79651_lut,
	epdsim_uc8151_lut, epdsim_uc8175_lut, epdsim_uc8179_lut, epdsim_uc8253_lut;

static inline void add_phase(struct phases *phases, u8 level, u8 frames, u32 repeats)
{
	phases->level[phases->count] = level & 3;
	phases->frames[phases->count] = repeats ? frames : 0;
	phases->repeats[phases->count++] = repeats;
}

/* For layouts whose groups have two phases. */
static inline void end_group(struct phases *phases)
{
	while (phases->count % 4)
		add_phase(phases, GROUND, 0, 0);
}

/* Groups of a repeat count, four bytes of level and length, and a repeat count for each pair. */
static inline void add_seven_byte_groups(struct phases *phases, const u8 *group, int groups)
{
	for (; groups--; group += 7)
		for (int i = 0; i < 4; i++)
			add_phase(phases, group[1 + i] >> 6, group[1 + i] & 0x3f,
				  group[0] * group[5 + i / 2]);
}

/* For glass whose chip has no frame rate that we can read. */
static inline u32 measured_frame_us(const struct epdsim *sim)
{
	return sim->panel->frame_us ?: 20000;
}

#endif
