// SPDX-License-Identifier: GPL-2.0
/*
 * What sets the controllers of one family apart. Siblings' scales differ, so each comes from
 * that chip's own datasheet: see Documentation/controllers.md.
 */

#include "tinyepd_controllers.h"
#include "tinyepd_limits.h"

/* Also sold as IL3820 and IL3829. It has no sensor and cannot be read. */
const struct tinyepd_controller tinyepd_ssd1608 = {
	.name = "ssd1608",
	.sequencer = &tinyepd_ssd1608_sequencer,
	.write_hz = 4000000,
	.sleep_code = 0x01,
	.hidden_old_bank = true,
	.warm_kinds = BIT(TINYEPD_REFRESH_FULL),
	.waveform_registers = ssd1608_registers,
};

/* The SSD1608's scheme. */
const struct tinyepd_controller tinyepd_il3895 = {
	.name = "il3895",
	.sequencer = &tinyepd_ssd1608_sequencer,
	.write_hz = 4000000,
	.sleep_code = 0x01,
	.vcom_min_mv = 200,
	.vcom_step_mv = 100,
	.vcom_min_code = 0x0f,
	.vcom_step_code = 5,
	.narrow_y = true,
	.hidden_old_bank = true,
	.waveform_registers = il3895_registers,
};

/* The A, also sold as IL3897, and the B. Reading loads a waveform, which the OTP may lack. */
const struct tinyepd_controller tinyepd_ssd1675 = {
	.name = "ssd1675",
	.sequencer = &tinyepd_ssd16xx_sequencer,
	.write_hz = 20000000,
	.sleep_code = 0x03,
	.vcom_min_mv = 200,
	.vcom_step_mv = 100,
	.vcom_min_code = 0x08,
	.vcom_step_code = 4,
	.waveform_registers = ssd1675_registers,
};

#define SSD16XX_COMMON								\
	.sequencer = &tinyepd_ssd16xx_sequencer,				\
	.write_hz = 20000000,							\
	.read_hz = 2500000,							\
	.reads = TINYEPD_READS_TEMPERATURE | TINYEPD_READS_LOW_VOLTAGE |	\
		 TINYEPD_READS_REVISION | TINYEPD_READS_USER_ID,		\
	.revision_len = 4,							\
	.vcom_min_mv = 200,							\
	.vcom_step_mv = 100,							\
	.vcom_min_code = 0x08,							\
	.vcom_step_code = 4,							\
	.takes_temperature = true

const struct tinyepd_controller tinyepd_ssd1677 = {
	SSD16XX_COMMON,
	.name = "ssd1677",
	.temperature_len = 2,
	/* The datasheet's listing says 0x01; its table, GxEPD2 and Waveshare say 0x03. */
	.sleep_code = 0x03,
	.wide_x = true,
	.waveform_registers = ssd1677_registers,
};

const struct tinyepd_controller tinyepd_ssd1680 = {
	SSD16XX_COMMON,
	.name = "ssd1680",
	.temperature_len = 2,
	.sleep_code = 0x01,
	.waveform_registers = ssd1680_registers,
};

const struct tinyepd_controller tinyepd_ssd1681 = {
	SSD16XX_COMMON,
	.name = "ssd1681",
	.temperature_len = 2,
	.sleep_code = 0x01,
	.waveform_registers = ssd1680_registers,
};

const struct tinyepd_controller tinyepd_ssd1683 = {
	SSD16XX_COMMON,
	.name = "ssd1683",
	.temperature_len = 1,
	.sleep_code = 0x01,
	.waveform_registers = ssd1683_registers,
};

#define UC81XX_COMMON		\
	.write_hz = 10000000,	\
	.read_hz = 2500000,	\
	.sleep_code = 0xa5,	\
	.vcom_min_mv = 100,	\
	.vcom_step_code = 1

#define UC81XX_READS (TINYEPD_READS_TEMPERATURE | TINYEPD_READS_LOW_VOLTAGE)

/* Also sold as IL0373. */
const struct tinyepd_controller tinyepd_uc8151c = {
	UC81XX_COMMON,
	.name = "uc8151c",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.reads = UC81XX_READS,
	.takes_temperature = true,
	.waveform_registers = uc8151c_registers,
};

const struct tinyepd_controller tinyepd_uc8151d = {
	UC81XX_COMMON,
	.name = "uc8151d",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.reads = UC81XX_READS,
	.takes_temperature = true,
};

/* Its waveforms are in a flash chip beside it, and 0xe5 is not a temperature. */
const struct tinyepd_controller tinyepd_uc8159 = {
	UC81XX_COMMON,
	.name = "uc8159",
	.vcom_step_mv = 50,
	.vcom_min_code = 0x02,
	.sequencer = &tinyepd_uc8159_sequencer,
};

const struct tinyepd_controller tinyepd_uc8175 = {
	UC81XX_COMMON,
	.name = "uc8175",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.narrow_y = true,
	.waveform_registers = uc8175_registers,
};

/* Also sold as IL0398. */
const struct tinyepd_controller tinyepd_uc8176 = {
	UC81XX_COMMON,
	.name = "uc8176",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.reads = UC81XX_READS,
	.wide_x = true,
	.takes_temperature = true,
};

const struct tinyepd_controller tinyepd_uc8179 = {
	UC81XX_COMMON,
	.name = "uc8179",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.reads = UC81XX_READS | TINYEPD_READS_PANEL_BREAK | TINYEPD_READS_REVISION,
	.revision_len = 7,
	.wide_x = true,
	.wide_cdi = true,
	.has_pbc = true,
	.takes_temperature = true,
	.warm_kinds = BIT(TINYEPD_REFRESH_PARTIAL),
	.waveform_registers = uc8179_registers,
};

const struct tinyepd_controller tinyepd_uc8253 = {
	UC81XX_COMMON,
	.name = "uc8253",
	.vcom_step_mv = 100,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.reads = UC81XX_READS,
	.takes_temperature = true,
};

const struct tinyepd_controller tinyepd_uc8276 = {
	UC81XX_COMMON,
	.name = "uc8276",
	/* The GDEQ042Z21's datasheet prints the UC8151D's 50 mV table in place of this chip's. */
	.vcom_step_mv = 100,
	.sequencer = &tinyepd_uc81xx_sequencer,
	.reads = UC81XX_READS | TINYEPD_READS_PANEL_BREAK | TINYEPD_READS_REVISION,
	.revision_len = 1,
	.wide_x = true,
	.takes_temperature = true,
	.warm_kinds = BIT(TINYEPD_REFRESH_PARTIAL),
};

const struct tinyepd_controller tinyepd_il0376f = {
	UC81XX_COMMON,
	.name = "il0376f",
	.vcom_step_mv = 100,
	.vcom_min_code = 0x01,
	.sequencer = &tinyepd_il0376f_sequencer,
};

const struct tinyepd_controller tinyepd_il91874 = {
	UC81XX_COMMON,
	.name = "il91874",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_il91874_sequencer,
	/* As Waveshare, GxEPD2 and Adafruit do, although each sends bursts to other chips. */
	.select_each_byte = true,
	.waveform_registers = il91874_registers,
};

const struct tinyepd_controller tinyepd_jd79651 = {
	UC81XX_COMMON,
	.name = "jd79651",
	.vcom_step_mv = 50,
	.sequencer = &tinyepd_jd79651_sequencer,
	.reads = UC81XX_READS | TINYEPD_READS_REVISION,
	.revision_len = 2,
	/* No working driver holds CS#, and the datasheet does not say that one may. */
	.select_each_byte = true,
};

/* No datasheet was found, so it has no scales, and the clock is that of its drivers. */
const struct tinyepd_controller tinyepd_jd79686 = {
	.name = "jd79686",
	.sequencer = &tinyepd_jd79686_sequencer,
	.write_hz = 4000000,
	.sleep_code = 0xa5,
	.select_in_turn = true,
};

/* Nor was one found for any of these, and each has the highest clock of its drivers. */
#define COLOUR(chip, mhz)			\
	.name = chip,				\
	.sequencer = &tinyepd_colour_sequencer,	\
	.write_hz = (mhz) * 1000000,		\
	.sleep_code = 0xa5

const struct tinyepd_controller tinyepd_jd79660 = { COLOUR("jd79660", 10) };
const struct tinyepd_controller tinyepd_jd79661 = { COLOUR("jd79661", 10) };
const struct tinyepd_controller tinyepd_jd79665 = { COLOUR("jd79665", 10) };
const struct tinyepd_controller tinyepd_jd79667 = { COLOUR("jd79667", 10) };
const struct tinyepd_controller tinyepd_jd79668 = { COLOUR("jd79668", 10) };
const struct tinyepd_controller tinyepd_jd79676 = { COLOUR("jd79676", 10) };
const struct tinyepd_controller tinyepd_hx8717 = { COLOUR("hx8717", 10) };
const struct tinyepd_controller tinyepd_ist7163 = { COLOUR("ist7163", 10) };
const struct tinyepd_controller tinyepd_ssd2677 = { COLOUR("ssd2677", 10) };
const struct tinyepd_controller tinyepd_fourink = { COLOUR("fourink", 4) };
const struct tinyepd_controller tinyepd_acep = { COLOUR("acep", 5) };
const struct tinyepd_controller tinyepd_spectra6 = { COLOUR("spectra6", 4) };

/* The two of the 13.3". */
const struct tinyepd_controller tinyepd_spectra6x2 = {
	.name = "spectra6x2",
	.sequencer = &tinyepd_colour_blind_sequencer,
	.write_hz = 10000000,
	.reset_us = 30000,
	.sleep_code = 0xa5,
};

/* The UC8159 under ACeP glass. */
const struct tinyepd_controller tinyepd_uc8159c = {
	UC81XX_COMMON,
	.name = "uc8159c",
	.vcom_step_mv = 50,
	.vcom_min_code = 0x02,
	.sequencer = &tinyepd_colour_blind_sequencer,
};

/* On Pimoroni's boards. It has the clock of the slowest chip that it may be, the SSD1608. */
const struct tinyepd_controller tinyepd_ssd16xx = {
	.name = "ssd16xx",
	.sequencer = &tinyepd_inky_sequencer,
	.write_hz = 4000000,
	.sleep_code = 0x01,
};
