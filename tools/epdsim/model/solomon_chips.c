// SPDX-License-Identifier: GPL-2.0
/*
 * Solomon's controllers: RAM size, clock limits and which commands each one knows.
 * Where working drivers send more or fewer parameters than the datasheet
 * lists, the range covers both.
 */
#include "lut.h"

/* From the SSD1681's datasheet. */
const struct epdsim_command epdsim_solomon_commands[] = {
	{ SSD_WRITE_RAM_BW, 0, 0, STREAM },
	{ SSD_WRITE_RAM_RED, 0, 0, STREAM },
	{ SSD_X_WINDOW, 2, 2 },
	{ SSD_Y_WINDOW, 4, 4 },
	{ SSD_X_COUNTER, 1, 1 },
	{ SSD_Y_COUNTER, 2, 2 },
	{ SSD_DRIVER_OUTPUT, 3, 3 },
	{ SSD_GATE_VOLTAGE, 1, 1 },
	{ SSD_SOURCE_VOLTAGE, 3, 3 },
	{ SSD_PROGRAM_INITIAL, 0, 0, PROGRAMS_OTP },
	{ SSD_WRITE_INITIAL, 4, 4 },
	{ SSD_READ_INITIAL, 0, 0, READABLE },
	{ SSD_SOFT_START, 4, 4 },
	{ SSD_DEEP_SLEEP, 1, 1 },
	{ SSD_DATA_ENTRY, 1, 1 },
	{ SSD_SW_RESET },
	{ SSD_HV_DETECTION, 0, 1 },
	{ SSD_VCI_DETECTION, 0, 1 },
	{ SSD_SENSOR_SELECT, 1, 1 },
	{ SSD_WRITE_TEMPERATURE, 1, 2 },
	{ SSD_READ_TEMPERATURE, 0, 0, READABLE },
	{ SSD_WRITE_SENSOR, 3, 3 },
	{ SSD_ACTIVATE },
	{ SSD_UPDATE_CONTROL_1, 1, 2 },
	{ SSD_UPDATE_CONTROL_2, 1, 1 },
	{ SSD_READ_RAM, 0, 0, READABLE },
	{ SSD_VCOM_SENSE },
	{ SSD_VCOM_SENSE_DURATION, 1, 1 },
	{ SSD_PROGRAM_VCOM, 0, 0, PROGRAMS_OTP },
	{ SSD_VCOM_CONTROL, 2, 2 },
	{ SSD_WRITE_VCOM, 1, 1 },
	{ SSD_READ_OPTION, 0, 0, READABLE },
	{ SSD_READ_USER_ID, 0, 0, READABLE },
	{ SSD_READ_STATUS, 0, 0, READABLE | WHILE_BUSY },
	{ SSD_PROGRAM_WS, 0, 0, PROGRAMS_OTP },
	{ SSD_LOAD_WS },
	{ SSD_WRITE_LUT, 153, 153 },
	{ SSD_CRC },
	{ SSD_READ_CRC, 0, 0, READABLE },
	{ SSD_PROGRAM_SELECTION, 0, 0, PROGRAMS_OTP },
	{ SSD_DISPLAY_OPTION, 10, 10 },
	{ SSD_WRITE_USER_ID, 10, 10 },
	{ SSD_PROGRAM_MODE, 1, 1, PROGRAMS_OTP },
	{ SSD_BORDER, 1, 1 },
	{ SSD_END_OPTION, 1, 1 },
	{ SSD_READ_RAM_OPTION, 1, 1 },
	{ SSD_PATTERN_RED, 1, 1 },
	{ SSD_PATTERN_BW, 1, 1 },
	{ SSD_NOP, 0, 0, WHILE_BUSY },
	END
};

/* Complete in itself: this chip is older than the family's table. */
static const struct epdsim_command ssd1608_commands[] = {
	{ SSD_WRITE_RAM_BW, 0, 0, STREAM },
	{ SSD_X_WINDOW, 2, 2 },
	{ SSD_Y_WINDOW, 4, 4 },
	{ SSD_X_COUNTER, 1, 1 },
	{ SSD_Y_COUNTER, 2, 2 },
	{ SSD_DRIVER_OUTPUT, 3, 3 },
	{ SSD_SOFT_START, 3, 3 },
	{ SSD_GATE_START, 2, 2 },
	{ SSD_DEEP_SLEEP, 1, 1 },
	{ SSD_DATA_ENTRY, 1, 1 },
	{ SSD_SW_RESET },
	{ SSD_WRITE_TEMPERATURE, 2, 2 },
	{ SSD_ACTIVATE },
	{ SSD_UPDATE_CONTROL_1, 1, 1 },
	{ SSD_UPDATE_CONTROL_2, 1, 1 },
	{ SSD_WRITE_VCOM, 1, 1 },
	{ SSD_WRITE_LUT, 30, 30 },
	{ SSD_DUMMY_LINES, 1, 1 },
	{ SSD_GATE_LINE_WIDTH, 1, 1 },
	{ SSD_BORDER, 1, 1 },
	{ SSD1608_NOP, 0, 0, WHILE_BUSY },
	END
};

/* Waveshare's 7.5" B HD sends 0x4F its low byte alone. */
static const struct epdsim_command ssd1677_commands[] = {
	{ SSD_Y_COUNTER, 1, 2 },
	{ SSD_SOFT_START, 5, 5 },
	{ SSD_WRITE_LUT, 105, 105 },
	{ SSD_X_WINDOW, 4, 4 },
	{ SSD_X_COUNTER, 2, 2 },
	END
};

/* The grey paths of Waveshare and GxEPD2_4G send the SSD1675's values to three of its glasses. */
static const struct epdsim_command ssd1680_commands[] = {
	{ SSD_ANALOG_BLOCK, 1, 1, UNLISTED },
	{ SSD_DIGITAL_BLOCK, 1, 1, UNLISTED },
	END
};

static const struct epdsim_command ssd1683_commands[] = {
	{ SSD_WRITE_LUT, 227, 227 },
	END
};

/* Complete too. Y takes one byte, but drivers send two, and the SSD1608's 0x0C and NOP. */
static const struct epdsim_command il3895_commands[] = {
	{ SSD_WRITE_RAM_BW, 0, 0, STREAM },
	{ SSD_X_WINDOW, 2, 2 }, { SSD_Y_WINDOW, 2, 4 },
	{ SSD_X_COUNTER, 1, 1 }, { SSD_Y_COUNTER, 1, 2 },
	{ SSD_DRIVER_OUTPUT, 2, 3 }, { SSD_GATE_START, 1, 1 }, { SSD_DATA_ENTRY, 1, 1 },
	{ SSD_GATE_VOLTAGE, 2, 2 }, { SSD_SOURCE_VOLTAGE, 1, 1 }, { SSD_SOFT_START, 3, 3 },
	{ SSD_DEEP_SLEEP, 1, 1 }, { SSD_SW_RESET }, { SSD_WRITE_TEMPERATURE, 2, 2 },
	{ SSD_ACTIVATE }, { SSD_UPDATE_CONTROL_1, 1, 1 }, { SSD_UPDATE_CONTROL_2, 1, 1 },
	{ SSD_VCOM_SENSE }, { SSD_VCOM_SENSE_DURATION, 1, 1 }, { SSD_WRITE_VCOM, 1, 1 },
	{ SSD_WRITE_LUT, 29, 29 }, { SSD_DUMMY_LINES, 1, 1 }, { SSD_GATE_LINE_WIDTH, 1, 1 },
	{ SSD_BORDER, 1, 1 },
	{ SSD_PROGRAM_VCOM, 0, 0, PROGRAMS_OTP }, { SSD_PROGRAM_WS, 0, 0, PROGRAMS_OTP },
	{ SSD_PROGRAM_SELECTION, 0, 0, PROGRAMS_OTP },
	{ SSD1608_NOP, 0, 0, WHILE_BUSY },
	END
};

/* From the SSD1675B's datasheet, with the shorter 0x32 and 0x37 that drivers send to the A. */
static const struct epdsim_command ssd1675_commands[] = {
	{ SSD_GATE_START, 2, 2 },
	{ SSD_UPDATE_CONTROL_1, 1, 1 },
	{ SSD_WRITE_LUT, SSD1675A_LUT_BYTES, SSD1675B_LUT_BYTES },
	{ SSD_DISPLAY_OPTION, 7, 10 },
	{ SSD_DUMMY_LINES, 1, 1 },
	{ SSD_GATE_LINE_WIDTH, 1, 1 },
	{ SSD_END_OPTION, 0, 0, ABSENT },
	{ SSD_ANALOG_BLOCK, 1, 1 },
	{ SSD_DIGITAL_BLOCK, 1, 1 },
	END
};

/* No source names the chips of the later Inky boards. They take the SSD1608's commands too. */
static const struct epdsim_command ssd1680_inky_commands[] = {
	{ SSD_WRITE_LUT, 30, 153 }, { SSD_DUMMY_LINES, 1, 1 }, { SSD_GATE_LINE_WIDTH, 1, 1 },
	END
};

static const struct epdsim_command ssd1683_inky_commands[] = {
	{ SSD_WRITE_LUT, 227, 227 }, { SSD_DUMMY_LINES, 1, 1 }, { SSD_GATE_LINE_WIDTH, 1, 1 },
	END
};

/* The booster's times were measured on the SSD1608 and the SSD1677 (off). The rest borrow them. */
#define SOLOMON(chip, table, width, height, format, chip_traits, ...)			\
	{ chip, &epdsim_solomon, table, width, height, 20 * MHZ, 5 * MHZ / 2, 74, 141,	\
	  chip_traits, { 0, 25, __VA_ARGS__ }, format }

/* Its datasheet gives no VCOM scale. */
const struct epdsim_controller epdsim_ssd1608 = {
	"ssd1608", &epdsim_solomon, ssd1608_commands, 200, 300, 4 * MHZ, 0, 74, 69,
	ONE_RAM_COMMAND | OWN_COMMANDS, { .last_vcom = 0xff }, &epdsim_ssd1608_lut
};

/* Its VCOM scale ends at 0x9B, but both drivers send 0xA8. It has 150 sources. */
const struct epdsim_controller epdsim_il3895 = {
	"il3895", &epdsim_solomon, il3895_commands, 152, 250, 4 * MHZ, 0, 74, 69,
	ONE_RAM_COMMAND | OWN_COMMANDS | BYTE_ROWS | WIDE_BYPASS, { -100, 20, 0xa8 },
	&epdsim_il3895_lut
};

/* A guess at the first Inky wHAT's chip. Pimoroni names one row more than the glass has. */
const struct epdsim_controller epdsim_ssd1619 =
	SOLOMON("ssd1619", ssd1675_commands, 400, 301, &epdsim_ssd1675_lut, SLEEP_KEEPS_RAM,
		0x78, { 0xce, 0xce }, 0x1a);
const struct epdsim_controller epdsim_ssd1675 =
	SOLOMON("ssd1675", ssd1675_commands, 160, 296, &epdsim_ssd1675_lut, SLEEP_KEEPS_RAM,
		0x78, { 0xce, 0xce }, 0x1a);
const struct epdsim_controller epdsim_ssd1677 =
	SOLOMON("ssd1677", ssd1677_commands, 960, 680, &epdsim_ssd1677_lut, PIXEL_ADDRESSES,
		0xa0, { 0, 0xce }, 0x1a);
/* Waveshare's 7.5" HD modules show eight rows of RAM beyond the datasheet's. */
const struct epdsim_controller epdsim_ssd1677_hd =
	SOLOMON("ssd1677", ssd1677_commands, 960, 688, &epdsim_ssd1677_lut, PIXEL_ADDRESSES,
		0xa0, { 0, 0xce }, 0x1a);
const struct epdsim_controller epdsim_ssd1681 =
	SOLOMON("ssd1681", NULL, 200, 200, &epdsim_ssd1680_lut, SLEEP_KEEPS_RAM,
		0x78, { 0xce, 0xce }, 0x0a);

#define SSD1680(table)									\
	SOLOMON("ssd1680", table, 176, 296, &epdsim_ssd1680_lut,			\
		SLEEP_KEEPS_RAM | NARROW_SOURCE_MODE, 0x78, { 0xce, 0xce }, 0x0a)
#define SSD1683(table)									\
	SOLOMON("ssd1683", table, 400, 300, &epdsim_ssd1683_lut,			\
		SLEEP_KEEPS_RAM | WHOLE_DEGREES | ONLY_GREY_LUTS, 0x78, { 0, 0xcc }, 0x0a)

const struct epdsim_controller epdsim_ssd1680 = SSD1680(ssd1680_commands);
const struct epdsim_controller epdsim_ssd1680_inky = SSD1680(ssd1680_inky_commands);
const struct epdsim_controller epdsim_ssd1683 = SSD1683(ssd1683_commands);
const struct epdsim_controller epdsim_ssd1683_inky = SSD1683(ssd1683_inky_commands);
