/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_CHIP_H
#define TINYEPD_CHIP_H

#include <linux/math.h>
#include <linux/string.h>

#include "frame/tinyepd_frame.h"
#include "tinyepd_bus.h"
#include "tinyepd_panel.h"

/* Nominal time of switching the booster or loading a waveform; 40 to 160 ms were measured. */
#define TINYEPD_POWER_MS 200

enum tinyepd_power {
	TINYEPD_POWER_UNKNOWN,
	TINYEPD_POWER_ASLEEP,
	TINYEPD_POWER_STANDBY,
	TINYEPD_POWER_ON,
};

/**
 * struct tinyepd_health - what the controller has told of itself
 * @millicelsius: its internal sensor
 * @low_voltage: the supply is too low
 * @panel_break: the glass is broken
 * @revision: version of the chip or its waveforms
 * @user_id: what the module's maker stored in the OTP
 */
struct tinyepd_health {
	int millicelsius;
	bool low_voltage;
	bool panel_break;
	u8 revision[7];
	u8 user_id[10];
};

/**
 * struct tinyepd_job - one refresh
 * @kind: which
 * @method: how the panel does that, with a waveform file's parts in place of its own
 * @frame: the picture to show
 * @glass: the picture now shown; valid for a partial refresh
 * @changes: their differences; valid for a partial refresh
 * @border: the border to draw
 * @afresh: it is meant to heal, so nothing that the controller holds is trusted
 * @has_celsius: @celsius selects the waveform, not the internal sensor
 * @celsius: the temperature, within the panel's range
 * @driven: result: the glass may have been driven
 * @ms: result: for how long
 * @suspect: result: so briefly that the panel may have reset on the way
 */
struct tinyepd_job {
	enum tinyepd_refresh kind;
	struct tinyepd_method method;
	const struct tinyepd_frame *frame;
	const struct tinyepd_frame *glass;
	const struct tinyepd_changes *changes;
	enum tinyepd_border border;
	bool afresh;
	bool has_celsius;
	s8 celsius;
	bool driven;
	unsigned int ms;
	bool suspect;
};

/**
 * struct tinyepd_timing - the last refresh of one kind
 * @ms: how long it took, or 0
 * @at: when it ended, in boot time
 */
struct tinyepd_timing {
	unsigned int ms;
	ktime_t at;
};

/**
 * struct tinyepd_chip - a controller and what is known of its state
 * @bus: its wires
 * @panel: its glass
 * @vcom_mv: magnitude of VCOM from the device tree, or 0
 * @power: its power state
 * @ram_valid: it is awake and both RAM banks hold the picture on the glass
 * @warm: it is awake, and could go on without a reset
 * @last: the method whose registers it then holds
 * @timings: by &enum tinyepd_refresh
 * @failure: step and likely cause of the last error
 *
 * It has no lock: the worker uses it while holding a runtime PM reference, and the PM
 * callbacks while nobody does.
 */
struct tinyepd_chip {
	struct tinyepd_bus bus;
	const struct tinyepd_panel *panel;
	u32 vcom_mv;
	enum tinyepd_power power;
	bool ram_valid;
	bool warm;
	struct tinyepd_method last;
	struct tinyepd_timing timings[TINYEPD_REFRESH_KINDS];
	char failure[TINYEPD_FAILURE_SIZE];
};

/**
 * struct tinyepd_sequencer - the commands of one controller family
 * @start: optional; what must follow RES#
 * @refresh: shows the job's frame, and leaves the booster on only after a partial refresh
 * @follow_up: optional; brings the RAM up to date after a partial refresh
 * @sense: optional; reads the controller's health
 * @power_off: stops the booster
 * @sleep_command: enters deep sleep
 *
 * Errors are left in &tinyepd_bus.err.
 */
struct tinyepd_sequencer {
	void (*start)(struct tinyepd_chip *chip);
	void (*refresh)(struct tinyepd_chip *chip, struct tinyepd_job *job);
	void (*follow_up)(struct tinyepd_chip *chip, const struct tinyepd_job *job);
	void (*sense)(struct tinyepd_chip *chip, struct tinyepd_health *health);
	void (*power_off)(struct tinyepd_chip *chip);
	u8 sleep_command;
};

int tinyepd_chip_init(struct tinyepd_chip *chip, struct spi_device *spi,
		      const struct tinyepd_panel *panel);

/* After an error from any of these the booster is off, and the reason is in @chip->failure. */
int tinyepd_chip_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job);
int tinyepd_chip_follow_up(struct tinyepd_chip *chip, const struct tinyepd_job *job);
int tinyepd_chip_sense(struct tinyepd_chip *chip, struct tinyepd_health *health);
int tinyepd_chip_power_off(struct tinyepd_chip *chip);
int tinyepd_chip_sleep(struct tinyepd_chip *chip);

/* These two may be called at any time. */
int tinyepd_chip_busy(const struct tinyepd_chip *chip);

static inline enum tinyepd_power tinyepd_chip_power(const struct tinyepd_chip *chip)
{
	return READ_ONCE(chip->power);
}

/* For the sequencers. */
void tinyepd_chip_stop_booster(struct tinyepd_chip *chip);
void tinyepd_chip_drive(struct tinyepd_chip *chip, struct tinyepd_job *job, u8 command,
			const u8 *params, size_t len);

static inline void tinyepd_chip_forget_times(struct tinyepd_chip *chip)
{
	memset(chip->timings, 0, sizeof(chip->timings));
}

static inline bool tinyepd_chip_can_partial(const struct tinyepd_chip *chip)
{
	return !chip->panel->controller->hidden_old_bank || READ_ONCE(chip->ram_valid);
}

/* Whether deep sleep would slow the next refresh. */
static inline bool tinyepd_chip_is_ready(const struct tinyepd_chip *chip)
{
	return chip->ram_valid || chip->warm;
}

/* The register's value for the level nearest to the device tree's VCOM. */
static inline u8 tinyepd_chip_vcom_code(const struct tinyepd_chip *chip)
{
	const struct tinyepd_controller *controller = chip->panel->controller;
	unsigned int level = DIV_ROUND_CLOSEST(chip->vcom_mv - controller->vcom_min_mv,
					       controller->vcom_step_mv);

	return controller->vcom_min_code + level * controller->vcom_step_code;
}

/* Returns the TINYEPD_READS_* flags that this chip offers as it is wired. */
static inline unsigned int tinyepd_chip_reads(const struct tinyepd_chip *chip)
{
	/* Both controllers might answer at once. */
	if (chip->panel->halves != TINYEPD_WHOLE)
		return 0;

	return chip->bus.read_hz ? chip->panel->controller->reads : 0;
}

#endif
