// SPDX-License-Identifier: GPL-2.0
/*
 * Pimoroni's pHATs and wHATs with Solomon's commands. Which chips they have is not certain, so
 * they get no command that Pimoroni's library does not send, but for deep sleep.
 */

#include <linux/delay.h>

#include "tinyepd_chip.h"
#include "tinyepd_regs.h"

#define SW_RESET_MS	15

static void inky_start(struct tinyepd_chip *chip)
{
	tinyepd_bus_write(&chip->bus, SSD_SW_RESET, NULL, 0);
	tinyepd_bus_wait_done(&chip->bus, SW_RESET_MS);

	/* BUSY ends too soon after that reset. */
	fsleep(SW_RESET_MS * USEC_PER_MSEC);
}

/* Into the window that the entry has set. */
static void write_ram(struct tinyepd_chip *chip, u8 ram, const struct tinyepd_frame *frame,
		      const struct tinyepd_coding *coding)
{
	u8 left = tinyepd_script_find(&chip->panel->init, SSD_RAM_X_START_END)->params[0];
	struct drm_rect all = tinyepd_frame_window(frame);
	struct tinyepd_bus *bus = &chip->bus;

	tinyepd_bus_command(bus, SSD_RAM_X_COUNTER, left);
	tinyepd_bus_command(bus, SSD_RAM_Y_COUNTER, 0, 0);
	tinyepd_bus_write(bus, ram, NULL, 0);
	tinyepd_bus_pixels(bus, frame, coding, &all);
}

static void inky_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	const struct tinyepd_panel *panel = chip->panel;
	const struct tinyepd_packing *packing = job->method.packing;
	struct tinyepd_bus *bus = &chip->bus;

	bus->step = "init";
	tinyepd_bus_script(bus, &panel->init);
	tinyepd_bus_command(bus, SSD_BORDER_WAVEFORM_CONTROL, panel->border[job->border]);
	tinyepd_bus_script(bus, &job->method.waveform);

	/* Black and white glass too takes a 1 in the second RAM for a third ink. */
	bus->step = "write RAM";
	write_ram(chip, SSD_WRITE_RAM_BW, job->frame, &packing->rams[0]);
	write_ram(chip, SSD_WRITE_RAM_RED, job->frame,
		  packing->count > 1 ? &packing->rams[1] : &tinyepd_coding_black);

	/* The update sequence, the entry's or the reset's, ends with the booster off. */
	tinyepd_bus_script(bus, &job->method.setup);
	tinyepd_chip_drive(chip, job, SSD_MASTER_ACTIVATION, NULL, 0);
	if (!bus->err)
		chip->power = TINYEPD_POWER_STANDBY;
}

/* Only after a failure. */
static void inky_power_off(struct tinyepd_chip *chip)
{
	tinyepd_bus_command(&chip->bus, SSD_DISPLAY_UPDATE_CONTROL_2,
			    SSD_ENABLE_CLOCK | SSD_DISABLE_ANALOG | SSD_DISABLE_CLOCK);
	tinyepd_bus_write(&chip->bus, SSD_MASTER_ACTIVATION, NULL, 0);
	tinyepd_bus_wait_done(&chip->bus, TINYEPD_POWER_MS);
}

const struct tinyepd_sequencer tinyepd_inky_sequencer = {
	.start = inky_start,
	.refresh = inky_refresh,
	.power_off = inky_power_off,
	.sleep_command = SSD_DEEP_SLEEP_MODE,
};
