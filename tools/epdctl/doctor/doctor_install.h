/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_DOCTOR_INSTALL_H
#define EPDCTL_DOCTOR_INSTALL_H

#include <stdbool.h>

bool module_is_installed(const char *name);
bool check_module_installed(void);
void advise_setup(const char *more);
char *epdctl_for_sudo(void);

#endif
