/* SPDX-License-Identifier: GPL-2.0 */
/* The commands in use, by their datasheet names. Those that program the OTP are left out. */
#ifndef TINYEPD_REGS_H
#define TINYEPD_REGS_H

#include <linux/bits.h>

/* Solomon SSD16xx */
#define SSD_DRIVER_OUTPUT_CONTROL	0x01
#define SSD_GATE_DRIVING_VOLTAGE	0x03
#define SSD_SOURCE_DRIVING_VOLTAGE	0x04
#define SSD_BOOSTER_SOFT_START		0x0c
#define SSD_DEEP_SLEEP_MODE		0x10
#define SSD_DATA_ENTRY_MODE		0x11
#define   SSD_X_INCREMENT		BIT(0)
#define   SSD_Y_INCREMENT		BIT(1)
#define SSD_SW_RESET			0x12
#define SSD_VCI_DETECTION		0x15
#define   SSD_VCI_2V3			0x04
#define SSD_TEMPERATURE_SENSOR_CONTROL	0x18
#define   SSD_INTERNAL_SENSOR		0x80
#define SSD_WRITE_TEMPERATURE		0x1a
#define SSD_READ_TEMPERATURE		0x1b
#define SSD_MASTER_ACTIVATION		0x20
#define SSD_DISPLAY_UPDATE_CONTROL_1	0x21
#define SSD_DISPLAY_UPDATE_CONTROL_2	0x22
#define   SSD_ENABLE_CLOCK		BIT(7)
#define   SSD_ENABLE_ANALOG		BIT(6)
#define   SSD_LOAD_TEMPERATURE		BIT(5)
#define   SSD_LOAD_LUT			BIT(4)
#define   SSD_DISPLAY_MODE_2		BIT(3)
#define   SSD_DISPLAY			BIT(2)
#define   SSD_DISABLE_ANALOG		BIT(1)
#define   SSD_DISABLE_CLOCK		BIT(0)
#define SSD_WRITE_RAM_BW		0x24
#define SSD_WRITE_RAM_RED		0x26
#define SSD_WRITE_VCOM			0x2c
#define SSD_OTP_REGISTER_READ		0x2d
#define SSD_USER_ID_READ		0x2e
#define SSD_STATUS_BIT_READ		0x2f
#define   SSD_VCI_LOW			BIT(4)
#define SSD_WRITE_LUT			0x32
#define SSD_DISPLAY_OPTION		0x37
#define SSD_DUMMY_LINE_PERIOD		0x3a
#define SSD_GATE_LINE_WIDTH		0x3b
#define SSD_BORDER_WAVEFORM_CONTROL	0x3c
#define   SSD_BORDER_VCOM		0x80
#define   SSD_BORDER_LUT		0x03
#define SSD_END_OPTION			0x3f
#define SSD_RAM_X_START_END		0x44
#define SSD_RAM_Y_START_END		0x45
#define SSD_RAM_X_COUNTER		0x4e
#define SSD_RAM_Y_COUNTER		0x4f
#define SSD_ANALOG_BLOCK_CONTROL	0x74
#define SSD_DIGITAL_BLOCK_CONTROL	0x7e
#define SSD_SECOND_CHIP			BIT(7)	/* in a command that addresses RAM */

/* UltraChip UC81xx and UC82xx, and what their relatives share with them */
#define UC_PSR		0x00	/* panel setting */
#define   UC_REG		BIT(5)	/* waveform from the LUT registers */
#define UC_PWR		0x01	/* power setting */
#define UC_POF		0x02	/* power off */
#define UC_PON		0x04	/* power on */
#define UC_BTST		0x06	/* booster soft start */
#define UC_DSLP		0x07	/* deep sleep */
#define UC_DTM1		0x10	/* old frame, or black/white plane */
#define UC_DRF		0x12	/* display refresh */
#define UC_DTM2		0x13	/* new frame, or colour plane */
#define UC_DUSPI	0x15	/* dual SPI */
#define UC_LUTC		0x20	/* VCOM's waveform */
#define UC_LUTWW	0x21	/* white to white */
#define UC_LUTKW	0x22	/* black to white, or the third ink */
#define UC_LUTWK	0x23	/* white to black; white with three inks and on the UC8175 */
#define UC_LUTKK	0x24	/* black to black, or black */
#define UC_LUTBD	0x25	/* the border, or VCOM again; the grey tables send white's */
#define UC_LUTOPT	0x2a	/* LUT option */
#define UC_PLL		0x30	/* frame rate */
#define UC_TSC		0x40	/* temperature sensor */
#define UC_TSE		0x41	/* temperature sensor selection */
#define UC_PBC		0x44	/* panel break check */
#define UC_CDI		0x50	/* border, data polarity and VCOM-to-data interval */
#define   UC_CDI_10_HSYNC	0x07
#define UC_LPD		0x51	/* low power detection */
#define UC_EVS		0x52	/* end voltage setting */
#define UC_TCON		0x60	/* gate/source non-overlap */
#define UC_TRES		0x61	/* resolution */
#define UC_GSST		0x65	/* first gate and source */
#define UC_REV		0x70	/* revision */
#define UC_VDCS		0x82	/* VCOM_DC */
#define UC_PTL		0x90	/* partial window */
#define   UC_PT_SCAN		BIT(0)
#define UC_PTIN		0x91	/* partial in */
#define UC_PTOUT	0x92	/* partial out */
#define UC_CCSET	0xe0	/* cascade setting */
#define   UC_CCEN		BIT(0)
#define   UC_TSFIX		BIT(1)
#define UC_PWS		0xe3	/* power saving */
#define UC_LPSEL	0xe4	/* what LPD reports */
#define   UC_LPMD		BIT(2)
#define   UC_LP_SEL_2V5		0x03
#define UC_TSSET	0xe5	/* force temperature */

/* UltraChip UC8159 */
#define UC8159_DAM	0x65	/* direct access to the flash */

/* IL0376F: after VCOM's table, those of white, black, two greys, and then the red stage's */
#define IL_LUTW		0x21
#define IL_LUTB		0x22
#define IL_LUTG1	0x23
#define IL_LUTG2	0x24
#define IL_LUTC2	0x25
#define IL_LUTR0	0x26
#define IL_LUTR1	0x27

/* Fitipower JD79651 and JD79686, and the IL91874 */
#define JD_PDTM1	0x14	/* black/white plane of a window */
#define JD_PDTM2	0x15	/* colour plane of a window */
#define JD_PDRF		0x16	/* refresh of a window */
#define JD_GSST		0x62	/* first gate and source */

/* Glass with four or more inks, by the names in Good Display's and Pimoroni's code */
#define UC_PFS		0x03	/* power-off sequence */
#define EL_BTST1	0x05	/* further boosters */
#define EL_BTST3	0x08
#define EL_CMDH		0xaa	/* unlocks the other commands */
#define JD_TSSET	0xe6	/* force temperature */
#define JD_LOAD		0xa5	/* load that temperature's waveform */
#define HX_CHIP		0xa2	/* of two on one chip select: 1, 2, or 0 for both */

#endif
