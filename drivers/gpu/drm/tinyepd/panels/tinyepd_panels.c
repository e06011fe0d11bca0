// SPDX-License-Identifier: GPL-2.0
/* Makes the panels of tinyepd_panels.def, and the two ID tables. */

#include <linux/kernel.h>
#include <linux/module.h>

#include "chip/tinyepd_regs.h"
#include "tinyepd_controllers.h"
#include "tinyepd_grey_luts.h"
#include "tinyepd_inky_luts.h"
#include "tinyepd_panels.h"
#include "tinyepd_solomon_luts.h"
#include "tinyepd_ultrachip_luts.h"

#define SCRIPT(...)	{ TINYEPD_BYTES(__VA_ARGS__), sizeof(TINYEPD_BYTES(__VA_ARGS__)) }
#define CMD(code, ...)	LIST(code, sizeof(TINYEPD_BYTES(__VA_ARGS__)), ##__VA_ARGS__)
#define LIST(...)	__VA_ARGS__
#define LUT(bytes)	{ bytes, sizeof(bytes) }

#define FULL		TINYEPD_REFRESH_FULL
#define FAST		TINYEPD_REFRESH_FAST
#define PARTIAL		TINYEPD_REFRESH_PARTIAL

/* Four greys, in a time and by a tinyepd_packing_greys_*. */
#define GREYS(time, codes, ...) \
	.methods[TINYEPD_REFRESH_GREY] = { \
		.ms = (time), .packing = &tinyepd_packing_greys_##codes, __VA_ARGS__ \
	}

/* White, black, ink, floating. CDI also sets the polarity, which differs by lot until then. */
static const u8 ssd1608_border[TINYEPD_BORDERS] = { 0x33, 0x30, 0, 0x71 };
static const u8 il3895_border[TINYEPD_BORDERS] = { 0x03, 0x00, 0, 0x71 };
static const u8 ssd1675_border[TINYEPD_BORDERS] = { 0x03, 0x00, 0, 0xc0 };
static const u8 ssd1677_border[TINYEPD_BORDERS] = { 0x01, 0x00, 0x06, 0xc0 };
static const u8 ssd1680_border[TINYEPD_BORDERS] = { 0x05, 0x04, 0x06, 0xc0 };
static const u8 uc_mono_cdi[TINYEPD_BORDERS] = { 0x97, 0x57, 0, 0xd7 };
static const u8 uc_colour_cdi[TINYEPD_BORDERS] = { 0x77, 0x37, 0xb7, 0xf7 };
static const u8 uc8179_mono_cdi[TINYEPD_BORDERS] = { 0x29, 0x19, 0, 0xa9 };
static const u8 uc8179_colour_cdi[TINYEPD_BORDERS] = { 0x11, 0x01, 0x21, 0x91 };
static const u8 uc8175_cdi[TINYEPD_BORDERS] = { 0x97, 0x57, 0, 0x17 };
static const u8 uc8159_cdi[TINYEPD_BORDERS] = { 0x77, 0x17, 0x97, 0xf7 };
static const u8 il0376f_cdi[TINYEPD_BORDERS] = { 0x17, 0, 0, 0x37 };
static const u8 epd2in13bc_cdi[TINYEPD_BORDERS] = { 0x70, 0x30, 0xb0, 0xf0 };
static const u8 epd2in7b_cdi[TINYEPD_BORDERS] = { 0x87, 0xc7, 0x47, 0x07 };
static const u8 fourink_cdi[TINYEPD_BORDERS] = { 0x37, 0, 0, 0x97 };
static const u8 acep_cdi[TINYEPD_BORDERS] = { 0x37, 0x17, 0x97, 0 };
static const u8 inky_red_border[TINYEPD_BORDERS] = { 0x31, 0x00, 0x73, 0 };
static const u8 inky_yellow_border[TINYEPD_BORDERS] = { 0x31, 0x00, 0x33, 0 };
static const u8 inky_otp_red_border[TINYEPD_BORDERS] = { 0x01, 0x00, 0x06, 0 };
static const u8 inky_otp_yellow_border[TINYEPD_BORDERS] = { 0x01, 0x00, 0x0f, 0 };

/* Its red lies on black. */
static const struct tinyepd_packing inky_il91874_packing = {
	2, { { 1, { 1, 0, 0, 1 } }, { 1, { 0, 0, 0, 1 } } }
};

static const struct tinyepd_panel panels[] = {
#define PANEL(maker, id, chip, columns, rows, inks, sold_as, known_from, ...) {	\
	.name = #id,								\
	.controller = &tinyepd_##chip,						\
	.width = (columns),							\
	.height = (rows),							\
	.palette = &tinyepd_palette_##inks,					\
	__VA_ARGS__								\
},
#include "tinyepd_panels.def"
};

/* A name need not be an identifier, so the tables find their panels by counting. */
enum { FIRST = __COUNTER__ + 1 };
#define NEXT_PANEL (&panels[(__COUNTER__ - FIRST) % ARRAY_SIZE(panels)])

const struct of_device_id tinyepd_of_match[] = {
#define PANEL(maker, id, ...) { .compatible = #maker "," #id, .data = NEXT_PANEL },
#include "tinyepd_panels.def"
	{ }
};

const struct spi_device_id tinyepd_spi_ids[] = {
#define PANEL(maker, id, ...) { .name = #id, .driver_data = (kernel_ulong_t)NEXT_PANEL },
#include "tinyepd_panels.def"
	{ }
};

MODULE_DEVICE_TABLE(of, tinyepd_of_match);
MODULE_DEVICE_TABLE(spi, tinyepd_spi_ids);
