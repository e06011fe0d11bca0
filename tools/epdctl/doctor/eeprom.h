/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_EEPROM_H
#define EPDCTL_EEPROM_H

#include <stdint.h>

#define EEPROM_BYTES	29

/* Reads the first bytes of the EEPROM at @address on an open I2C bus. 0 or a negative errno. */
int eeprom_read(int bus, uint16_t address, uint8_t data[EEPROM_BYTES]);

#endif
