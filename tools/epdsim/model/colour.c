// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers of glass with four, six and seven inks. They descend from
 * UltraChip's, but have one plane of codes and every waveform in the panel.
 */
#include "ultrachip.h"

#define CDI_DDX		BIT(4)
#define CDI_VBD_SHIFT	5
#define PTL_ON		BIT(0)

/* No source times it. Waveshare's drivers first look at BUSY after 100 ms. */
#define LOAD_MS		10

/* The vendor's 2.13" sends neither, and its picture is upright and in the right inks. */
static void set_defaults(struct epdsim *sim)
{
	sim->chip->regs.value[UC_PSR][0] = PSR_UD | PSR_SHL | PSR_SHD_N | PSR_RST_N;
	sim->chip->regs.value[UC_CDI][0] = 0x97;
}

/* VBD is the code of an ink. Any other floats. */
static enum epdsim_ink border(const struct epdsim *sim)
{
	u8 ink = sim->panel->palette->inks[sim->chip->regs.value[UC_CDI][0] >> CDI_VBD_SHIFT];

	return ink == EPDSIM_SMUDGE ? EPDSIM_NO_INK : ink;
}

static bool temperature_forced(const struct epdsim *sim)
{
	return sim->chip->regs.value[UC_CCSET][0] & CCSET_TSFIX;
}

static void load_waveform(struct epdsim *sim)
{
	struct epdsim_registers *regs = &sim->chip->regs;
	bool forced = temperature_forced(sim);

	regs->lut_source = forced ? EPDSIM_FROM_HOST : EPDSIM_FROM_SENSOR;
	regs->lut_celsius = forced ? regs->value[COLOUR_TSSET][0] : sim->settings.celsius;
	regs->otp = epdsim_choose_otp(sim, regs->lut_celsius, forced);
	epdsim_start_busy(sim, LOAD_MS, 0);
}

static void run_waveform(struct epdsim *sim)
{
	const struct epdsim_registers *regs = &sim->chip->regs;
	/* GxEPD2 switches on only the first chip of a cascade. */
	const struct epdsim_chip *supplier = panel_has(sim, CASCADE) ? sim->chips : sim->chip;
	/* Every driver follows a forced temperature with 0xA5, so it is taken to need that. */
	bool forced = temperature_forced(sim) && regs->lut_source == EPDSIM_FROM_HOST;
	struct epdsim_refresh facts = {
		.border = border(sim),
		.temperature_source = forced ? EPDSIM_FROM_HOST : EPDSIM_FROM_SENSOR,
		.celsius = forced ? regs->lut_celsius : sim->settings.celsius,
		.vcom = regs->written[UC_VDCS] ? regs->value[UC_VDCS][0] : -1,
	};
	struct epdsim_otp_entry otp = forced ? regs->otp : epdsim_choose_otp(sim, 0, false);
	struct epdsim_scan scan = { .waveform = { .kind = otp.kind, .ms = otp.ms } };

	if (!supplier->booster) {
		epdsim_violation(sim, "power: refresh with the booster off");
		return;
	}
	if (!(regs->value[UC_CDI][0] & CDI_DDX))
		epdsim_violation(sim, "code: no source says what the codes mean with DDX clear");

	ultrachip_plan_scan(sim, UC_DRF, &scan);
	facts.windowed = scan.area.height < sim->panel->height ||
			 scan.area.width * pixels_per_byte(sim) * chip_count(sim) <
			 sim->panel->width;
	epdsim_start_refresh(sim, &scan, &facts, 0);
}

static void check_unison(struct epdsim *sim, u8 code)
{
	if (chip_has(sim, IN_UNISON) && sim->selects != (BIT(0) | BIT(1)))
		epdsim_violation(sim, "select: command %02X must go to both chips at once", code);
}

static void power_off(struct epdsim *sim)
{
	/* Inky sends it during every refresh of the 13.3", and mostly gets its picture. */
	if (chip_has(sim, IN_UNISON) && sim->refreshing && sim->chip->busy)
		sim->chip->afterwards |= THEN_BOOSTER_OFF;
	else
		ultrachip_execute(sim, UC_POF);
}

static void execute(struct epdsim *sim, u8 code)
{
	/* A byte that may follow these changes nothing. */
	if ((code == UC_DRF || code == UC_POF || code == COLOUR_LOAD) &&
	    sim->chip->count > sim->chip->command->min)
		return;

	switch (code) {
	case UC_PON:
		check_unison(sim, code);
		ultrachip_execute(sim, code);
		break;
	case UC_POF:
		check_unison(sim, code);
		power_off(sim);
		break;
	case UC_DRF:
		check_unison(sim, code);
		run_waveform(sim);
		break;
	case UC_DSLP:
		if (sim->settings.presets && switching_off(sim))
			epdsim_set_booster(sim, false);
		ultrachip_execute(sim, code);
		break;
	case UC_PSR:
	case UC_DTM1:
	case UC_TRES:
		ultrachip_execute(sim, code);
		break;
	case COLOUR_PTL:
		sim->chip->regs.partial_mode = sim->chip->regs.value[code][8] & PTL_ON;
		ultrachip_check_address(sim, code);
		break;
	case COLOUR_LOAD:
		/* On the 13.3" it is an ordinary register. */
		if (!sim->chip->command->min)
			load_waveform(sim);
		break;
	}
}

const struct epdsim_family epdsim_colour = {
	.commands = epdsim_colour_commands,
	.set_defaults = set_defaults,
	.reset_by_pin = epdsim_reset_registers,
	.execute = execute,
	.stream = ultrachip_write_ram,
	.read = ultrachip_read,
};
