// SPDX-License-Identifier: GPL-2.0
/* UltraChip UC81xx and UC82xx, where a window is a mode that is entered and left. */

#include "tinyepd_regs.h"
#include "tinyepd_uc.h"

/* The datasheet wants each end of a window beyond its start. */
static void widen(int *start, int *end)
{
	if (*end - *start > 1)
		return;

	if (*start)
		--*start;
	else
		++*end;
}

static void uc81xx_show_window(struct tinyepd_chip *chip, struct tinyepd_job *job,
			       struct drm_rect *window)
{
	struct tinyepd_bus *bus = &chip->bus;
	int left, right, top, bottom;

	widen(&window->x1, &window->x2);
	widen(&window->y1, &window->y2);
	left = window->x1 * 8;
	right = window->x2 * 8 - 1;
	top = window->y1;
	bottom = window->y2 - 1;

	tinyepd_bus_write(bus, UC_PTIN, NULL, 0);
	if (chip->panel->controller->wide_x)
		tinyepd_bus_command(bus, UC_PTL, left >> 8, left, right >> 8, right,
				    top >> 8, top, bottom >> 8, bottom, UC_PT_SCAN);
	else if (chip->panel->controller->narrow_y)
		tinyepd_bus_command(bus, UC_PTL, left, right, top, bottom, UC_PT_SCAN);
	else
		tinyepd_bus_command(bus, UC_PTL, left, right,
				    top >> 8, top, bottom >> 8, bottom, UC_PT_SCAN);
	tinyepd_uc_planes(chip, job, window);
	tinyepd_uc_drive(chip, job);
	tinyepd_bus_write(bus, UC_PTOUT, NULL, 0);
}

static void uc81xx_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	tinyepd_uc_refresh(chip, job, uc81xx_show_window);
}

const struct tinyepd_sequencer tinyepd_uc81xx_sequencer = {
	.refresh = uc81xx_refresh,
	.sense = tinyepd_uc_sense,
	.power_off = tinyepd_uc_power_off,
	.sleep_command = UC_DSLP,
};
