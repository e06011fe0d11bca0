// SPDX-License-Identifier: GPL-2.0
/*
 * Solomon SSD16xx.
 *
 * A partial refresh drives the pixels that differ between two RAM banks, all over the
 * glass; a window limits only the write. Whether a refresh then swaps the banks, copies one
 * or leaves them depends on the OTP. Writing the new pixels to both afterwards is right in
 * every case.
 */

#include <linux/delay.h>
#include <linux/string.h>

#include "tinyepd_chip.h"
#include "tinyepd_regs.h"

#define POWER_UP	(SSD_ENABLE_CLOCK | SSD_ENABLE_ANALOG)
#define POWER_DOWN	(SSD_DISABLE_ANALOG | SSD_DISABLE_CLOCK)
#define FROM_OTP	(SSD_LOAD_TEMPERATURE | SSD_LOAD_LUT)

#define SW_RESET_MS	10

/* BUSY ends too soon after that reset. The datasheets wait 10 ms, and GxEPD2 up to 15. */
#define SW_RESET_REST_US 15000

static void activate(struct tinyepd_bus *bus, u8 sequence)
{
	tinyepd_bus_command(bus, SSD_DISPLAY_UPDATE_CONTROL_2, sequence);
	tinyepd_bus_write(bus, SSD_MASTER_ACTIVATION, NULL, 0);
	tinyepd_bus_wait_done(bus, TINYEPD_POWER_MS);
}

static void display(struct tinyepd_chip *chip, struct tinyepd_job *job, u8 sequence)
{
	tinyepd_bus_command(&chip->bus, SSD_DISPLAY_UPDATE_CONTROL_2, sequence);
	tinyepd_chip_drive(chip, job, SSD_MASTER_ACTIVATION, NULL, 0);
	if (!chip->bus.err && sequence & SSD_DISABLE_ANALOG)
		chip->power = TINYEPD_POWER_STANDBY;
}

static const struct tinyepd_coding *black_and_white(const struct tinyepd_chip *chip)
{
	return &chip->panel->packing->rams[0];
}

static void send_addresses(struct tinyepd_bus *bus, u8 command, bool wide, const int *addresses,
			   size_t count)
{
	u8 bytes[4];
	size_t i, len = 0;

	for (i = 0; i < count; i++) {
		bytes[len++] = addresses[i];
		if (wide)
			bytes[len++] = addresses[i] >> 8;
	}
	tinyepd_bus_write(bus, command, bytes, len);
}

/* Each counter starts at the first of its axis's two ends. */
static void set_window(struct tinyepd_chip *chip, u8 second, const struct drm_rect *window)
{
	const struct tinyepd_panel *panel = chip->panel;
	bool wide_x = panel->controller->wide_x, wide_y = !panel->controller->narrow_y;
	struct tinyepd_bus *bus = &chip->bus;
	int x[] = { window->x1, window->x2 - 1 };
	int y[] = { window->y1, window->y2 - 1 };
	u8 entry = SSD_X_INCREMENT | SSD_Y_INCREMENT;

	if (wide_x) {
		x[0] = window->x1 * 8;
		x[1] = window->x2 * 8 - 1;
	}
	/* The second of a cascade has its first source at the right edge. */
	if (second) {
		entry &= ~SSD_X_INCREMENT;
		x[0] = panel->width / 8 - 1 - x[0];
		x[1] = panel->width / 8 - 1 - x[1];
	}
	if (panel->top_row) {
		entry &= ~SSD_Y_INCREMENT;
		y[0] = panel->top_row - y[0];
		y[1] = panel->top_row - y[1];
	}

	tinyepd_bus_command(bus, second | SSD_DATA_ENTRY_MODE, entry);
	send_addresses(bus, second | SSD_RAM_X_START_END, wide_x, x, 2);
	send_addresses(bus, second | SSD_RAM_Y_START_END, wide_y, y, 2);
	send_addresses(bus, second | SSD_RAM_X_COUNTER, wide_x, x, 1);
	send_addresses(bus, second | SSD_RAM_Y_COUNTER, wide_y, y, 1);
}

static void write_part(struct tinyepd_chip *chip, u8 ram, const struct tinyepd_frame *frame,
		       const struct tinyepd_coding *coding, const struct drm_rect *part)
{
	if (!drm_rect_visible(part))
		return;

	set_window(chip, ram & SSD_SECOND_CHIP, part);
	tinyepd_bus_write(&chip->bus, ram, NULL, 0);
	tinyepd_bus_pixels(&chip->bus, frame, coding, part);
}

static void write_window(struct tinyepd_chip *chip, u8 ram, const struct tinyepd_frame *frame,
			 const struct tinyepd_coding *coding, const struct drm_rect *window)
{
	struct drm_rect left = *window, right = {};

	/* The halves meet inside a byte, which both get. */
	if (chip->panel->halves == TINYEPD_CASCADED) {
		right = *window;
		left.x2 = min_t(int, left.x2, DIV_ROUND_UP(frame->pitch, 2));
		right.x1 = max_t(int, right.x1, frame->pitch / 2);
	}

	chip->bus.step = "write RAM";
	write_part(chip, ram, frame, coding, &left);
	write_part(chip, ram | SSD_SECOND_CHIP, frame, coding, &right);
}

static void write_frame(struct tinyepd_chip *chip, u8 ram, const struct tinyepd_frame *frame,
			const struct tinyepd_coding *coding)
{
	struct drm_rect all = tinyepd_frame_window(frame);

	write_window(chip, ram, frame, coding, &all);
}

static void write_changes(struct tinyepd_chip *chip, const struct tinyepd_job *job, u8 ram)
{
	unsigned int i;

	for (i = 0; i < job->changes->count; i++)
		write_window(chip, ram, job->frame, black_and_white(chip),
			     &job->changes->windows[i]);
}

/* Before every refresh, as it costs a few bytes and the controller may have been reset. */
static void configure(struct tinyepd_chip *chip, const struct tinyepd_job *job, u8 border)
{
	struct tinyepd_bus *bus = &chip->bus;

	bus->step = "init";
	tinyepd_bus_script(bus, &chip->panel->init);
	tinyepd_bus_command(bus, SSD_BORDER_WAVEFORM_CONTROL, border);
	tinyepd_bus_script(bus, &job->method.setup);
	tinyepd_bus_script(bus, &job->method.waveform);
}

/* After the waveform, which brings a VCOM of its own. */
static void set_vcom(struct tinyepd_chip *chip)
{
	if (chip->vcom_mv)
		tinyepd_bus_command(&chip->bus, SSD_WRITE_VCOM, tinyepd_chip_vcom_code(chip));
}

/* The SSD1608 and IL3895 have both banks behind one command, and waveforms from the host. */
static void ssd1608_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	if (job->kind == TINYEPD_REFRESH_PARTIAL) {
		configure(chip, job, chip->panel->border[TINYEPD_BORDER_FLOATING]);
		set_vcom(chip);
		write_changes(chip, job, SSD_WRITE_RAM_BW);
		display(chip, job, POWER_UP | SSD_DISPLAY);
		return;
	}

	configure(chip, job, chip->panel->border[job->border]);
	set_vcom(chip);
	write_frame(chip, SSD_WRITE_RAM_BW, job->frame, black_and_white(chip));
	display(chip, job, POWER_UP | SSD_DISPLAY | POWER_DOWN);
	write_frame(chip, SSD_WRITE_RAM_BW, job->frame, black_and_white(chip));
	chip->ram_valid = true;
}

static void ssd1608_follow_up(struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	write_changes(chip, job, SSD_WRITE_RAM_BW);
}

static void ssd1608_power_off(struct tinyepd_chip *chip)
{
	activate(&chip->bus, POWER_UP | POWER_DOWN);
}

const struct tinyepd_sequencer tinyepd_ssd1608_sequencer = {
	.refresh = ssd1608_refresh,
	.follow_up = ssd1608_follow_up,
	.power_off = ssd1608_power_off,
	.sleep_command = SSD_DEEP_SLEEP_MODE,
};

static void ssd16xx_start(struct tinyepd_chip *chip)
{
	tinyepd_bus_write(&chip->bus, SSD_SW_RESET, NULL, 0);
	tinyepd_bus_wait_done(&chip->bus, SW_RESET_MS);
	usleep_range(SW_RESET_REST_US, SW_RESET_REST_US + 1000);
}

/* The OTP keeps these waveforms at temperatures that no glass has. */
static bool forces_temperature(const struct tinyepd_job *job)
{
	return tinyepd_script_find(&job->method.setup, SSD_WRITE_TEMPERATURE);
}

/* Loads the OTP's waveform in a step of its own, so that temperature and VCOM can be ours. */
static void load_waveform(struct tinyepd_chip *chip, const struct tinyepd_job *job, u8 mode)
{
	struct tinyepd_bus *bus = &chip->bus;
	u8 sequence = SSD_ENABLE_CLOCK | SSD_LOAD_LUT | mode | SSD_DISABLE_CLOCK;

	tinyepd_chip_stop_booster(chip);
	bus->step = "load waveform";

	if (!forces_temperature(job)) {
		if (job->has_celsius)
			tinyepd_bus_write(bus, SSD_WRITE_TEMPERATURE,
					  TINYEPD_BYTES(job->celsius, 0),
					  chip->panel->controller->temperature_len);
		else
			sequence |= SSD_LOAD_TEMPERATURE;
	}
	activate(bus, sequence);
}

/* Returns the update sequence that then shows the RAM. */
static u8 prepare_waveform(struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	bool partial = job->kind == TINYEPD_REFRESH_PARTIAL;
	u8 mode = partial || job->method.mode_2 ? SSD_DISPLAY_MODE_2 : 0;

	if (!job->method.waveform.len) {
		/* After a partial refresh the booster stays on for the next keystroke. */
		if (!forces_temperature(job) && !job->has_celsius && !chip->vcom_mv)
			return POWER_UP | FROM_OTP | mode | SSD_DISPLAY |
			       (partial ? 0 : POWER_DOWN);

		load_waveform(chip, job, mode);
	}
	set_vcom(chip);

	return POWER_UP | mode | SSD_DISPLAY | POWER_DOWN;
}

static u8 border_control(const struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	unsigned int slot = job->border == TINYEPD_BORDER_BLACK ? TINYEPD_SLOT_BLACK :
								  TINYEPD_SLOT_WHITE;
	const struct tinyepd_coding *rams = job->method.packing->rams;
	u8 control = chip->panel->border[job->border];

	if (job->border == TINYEPD_BORDER_FLOATING)
		return control;
	if (job->kind == TINYEPD_REFRESH_PARTIAL)
		return SSD_BORDER_VCOM;
	/* The border names one of the four pixel tables, and these have them in another order. */
	if (job->kind == TINYEPD_REFRESH_GREY)
		return (control & ~SSD_BORDER_LUT) | rams[1].codes[slot] << 1 | rams[0].codes[slot];

	return control;
}

static void ssd16xx_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	const struct tinyepd_packing *packing = job->method.packing;
	bool partial = job->kind == TINYEPD_REFRESH_PARTIAL;

	configure(chip, job, border_control(chip, job));
	tinyepd_bus_command(&chip->bus, SSD_TEMPERATURE_SENSOR_CONTROL, SSD_INTERNAL_SENSOR);

	if (!partial) {
		if (!job->method.new_only)
			write_frame(chip, SSD_WRITE_RAM_RED, job->frame,
				    &packing->rams[packing->count - 1]);
		write_frame(chip, SSD_WRITE_RAM_BW, job->frame, &packing->rams[0]);
	} else if (!chip->ram_valid) {
		write_frame(chip, SSD_WRITE_RAM_RED, job->glass, black_and_white(chip));
		write_frame(chip, SSD_WRITE_RAM_BW, job->frame, black_and_white(chip));
	} else {
		write_changes(chip, job, SSD_WRITE_RAM_BW);
	}

	display(chip, job, prepare_waveform(chip, job));
	if (job->method.new_only)
		write_frame(chip, SSD_WRITE_RAM_RED, job->frame, black_and_white(chip));
	chip->ram_valid = partial || packing->count == 1;
}

static void ssd16xx_follow_up(struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	write_changes(chip, job, SSD_WRITE_RAM_RED);
	write_changes(chip, job, SSD_WRITE_RAM_BW);
}

static void ssd16xx_sense(struct tinyepd_chip *chip, struct tinyepd_health *health)
{
	struct tinyepd_bus *bus = &chip->bus;
	u8 data[11] = { };

	bus->step = "read status";
	tinyepd_bus_script(bus, &chip->panel->init);
	tinyepd_bus_command(bus, SSD_TEMPERATURE_SENSOR_CONTROL, SSD_INTERNAL_SENSOR);
	activate(bus, SSD_ENABLE_CLOCK | FROM_OTP | SSD_DISABLE_CLOCK);

	tinyepd_bus_read(bus, SSD_READ_TEMPERATURE, data, chip->panel->controller->temperature_len);
	health->millicelsius = ((s8)data[0] * 16 + (data[1] >> 4)) * 1000 / 16;

	/* The waveform version follows seven bytes of VCOM and display modes. */
	tinyepd_bus_read(bus, SSD_OTP_REGISTER_READ, data, 11);
	memcpy(health->revision, data + 7, 4);
	tinyepd_bus_read(bus, SSD_USER_ID_READ, health->user_id, sizeof(health->user_id));

	if (bus->err)
		return;

	/* The voltage detector needs the analog part. */
	chip->power = TINYEPD_POWER_ON;
	activate(bus, POWER_UP);
	tinyepd_bus_command(bus, SSD_VCI_DETECTION, SSD_VCI_2V3);
	tinyepd_bus_wait_done(bus, TINYEPD_POWER_MS);
	tinyepd_bus_read(bus, SSD_STATUS_BIT_READ, data, 1);
	health->low_voltage = data[0] & SSD_VCI_LOW;
}

static void ssd16xx_power_off(struct tinyepd_chip *chip)
{
	activate(&chip->bus, SSD_ENABLE_CLOCK | POWER_DOWN);
}

const struct tinyepd_sequencer tinyepd_ssd16xx_sequencer = {
	.start = ssd16xx_start,
	.refresh = ssd16xx_refresh,
	.follow_up = ssd16xx_follow_up,
	.sense = ssd16xx_sense,
	.power_off = ssd16xx_power_off,
	.sleep_command = SSD_DEEP_SLEEP_MODE,
};
