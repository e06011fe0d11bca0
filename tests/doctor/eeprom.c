// SPDX-License-Identifier: GPL-2.0
/* Doctor's read of an EEPROM, against every kind of chip that may sit at its address. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "doctor/eeprom.h"
#include "unit.h"

#define ROUNDS	2000

/* Datasheets do not say what half an address does, so all three readings are tried. */
enum kind { HALF_IGNORED, HALF_SETS_HIGH, HALF_CLEARS_LOW, SHORT_ADDRESSES };

static struct {
	enum kind kind;
	uint8_t data[4096];
	unsigned int at;
} chip;

/* The chip with short addresses stores at once, as FRAM does. */
static void take_address(const struct i2c_msg *message)
{
	if (chip.kind == SHORT_ADDRESSES) {
		chip.at = message->buf[0];
		for (int i = 1; i < message->len; i++)
			chip.data[chip.at++] = message->buf[i];
	} else if (message->len == 2) {
		chip.at = message->buf[0] << 8 | message->buf[1];
	} else if (chip.kind != HALF_IGNORED) {
		chip.at = message->buf[0] << 8 | (chip.kind == HALF_SETS_HIGH ? chip.at & 0xff : 0);
	}
}

/* Linked in place of the C library's. */
int mock_ioctl(int fd, unsigned long request, struct i2c_rdwr_ioctl_data *transfer)
{
	if (request == I2C_SLAVE)
		return 0;
	CHECK(transfer->nmsgs == 2 && transfer->msgs[0].len <= 2);
	CHECK(transfer->msgs[1].flags == I2C_M_RD);
	take_address(&transfer->msgs[0]);
	for (int i = 0; i < transfer->msgs[1].len; i++)
		transfer->msgs[1].buf[i] = chip.data[chip.at++ % sizeof(chip.data)];
	return 2;
}

static void an_inky_is_read_wherever_it_was_left(void)
{
	uint8_t got[EEPROM_BYTES];

	for (int round = 0; round < ROUNDS; round++) {
		chip.kind = unit_between(HALF_IGNORED, HALF_CLEARS_LOW);
		chip.at = round % 2 ? unit_between(0, 4095) : unit_between(0, EEPROM_BYTES);
		memset(chip.data, round % 3 ? 0xff : 0, sizeof(chip.data));
		unit_fill(chip.data, EEPROM_BYTES);
		CHECK_EQ(eeprom_read(0, 0x50, got), 0);
		CHECK(!memcmp(got, chip.data, sizeof(got)));
	}
}

static void another_chip_keeps_its_data(void)
{
	uint8_t before[256], got[EEPROM_BYTES];

	chip.kind = SHORT_ADDRESSES;
	for (int first = 0; first < 256; first++) {
		unit_fill(before, sizeof(before));
		before[0] = first;
		memcpy(chip.data, before, sizeof(before));
		CHECK_EQ(eeprom_read(0, 0x50, got), 0);
		CHECK(!memcmp(before, chip.data, sizeof(before)));
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(an_inky_is_read_wherever_it_was_left),
		UNIT_CASE(another_chip_keeps_its_data),
	};

	return UNIT_RUN(cases);
}
