// SPDX-License-Identifier: GPL-2.0
/* The JD79651 and IL91874, where a window is a parameter of three commands of its own. */

#include "tinyepd_regs.h"
#include "tinyepd_uc.h"

/* The IL91874 refreshes no more rows than this as a window, says GxEPD2. */
#define IL91874_WINDOW_ROWS 256

static void show_area(struct tinyepd_chip *chip, struct tinyepd_job *job,
		      const struct drm_rect *window, const u8 *area, size_t len)
{
	tinyepd_bus_write(&chip->bus, JD_PDTM1, area, len);
	tinyepd_uc_first_plane(chip, job, window);
	tinyepd_bus_write(&chip->bus, JD_PDTM2, area, len);
	tinyepd_uc_second_plane(chip, job, window);
	tinyepd_chip_drive(chip, job, JD_PDRF, area, len);
}

/* The datasheet gives two of these commands eight bytes; Good Display's code sends six. */
static void jd79651_show_window(struct tinyepd_chip *chip, struct tinyepd_job *job,
				struct drm_rect *window)
{
	int x = window->x1 * 8, width = drm_rect_width(window) * 8;
	int y = window->y1, height = drm_rect_height(window);
	const u8 area[] = { x, y >> 8, y, width, height >> 8, height };

	show_area(chip, job, window, area, sizeof(area));
}

static void jd79651_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	tinyepd_uc_refresh(chip, job, jd79651_show_window);
}

const struct tinyepd_sequencer tinyepd_jd79651_sequencer = {
	.refresh = jd79651_refresh,
	.sense = tinyepd_uc_sense,
	.power_off = tinyepd_uc_power_off,
	.sleep_command = UC_DSLP,
};

static void il91874_show_window(struct tinyepd_chip *chip, struct tinyepd_job *job,
				struct drm_rect *window)
{
	int x = window->x1 * 8, width = drm_rect_width(window) * 8;
	int y = window->y1, height = drm_rect_height(window);
	const u8 area[] = { x >> 8, x, y >> 8, y, width >> 8, width, height >> 8, height };

	if (height > IL91874_WINDOW_ROWS)
		tinyepd_uc_show_all(chip, job);
	else
		show_area(chip, job, window, area, sizeof(area));
}

static void il91874_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	tinyepd_uc_refresh(chip, job, il91874_show_window);
}

const struct tinyepd_sequencer tinyepd_il91874_sequencer = {
	.refresh = il91874_refresh,
	.power_off = tinyepd_uc_power_off,
	.sleep_command = UC_DSLP,
};
