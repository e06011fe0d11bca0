// SPDX-License-Identifier: GPL-2.0
/* The layouts of UltraChip's register waveforms, and the frame rates that 0x30 chooses. */
#include "lut.h"
#include "ultrachip.h"

#define US_AT(hz)	(1000000 / (hz))

static const u8 *table(const struct epdsim *sim, u8 code)
{
	return sim->chip->regs.lut + (code - UC_LUTC) * UC_LUT_BYTES;
}

/* With three inks, 0x22 to 0x24 are LUTR, LUTW and LUTK. The UC8175 has only the last two. */
static const u8 *table_for(const struct epdsim *sim, int index)
{
	static const u8 kw[] = { UC_LUTKK, UC_LUTKW, UC_LUTWK, UC_LUTWW };
	static const u8 kwr[] = { UC_LUTKK, UC_LUTWK, UC_LUTKW, UC_LUTKW };

	if (chip_has(sim, TWO_TABLES))
		return table(sim, kwr[index & 1]);
	return table(sim, (psr(sim) & PSR_KW ? kw : kwr)[index]);
}

/* Groups of one level byte, four lengths and a repeat count. */
static void six_byte_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	const u8 *first = table_for(sim, index), *group;
	int i;

	for (group = first; group < first + UC_LUT_BYTES; group += 6)
		for (i = 0; i < 4; i++)
			add_phase(phases, group[0] >> (6 - 2 * i), group[1 + i], group[5]);
}

static void seven_byte_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	add_seven_byte_groups(phases, table_for(sim, index), psr(sim) & PSR_KW ? 6 : 8);
}

/* Five groups of two bytes of level and length, and a repeat count. */
static void three_byte_phases(const u8 *group, enum voltage positive, struct phases *phases)
{
	const enum voltage levels[] = { GROUND, positive, DRIVE_WHITE, GROUND };
	int groups = 5, i;

	for (; groups--; group += 3) {
		for (i = 0; i < 2; i++)
			add_phase(phases, levels[group[i] >> 6], group[i] & 0x3f, group[2]);
		end_group(phases);
	}
}

/* Black and white come first, and then red, at its own voltages. */
static void il0376f_phases(const struct epdsim *sim, int index, struct phases *phases)
{
	three_byte_phases(table(sim, index & 1 ? IL_LUTW : IL_LUTB), DRIVE_BLACK, phases);
	if (!(psr(sim) & PSR_KW))
		three_byte_phases(table(sim, index & 2 ? IL_LUTR0 : IL_LUTR1), DRIVE_INK, phases);
}

static u8 pll(const struct epdsim *sim, u8 after_reset)
{
	const struct epdsim_registers *regs = &sim->chip->regs;

	return regs->written[UC_PLL] ? regs->value[UC_PLL][0] : after_reset;
}

/* The rate is M / N of a seventh of @top_hz. Neither may be 0. */
static u32 ratio_frame_us(u8 value, u32 top_hz)
{
	return US_AT(top_hz) * 7 * ((value & 7) ?: 1) / ((value >> 3 & 7) ?: 1);
}

static u32 uc8151_frame_us(const struct epdsim *sim)
{
	return ratio_frame_us(pll(sim, 0x3c), 200);
}

static u32 il0376f_frame_us(const struct epdsim *sim)
{
	return ratio_frame_us(pll(sim, 0x2a), 137);
}

/* Steps of 2.757 Hz either way from 156.25 Hz, and a divider. */
static u32 il91874_frame_us(const struct epdsim *sim)
{
	int value = pll(sim, 0x3c), steps = value & BIT(5) ? -1 - (value & 0x1f) : value & 0x1f;

	return 1000000000 / (156250 + 2757 * steps) << (value >> 6);
}

static u32 uc8175_frame_us(const struct epdsim *sim)
{
	return 2 * US_AT(5 * min((pll(sim, 0x13) & 0x3f) + 1, 40));
}

static u32 uc8179_frame_us(const struct epdsim *sim)
{
	static const u8 hz[] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
	};

	return US_AT(hz[pll(sim, 0x06) & 0xf]);
}

static u32 uc8253_frame_us(const struct epdsim *sim)
{
	int code = pll(sim, 0x09) & 0x1f;

	return US_AT(code < 24 ? 5 * (code + 1) : 10 * (code - 11));
}

const struct epdsim_lut_format epdsim_il0376f_lut = { il0376f_phases, il0376f_frame_us };
const struct epdsim_lut_format epdsim_il91874_lut = { six_byte_phases, il91874_frame_us };
const struct epdsim_lut_format epdsim_jd79651_lut = { six_byte_phases, measured_frame_us };
const struct epdsim_lut_format epdsim_uc8151_lut = { six_byte_phases, uc8151_frame_us };
const struct epdsim_lut_format epdsim_uc8175_lut = { six_byte_phases, uc8175_frame_us };
const struct epdsim_lut_format epdsim_uc8179_lut = { six_byte_phases, uc8179_frame_us };
const struct epdsim_lut_format epdsim_uc8253_lut = { seven_byte_phases, uc8253_frame_us };
