/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_PANEL_H
#define TINYEPD_PANEL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "frame/tinyepd_packing.h"
#include "tinyepd_script.h"

struct tinyepd_sequencer;

enum tinyepd_refresh {
	TINYEPD_REFRESH_FULL,
	TINYEPD_REFRESH_FAST,
	TINYEPD_REFRESH_PARTIAL,
	TINYEPD_REFRESH_GREY,
	TINYEPD_REFRESH_KINDS,
	TINYEPD_REFRESH_NONE = TINYEPD_REFRESH_KINDS,
};

enum tinyepd_border {
	TINYEPD_BORDER_WHITE,
	TINYEPD_BORDER_BLACK,
	TINYEPD_BORDER_INK,
	TINYEPD_BORDER_FLOATING,
	TINYEPD_BORDERS,
};

/* Glass too wide for one controller has one for each half. */
enum tinyepd_halves {
	TINYEPD_WHOLE,
	TINYEPD_CASCADED,	/* one chip select; bit 7 of a command means the second */
	TINYEPD_TWO_SELECTS,
};

/* What a controller tells when its SDA line can be read. */
#define TINYEPD_READS_TEMPERATURE	BIT(0)
#define TINYEPD_READS_LOW_VOLTAGE	BIT(1)
#define TINYEPD_READS_PANEL_BREAK	BIT(2)
#define TINYEPD_READS_REVISION		BIT(3)
#define TINYEPD_READS_USER_ID		BIT(4)

/**
 * struct tinyepd_register - a register that a waveform file may set
 * @name: its keyword in the file; NULL ends a list
 * @command: the command that writes it
 * @len: its size in bytes
 * @valid: whether the values are within the datasheet's limits; NULL for a table, which takes
 *	any and which every file must give
 */
struct tinyepd_register {
	const char *name;
	u8 command;
	u8 len;
	bool (*valid)(const u8 *values);
};

/**
 * struct tinyepd_controller - the chip on the glass
 * @name: as in its compatible string
 * @sequencer: the code for its family
 * @write_hz: highest clock for writes
 * @read_hz: highest clock for reads
 * @reset_us: the RES# pulse, if none of its drivers makes do with the usual one
 * @reads: TINYEPD_READS_* flags
 * @revision_len: bytes of revision that it reports
 * @sleep_code: parameter of the deep sleep command
 * @vcom_min_mv: least VCOM magnitude; 0 if the register's scale is unknown
 * @vcom_step_mv: distance between the VCOM levels that its datasheet lists
 * @vcom_min_code: the register's value for @vcom_min_mv
 * @vcom_step_code: what each further level adds to it
 * @temperature_len: bytes of Solomon's temperature register; a second holds sixteenths
 * @select_each_byte: CS# must rise after every byte that is written
 * @select_in_turn: two of them get a command one after the other, not at once
 * @wide_x: X addresses take two bytes
 * @narrow_y: Y addresses take one byte
 * @wide_cdi: CDI takes two bytes
 * @has_pbc: the panel break check is a command of its own, not a mode of LPD
 * @takes_temperature: the host may supply the temperature that selects the waveform
 * @hidden_old_bank: the old frame's RAM can only be filled by showing that frame
 * @warm_kinds: a bit for each &enum tinyepd_refresh that may follow another without a reset
 * @waveform_registers: what a waveform file may set; NULL if it takes none
 */
struct tinyepd_controller {
	const char *name;
	const struct tinyepd_sequencer *sequencer;
	u32 write_hz;
	u32 read_hz;
	u16 reset_us;
	u8 reads;
	u8 revision_len;
	u8 sleep_code;
	u16 vcom_min_mv;
	u8 vcom_step_mv;
	u8 vcom_min_code;
	u8 vcom_step_code;
	u8 temperature_len;
	bool select_each_byte;
	bool select_in_turn;
	bool wide_x;
	bool narrow_y;
	bool wide_cdi;
	bool has_pbc;
	bool takes_temperature;
	bool hidden_old_bank;
	u8 warm_kinds;
	const struct tinyepd_register *waveform_registers;
};

/**
 * struct tinyepd_method - one kind of refresh on one panel
 * @ms: its usual length; 0 if the panel has no such refresh
 * @setup: registers that differ between the kinds
 * @waveform: LUT and voltages from the host; empty if the OTP has them
 * @packing: how this kind takes the picture, if not as the panel does
 * @cdi: CDI's first byte, if this kind needs another polarity than the panel's
 * @mode_2: Solomon's display mode 2, although the refresh is not partial
 * @new_only: a working driver runs it whatever Solomon's old bank holds, so that is sent later
 * @opt_in: not known to work on every lot, so never chosen unasked
 * @no_ink: cannot change a pixel to or from the third ink
 */
struct tinyepd_method {
	unsigned int ms;
	struct tinyepd_script setup;
	struct tinyepd_script waveform;
	const struct tinyepd_packing *packing;
	u8 cdi;
	bool mode_2;
	bool new_only;
	bool opt_in;
	bool no_ink;
};

/**
 * struct tinyepd_panel - everything that the driver knows of one glass
 * @name: as in its compatible string
 * @controller: its chip
 * @width: visible pixels in a row
 * @height: rows
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @palette: its inks
 * @packing: how the controller takes them, under the polarity in @border
 * @min_celsius: bottom of its operating range
 * @max_celsius: top of its operating range
 * @min_interval_s: rest between refreshes that its maker asks for
 * @slowest_s: a refresh may take this long, whatever its usual length
 * @full_after: partial refreshes that its maker allows in a row; 0 if it does not say
 * @extra_resets: RES# pulses to send after the first
 * @halves: how two controllers share it
 * @upside_down: its module holds the picture half a turn from the controller's RAM
 * @top_row: the RAM row of the picture's top, if the others count down from there
 * @dummy_parameter: POF is followed by a zero, and so is a DRF that no script spells out
 * @old: what a full or fast refresh gets as the old frame, if not the new one (UltraChip family)
 * @borders_lacking: a bit for each &enum tinyepd_border that it cannot draw
 * @border: Border Waveform Control or CDI value for each border; NULL to leave the factory's
 * @init: registers to set after a reset
 * @init_powered: registers to set once the booster runs (UltraChip family)
 * @before_off: registers to set before it stops (UltraChip family)
 * @methods: its refreshes, by &enum tinyepd_refresh
 */
struct tinyepd_panel {
	const char *name;
	const struct tinyepd_controller *controller;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	const struct tinyepd_palette *palette;
	const struct tinyepd_packing *packing;
	s8 min_celsius;
	s8 max_celsius;
	u16 min_interval_s;
	u8 slowest_s;
	u8 full_after;
	u8 extra_resets;
	enum tinyepd_halves halves;
	bool upside_down;
	u16 top_row;
	bool dummy_parameter;
	const struct tinyepd_coding *old;
	u8 borders_lacking;
	const u8 *border;
	struct tinyepd_script init;
	struct tinyepd_script init_powered;
	struct tinyepd_script before_off;
	struct tinyepd_method methods[TINYEPD_REFRESH_KINDS];
};

extern const struct tinyepd_sequencer tinyepd_ssd1608_sequencer;
extern const struct tinyepd_sequencer tinyepd_ssd16xx_sequencer;
extern const struct tinyepd_sequencer tinyepd_uc81xx_sequencer;
extern const struct tinyepd_sequencer tinyepd_jd79651_sequencer;
extern const struct tinyepd_sequencer tinyepd_il91874_sequencer;
extern const struct tinyepd_sequencer tinyepd_il0376f_sequencer;
extern const struct tinyepd_sequencer tinyepd_uc8159_sequencer;
extern const struct tinyepd_sequencer tinyepd_jd79686_sequencer;
extern const struct tinyepd_sequencer tinyepd_colour_sequencer;
extern const struct tinyepd_sequencer tinyepd_colour_blind_sequencer;
extern const struct tinyepd_sequencer tinyepd_inky_sequencer;

#endif
