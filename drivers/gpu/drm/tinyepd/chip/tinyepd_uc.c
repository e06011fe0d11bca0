// SPDX-License-Identifier: GPL-2.0
/*
 * The steps that every controller with UltraChip's commands has in common.
 *
 * These refresh only the window they are given, so nothing need be kept in their RAM: each
 * refresh sends every register and both planes of its window. Most start from a reset, which
 * also undoes a forced temperature, and the UC8253's undocumented swap of the two planes.
 */

#include "tinyepd_regs.h"
#include "tinyepd_uc.h"

void tinyepd_uc_set_cdi(struct tinyepd_chip *chip, enum tinyepd_border border, u8 instead)
{
	const struct tinyepd_panel *panel = chip->panel;

	if (panel->border)
		tinyepd_bus_write(&chip->bus, UC_CDI,
				  TINYEPD_BYTES(instead ?: panel->border[border], UC_CDI_10_HSYNC),
				  panel->controller->wide_cdi ? 2 : 1);
}

void tinyepd_uc_power_on(struct tinyepd_chip *chip)
{
	struct tinyepd_bus *bus = &chip->bus;

	if (bus->err)
		return;

	bus->step = "power on";
	chip->power = TINYEPD_POWER_ON;
	tinyepd_bus_write(bus, UC_PON, NULL, 0);
	tinyepd_bus_wait_done(bus, TINYEPD_POWER_MS);
	tinyepd_bus_script(bus, &chip->panel->init_powered);
}

void tinyepd_uc_switch_off(struct tinyepd_chip *chip)
{
	tinyepd_bus_script(&chip->bus, &chip->panel->before_off);
	tinyepd_bus_write(&chip->bus, UC_POF, TINYEPD_BYTES(0), chip->panel->dummy_parameter);
	tinyepd_bus_wait_done(&chip->bus, TINYEPD_POWER_MS);
}

void tinyepd_uc_power_off(struct tinyepd_chip *chip)
{
	tinyepd_uc_set_cdi(chip, TINYEPD_BORDER_FLOATING, 0);
	tinyepd_uc_switch_off(chip);
}

/* A file's tables may be for glass whose entry has chosen the OTP's. */
static void select_host_tables(struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	const struct tinyepd_panel *panel = chip->panel;
	const struct tinyepd_command *psr = tinyepd_script_find(&panel->init_powered, UC_PSR) ?:
					    tinyepd_script_find(&job->method.setup, UC_PSR) ?:
					    tinyepd_script_find(&panel->init, UC_PSR);

	if (panel->controller->waveform_registers && !(psr->params[0] & UC_REG))
		tinyepd_bus_write(&chip->bus, UC_PSR,
				  TINYEPD_BYTES(psr->params[0] | UC_REG, psr->params[psr->len - 1]),
				  psr->len);
}

void tinyepd_uc_prepare(struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	const struct tinyepd_method *method = &job->method;
	bool partial = job->kind == TINYEPD_REFRESH_PARTIAL;
	struct tinyepd_bus *bus = &chip->bus;

	bus->step = "init";
	tinyepd_bus_script(bus, &chip->panel->init);
	tinyepd_bus_script(bus, &method->setup);
	if (job->has_celsius && !method->waveform.len &&
	    !tinyepd_script_find(&method->setup, UC_TSSET)) {
		tinyepd_bus_command(bus, UC_CCSET, UC_TSFIX);
		tinyepd_bus_command(bus, UC_TSSET, job->celsius);
	}

	tinyepd_uc_power_on(chip);
	if (method->waveform.len) {
		bus->step = "load waveform";
		select_host_tables(chip, job);
		tinyepd_bus_script(bus, &method->waveform);
	}
	if (chip->vcom_mv)
		tinyepd_bus_command(bus, UC_VDCS, tinyepd_chip_vcom_code(chip));
	tinyepd_uc_set_cdi(chip, partial ? TINYEPD_BORDER_FLOATING : job->border, method->cdi);
	bus->step = "write RAM";
}

/* Whether the planes are the old frame and the new, and not two parts of one picture. */
static bool is_mono(const struct tinyepd_job *job)
{
	return job->method.packing->count == 1 || job->method.no_ink;
}

void tinyepd_uc_first_plane(struct tinyepd_chip *chip, const struct tinyepd_job *job,
			    const struct drm_rect *window)
{
	const struct tinyepd_coding *coding = &job->method.packing->rams[0];

	if (!is_mono(job))
		tinyepd_bus_pixels(&chip->bus, job->frame, coding, window);
	else if (job->kind == TINYEPD_REFRESH_PARTIAL)
		tinyepd_bus_pixels(&chip->bus, job->glass, coding, window);
	else
		tinyepd_bus_pixels(&chip->bus, job->frame, chip->panel->old ?: coding, window);
}

void tinyepd_uc_second_plane(struct tinyepd_chip *chip, const struct tinyepd_job *job,
			     const struct drm_rect *window)
{
	const struct tinyepd_coding *rams = job->method.packing->rams;

	tinyepd_bus_pixels(&chip->bus, job->frame, &rams[is_mono(job) ? 0 : 1], window);
}

void tinyepd_uc_planes(struct tinyepd_chip *chip, const struct tinyepd_job *job,
		       const struct drm_rect *window)
{
	tinyepd_bus_write(&chip->bus, UC_DTM1, NULL, 0);
	tinyepd_uc_first_plane(chip, job, window);
	tinyepd_bus_write(&chip->bus, UC_DTM2, NULL, 0);
	tinyepd_uc_second_plane(chip, job, window);
}

void tinyepd_uc_drive(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	tinyepd_chip_drive(chip, job, UC_DRF, TINYEPD_BYTES(0), chip->panel->dummy_parameter);
}

void tinyepd_uc_show_all(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	struct drm_rect all = tinyepd_frame_window(job->frame);

	tinyepd_uc_planes(chip, job, &all);
	tinyepd_uc_drive(chip, job);
}

void tinyepd_uc_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job,
			tinyepd_uc_window_fn *show_window)
{
	struct drm_rect window;

	tinyepd_uc_prepare(chip, job);
	if (job->kind == TINYEPD_REFRESH_PARTIAL && show_window) {
		window = tinyepd_changes_bounds(job->changes);
		show_window(chip, job, &window);
	} else {
		tinyepd_uc_show_all(chip, job);
	}
	tinyepd_chip_stop_booster(chip);
}

/* LPD and PBC both answer 1 when all is well. */
static bool check_fails(struct tinyepd_bus *bus, u8 command)
{
	u8 flag;

	tinyepd_bus_read(bus, command, &flag, 1);

	return !(flag & BIT(0));
}

void tinyepd_uc_sense(struct tinyepd_chip *chip, struct tinyepd_health *health)
{
	const struct tinyepd_controller *controller = chip->panel->controller;
	struct tinyepd_bus *bus = &chip->bus;
	u8 temperature[2];

	bus->step = "init";
	tinyepd_bus_script(bus, &chip->panel->init);
	tinyepd_uc_power_on(chip);

	bus->step = "read status";
	tinyepd_bus_read(bus, UC_TSC, temperature, sizeof(temperature));
	health->millicelsius = (s8)temperature[0] * 1000;
	health->low_voltage = check_fails(bus, UC_LPD);

	if (controller->reads & TINYEPD_READS_REVISION)
		tinyepd_bus_read(bus, UC_REV, health->revision, controller->revision_len);

	if (controller->has_pbc) {
		health->panel_break = check_fails(bus, UC_PBC);
	} else if (controller->reads & TINYEPD_READS_PANEL_BREAK) {
		tinyepd_bus_command(bus, UC_LPSEL, UC_LPMD | UC_LP_SEL_2V5);
		health->panel_break = check_fails(bus, UC_LPD);
	}
}
