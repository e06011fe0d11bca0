// SPDX-License-Identifier: GPL-2.0
/*
 * Glass with four to seven inks: one RAM, every waveform in the panel, and UltraChip's commands
 * for power and refresh.
 *
 * No datasheet of most of these chips is public, and their working drivers each have an order of
 * their own. So an entry's scripts are the whole refresh, and this file does the steps of it that
 * take more than sending bytes.
 */

#include <linux/delay.h>

#include "tinyepd_regs.h"
#include "tinyepd_uc.h"

/* With the bus's own wait, what Good Display and Waveshare's Spectra 6 modules allow. */
#define RESET_REST_US	30000

static void colour_start(struct tinyepd_chip *chip)
{
	fsleep(RESET_REST_US);
}

static int nth_row(const struct tinyepd_frame *frame, u8 layout, int n)
{
	if (!(layout & (TINYEPD_ROWS_TOP_BOTTOM | TINYEPD_ROWS_BOTTOM_TOP)))
		return n;

	if (n % 2 == !!(layout & TINYEPD_ROWS_TOP_BOTTOM))
		return frame->height - 1 - n / 2;

	return n / 2;
}

static void send_pixels(struct tinyepd_chip *chip, const struct tinyepd_job *job, u8 layout)
{
	const struct tinyepd_coding *coding = &job->method.packing->rams[0];
	const struct tinyepd_frame *frame = job->frame;
	struct tinyepd_bus *bus = &chip->bus;
	int n, from = 0, to = frame->pitch * coding->bits;

	if (layout & TINYEPD_ROWS_UNPADDED)
		to = DIV_ROUND_UP(frame->width * coding->bits, 8);
	if (layout & TINYEPD_ROWS_RIGHT)
		from = to / 2;
	if (layout & TINYEPD_ROWS_LEFT)
		to /= 2;

	bus->step = "write RAM";
	tinyepd_bus_open(bus, UC_DTM1);
	for (n = 0; n < frame->height; n++)
		tinyepd_bus_row(bus, frame, coding, nth_row(frame, layout, n), from, to);
	tinyepd_bus_close(bus);
}

static void do_step(struct tinyepd_chip *chip, struct tinyepd_job *job,
		    const struct tinyepd_command *step)
{
	struct tinyepd_bus *bus = &chip->bus;

	switch (step->code) {
	case TINYEPD_STEP_SELECT:
		bus->select = step->params[0];
		break;
	case TINYEPD_STEP_PAUSE:
		if (!bus->err)
			fsleep(step->params[0] * USEC_PER_MSEC);
		break;
	case TINYEPD_STEP_WAIT:
		tinyepd_bus_wait_done(bus, TINYEPD_POWER_MS);
		break;
	case UC_CDI:
		tinyepd_bus_command(bus, UC_CDI, chip->panel->border ?
				    chip->panel->border[job->border] : step->params[0]);
		break;
	case UC_PON:
		if (chip->vcom_mv)
			tinyepd_bus_command(bus, UC_VDCS, tinyepd_chip_vcom_code(chip));
		tinyepd_uc_power_on(chip);
		break;
	case UC_DTM1:
		send_pixels(chip, job, step->params[0]);
		break;
	case UC_DRF:
		tinyepd_chip_drive(chip, job, UC_DRF, step->params, step->len);
		tinyepd_chip_stop_booster(chip);
		break;
	default:
		tinyepd_bus_write(bus, step->code, step->params, step->len);
	}
}

static void run(struct tinyepd_chip *chip, struct tinyepd_job *job,
		const struct tinyepd_script *script)
{
	const struct tinyepd_command *step = NULL;

	while ((step = tinyepd_script_next(script, step)))
		do_step(chip, job, step);
}

static void colour_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	chip->bus.step = "init";
	run(chip, job, &chip->panel->init);
	run(chip, job, &job->method.setup);
}

/* BUSY falls after POF, and on some lots stays there until the next reset. */
static void power_off_blind(struct tinyepd_chip *chip)
{
	tinyepd_bus_write(&chip->bus, UC_POF, TINYEPD_BYTES(0), chip->panel->dummy_parameter);
	tinyepd_bus_wait_blind(&chip->bus, 2 * TINYEPD_POWER_MS);
}

const struct tinyepd_sequencer tinyepd_colour_sequencer = {
	.start = colour_start,
	.refresh = colour_refresh,
	.power_off = tinyepd_uc_switch_off,
	.sleep_command = UC_DSLP,
};

const struct tinyepd_sequencer tinyepd_colour_blind_sequencer = {
	.start = colour_start,
	.refresh = colour_refresh,
	.power_off = power_off_blind,
	.sleep_command = UC_DSLP,
};
