/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the model share among themselves. */
#ifndef EPDSIM_CHIP_H
#define EPDSIM_CHIP_H

#include "epdsim.h"

/* Controller traits */
#define ONE_RAM_COMMAND		BIT(0)	/* SSD1608: both banks sit behind 0x24 */
#define PIXEL_ADDRESSES		BIT(1)	/* SSD1677: X is 16 bits and counts pixels */
#define SLEEP_KEEPS_RAM		BIT(2)	/* in deep sleep mode 1 */
#define NARROW_SOURCE_MODE	BIT(3)	/* SSD1680: 0x21 can move RAM column 0 to S8 */
#define WIDE_ADDRESSES		BIT(4)	/* UltraChip: X takes two bytes */
#define TWO_BYTE_CDI		BIT(5)	/* UC8179's layout of 0x50 */
#define LOT_POLARITY		BIT(6)	/* UC8276: DDX after reset differs between lots */
#define WINDOW_COMMANDS		BIT(7)	/* JD79651: 0x14-0x16 in place of 0x90-0x92 */
#define BYTE_ROWS		BIT(8)	/* IL3895, UC8175: Y takes one byte */
#define BREAK_CHECK_IN_LPD	BIT(9)	/* UC8276: 0xE4 turns 0x51 into the glass check */
#define WHOLE_DEGREES		BIT(10)	/* SSD1683: the temperature register is one byte */
#define SELECT_EACH_BYTE	BIT(11)	/* Fitipower: no working driver holds CS# */
#define OWN_COMMANDS		BIT(12)	/* its table is complete without the family's */
#define START_AT_62		BIT(13)	/* Fitipower's place for GSST */
#define TWO_TABLES		BIT(14)	/* UC8175: two inks only, and DDX[1] spares equal pixels */
#define TWO_BIT_PIXELS		BIT(15)	/* IL0376F: in 0x10; and its waveforms are the host's */
#define FOUR_BIT_PIXELS		BIT(16)	/* UC8159: all three inks are in 0x10 */
#define WIDE_BYPASS		BIT(17)	/* IL3895: 0x21 can bypass or invert either bank */
#define FRAMED_BY_SELECT	BIT(18)	/* EL133UF1: the first byte after CS# falls is a command */
#define FOLDED_SIZE		BIT(19)	/* EL133UF1: TRES gives rows twice as long, half as many */
#define IN_UNISON		BIT(20)	/* EL133UF1: both chips take PON, DRF and POF at once */
#define CHIP_ADDRESS		BIT(21)	/* HX8717: 0xA2 chooses which of a cascade listens */
#define LONG_WINDOWS		BIT(22)	/* GxEPD2 ends them one row late */
#define ONLY_GREY_LUTS		BIT(23)	/* SSD1683: the order of its tables is known from those */

/* Panel traits */
#define FROM_S8			BIT(0)	/* the glass starts at source S8 */
#define PRESET_S8		BIT(1)	/* and working drivers do not always say so */
#define SPLIT_REVERSED_GATES	BIT(2)	/* wired for SM=1, with the last RAM row on top */
#define FACTORY_SIZE		BIT(3)	/* knows its size without TRES */
#define FACTORY_SCAN_DOWN	BIT(4)	/* PSR has UD=0 after reset */
#define NO_WINDOW_REFRESH	BIT(5)
#define REVERSED_GATES		BIT(6)	/* the first gate drives the bottom row */
#define REVERSED_SOURCES	BIT(7)	/* the first source drives the right column */
#define UPSIDE_DOWN		(REVERSED_GATES | REVERSED_SOURCES)
#define CASCADE			BIT(8)	/* a second chip, on the same select, from the right edge */
#define TWO_SELECTS		BIT(9)	/* a second chip, on its own select, from the middle */
#define FACTORY_DDX_00		BIT(10)	/* after reset, in place of 01 */
#define FACTORY_DDX_11		BIT(11)
#define TABLES_FOLLOW_BANKS	BIT(12)	/* when the banks swap, so do 0x22 and 0x23 */
#define ONE_OTP_WAVEFORM	BIT(13)	/* both display modes load the full refresh */
#define FACTORY_SENSOR		BIT(14)	/* Solomon: the internal one is chosen after reset */
#define FROM_S16		BIT(15)	/* the glass starts at source S16 */
#define GATES_FROM_MIDDLE	BIT(16)	/* even gates run up from the middle, and odd ones down */
#define FULL_AT_FF		BIT(17)	/* Solomon: 0x22's reset value is the full refresh */

/* The values of the setting reset-polarity */
enum { POLARITY_DEFAULT, POLARITY_01, POLARITY_11 };

/* Command flags */
#define STREAM			BIT(0)	/* after @min parameters, any amount of data */
#define READABLE		BIT(1)
#define WHILE_BUSY		BIT(2)
#define PROGRAMS_OTP		BIT(3)
#define ABSENT			BIT(4)	/* hides an entry of the family's table */
#define END_OF_TABLE		BIT(5)
#define AFTER_POF		BIT(6)	/* working drivers do not wait for POF to end */
#define UNLISTED		BIT(7)	/* not in the datasheet, yet working drivers send it */

/* What happens when an operation ends */
#define THEN_BOOSTER_OFF	BIT(0)
#define THEN_SLEEP		BIT(1)

struct epdsim_command {
	u8 code;
	u8 min, max;			/* parameter bytes */
	u8 flags;
};

#define END	{ .flags = END_OF_TABLE }
#define MHZ	1000000

struct epdsim_family {
	const struct epdsim_command *commands;
	bool busy_high;
	void (*set_defaults)(struct epdsim *sim);
	void (*reset_by_pin)(struct epdsim *sim);
	/* Called once the least number of parameters has arrived, and for each further one. */
	void (*execute)(struct epdsim *sim, u8 code);
	void (*stream)(struct epdsim *sim, u8 code, const u8 *bytes, size_t length);
	u8 (*read)(struct epdsim *sim, u8 code, u32 index);
};

extern const struct epdsim_family epdsim_colour, epdsim_solomon, epdsim_ultrachip;
extern const struct epdsim_command epdsim_colour_commands[], epdsim_solomon_commands[],
	epdsim_ultrachip_commands[];
extern const struct epdsim_controller epdsim_il3895, epdsim_ssd1608, epdsim_ssd1619,
	epdsim_ssd1675, epdsim_ssd1677, epdsim_ssd1677_hd, epdsim_ssd1680, epdsim_ssd1680_inky,
	epdsim_ssd1681, epdsim_ssd1683, epdsim_ssd1683_inky;
extern const struct epdsim_controller epdsim_il0376f, epdsim_il91874, epdsim_jd79651,
	epdsim_jd79686, epdsim_uc8151c, epdsim_uc8151d, epdsim_uc8159, epdsim_uc8175,
	epdsim_uc8176, epdsim_uc8179, epdsim_uc8253, epdsim_uc8253_b, epdsim_uc8276;
extern const struct epdsim_controller epdsim_el133uf1, epdsim_hx8717, epdsim_ist7163,
	epdsim_jd79660, epdsim_jd79661, epdsim_jd79665, epdsim_jd79667, epdsim_jd79668,
	epdsim_jd79676, epdsim_jd796xx, epdsim_ssd2677, epdsim_uc8159_acep, epdsim_unlock_66,
	epdsim_unlock_66_wide, epdsim_unlock_aa;
extern const u16 epdsim_uc8159_sizes[][2];

/* A pixel's two RAM bits choose one of four waveforms: index = high bit * 2 + low bit. */
struct epdsim_waveform {
	enum epdsim_drive drive[4];
	enum epdsim_kind kind;
	u32 ms;
	u8 still;			/* a bit for each that has no pulse at all */
};

/* A RAM plane as the source drivers see it. */
struct epdsim_input {
	const u8 *ram;
	u8 keep, invert;		/* byte = (ram & keep) ^ invert */
};

/* One pass of the gate and source drivers over the RAM: over two planes, or a palette's codes. */
struct epdsim_scan {
	const u8 *codes;
	struct epdsim_input high, low;
	struct epdsim_waveform waveform;
	struct epdsim_rect area;	/* of RAM, with x and width in bytes */
	int column;			/* the glass word (for codes, pixel) at RAM's start */
	bool mirrored;			/* RAM runs leftwards from there */
	int shift;			/* and then this many pixels further left */
	int (*glass_row)(const struct epdsim *sim, int ram_row);
};

static inline bool chip_has(const struct epdsim *sim, unsigned int trait)
{
	return sim->controller->traits & trait;
}

static inline bool panel_has(const struct epdsim *sim, unsigned int trait)
{
	return sim->panel->traits & trait;
}

static inline int chip_count(const struct epdsim *sim)
{
	return panel_has(sim, CASCADE | TWO_SELECTS) ? 2 : 1;
}

static inline int chip_index(const struct epdsim *sim)
{
	return sim->chip != sim->chips;
}

/* Lets each chip act in turn, and leaves the first acting. */
static inline bool next_chip(struct epdsim *sim, int index)
{
	bool more = index < chip_count(sim);

	sim->chip = &sim->chips[more ? index : 0];
	return more;
}

#define for_each_chip(sim)	for (int chip_ = 0; next_chip(sim, chip_); chip_++)

/* In a cascade, these are for one chip alone: with CASCADE_SECOND added, for the second. */
#define CASCADE_SECOND		0x80
bool epdsim_cascade_addresses(u8 code);

static inline bool fault_active(const struct epdsim *sim, enum epdsim_fault fault)
{
	return sim->faults & BIT(fault);
}

static inline bool chip_powered(const struct epdsim *sim)
{
	return sim->supplied && !fault_active(sim, EPDSIM_UNPLUGGED);
}

static inline int pixels_per_byte(const struct epdsim *sim)
{
	return sim->panel->palette ? 8 / sim->panel->palette->bits : 8;
}

static inline int ram_stride(const struct epdsim *sim)
{
	return sim->controller->sources / pixels_per_byte(sim);
}

static inline bool switching_off(const struct epdsim *sim)
{
	return sim->chip->busy && !sim->refreshing && (sim->chip->afterwards & THEN_BOOSTER_OFF);
}

static inline u8 *new_ram(struct epdsim *sim)
{
	return sim->chip->ram[sim->chip->new_bank].bytes;
}

static inline u8 *old_ram(struct epdsim *sim)
{
	return sim->chip->ram[!sim->chip->new_bank].bytes;
}

static inline u8 reverse_bits(u8 byte)
{
	byte = byte >> 4 | byte << 4;
	byte = (byte & 0xcc) >> 2 | (byte & 0x33) << 2;
	return (byte & 0xaa) >> 1 | (byte & 0x55) << 1;
}

/* state.c */
void epdsim_fit_panel(struct epdsim *sim, const struct epdsim_panel *panel);
void epdsim_reset_registers(struct epdsim *sim);
void epdsim_set_booster(struct epdsim *sim, bool on);
void epdsim_start_busy(struct epdsim *sim, u32 ms, u32 afterwards);
void epdsim_start_refresh(struct epdsim *sim, const struct epdsim_scan *scan,
			  const struct epdsim_refresh *facts, u32 afterwards);
void epdsim_cut_waveform(struct epdsim *sim, const char *cause);
void epdsim_deep_sleep(struct epdsim *sim, bool keep_ram);
enum epdsim_banks epdsim_bank_behaviour(const struct epdsim *sim);
void epdsim_turn_banks(struct epdsim *sim, enum epdsim_banks banks);
void epdsim_strike(struct epdsim *sim, enum epdsim_fault fault);
void epdsim_crosstalk(struct epdsim *sim);
u64 epdsim_booster_idle_max(const struct epdsim *sim);

/* glass.c */
enum epdsim_paint { PAINT_WHITE, PAINT_BLACK, PAINT_NOISE };

u64 epdsim_random(struct epdsim *sim);
void epdsim_scramble(struct epdsim *sim, u64 *words, size_t bytes);
void epdsim_paint(struct epdsim *sim, enum epdsim_paint paint);
void epdsim_settle(struct epdsim *sim, bool complete);

static inline size_t glass_size(const struct epdsim *sim)
{
	return 8 * epdsim_stride(sim->panel) * sim->panel->height;
}

/* scan.c */
enum epdsim_ink epdsim_ink_after(const struct epdsim *sim, enum epdsim_drive drive);
void epdsim_aim(struct epdsim *sim, const struct epdsim_scan *scan, bool joins);

/* waveform.c */
struct epdsim_otp_entry epdsim_choose_otp(struct epdsim *sim, int celsius, bool forced);
struct epdsim_waveform epdsim_otp_waveform(struct epdsim_otp_entry entry, bool three_inks);
/* Returns whether the table makes four greys. */
bool epdsim_play_lut(const struct epdsim *sim, struct epdsim_waveform *waveform);

/* log.c */
void epdsim_log(struct epdsim *sim, enum epdsim_record_type type, const void *payload,
		size_t length);

#endif
