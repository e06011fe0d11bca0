// SPDX-License-Identifier: GPL-2.0
/* The IL0376F, UC8159 and JD79686, which are given the whole glass every time. */

#include "tinyepd_regs.h"
#include "tinyepd_uc.h"

static void il0376f_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	tinyepd_uc_refresh(chip, job, NULL);
}

/* Both of its drivers take VCOM and the supplies down first. */
static void il0376f_power_off(struct tinyepd_chip *chip)
{
	tinyepd_uc_set_cdi(chip, TINYEPD_BORDER_WHITE, 0);
	tinyepd_bus_command(&chip->bus, UC_VDCS, 0x00);
	tinyepd_bus_command(&chip->bus, UC_PWR, 0x02, 0x00, 0x00, 0x00);
	tinyepd_uc_switch_off(chip);
}

const struct tinyepd_sequencer tinyepd_il0376f_sequencer = {
	.refresh = il0376f_refresh,
	.power_off = il0376f_power_off,
	/* Not in its datasheet, but GxEPD2 sends it. */
	.sleep_command = UC_DSLP,
};

/* One plane holds every ink. 0x13 is another command here. */
static void uc8159_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	struct drm_rect all = tinyepd_frame_window(job->frame);

	tinyepd_uc_prepare(chip, job);
	tinyepd_bus_write(&chip->bus, UC_DTM1, NULL, 0);
	tinyepd_uc_first_plane(chip, job, &all);
	tinyepd_uc_drive(chip, job);
	tinyepd_chip_stop_booster(chip);
}

const struct tinyepd_sequencer tinyepd_uc8159_sequencer = {
	.refresh = uc8159_refresh,
	.power_off = tinyepd_uc_power_off,
	.sleep_command = UC_DSLP,
};

/* Neither of its drivers refreshes a window. The waveform alone makes a refresh partial. */
static void jd79686_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	struct drm_rect half = tinyepd_frame_window(job->frame);

	tinyepd_uc_prepare(chip, job);

	half.x2 /= 2;
	chip->bus.select = TINYEPD_SELECT_FIRST;
	tinyepd_uc_planes(chip, job, &half);

	drm_rect_translate(&half, half.x2, 0);
	chip->bus.select = TINYEPD_SELECT_SECOND;
	tinyepd_uc_planes(chip, job, &half);

	chip->bus.select = TINYEPD_SELECT_BOTH;
	tinyepd_uc_drive(chip, job);
	tinyepd_chip_stop_booster(chip);
}

const struct tinyepd_sequencer tinyepd_jd79686_sequencer = {
	.refresh = jd79686_refresh,
	.power_off = tinyepd_uc_power_off,
	.sleep_command = UC_DSLP,
};
