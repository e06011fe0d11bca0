/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_CONTROL_H
#define TINYEPD_CONTROL_H

#include <linux/mutex.h>

#include "chip/tinyepd_chip.h"
#include "chip/tinyepd_waveform.h"
#include "tinyepd_mailbox.h"
#include "tinyepd_policy.h"

#define TINYEPD_WAVEFORM_NAME_SIZE 128

/**
 * struct tinyepd_settings - the user's choices
 * @rules: for the policy
 * @border: the border's colour
 * @clear_on_shutdown: leave the glass white
 * @waveform: from a file; empty by default
 */
struct tinyepd_settings {
	struct tinyepd_rules rules;
	enum tinyepd_border border;
	bool clear_on_shutdown;
	struct tinyepd_waveform waveform;
};

enum tinyepd_state {
	TINYEPD_STATE_IDLE,
	TINYEPD_STATE_SETTLING,
	TINYEPD_STATE_WAITING,
	TINYEPD_STATE_REFRESHING,
	TINYEPD_STATE_ERROR,
};

/**
 * struct tinyepd_status - what the worker tells users
 * @state: what it is doing
 * @shown: number of the newest frame on the glass
 * @due_at: when the coming refresh starts, or the running one should end
 * @expected_ms: nominal length of that refresh
 * @driven_at: when the glass was last driven, or %TINYEPD_LONG_AGO
 * @last: kind of the last refresh
 * @last_ms: its length
 * @refreshes: how many there have been, by kind
 * @failures: how many attempts have failed
 */
struct tinyepd_status {
	enum tinyepd_state state;
	u64 shown;
	s64 due_at;
	unsigned int expected_ms;
	s64 driven_at;
	enum tinyepd_refresh last;
	unsigned int last_ms;
	unsigned int refreshes[TINYEPD_REFRESH_KINDS];
	unsigned int failures;
};

/* The settings that are a number, or one of a few words. */
enum tinyepd_setting {
	TINYEPD_SETTING_MODE,
	TINYEPD_SETTING_FULL_AFTER,
	TINYEPD_SETTING_MIN_INTERVAL,
	TINYEPD_SETTING_CARE,
	TINYEPD_SETTING_DITHER,
	TINYEPD_SETTING_GREYS,
	TINYEPD_SETTING_BORDER,
	TINYEPD_SETTING_CLEAR_ON_SHUTDOWN,
};

enum tinyepd_text {
	TINYEPD_TEXT_ERROR,
	TINYEPD_TEXT_WAVEFORM,
	TINYEPD_TEXT_WAVEFORM_ERROR,
};

/**
 * struct tinyepd_control - where users and the worker meet
 * @dev: the SPI device
 * @panel: its glass
 * @mailbox: is told of the changes that need a new look or a refresh
 * @lock: the lock
 * @settings: what users have chosen
 * @status: what the worker has told
 * @error: why its last attempt failed; empty after a success
 * @waveform_name: the file behind @settings' waveform; empty by default
 * @waveform_error: why the last file was refused
 */
struct tinyepd_control {
	struct device *dev;
	const struct tinyepd_panel *panel;
	struct tinyepd_mailbox *mailbox;
	struct mutex lock; /* protects all that follows; never held across I/O */
	struct tinyepd_settings settings;
	struct tinyepd_status status;
	char error[TINYEPD_FAILURE_SIZE];
	char waveform_name[TINYEPD_WAVEFORM_NAME_SIZE];
	char waveform_error[TINYEPD_WAVEFORM_ERROR_SIZE];
};

static inline s64 tinyepd_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

void tinyepd_control_init(struct tinyepd_control *ctl, struct device *dev,
			  const struct tinyepd_panel *panel, struct tinyepd_mailbox *mailbox);

/* For users. */
unsigned int tinyepd_control_get(struct tinyepd_control *ctl, enum tinyepd_setting setting);
int tinyepd_control_set(struct tinyepd_control *ctl, enum tinyepd_setting setting,
			unsigned int value);
void tinyepd_control_set_waveform(struct tinyepd_control *ctl, const char *name,
				  const struct tinyepd_waveform *waveform);
void tinyepd_control_refuse_waveform(struct tinyepd_control *ctl, const char *why);
struct tinyepd_status tinyepd_control_status(struct tinyepd_control *ctl);
void tinyepd_control_text(struct tinyepd_control *ctl, enum tinyepd_text which, char *text,
			  size_t size);

/* For the worker. */
bool tinyepd_control_fetch(struct tinyepd_control *ctl, struct tinyepd_settings *settings);
void tinyepd_control_publish(struct tinyepd_control *ctl, const struct tinyepd_status *status);
void tinyepd_control_set_error(struct tinyepd_control *ctl, const char *error);

#endif
