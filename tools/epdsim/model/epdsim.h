/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A model of an e-paper controller and its glass. It allocates nothing, never
 * sleeps and has no clock: the caller moves time on with epdsim_advance() and
 * then applies what happened on the wires at that moment.
 */
#ifndef EPDSIM_H
#define EPDSIM_H

#include "port.h"

#define EPDSIM_PLANE_BYTES	(960 / 8 * 688)
#define EPDSIM_PIXELS		(1200 * 1600)
#define EPDSIM_CODE_BYTES	(600 / 2 * 1600)
#define EPDSIM_LUT_BYTES	480
#define EPDSIM_CHIPS		2
#define EPDSIM_REGISTER_BYTES	10
#define EPDSIM_PICTURES		16
#define EPDSIM_MAX_TRANSFER	65532	/* as on a Raspberry Pi */
#define EPDSIM_STATS_BYTES	2048
#define EPDSIM_CONTROL_BYTES	256
#define EPDSIM_NEVER		(~0ULL)

/* What a pixel of the glass shows. These are the numbers in debugfs. */
enum epdsim_ink {
	EPDSIM_NO_INK,
	EPDSIM_BLACK,
	EPDSIM_WHITE,
	EPDSIM_RED,
	EPDSIM_YELLOW,
	EPDSIM_BLUE,
	EPDSIM_GREEN,
	EPDSIM_ORANGE,
	/* These alone have bit 3 set. */
	EPDSIM_DARK_GREY,
	EPDSIM_LIGHT_GREY,
	EPDSIM_SMUDGE,		/* no ink at all: a spoilt grey, or ACeP's "clean" */
	EPDSIM_INKS,
};

enum epdsim_kind {
	EPDSIM_NO_REFRESH, EPDSIM_FULL, EPDSIM_FAST, EPDSIM_PARTIAL, EPDSIM_GREY, EPDSIM_KINDS
};

enum epdsim_banks { EPDSIM_BANKS_DEFAULT, EPDSIM_KEEP, EPDSIM_SWAP, EPDSIM_COPY };
enum epdsim_bias { EPDSIM_NO_BIAS, EPDSIM_PULL_UP, EPDSIM_PULL_DOWN };
enum epdsim_source { EPDSIM_NO_TEMPERATURE, EPDSIM_FROM_SENSOR, EPDSIM_FROM_HOST };

/* What a waveform does to a pixel. */
enum epdsim_drive {
	EPDSIM_UNDRIVEN, EPDSIM_TO_BLACK, EPDSIM_TO_WHITE, EPDSIM_TO_INK, EPDSIM_TO_DARK,
	EPDSIM_TO_LIGHT,
};

enum epdsim_fault {
	EPDSIM_NO_FAULT,
	EPDSIM_BUSY_STUCK,
	EPDSIM_BUSY_DEAD,
	EPDSIM_BUSY_SPIKES,
	EPDSIM_BUSY_FLOATING,
	EPDSIM_SPI_ERROR,
	EPDSIM_SLOW,
	EPDSIM_LOST_IRQ,
	EPDSIM_UNPLUGGED,
	EPDSIM_POWER_LOSS,
	EPDSIM_RESET,
};

/* From each controller's own datasheet. */
struct epdsim_levels {
	s8 vcom_zero_mv;		/* VCOM at code 0 */
	u8 vcom_step_mv;		/* and for each code more */
	/* Solomon's alone */
	u8 last_vcom;
	u8 last_low_vsh[2];		/* of VSH1's and VSH2's range with bit 7 set */
	u8 first_vsl;
};

struct epdsim_controller {
	const char *name;
	const struct epdsim_family *family;
	const struct epdsim_command *commands;	/* if any, looked up before the family's */
	u16 sources, gates;
	u32 write_hz, read_hz;
	u16 power_on_ms, power_off_ms;
	u32 traits;
	struct epdsim_levels levels;
	const struct epdsim_lut_format *lut;	/* NULL if no source at hand gives it */
	const u16 (*sizes)[2];			/* UltraChip: the four that PSR can choose */
};

/* An OTP waveform that is reached by telling the controller a false temperature. */
struct epdsim_otp_entry {
	u8 celsius;
	u8 kind;
	u16 ms;
	const enum epdsim_drive *greys;	/* NULL, or where it leaves each of the four codes */
};

/* Of glass with four inks or more, whose RAM holds a code for each pixel. */
struct epdsim_palette {
	int bits;
	u8 inks[16];			/* by code */
};

struct epdsim_panel {
	const char *name;
	const struct epdsim_controller *controller;
	u16 width, height;
	enum epdsim_ink ink;		/* the third of three */
	enum epdsim_banks banks;	/* the likeliest behaviour */
	u16 full_ms;			/* 0 if the OTP is blank */
	u16 mode2_ms;			/* the OTP's differential waveform, if it has one */
	u16 frame_us;			/* of host waveforms, where no register gives it */
	struct epdsim_otp_entry forced[3];
	u32 traits;
	const struct epdsim_palette *palette;
	const char *same_as;		/* the entry to which this adds an ink or traits */
};

struct epdsim_settings {
	int banks;
	int reset_polarity;
	int presets;
	int low_after_pof;
	int full_ms;
	int speed;
	int celsius;
	int vci_mv;
	int broken;
	int glass;
	int irq;
	int max_transfer;
	int power_pin;
};

struct epdsim_rect {
	int x, y, width, height;
};

/* Whole words, so that planes can be filled quickly. */
union epdsim_plane {
	u8 bytes[EPDSIM_PLANE_BYTES];
	u64 words[EPDSIM_PLANE_BYTES / 8];
};

/* An enum epdsim_ink for each pixel. Rows are padded with 0 to whole words, of eight pixels. */
union epdsim_glass {
	u8 pixels[EPDSIM_PIXELS];
	u64 words[EPDSIM_PIXELS / 8];
};

struct epdsim_refresh {
	enum epdsim_kind kind;
	enum epdsim_ink border;		/* none if it floats */
	enum epdsim_source temperature_source;
	int celsius;
	int vcom;			/* the register, or -1 for the OTP's value */
	bool host_lut, differential, windowed;
	struct epdsim_rect window, changed;
	u64 start, end;
};

struct epdsim_counters {
	u64 refreshes[EPDSIM_KINDS];
	u64 spi_bytes, ram_bytes, transfers, failed_transfers, largest_transfer;
	u64 commands, reads, max_hz, max_read_hz, interrupts;
	u64 busy_ns, booster_idle_max_ns;
	u64 resets, reset_min_ns, reset_max_ns, recovery_min_ns;
	u32 pictures[EPDSIM_PICTURES], distinct_pictures;
};

enum epdsim_record_type {
	EPDSIM_LOG_COMMAND,
	EPDSIM_LOG_DATA,
	EPDSIM_LOG_READ,
	EPDSIM_LOG_RESET,		/* the payload is the pulse's length, a u64 of ns */
	EPDSIM_LOG_IDLE,
	EPDSIM_LOG_MARK,
	EPDSIM_LOG_NOTE,
	EPDSIM_LOG_OVERFLOW,
};

/* The wire log is a series of these, each followed by its payload padded to 8 bytes. */
struct epdsim_record {
	u64 time;
	u16 type;
	u16 selects;			/* a bit for each chip select that was low */
	u32 length;
};

static inline size_t epdsim_record_size(size_t length)
{
	return sizeof(struct epdsim_record) + (length + 7) / 8 * 8;
}

struct epdsim_log {
	u8 *data;			/* NULL to keep no log */
	size_t size, used;
	bool full;
};

/* All that a reset clears. */
struct epdsim_registers {
	u8 value[256][EPDSIM_REGISTER_BYTES];
	bool written[256];
	u8 lut[EPDSIM_LUT_BYTES];
	bool host_lut;
	u8 lut_bytes;			/* Solomon: the length of the table last written */
	struct epdsim_otp_entry otp;	/* the waveform loaded from OTP */
	enum epdsim_source temperature_source, lut_source;
	int lut_celsius;
	int x, y;			/* RAM address counter, x in bytes */
	int start_x, start_y;		/* where 0x24 began, if the counter was not set since */
	bool started;
	u32 pixels, pixel_bits;		/* of a deep plane, until there are eight */
	bool low_voltage, measuring, partial_mode, switched_off;
	bool plane_complete[2];
};

/* A controller. The widest glass has two, which share RES#, D/C# and BUSY. */
struct epdsim_chip {
	/* The command in progress */
	const struct epdsim_command *command;
	bool listening, ignoring, complained;
	u32 count;			/* data bytes written or read */

	struct epdsim_registers regs;
	union {
		union epdsim_plane ram[2];
		u64 codes[EPDSIM_CODE_BYTES / 8];	/* with a palette */
	};
	int new_bank;			/* which of them is "new"; the other is "old" */
	bool asleep, booster, busy;
	u32 afterwards;
};

struct epdsim_scan;

struct epdsim {
	struct epdsim_settings settings;
	struct epdsim_panel fitted;
	const struct epdsim_panel *panel;	/* points at it */
	const struct epdsim_controller *controller;
	u64 now;
	u64 random;

	/* The wires */
	bool supplied, in_reset, selected;
	enum epdsim_bias busy_bias;
	size_t selected_bytes;		/* written since CS# fell */
	u64 reset_edge;			/* when RES# last changed */
	bool recovering;		/* no command since RES# rose */
	u32 shift, shift_bits;		/* of a 9-bit word */

	u8 selects;			/* a bit for each chip select that a transfer goes to */
	bool spoken_to;

	struct epdsim_chip chips[EPDSIM_CHIPS];
	struct epdsim_chip *chip;	/* the one that is acting */
	bool echoing;			/* it repeats what the first has just done */
	bool asleep, booster;		/* all of them, and any */
	u64 booster_idle_since, booster_off_at;

	/* The operation that holds BUSY */
	bool busy, refreshing;
	u64 busy_since, busy_until;
	struct epdsim_refresh running, last;
	union epdsim_glass glass, target;
	u32 picture;			/* a hash of the glass */

	u32 faults;			/* a bit for each lasting fault */
	enum epdsim_fault armed;	/* strikes during the next waveform */
	u64 strike_at;
	u32 failing_transfer;
	bool noise;			/* what a loose BUSY wire has picked up */
	u64 noise_until;
	bool disturbed;			/* by a fault that the host cannot know of */

	struct epdsim_counters counters;
	u64 violations, excused, cut_waveforms;
	char last_violation[128];
	void (*on_violation)(struct epdsim *sim);
	void (*on_waveform)(struct epdsim *sim, const struct epdsim_scan *scan);
	void *owner;
	struct epdsim_log log;
};

extern const struct epdsim_panel epdsim_panels[];	/* ends with a NULL name */
extern const char *const epdsim_ink_names[], *const epdsim_source_names[];

const struct epdsim_panel *epdsim_find_panel(const char *name);
struct epdsim_panel epdsim_describe(const struct epdsim_panel *entry);
/* "none", "red", "yellow" or "several" */
const char *epdsim_colour_name(const struct epdsim_panel *panel);

/* The words of a row of the glass, and the bytes of a row of a plane. */
static inline int epdsim_stride(const struct epdsim_panel *panel)
{
	return DIV_ROUND_UP(panel->width, 8);
}

/* A bit for each of the eight pixels of @word that shows @ink, the leftmost in bit 7. */
u8 epdsim_pixels_of(u64 word, enum epdsim_ink ink);

/* @sim must be zeroed. */
void epdsim_init(struct epdsim *sim, const struct epdsim_panel *panel);
void epdsim_advance(struct epdsim *sim, u64 now);
u64 epdsim_next_event(const struct epdsim *sim);

void epdsim_set_supply(struct epdsim *sim, bool on);
void epdsim_set_reset(struct epdsim *sim, bool asserted);
/* Chooses the chip selects of the transfers that follow. It is the first until then. */
void epdsim_select(struct epdsim *sim, u8 selects);
void epdsim_deselect(struct epdsim *sim);
bool epdsim_busy_level(const struct epdsim *sim);

/* Accounts for a transfer, and returns how many of its bytes get through. */
size_t epdsim_transfer(struct epdsim *sim, size_t length, u32 hz, bool read);
void epdsim_write(struct epdsim *sim, bool data, const u8 *bytes, size_t length);
void epdsim_write_9bit(struct epdsim *sim, const u8 *bytes, size_t length);
void epdsim_read(struct epdsim *sim, u8 *bytes, size_t length);
void epdsim_end_command(struct epdsim *sim);
/* After a failed transfer: the missing parameters are not the fault of the host. */
void epdsim_abandon_command(struct epdsim *sim);

/* @text starts with the kind of violation and a colon. */
__printf(2, 3) void epdsim_violation(struct epdsim *sim, const char *text, ...);

/* Runs "set KEY=VALUE", "fault NAME [WHEN]", "mark NAME" or "zero". Returns NULL or why not. */
const char *epdsim_control(struct epdsim *sim, const char *line);
size_t epdsim_format_stats(const struct epdsim *sim, char *text, size_t size);

#endif
