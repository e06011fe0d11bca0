// SPDX-License-Identifier: GPL-2.0
/* Solomon Systech controllers, and the IL3895, which is one by another name. */
#include "solomon.h"

/* Display Update Control 2 */
#define ANALOG_ON		BIT(6)
#define LOAD_TEMPERATURE	BIT(5)
#define LOAD_LUT		BIT(4)
#define MODE_2			BIT(3)
#define DISPLAY			BIT(2)
#define ANALOG_OFF		BIT(1)
#define EVERY_STEP		0xff

#define INTERNAL_SENSOR		0x80
#define PING_PONG		BIT(6)

/* Working drivers allow 2 ms for an OTP load. No source times the other short operations. */
#define SHORT_OPERATION_MS	1
#define SW_RESET_MS		2

static void set_window(struct epdsim *sim, int width, int height)
{
	put_word(sim->chip->regs.value[SSD_Y_WINDOW] + (chip_has(sim, BYTE_ROWS) ? 1 : 2),
		 height - 1);
	if (chip_has(sim, PIXEL_ADDRESSES))
		put_word(sim->chip->regs.value[SSD_X_WINDOW] + 2, width - 1);
	else
		sim->chip->regs.value[SSD_X_WINDOW][1] = (width - 1) / 8;
}

/* Waveshare and the vendor leave these out after some resets, so the OTP seems to set them. */
static void apply_presets(struct epdsim *sim)
{
	u8 (*value)[EPDSIM_REGISTER_BYTES] = sim->chip->regs.value;

	value[SSD_SENSOR_SELECT][0] = INTERNAL_SENSOR;
	if (panel_has(sim, PRESET_S8))
		value[SSD_UPDATE_CONTROL_1][1] = SOURCE_FROM_S8;
	if (panel_has(sim, PRESET_S8) || !panel_has(sim, FROM_S8))
		set_window(sim, sim->panel->width / chip_count(sim), sim->panel->height);
	if (panel_has(sim, SPLIT_REVERSED_GATES)) {
		put_word(value[SSD_DRIVER_OUTPUT], sim->panel->height - 1);
		value[SSD_DRIVER_OUTPUT][2] = OUTPUT_SM;
	}
}

static void set_defaults(struct epdsim *sim)
{
	u8 (*value)[EPDSIM_REGISTER_BYTES] = sim->chip->regs.value;

	put_word(value[SSD_DRIVER_OUTPUT], sim->controller->gates - 1);
	set_window(sim, sim->controller->sources, sim->controller->gates);
	value[SSD_DATA_ENTRY][0] = ENTRY_X_UP | ENTRY_Y_UP;
	memcpy(value[SSD_SOURCE_VOLTAGE], "\x41\xa8\x32", 3);
	value[SSD_VCI_DETECTION][0] = 4;
	value[SSD_SENSOR_SELECT][0] = panel_has(sim, FACTORY_SENSOR) ? INTERNAL_SENSOR : 0x48;
	put_word(value[SSD_WRITE_TEMPERATURE], 0xf07f);
	value[SSD_UPDATE_CONTROL_2][0] = EVERY_STEP;
	value[SSD_BORDER][0] = chip_has(sim, ONE_RAM_COMMAND) ? 0x71 : 0xc0;
	if (sim->settings.presets)
		apply_presets(sim);
}

/* The same drivers pulse RES# before a partial refresh and carry on with the old addressing. */
static void reset_by_pin(struct epdsim *sim)
{
	static const u8 codes[] = { SSD_DRIVER_OUTPUT, SSD_DATA_ENTRY, SSD_X_WINDOW, SSD_Y_WINDOW };
	u8 kept[ARRAY_SIZE(codes)][EPDSIM_REGISTER_BYTES];
	u8 from_s8 = reg(sim, SSD_UPDATE_CONTROL_1)[1] & SOURCE_FROM_S8;
	int x = sim->chip->regs.x, y = sim->chip->regs.y;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(codes); i++)
		memcpy(kept[i], reg(sim, codes[i]), sizeof(kept[i]));
	epdsim_reset_registers(sim);
	if (!sim->settings.presets || sim->chip->asleep)
		return;

	for (i = 0; i < ARRAY_SIZE(codes); i++)
		memcpy(sim->chip->regs.value[codes[i]], kept[i], sizeof(kept[i]));
	sim->chip->regs.value[SSD_UPDATE_CONTROL_1][1] |= from_s8;
	sim->chip->regs.x = x;
	sim->chip->regs.y = y;
}

static void stream(struct epdsim *sim, u8 code, const u8 *bytes, size_t length)
{
	if (code == SSD_WRITE_LUT)
		sim->chip->regs.lut[sim->chip->count] = *bytes;
	else
		solomon_write_ram(sim, code == SSD_WRITE_RAM_BW ? new_ram(sim) : old_ram(sim),
				  bytes, length);
}

static enum epdsim_drive border_drive(const struct epdsim *sim,
				      const struct epdsim_waveform *waveform)
{
	/* VSS, VSH1, VSL and VSH2 are in the order of enum epdsim_drive. */
	u8 border = reg(sim, SSD_BORDER)[0], level = border >> 4 & 3;
	enum epdsim_drive transition = waveform->drive[border & 3];

	if (chip_has(sim, ONE_RAM_COMMAND))
		return border & BIT(6) ? (enum epdsim_drive)(level % 3) : transition;
	if (border & BIT(7))
		return EPDSIM_UNDRIVEN;
	if (border & BIT(6))
		return level;
	return transition == EPDSIM_TO_INK && !(border & BIT(2)) ? EPDSIM_UNDRIVEN : transition;
}

/* The SSD1675A's option register has seven bytes, and its waveform 70. */
static bool ping_pong(const struct epdsim *sim)
{
	const u8 *option = reg(sim, SSD_DISPLAY_OPTION);

	return option[sim->chip->regs.lut_bytes == SSD1675A_LUT_BYTES ? 4 : 5] & PING_PONG;
}

static enum epdsim_banks banks_after_display(const struct epdsim *sim, bool mode_2)
{
	enum epdsim_banks banks = epdsim_bank_behaviour(sim);

	if (chip_has(sim, ONE_RAM_COMMAND))
		return banks;
	/*
	 * Ping-pong is for mode 2 alone, yet drivers follow a black and white full refresh
	 * with 0x24 only. After greys, GxEPD2_4G relies on both banks as it wrote them.
	 */
	if (!mode_2 && (sim->panel->ink || sim->running.kind == EPDSIM_GREY))
		return EPDSIM_KEEP;
	if (!mode_2)
		return banks == EPDSIM_KEEP ? EPDSIM_KEEP : EPDSIM_COPY;
	if (!sim->chip->regs.written[SSD_DISPLAY_OPTION])
		return banks;
	if (!ping_pong(sim))
		return EPDSIM_KEEP;
	return banks == EPDSIM_KEEP ? EPDSIM_SWAP : banks;
}

static bool choose_waveform(struct epdsim *sim, bool mode_2, struct epdsim_waveform *waveform)
{
	const struct epdsim_panel *panel = sim->panel;
	struct epdsim_otp_entry otp = sim->chip->regs.otp;

	if (sim->chip->regs.host_lut) {
		if (epdsim_play_lut(sim, waveform) || !chip_has(sim, ONLY_GREY_LUTS))
			return waveform->ms;
		otp = (struct epdsim_otp_entry) {
			.kind = mode_2 ? EPDSIM_PARTIAL : EPDSIM_FULL,
			.ms = mode_2 ? panel->mode2_ms : panel->full_ms,
		};
	}
	*waveform = epdsim_otp_waveform(otp, panel->ink);
	return waveform->ms;
}

/* @booster_ms is what this activation spends on switching the booster. */
static bool display(struct epdsim *sim, u8 steps, u32 booster_ms)
{
	const struct epdsim_registers *regs = &sim->chip->regs;
	struct epdsim_scan scan = { };
	struct epdsim_refresh facts = {
		.host_lut = regs->host_lut,
		.temperature_source = regs->lut_source,
		.celsius = regs->lut_celsius,
		.vcom = regs->written[SSD_WRITE_VCOM] ? reg(sim, SSD_WRITE_VCOM)[0] : -1,
	};

	if (!sim->chip->booster) {
		epdsim_violation(sim, "power: refresh with the booster off");
		return false;
	}
	if (!choose_waveform(sim, steps & MODE_2, &scan.waveform)) {
		epdsim_violation(sim, "waveform: refresh with no waveform loaded");
		return false;
	}

	/* The OTP waveforms were timed with 0x22 = F7, D7 or FC, so with most of this in them. */
	if (regs->host_lut)
		scan.waveform.ms += booster_ms;
	else if (scan.waveform.kind == EPDSIM_PARTIAL && (steps & ANALOG_OFF))
		scan.waveform.ms += sim->controller->power_off_ms;

	solomon_plan_scan(sim, &scan);
	facts.border = epdsim_ink_after(sim, border_drive(sim, &scan.waveform));
	epdsim_start_refresh(sim, &scan, &facts, steps & ANALOG_OFF ? THEN_BOOSTER_OFF : 0);
	if (!sim->panel->ink || scan.waveform.kind == EPDSIM_PARTIAL)
		epdsim_turn_banks(sim, banks_after_display(sim, steps & MODE_2));
	return true;
}

static void load_temperature(struct epdsim *sim)
{
	if (reg(sim, SSD_SENSOR_SELECT)[0] != INTERNAL_SENSOR) {
		epdsim_violation(sim, "temperature: read from an absent external sensor");
		return;
	}
	put_word(sim->chip->regs.value[SSD_WRITE_TEMPERATURE], (u8)sim->settings.celsius);
	sim->chip->regs.temperature_source = EPDSIM_FROM_SENSOR;
}

/* Most colour glass has one waveform for both modes: drivers run it with 0x22 = FF. */
static bool loads_differential(const struct epdsim *sim, u8 steps)
{
	if (!(steps & MODE_2) || panel_has(sim, ONE_OTP_WAVEFORM))
		return false;
	if (steps == EVERY_STEP && panel_has(sim, FULL_AT_FF))
		return false;
	return sim->panel->mode2_ms || !sim->panel->ink;
}

/* The OTP's waveform comes with its own voltages, VCOM among them. */
static void load_lut(struct epdsim *sim, bool differential)
{
	struct epdsim_registers *regs = &sim->chip->regs;

	regs->host_lut = false;
	regs->written[SSD_WRITE_VCOM] = false;
	regs->lut_celsius = (s8)reg(sim, SSD_WRITE_TEMPERATURE)[0];
	regs->lut_source = regs->temperature_source;

	if (differential)
		regs->otp = (struct epdsim_otp_entry) { 0, EPDSIM_PARTIAL, sim->panel->mode2_ms };
	else
		regs->otp = epdsim_choose_otp(sim, regs->lut_celsius,
					      regs->lut_source == EPDSIM_FROM_HOST);
}

static void activate(struct epdsim *sim)
{
	u8 steps = reg(sim, SSD_UPDATE_CONTROL_2)[0];
	bool was_on = sim->chip->booster;
	u32 ms = 0;

	/* On the SSD1608 bit 3 is a display step of its own, and there is no sensor. */
	if (chip_has(sim, ONE_RAM_COMMAND))
		steps = (steps | (steps & MODE_2 ? DISPLAY : 0)) & ~(MODE_2 | LOAD_TEMPERATURE);

	if (steps & ANALOG_ON) {
		ms += was_on ? 0 : sim->controller->power_on_ms;
		epdsim_set_booster(sim, true);
	}
	if (sim->chip->booster && (steps & ANALOG_OFF))
		ms += sim->controller->power_off_ms;
	if (steps & LOAD_TEMPERATURE)
		load_temperature(sim);
	if ((steps & (LOAD_LUT | LOAD_TEMPERATURE)) == LOAD_LUT && sim->panel->full_ms &&
	    !sim->chip->regs.temperature_source)
		epdsim_violation(sim, "temperature: waveform loaded before any was set");
	if (steps & LOAD_LUT)
		load_lut(sim, loads_differential(sim, steps));

	if ((steps & DISPLAY) && display(sim, steps, ms))
		return;
	if (steps & ANALOG_OFF)
		epdsim_cut_waveform(sim, "switching the booster off");
	epdsim_start_busy(sim, ms ?: SHORT_OPERATION_MS, steps & ANALOG_OFF ? THEN_BOOSTER_OFF : 0);
}

static void measure(struct epdsim *sim, u8 code)
{
	/* 0x15's level 3 is 2.2 V, and each further one 0.1 V more. */
	int threshold_mv = 1900 + 100 * (reg(sim, SSD_VCI_DETECTION)[0] & 7);

	if (!sim->chip->booster && !sim->chip->count)
		epdsim_violation(sim, "power: command %02X needs the booster on", code);
	if (code == SSD_VCI_DETECTION)
		sim->chip->regs.low_voltage = sim->settings.vci_mv < threshold_mv;
	epdsim_start_busy(sim, SHORT_OPERATION_MS, 0);
}

static bool source_high_valid(u8 level, u8 last_low)
{
	return level <= (level & BIT(7) ? last_low : 0x4b);
}

static void check_voltage(struct epdsim *sim, u8 code)
{
	const struct epdsim_levels *levels = &sim->controller->levels;
	const u8 *level = reg(sim, code);
	bool valid;

	if (chip_has(sim, ONE_RAM_COMMAND) && code != SSD_WRITE_VCOM)
		valid = level[0] <= 0x1f;
	else if (code == SSD_SOURCE_VOLTAGE)
		valid = source_high_valid(level[0], levels->last_low_vsh[0]) &&
			source_high_valid(level[1], levels->last_low_vsh[1]) &&
			level[2] >= levels->first_vsl && level[2] <= 0x3a;
	else if (code == SSD_GATE_VOLTAGE)
		valid = level[0] <= 0x17;
	else
		valid = level[0] <= levels->last_vcom;
	if (!valid)
		epdsim_violation(sim, "voltage: command %02X is out of range", code);
}

static void deep_sleep(struct epdsim *sim)
{
	u8 mode = reg(sim, SSD_DEEP_SLEEP)[0] & (chip_has(sim, ONE_RAM_COMMAND) ? 1 : 3);

	if (mode)
		epdsim_deep_sleep(sim, mode == 1 && chip_has(sim, SLEEP_KEEPS_RAM));
}

/* Waveshare's 7.5" B HD sends 0x26 after 0x24 in a window that 0x24 has not filled. */
static void start_writing(struct epdsim *sim, u8 code)
{
	struct epdsim_registers *regs = &sim->chip->regs;

	if (code == SSD_WRITE_RAM_RED && regs->started && sim->settings.presets) {
		regs->x = regs->start_x;
		regs->y = regs->start_y;
	}
	regs->started = code == SSD_WRITE_RAM_BW;
	regs->start_x = regs->x;
	regs->start_y = regs->y;
}

static void execute(struct epdsim *sim, u8 code)
{
	switch (code) {
	case SSD_WRITE_RAM_BW:
	case SSD_WRITE_RAM_RED:
		start_writing(sim, code);
		break;
	case SSD_X_COUNTER:
		sim->chip->regs.started = false;
		sim->chip->regs.x = x_address(sim, code, 0);
		solomon_check_address(sim, code);
		break;
	case SSD_Y_COUNTER:
		sim->chip->regs.started = false;
		sim->chip->regs.y = y_address(sim, code, 0);
		/* Half an address is none yet. If it stays so, the write is judged. */
		if (sim->chip->count == 2 || !chip_has(sim, PIXEL_ADDRESSES))
			solomon_check_address(sim, code);
		break;
	case SSD_DRIVER_OUTPUT:
	case SSD_X_WINDOW:
	case SSD_Y_WINDOW:
		solomon_check_address(sim, code);
		break;
	case SSD_GATE_VOLTAGE:
	case SSD_SOURCE_VOLTAGE:
	case SSD_WRITE_VCOM:
		check_voltage(sim, code);
		break;
	case SSD_DEEP_SLEEP:
		deep_sleep(sim);
		break;
	case SSD_SW_RESET:
		epdsim_cut_waveform(sim, "a software reset");
		epdsim_reset_registers(sim);
		epdsim_start_busy(sim, SW_RESET_MS, 0);
		break;
	case SSD_HV_DETECTION:
	case SSD_VCI_DETECTION:
	case SSD_VCOM_SENSE:
		measure(sim, code);
		break;
	case SSD_WRITE_TEMPERATURE:
		sim->chip->regs.temperature_source = EPDSIM_FROM_HOST;
		break;
	case SSD_ACTIVATE:
		activate(sim);
		break;
	case SSD_LOAD_WS:
		load_lut(sim, false);
		epdsim_start_busy(sim, SHORT_OPERATION_MS, 0);
		break;
	case SSD_WRITE_LUT:
		sim->chip->regs.host_lut = true;
		sim->chip->regs.lut_bytes = sim->chip->count;
		sim->chip->regs.lut_source = EPDSIM_NO_TEMPERATURE;
		break;
	case SSD_PATTERN_RED:
	case SSD_PATTERN_BW:
		solomon_write_pattern(sim, code == SSD_PATTERN_BW ? new_ram(sim) : old_ram(sim),
				      reg(sim, code)[0]);
		epdsim_start_busy(sim, SHORT_OPERATION_MS, 0);
		break;
	}
}

static u8 read_register(struct epdsim *sim, u8 code, u32 index)
{
	/* Made up, and unlike each other so that a test can tell which was read. */
	static const u8 option[] = { 0, 0x50, 0, 0, 0, 0, 0, 0x57, 0x56, 0x01, 0x02 };
	static const u8 user_id[] = { 0x65, 0x70, 0x64, 0x73, 0x69, 0x6d, 1, 2, 3, 4 };

	switch (code) {
	case SSD_READ_TEMPERATURE:
		/* Nothing drives SDA beyond the register's end. */
		if (index >= (chip_has(sim, WHOLE_DEGREES) ? 1 : 2))
			return 0xff;
		return reg(sim, SSD_WRITE_TEMPERATURE)[index];
	case SSD_READ_RAM:
		return index ? solomon_read_ram(sim) : 0;
	case SSD_READ_OPTION:
		return index < sizeof(option) ? option[index] : 0;
	case SSD_READ_USER_ID:
		return index < sizeof(user_id) ? user_id[index] : 0;
	case SSD_READ_STATUS:
		return sim->chip->regs.low_voltage << 4 | sim->busy << 2 | 1;
	default:
		return 0;
	}
}

const struct epdsim_family epdsim_solomon = {
	.commands = epdsim_solomon_commands,
	.busy_high = true,
	.set_defaults = set_defaults,
	.reset_by_pin = reset_by_pin,
	.execute = execute,
	.stream = stream,
	.read = read_register,
};
