// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: asks a Pimoroni Inky board what it is. The firmware does not read its EEPROM. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"
#include "eeprom.h"
#include "overlay.h"
#include "supported.h"

#define BUS		"i2c-1"
#define ADDRESS		0x50

/* Offsets in the EEPROM, as Pimoroni's inky library reads it. There is no checksum. */
enum { AT_WIDTH = 0, AT_HEIGHT = 2, AT_INK = 4, AT_VARIANT = 6 };
enum { INK_ANY, INK_BLACK, INK_RED, INK_YELLOW };

static const struct variant {
	const char *glass;
	uint8_t ink;
} variants[] = {
	[1] = { "inky-phat-redht", INK_RED },
	[2] = { "inky-what-yellow", INK_YELLOW },
	[3] = { "inky-what-black", INK_BLACK },
	[4] = { "inky-phat-black", INK_BLACK },
	[5] = { "inky-phat-yellow", INK_YELLOW },
	[6] = { "inky-what-redht", INK_RED },
	[7] = { "inky-what-red", INK_RED },
	[8] = { "inky-what-red", INK_RED },
	[10] = { "inky-phat-ssd1608-black", INK_BLACK },
	[11] = { "inky-phat-ssd1608-red", INK_RED },
	[12] = { "inky-phat-ssd1608-yellow", INK_YELLOW },
	[14] = { "inky-impression57" },
	[15] = { "inky-impression4" },
	[16] = { "inky-impression4" },
	[17] = { "inky-what-ssd1683-black", INK_BLACK },
	[18] = { "inky-what-ssd1683-red", INK_RED },
	[19] = { "inky-what-ssd1683-yellow", INK_YELLOW },
	[20] = { "ac073tc1a" },
	[21] = { "el133uf1" },
	[22] = { "inky-e673" },
	[23] = { "inky-phat-jd79661" },
	[24] = { "inky-what-jd79668" },
	[25] = { "inky-e640" },
	[26] = { "inky-e673" },
	[27] = { "el133uf1" },
};

static int number_at(const uint8_t *data, int at)
{
	return data[at] | data[at + 1] << 8;
}

/* NULL unless the size and the ink bear the variant out. */
static const struct glass *identify(const uint8_t *data)
{
	const struct variant *variant = &variants[0];
	int width = number_at(data, AT_WIDTH), height = number_at(data, AT_HEIGHT);
	const struct glass *glass;

	if (data[AT_VARIANT] < G_N_ELEMENTS(variants))
		variant += data[AT_VARIANT];
	glass = variant->glass ? glass_find(variant->glass) : NULL;
	if (!glass || (variant->ink && variant->ink != data[AT_INK]) ||
	    MAX(width, height) != MAX(glass->width, glass->height) ||
	    MIN(width, height) != MIN(glass->width, glass->height))
		return NULL;
	return glass;
}

static void explain_unknown(const uint8_t *data)
{
	if (!memcmp(data, data + 1, EEPROM_BYTES - 1))
		found(NOTE, "The EEPROM where an Inky board has its own is blank.");
	else
		found(NOTE,
		      "The EEPROM where an Inky board has its own is garbled, or of a board unknown to this version: variant %u, %dx%d, ink %u.",
		      data[AT_VARIANT], number_at(data, AT_WIDTH), number_at(data, AT_HEIGHT),
		      data[AT_INK]);
	found(ADVICE, "If this is an Inky, find it with 'epdctl list --supported inky'.");
}

static void compare(const struct glass *glass, GPtrArray *loaded)
{
	if (g_ptr_array_find_with_equal_func(loaded, glass->name, g_str_equal, NULL)) {
		found(FINE, "The board's EEPROM says %s, which the loaded overlay is for.",
		      glass->shop_name);
		return;
	}
	if (loaded->len)
		found(PROBLEM,
		      "The board's EEPROM says %s; the loaded overlay, %s%s, is for another board.",
		      glass->shop_name, OVERLAY_PREFIX, (const char *)loaded->pdata[0]);
	else
		found(NOTE, "The board's EEPROM says %s.", glass->shop_name);
	found(ADVICE, "Its line for %s/config.txt is 'dtoverlay=" OVERLAY_PREFIX "%s'.", boot_dir(),
	      glass->name);
}

static void explain_closed_bus(int error)
{
	if (error == ENOENT) {
		found(NOTE, "I2C is on, but an Inky board's EEPROM needs /dev/%s.", BUS);
		found(ADVICE, "If this is an Inky, run 'sudo modprobe i2c-dev', then this again.");
		return;
	}
	found(NOTE, "An Inky board's EEPROM cannot be read: /dev/" BUS ": %s.", strerror(error));
	if (error == EACCES && geteuid())
		found(ADVICE, "If this is an Inky, use sudo, or join group i2c.");
}

/* With another maker's panel loaded, nobody needs to hear that there is no Inky. */
static bool may_be_inky(const GPtrArray *loaded)
{
	for (unsigned int i = 0; i < loaded->len; i++)
		if (glass_is_inky(glass_find(loaded->pdata[i])))
			return true;
	return !loaded->len;
}

void check_inky(GPtrArray *loaded)
{
	uint8_t data[EEPROM_BYTES];
	int bus, ret;

	if (!g_file_test("/sys/bus/i2c/devices/" BUS, G_FILE_TEST_EXISTS)) {
		if (may_be_inky(loaded))
			found(NOTE,
			      "I2C is off. With 'dtparam=i2c_arm=on', an Inky board can say which it is.");
		return;
	}
	bus = open("/dev/" BUS, O_RDWR | O_CLOEXEC);
	if (bus < 0) {
		explain_closed_bus(errno);
		return;
	}
	ret = eeprom_read(bus, ADDRESS, data);
	close(bus);

	if (!ret && identify(data))
		compare(identify(data), loaded);
	else if (!ret)
		explain_unknown(data);
	else if (ret != -ENXIO && ret != -EREMOTEIO)
		found(NOTE, "An Inky board's EEPROM cannot be read: %s.",
		      ret == -EBUSY ? "a driver has the chip at its address" : strerror(-ret));
	else if (may_be_inky(loaded))
		found(NOTE, "No Inky board's EEPROM answers on I2C. The first pHATs have none.");
}
