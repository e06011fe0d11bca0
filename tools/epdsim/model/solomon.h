/* SPDX-License-Identifier: GPL-2.0 */
/* Registers that all parts of the Solomon model read. */
#ifndef EPDSIM_SOLOMON_H
#define EPDSIM_SOLOMON_H

#include "chip.h"
#include "commands.h"

/* Driver Output Control, third byte */
#define OUTPUT_TB		BIT(0)
#define OUTPUT_SM		BIT(1)
#define OUTPUT_GD		BIT(2)

/* Data Entry Mode */
#define ENTRY_X_UP		BIT(0)
#define ENTRY_Y_UP		BIT(1)
#define ENTRY_Y_FIRST		BIT(2)

/* Display Update Control 1 */
#define RAM_BYPASS		BIT(2)
#define RAM_INVERSE		BIT(3)
#define SOURCE_FROM_S8		BIT(7)

static inline const u8 *reg(const struct epdsim *sim, u8 code)
{
	return sim->chip->regs.value[code];
}

static inline int get_word(const u8 *bytes)
{
	return (bytes[0] | bytes[1] << 8) & 0x3ff;
}

static inline void put_word(u8 *bytes, int value)
{
	bytes[0] = value & 0xff;
	bytes[1] = value >> 8;
}

static inline int x_address(const struct epdsim *sim, u8 code, int index)
{
	if (chip_has(sim, PIXEL_ADDRESSES))
		return get_word(reg(sim, code) + 2 * index) / 8;
	return reg(sim, code)[index];
}

static inline int y_address(const struct epdsim *sim, u8 code, int index)
{
	if (chip_has(sim, BYTE_ROWS))
		return reg(sim, code)[index];
	return get_word(reg(sim, code) + 2 * index);
}

void solomon_write_ram(struct epdsim *sim, u8 *ram, const u8 *bytes, size_t length);
void solomon_write_pattern(struct epdsim *sim, u8 *ram, u8 option);
u8 solomon_read_ram(struct epdsim *sim);
void solomon_plan_scan(struct epdsim *sim, struct epdsim_scan *scan);
void solomon_check_address(struct epdsim *sim, u8 code);

#endif
