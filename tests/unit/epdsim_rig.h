/* SPDX-License-Identifier: GPL-2.0 */
/* An emulated panel for unit tests, driven by traces whose lines are separated by "|". */
#ifndef EPDSIM_RIG_H
#define EPDSIM_RIG_H

#include "cli/cli.h"
#include "unit.h"

/* For UltraChip's controllers. */
#define POWER_ON	"cmd 04|wait|"
#define DRF		"cmd 12|wait|"

extern struct epdsim *sim;
/* What the last trace printed. */
extern char messages[1024];

void rig_fit(const char *panel);
void rig_control(const char *line);
enum status rig_replay(const void *trace, size_t length);
__printf(1, 2) void rig_play(const char *format, ...);

/* 'b', 'w', 'i' for a third ink; else 'r', 'y', 'B', 'G', 'O', 'd'ark, 'l'ight or '?'. */
char rig_pixel(int x, int y);
void rig_check_row(int x, int y, const char *pixels);
void rig_check_stat(const char *key_and_value);

#endif
