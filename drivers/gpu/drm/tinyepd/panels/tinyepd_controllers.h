/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_CONTROLLERS_H
#define TINYEPD_CONTROLLERS_H

#include "chip/tinyepd_panel.h"

/* The level is BUSY's when it is asserted. overlays/list reads these lines. */
#define CONTROLLER(maker, id, level) extern const struct tinyepd_controller tinyepd_##id

CONTROLLER(solomon, ssd1608, HIGH);
CONTROLLER(gooddisplay, il3895, HIGH);
CONTROLLER(solomon, ssd1675, HIGH);
CONTROLLER(solomon, ssd1677, HIGH);
CONTROLLER(solomon, ssd1680, HIGH);
CONTROLLER(solomon, ssd1681, HIGH);
CONTROLLER(solomon, ssd1683, HIGH);
CONTROLLER(ultrachip, uc8151c, LOW);
CONTROLLER(ultrachip, uc8151d, LOW);
CONTROLLER(ultrachip, uc8159, LOW);
CONTROLLER(ultrachip, uc8175, LOW);
CONTROLLER(ultrachip, uc8176, LOW);
CONTROLLER(ultrachip, uc8179, LOW);
CONTROLLER(ultrachip, uc8253, LOW);
CONTROLLER(ultrachip, uc8276, LOW);
CONTROLLER(gooddisplay, il0376f, LOW);
CONTROLLER(gooddisplay, il91874, LOW);
CONTROLLER(fitipower, jd79651, LOW);
CONTROLLER(fitipower, jd79686, LOW);
CONTROLLER(fitipower, jd79660, LOW);
CONTROLLER(fitipower, jd79661, LOW);
CONTROLLER(fitipower, jd79665, LOW);
CONTROLLER(fitipower, jd79667, LOW);
CONTROLLER(fitipower, jd79668, LOW);
CONTROLLER(fitipower, jd79676, LOW);
CONTROLLER(himax, hx8717, LOW);
CONTROLLER(gooddisplay, ist7163, LOW);
CONTROLLER(solomon, ssd2677, LOW);
CONTROLLER(ultrachip, uc8159c, LOW);

/* No source names these chips, so they go by their glass or their commands. */
CONTROLLER(eink, fourink, LOW);
CONTROLLER(eink, acep, LOW);
CONTROLLER(eink, spectra6, LOW);
CONTROLLER(eink, spectra6x2, LOW);
CONTROLLER(solomon, ssd16xx, HIGH);

#endif
