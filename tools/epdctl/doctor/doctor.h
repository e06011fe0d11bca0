/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_DOCTOR_H
#define EPDCTL_DOCTOR_H

#include "util.h"

/* finding.c. ADVICE and LOG lines belong to the PROBLEM before them. */
enum finding { FINE, NOTE, PROBLEM, ADVICE, LOG };

void found(enum finding kind, const char *fmt, ...) G_GNUC_PRINTF(2, 3);
int problems_found(void);

/* doctor_boot.c */
const char *boot_dir(void);
void check_boot_config(GPtrArray *glasses_in_tree, bool any_panel_works);

/* doctor_inky.c */
void check_inky(GPtrArray *glasses_in_tree);

/* doctor_install.c */
bool module_is_installed(const char *name);
bool check_module_installed(void);
bool firmware_exists(const char *name);
void advise_setup(const char *more);
char *epdctl_for_sudo(void);

/* doctor_parameter.c */
struct overlay;
struct parameter;
void check_parameter_value(const char *where, const struct parameter *parameter, const char *value);
void report_unknown_parameter(const char *where, const struct overlay *overlay, const char *name);

/* doctor_probe.c */
GPtrArray *check_device_tree(void);

/* doctor_settings.c */
struct panel;
void check_saved_settings(const struct panel *panel, const char *path);

/* report.c */
struct request;
int report_run(const struct request *request);

#endif
