/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's panel table on the host, where its sequencers are only addresses. */
#ifndef PANEL_TABLE_H
#define PANEL_TABLE_H

#include "panels/tinyepd_controllers.h"
#include "panels/tinyepd_panels.h"
#include "unit.h"

struct tinyepd_sequencer {
	int unused;
};

const struct tinyepd_sequencer tinyepd_ssd1608_sequencer, tinyepd_ssd16xx_sequencer;
const struct tinyepd_sequencer tinyepd_uc81xx_sequencer, tinyepd_jd79651_sequencer;
const struct tinyepd_sequencer tinyepd_il91874_sequencer, tinyepd_il0376f_sequencer;
const struct tinyepd_sequencer tinyepd_uc8159_sequencer, tinyepd_jd79686_sequencer;
const struct tinyepd_sequencer tinyepd_colour_sequencer, tinyepd_colour_blind_sequencer;
const struct tinyepd_sequencer tinyepd_inky_sequencer;

static inline const struct tinyepd_panel *panel_at(unsigned int index)
{
	return tinyepd_of_match[index].data;
}

static inline unsigned int panel_count(void)
{
	unsigned int count = 0;

	while (panel_at(count))
		count++;

	return count;
}

static inline const struct tinyepd_panel *panel_named(const char *name)
{
	for (unsigned int i = 0; panel_at(i); i++)
		if (!strcmp(panel_at(i)->name, name))
			return panel_at(i);

	unit_fail(__FILE__, __LINE__, name);
}

#endif
