/* SPDX-License-Identifier: GPL-2.0 */
/* For the sequencers of the controllers with UltraChip's commands. */
#ifndef TINYEPD_UC_H
#define TINYEPD_UC_H

#include "tinyepd_chip.h"

typedef void tinyepd_uc_window_fn(struct tinyepd_chip *chip, struct tinyepd_job *job,
				  struct drm_rect *window);

/* A whole refresh. Without @show_window, a partial one sends all of the glass too. */
void tinyepd_uc_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job,
			tinyepd_uc_window_fn *show_window);
void tinyepd_uc_sense(struct tinyepd_chip *chip, struct tinyepd_health *health);
void tinyepd_uc_power_off(struct tinyepd_chip *chip);

/* Their steps. */
void tinyepd_uc_set_cdi(struct tinyepd_chip *chip, enum tinyepd_border border, u8 instead);
void tinyepd_uc_power_on(struct tinyepd_chip *chip);
void tinyepd_uc_switch_off(struct tinyepd_chip *chip);
void tinyepd_uc_prepare(struct tinyepd_chip *chip, const struct tinyepd_job *job);
void tinyepd_uc_first_plane(struct tinyepd_chip *chip, const struct tinyepd_job *job,
			    const struct drm_rect *window);
void tinyepd_uc_second_plane(struct tinyepd_chip *chip, const struct tinyepd_job *job,
			     const struct drm_rect *window);
void tinyepd_uc_planes(struct tinyepd_chip *chip, const struct tinyepd_job *job,
		       const struct drm_rect *window);
void tinyepd_uc_drive(struct tinyepd_chip *chip, struct tinyepd_job *job);
void tinyepd_uc_show_all(struct tinyepd_chip *chip, struct tinyepd_job *job);

#endif
