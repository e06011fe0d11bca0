/* SPDX-License-Identifier: GPL-2.0 */
/* Registers that all parts of the UltraChip model read. */
#ifndef EPDSIM_ULTRACHIP_H
#define EPDSIM_ULTRACHIP_H

#include "chip.h"
#include "commands.h"

#define PSR_RST_N	BIT(0)
#define PSR_SHD_N	BIT(1)
#define PSR_SHL		BIT(2)
#define PSR_UD		BIT(3)
#define PSR_KW		BIT(4)
#define PSR_REG		BIT(5)
#define CCSET_TSFIX	BIT(1)

/* Bits that a chip lacks read as the way in which it always works. */
static inline u8 psr(const struct epdsim *sim)
{
	u8 value = sim->chip->regs.value[UC_PSR][0];

	if (chip_has(sim, FOUR_BIT_PIXELS))
		return value & ~(PSR_KW | PSR_REG);
	if (chip_has(sim, TWO_BIT_PIXELS))
		return value | PSR_REG;
	return chip_has(sim, TWO_TABLES) ? value | PSR_KW : value;
}

/* Likewise. The IL0376F's one bit turns both planes, and the UC8159's only black and white. */
static inline u8 ddx(const struct epdsim *sim)
{
	u8 value = sim->chip->regs.value[UC_CDI][0] >> (chip_has(sim, TWO_BYTE_CDI) ? 0 : 4);

	if (chip_has(sim, TWO_BIT_PIXELS))
		return value & 1 ? 3 : 0;
	return value & (chip_has(sim, FOUR_BIT_PIXELS) ? 1 : 3);
}

void ultrachip_execute(struct epdsim *sim, u8 code);
u8 ultrachip_read(struct epdsim *sim, u8 code, u32 index);

struct epdsim_rect ultrachip_frame(const struct epdsim *sim);
void ultrachip_check_address(struct epdsim *sim, u8 code);
void ultrachip_write_ram(struct epdsim *sim, u8 code, const u8 *bytes, size_t length);
void ultrachip_plan_scan(struct epdsim *sim, u8 code, struct epdsim_scan *scan);

#endif
