// SPDX-License-Identifier: GPL-2.0
/* The layouts of the table that Solomon's 0x32 takes. */
#include "lut.h"
#include "solomon.h"

/* 20 bytes with a level for each kind of pixel, then 20 nibbles of frames. */
static void ssd1608_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	const u8 *lut = sim->chip->regs.lut;
	int i;

	for (i = 0; i < 20; i++)
		add_phase(phases, lut[i] >> 2 * index, lut[20 + i / 2] >> i % 2 * 4 & 0xf, 1);
}

/* 10 such bytes of levels and, from byte 16, five pairs of lengths that share a repeat count. */
static void il3895_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	const u8 *lut = sim->chip->regs.lut;
	int pair, i;

	for (pair = 0; pair < 10; pair += 2) {
		const u8 *times = lut + 16 + pair;

		for (i = 0; i < 2; i++)
			add_phase(phases, lut[pair + i] >> 2 * index, times[i] & 0x1f,
				  (times[0] >> 5 | times[1] >> 5 << 3) + 1);
		end_group(phases);
	}
}

/* Five rows with a level byte for each group, then each group's TP[A-D] and RP. */
static void read_groups(const u8 *lut, int groups, int index, struct phases *phases)
{
	int group, i;

	for (group = 0; group < groups; group++) {
		const u8 *times = lut + 5 * (groups + group);

		for (i = 0; i < 4; i++)
			add_phase(phases, lut[groups * index + group] >> (6 - 2 * i), times[i],
				  times[4] + 1);
	}
}

/* In tenths of a volt. The scale from 9 V up is carried on below that. */
static int source_high(u8 code)
{
	return code & BIT(7) ? 24 + (code - 0x8e) : 90 + 2 * (code - 0x23);
}

/* The third ink follows the lower positive level, which in Pimoroni's yellow table is VSH1. */
static void follow_voltages(const struct epdsim *sim, struct phases *phases)
{
	const u8 *levels = reg(sim, SSD_SOURCE_VOLTAGE);
	int i;

	if (!sim->panel->ink || source_high(levels[0]) >= source_high(levels[1]))
		return;
	for (i = 0; i < phases->count; i++)
		if (phases->level[i] == DRIVE_BLACK || phases->level[i] == DRIVE_INK)
			phases->level[i] ^= DRIVE_BLACK ^ DRIVE_INK;
}

/* The A and the B are sold as one product, so the table's length says which this is. */
static void ssd1675_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	const struct epdsim_registers *regs = &sim->chip->regs;

	read_groups(regs->lut, regs->lut_bytes == SSD1675A_LUT_BYTES ? 7 : 10, index, phases);
	follow_voltages(sim, phases);
}

static void ssd1677_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	read_groups(sim->chip->regs.lut, 10, index, phases);
}

/* Five rows of 12 level bytes, then 12 groups of TP[A], TP[B], SR, TP[C], TP[D], SR and RP. */
static void ssd1680_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	const u8 *lut = sim->chip->regs.lut;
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

/* Five tables of six groups: VCOM's, and then from both bits set to neither. */
static void ssd1683_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	add_seven_byte_groups(phases, sim->chip->regs.lut + (4 - index) * 6 * 7, 6);
}

const struct epdsim_lut_format epdsim_il3895_lut = { il3895_phases, measured_frame_us };
const struct epdsim_lut_format epdsim_ssd1608_lut = { ssd1608_phases, measured_frame_us };
const struct epdsim_lut_format epdsim_ssd1675_lut = { ssd1675_phases, measured_frame_us };
const struct epdsim_lut_format epdsim_ssd1677_lut = { ssd1677_phases, measured_frame_us };
const struct epdsim_lut_format epdsim_ssd1680_lut = { ssd1680_phases, measured_frame_us };
const struct epdsim_lut_format epdsim_ssd1683_lut = { ssd1683_phases, measured_frame_us };
