// SPDX-License-Identifier: GPL-2.0
/* UltraChip's controllers, and Fitipower's, which are like them. */
#include "ultrachip.h"

#define CDI_N2OCP	BIT(3)
#define CDI_BDZ		BIT(7)
#define PDRF_DFV_EN	BIT(7)
#define LVSEL_LPMD	BIT(2)
#define CHECK_CODE	0xa5
#define AUTO_AND_SLEEP	0xa7

/* The OTP may load it, so it belongs to the glass and even to the lot. */
static u8 ddx_after_reset(const struct epdsim *sim)
{
	if (chip_has(sim, LOT_POLARITY) && sim->settings.reset_polarity)
		return sim->settings.reset_polarity == POLARITY_11 ? 3 : 1;
	if (panel_has(sim, FACTORY_DDX_11))
		return 3;
	return !panel_has(sim, FACTORY_DDX_00);
}

static void set_defaults(struct epdsim *sim)
{
	u8 *cdi = sim->chip->regs.value[UC_CDI];

	sim->chip->regs.value[UC_PSR][0] = panel_has(sim, FACTORY_SCAN_DOWN) ? 0x17 : 0x0f;
	if (chip_has(sim, FOUR_BIT_PIXELS) || sim->controller == &epdsim_il91874)
		sim->chip->regs.value[UC_PSR][0] &= ~PSR_UD;
	sim->chip->regs.value[UC_LVSEL][0] = 3;
	if (chip_has(sim, TWO_BYTE_CDI))
		*cdi = 0x31;
	else if (chip_has(sim, TWO_BIT_PIXELS | FOUR_BIT_PIXELS))
		*cdi = 0x17;
	else
		*cdi = 0xc7 | ddx_after_reset(sim) << 4;
	if (panel_has(sim, TABLES_FOLLOW_BANKS))
		sim->chip->new_bank = 0;
}

static void stream(struct epdsim *sim, u8 code, const u8 *bytes, size_t length)
{
	if (code < UC_LUTC)
		ultrachip_write_ram(sim, code, bytes, length);
	else
		sim->chip->regs.lut[(code - UC_LUTC) * UC_LUT_BYTES + sim->chip->count] = *bytes;
}

/* VBD is the code of a pixel, but for the last, which floats. */
static enum epdsim_drive uc8159_border(const struct epdsim *sim)
{
	u8 pixel = (sim->chip->regs.value[UC_CDI][0] >> 5) ^ (ddx(sim) ? 0 : 3);

	if (pixel & BIT(2))
		return pixel == 7 ? EPDSIM_UNDRIVEN : EPDSIM_TO_INK;
	return pixel & BIT(1) ? EPDSIM_TO_WHITE : EPDSIM_TO_BLACK;
}

static enum epdsim_drive border_drive(const struct epdsim *sim,
				      const struct epdsim_waveform *waveform)
{
	bool two_bytes = chip_has(sim, TWO_BYTE_CDI);
	u8 cdi = sim->chip->regs.value[UC_CDI][0], choice = cdi >> (two_bytes ? 4 : 6) & 3;

	if (chip_has(sim, FOUR_BIT_PIXELS))
		return uc8159_border(sim);
	/* Its datasheet does not say which table a driven border follows. */
	if (chip_has(sim, TWO_BIT_PIXELS))
		return cdi & BIT(5) ? EPDSIM_UNDRIVEN : waveform->drive[1];
	if (!(ddx(sim) & 1))
		choice = 3 - choice;
	if (choice == 3 || (two_bytes && (cdi & CDI_BDZ)))
		return EPDSIM_UNDRIVEN;
	if (!(psr(sim) & PSR_KW))
		return waveform->drive[choice];
	if (!choice)
		return two_bytes ? waveform->drive[0] : EPDSIM_UNDRIVEN;
	return waveform->drive[3 - choice];
}

static bool choose_waveform(struct epdsim *sim, struct epdsim_waveform *waveform,
			    struct epdsim_refresh *facts)
{
	bool forced = sim->chip->regs.value[UC_CCSET][0] & CCSET_TSFIX;
	bool three_inks = !(psr(sim) & PSR_KW);
	struct epdsim_otp_entry otp = { .kind = EPDSIM_FULL };

	facts->host_lut = psr(sim) & PSR_REG;
	if (!facts->host_lut) {
		facts->temperature_source = forced ? EPDSIM_FROM_HOST : EPDSIM_FROM_SENSOR;
		facts->celsius = forced ? (s8)sim->chip->regs.value[UC_TSSET][0] :
					  sim->settings.celsius;
		otp = epdsim_choose_otp(sim, facts->celsius, forced);
		*waveform = epdsim_otp_waveform(otp, three_inks);
	} else if (!sim->controller->lut) {
		otp.ms = sim->chip->regs.written[UC_LUTKW] ? sim->panel->full_ms : 0;
		*waveform = epdsim_otp_waveform(otp, three_inks);
	} else {
		epdsim_play_lut(sim, waveform);
	}
	return waveform->ms;
}

/* What some chips do to the choice of table, whichever waveform is loaded. */
static void adjust_waveform(const struct epdsim *sim, u8 code, struct epdsim_waveform *waveform)
{
	bool follows_vcom = code == JD_PDRF && chip_has(sim, WIDE_ADDRESSES) &&
			    (sim->chip->regs.value[code][0] & PDRF_DFV_EN);
	enum epdsim_drive to_white = waveform->drive[1];

	if (!(psr(sim) & PSR_KW))
		return;
	if (follows_vcom || (chip_has(sim, TWO_TABLES) && (ddx(sim) & 2))) {
		waveform->drive[0] = EPDSIM_UNDRIVEN;
		waveform->drive[3] = EPDSIM_UNDRIVEN;
		waveform->still = BIT(0) | BIT(3);
		waveform->kind = EPDSIM_PARTIAL;
	}
	if (panel_has(sim, TABLES_FOLLOW_BANKS) && sim->chip->new_bank) {
		waveform->drive[1] = waveform->drive[2];
		waveform->drive[2] = to_white;
	}
}

static void run_waveform(struct epdsim *sim, u8 code, u32 afterwards)
{
	bool copies = chip_has(sim, TWO_BYTE_CDI) && (sim->chip->regs.value[UC_CDI][0] & CDI_N2OCP);
	struct epdsim_refresh facts = {
		.vcom = sim->chip->regs.written[UC_VDCS] ? sim->chip->regs.value[UC_VDCS][0] : -1,
	};
	struct epdsim_rect frame = ultrachip_frame(sim);
	struct epdsim_scan scan = { };

	if (!sim->chip->booster) {
		epdsim_violation(sim, "power: refresh with the booster off");
		return;
	}
	if (!choose_waveform(sim, &scan.waveform, &facts)) {
		epdsim_violation(sim, "waveform: refresh with no waveform loaded");
		return;
	}

	adjust_waveform(sim, code, &scan.waveform);
	ultrachip_plan_scan(sim, code, &scan);
	facts.border = epdsim_ink_after(sim, border_drive(sim, &scan.waveform));
	facts.windowed = scan.area.width < frame.width || scan.area.height < frame.height;
	epdsim_start_refresh(sim, &scan, &facts, afterwards);
	memset(sim->chip->regs.plane_complete, 0, sizeof(sim->chip->regs.plane_complete));
	if ((psr(sim) & PSR_KW) && !chip_has(sim, TWO_BIT_PIXELS))
		epdsim_turn_banks(sim, copies ? EPDSIM_COPY : epdsim_bank_behaviour(sim));
}

static void panel_setting(struct epdsim *sim)
{
	if (sim->chip->count > 1 || (psr(sim) & PSR_RST_N && psr(sim) & PSR_SHD_N))
		return;
	epdsim_cut_waveform(sim, "PSR");
	epdsim_set_booster(sim, false);
	if (!(psr(sim) & PSR_RST_N))
		epdsim_reset_registers(sim);
}

static void auto_sequence(struct epdsim *sim)
{
	u8 check = sim->chip->regs.value[UC_AUTO][0];

	if (check != CHECK_CODE && check != AUTO_AND_SLEEP)
		return;
	epdsim_set_booster(sim, true);
	run_waveform(sim, UC_DRF, THEN_BOOSTER_OFF | (check == AUTO_AND_SLEEP ? THEN_SLEEP : 0));
}

static bool frame_complete(const struct epdsim *sim)
{
	return sim->chip->regs.plane_complete[0] && sim->chip->regs.plane_complete[1];
}

static void execute_window_command(struct epdsim *sim, u8 code)
{
	/* Drivers of the IL91874 send PDRF's first byte alone, to clear DFV_EN. */
	if (sim->chip->count < sim->chip->command->max)
		return;
	ultrachip_check_address(sim, code);
	sim->chip->regs.x = 0;
	sim->chip->regs.y = 0;
	if (code == JD_PDRF)
		run_waveform(sim, code, 0);
}

void ultrachip_execute(struct epdsim *sim, u8 code)
{
	/* Fitipower gave these codes other meanings. */
	if (chip_has(sim, WINDOW_COMMANDS)) {
		if (code >= JD_PDTM1 && code <= JD_PDRF)
			execute_window_command(sim, code);
		if (code == UC_PTL || code == UC_PTIN)
			return;
	}

	/* One driver gives these a byte that means nothing. */
	if ((code == UC_DRF || code == UC_POF) && sim->chip->count)
		return;

	switch (code) {
	case UC_PSR:
		panel_setting(sim);
		break;
	case UC_PON:
		epdsim_start_busy(sim, sim->controller->power_on_ms, 0);
		epdsim_set_booster(sim, true);
		sim->chip->regs.switched_off = false;
		break;
	case UC_POF:
		epdsim_cut_waveform(sim, "switching the booster off");
		epdsim_start_busy(sim, sim->controller->power_off_ms, THEN_BOOSTER_OFF);
		sim->chip->regs.measuring = false;
		sim->chip->regs.switched_off = true;
		break;
	case UC_PMES:
		sim->chip->regs.measuring = true;
		break;
	case UC_DSLP:
		if (sim->chip->regs.value[code][0] == CHECK_CODE)
			epdsim_deep_sleep(sim, false);
		break;
	case UC_DTM1:
	case UC_DTM2:
		sim->chip->regs.x = 0;
		sim->chip->regs.y = 0;
		sim->chip->regs.pixel_bits = 0;
		break;
	case UC_DSP:
		if (frame_complete(sim) && sim->chip->booster)
			run_waveform(sim, UC_DRF, 0);
		break;
	case UC_DRF:
		run_waveform(sim, code, 0);
		break;
	case UC_AUTO:
		auto_sequence(sim);
		break;
	case UC_TRES:
	case UC_PTL:
		ultrachip_check_address(sim, code);
		break;
	case UC_PTIN:
	case UC_PTOUT:
		sim->chip->regs.partial_mode = code == UC_PTIN;
		break;
	}
}

u8 ultrachip_read(struct epdsim *sim, u8 code, u32 index)
{
	/* Made up, but for the UC8179's CHIP_REV at the end. */
	static const u8 revision[] = { 0x52, 0x45, 0x56, 0x01, 0x02, 0x03, 0x0c };
	u8 select = sim->chip->regs.value[UC_LVSEL][0];

	if ((code == UC_TSC || code == UC_LPD) && !index && !sim->chip->booster &&
	    !sim->chip->regs.measuring)
		epdsim_violation(sim, "power: command %02X needs PON or PMES first", code);

	switch (code) {
	case UC_TSC:
		return index ? 0 : sim->settings.celsius;
	case UC_PBC:
		return !sim->settings.broken;
	case UC_LPD:
		if (chip_has(sim, BREAK_CHECK_IN_LPD) && (select & LVSEL_LPMD))
			return !sim->settings.broken;
		return sim->settings.vci_mv >= 2200 + 100 * (select & 3);
	case UC_REV:
		return index < sizeof(revision) ? revision[index] : 0;
	case UC_DSP:
		return (sim->refreshing || frame_complete(sim)) << 7;
	case UC_FLG:
		return sim->chip->regs.partial_mode << 6 | BIT(4) | frame_complete(sim) << 3 |
		       (sim->chip->booster ? BIT(2) : BIT(1)) | (sim->busy ? 0 : BIT(0));
	default:
		return 0;
	}
}

const struct epdsim_family epdsim_ultrachip = {
	.commands = epdsim_ultrachip_commands,
	.set_defaults = set_defaults,
	.reset_by_pin = epdsim_reset_registers,
	.execute = ultrachip_execute,
	.stream = stream,
	.read = ultrachip_read,
};
