// SPDX-License-Identifier: GPL-2.0
/*
 * Reads an EEPROM with 16-bit addresses, without harm to whatever else may answer in its place.
 *
 * A chip with 8-bit addresses would take the second byte of an address as data. An EEPROM stores
 * data only at a stop, and one combined transfer has none there; but FRAM and clocks store at once.
 * So two bytes go only to a chip that has not answered as such a chip does.
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdbool.h>
#include <string.h>
#include <sys/ioctl.h>

#include "eeprom.h"

static int read_from_zero(int bus, uint16_t address, uint16_t address_bytes, uint8_t *data)
{
	uint8_t zero[2] = { };
	struct i2c_msg messages[] = {
		{ .addr = address, .len = address_bytes, .buf = zero },
		{ .addr = address, .flags = I2C_M_RD, .len = EEPROM_BYTES, .buf = data },
	};
	struct i2c_rdwr_ioctl_data transfer = { messages, 2 };

	return ioctl(bus, I2C_RDWR, &transfer) < 0 ? -errno : 0;
}

/*
 * Given one address byte twice, such a chip starts over, and a larger one reads on. If all is blank
 * there is no telling, and nothing to lose; nor is there where the first byte is zero already.
 */
static bool has_short_addresses(const uint8_t *first, const uint8_t *second)
{
	if (first[0] != second[0] || !first[0])
		return false;
	if (first[0] != 0xff)
		return true;
	return !memcmp(first, second, EEPROM_BYTES) && memcmp(first, first + 1, EEPROM_BYTES - 1);
}

int eeprom_read(int bus, uint16_t address, uint8_t data[EEPROM_BYTES])
{
	uint8_t again[EEPROM_BYTES];
	int ret;

	/* This fails if a driver has the chip, which a transfer would not mind. */
	if (ioctl(bus, I2C_SLAVE, (unsigned long)address))
		return -errno;
	ret = read_from_zero(bus, address, 1, data) ?: read_from_zero(bus, address, 1, again);
	if (ret || has_short_addresses(data, again))
		return ret;
	return read_from_zero(bus, address, 2, data);
}
