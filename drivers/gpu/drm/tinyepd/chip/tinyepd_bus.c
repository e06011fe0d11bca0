// SPDX-License-Identifier: GPL-2.0
/* Commands and data over SPI, with D/C# and the chip selects. */

#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "tinyepd_bus.h"

/* With the header that devres adds, this fills a 2 KiB slab object. */
#define BUFFER_SIZE	(SZ_2K - 128)

void tinyepd_bus_begin(struct tinyepd_bus *bus)
{
	bus->err = 0;
}

void tinyepd_bus_fail(struct tinyepd_bus *bus, int err, const char *fmt, ...)
{
	va_list args;
	struct va_format cause = { .fmt = fmt, .va = &args };

	if (bus->err)
		return;

	bus->err = err;
	va_start(args, fmt);
	snprintf(bus->failure, sizeof(bus->failure), "%s: %pV", bus->step, &cause);
	va_end(args);
}

static size_t transfer_limit(struct tinyepd_bus *bus)
{
	return clamp_t(size_t, spi_max_transfer_size(bus->spi), 2, BUFFER_SIZE);
}

static void check_spi(struct tinyepd_bus *bus, int ret)
{
	if (ret)
		tinyepd_bus_fail(bus, -EIO,
				 "SPI transfer failed in command 0x%02x (error %d); check the bus or lower its speed",
				 bus->command, ret);
}

/* The lock keeps other devices' transfers off the bus while our controllers listen. */
static void assert_selects(struct tinyepd_bus *bus)
{
	if (bus->selected)
		return;

	spi_bus_lock(bus->spi->controller);
	gpiod_set_value_cansleep(bus->selects[0], bus->select != TINYEPD_SELECT_SECOND);
	gpiod_set_value_cansleep(bus->selects[1], bus->select != TINYEPD_SELECT_FIRST);
	bus->selected = true;
}

static void release_selects(struct tinyepd_bus *bus)
{
	if (!bus->selected)
		return;

	gpiod_set_value_cansleep(bus->selects[0], 0);
	gpiod_set_value_cansleep(bus->selects[1], 0);
	spi_bus_unlock(bus->spi->controller);
	bus->selected = false;
}

static void transfer_locked(struct tinyepd_bus *bus, struct spi_transfer *xfer)
{
	struct spi_message message;

	if (bus->err)
		return;

	spi_message_init_with_transfers(&message, xfer, 1);
	check_spi(bus, spi_sync_locked(bus->spi, &message));
}

static void write_selected(struct tinyepd_bus *bus, size_t len)
{
	struct spi_transfer xfer = { .tx_buf = bus->buffer, .len = len };

	assert_selects(bus);
	transfer_locked(bus, &xfer);
	if (bus->select_in_turn)
		release_selects(bus);
}

/* The controller drops the padding after the last 9-bit word when CS# rises. */
static void flush(struct tinyepd_bus *bus)
{
	size_t len = DIV_ROUND_UP(bus->bits, 8);

	bus->bits = 0;
	if (!len || bus->err)
		return;

	if (bus->selects[0])
		write_selected(bus, len);
	else
		check_spi(bus, spi_write(bus->spi, bus->buffer, len));
}

/* A Raspberry Pi has only 8-bit words, so 9-bit ones are packed into them. */
static void put_9bit(struct tinyepd_bus *bus, u16 word)
{
	u8 *at = bus->buffer + bus->bits / 8;
	unsigned int used = bus->bits % 8;

	word <<= 7 - used;
	at[0] = (used ? at[0] : 0) | word >> 8;
	at[1] = word;
	bus->bits += 9;
}

static void put(struct tinyepd_bus *bus, bool is_data, const u8 *bytes, size_t len)
{
	size_t room = bus->select_each_byte ? 0 : transfer_limit(bus) * 8 - (bus->dc ? 8 : 9);

	while (len--) {
		u8 byte = *bytes++;

		if (bus->bits > room)
			flush(bus);

		if (bus->dc) {
			bus->buffer[bus->bits / 8] = byte;
			bus->bits += 8;
		} else {
			put_9bit(bus, is_data << 8 | byte);
		}
	}
}

static void start_command(struct tinyepd_bus *bus, u8 command)
{
	bus->command = command;
	bus->command_at = ktime_get();
	bus->edges_at_command = atomic_read(&bus->edges);
}

static void put_command(struct tinyepd_bus *bus)
{
	gpiod_set_value_cansleep(bus->dc, 0);
	put(bus, false, &bus->command, 1);
}

void tinyepd_bus_open(struct tinyepd_bus *bus, u8 command)
{
	if (bus->err)
		return;

	start_command(bus, command);
	put_command(bus);
	flush(bus);
	gpiod_set_value_cansleep(bus->dc, 1);
}

void tinyepd_bus_close(struct tinyepd_bus *bus)
{
	flush(bus);
	release_selects(bus);
}

static void send_command(struct tinyepd_bus *bus, u8 command, const void *params, size_t len)
{
	tinyepd_bus_open(bus, command);
	put(bus, true, params, len);
	tinyepd_bus_close(bus);
}

void tinyepd_bus_write(struct tinyepd_bus *bus, u8 command, const void *params, size_t len)
{
	if (!bus->select_in_turn || bus->select != TINYEPD_SELECT_BOTH) {
		send_command(bus, command, params, len);
		return;
	}

	bus->select = TINYEPD_SELECT_FIRST;
	send_command(bus, command, params, len);
	bus->select = TINYEPD_SELECT_SECOND;
	send_command(bus, command, params, len);
	bus->select = TINYEPD_SELECT_BOTH;
}

void tinyepd_bus_script(struct tinyepd_bus *bus, const struct tinyepd_script *script)
{
	const struct tinyepd_command *command = NULL;

	while ((command = tinyepd_script_next(script, command)))
		tinyepd_bus_write(bus, command->code, command->params, command->len);
}

/* Sends part of row @y as data. @from and @to count bytes as the controller takes them. */
void tinyepd_bus_row(struct tinyepd_bus *bus, const struct tinyepd_frame *frame,
		     const struct tinyepd_coding *coding, int y, int from, int to)
{
	u8 packed[128];

	while (from < to && !bus->err) {
		int skip = from % coding->bits;
		int len = min_t(int, to - from, sizeof(packed) - skip);

		tinyepd_pack(packed, frame, coding, y * frame->pitch + from / coding->bits,
			     DIV_ROUND_UP(skip + len, coding->bits));
		put(bus, true, packed + skip, len);
		from += len;
	}
}

/* Sends a window of @frame as further data of the last command. */
void tinyepd_bus_pixels(struct tinyepd_bus *bus, const struct tinyepd_frame *frame,
			const struct tinyepd_coding *coding, const struct drm_rect *window)
{
	int y;

	for (y = window->y1; y < window->y2; y++)
		tinyepd_bus_row(bus, frame, coding, y, window->x1 * coding->bits,
				window->x2 * coding->bits);
	tinyepd_bus_close(bus);
}

/* CS# must stay low while D/C# rises, which takes two messages and so the bus lock. */
void tinyepd_bus_read(struct tinyepd_bus *bus, u8 command, u8 *data, size_t len)
{
	struct spi_transfer xfer = {
		.tx_buf = bus->buffer,
		.len = 1,
		.speed_hz = bus->read_hz,
		.cs_change = true,
	};

	memset(data, 0, len);
	if (bus->err)
		return;

	spi_bus_lock(bus->spi->controller);

	start_command(bus, command);
	put_command(bus);
	bus->bits = 0;
	transfer_locked(bus, &xfer);
	gpiod_set_value_cansleep(bus->dc, 1);
	tinyepd_bus_wait_answer(bus);

	while (len && !bus->err) {
		size_t part = min(len, transfer_limit(bus));

		xfer = (struct spi_transfer){
			.rx_buf = bus->buffer,
			.len = part,
			.speed_hz = bus->read_hz,
			.cs_change = part < len,
		};
		transfer_locked(bus, &xfer);
		memcpy(data, bus->buffer, part);
		data += part;
		len -= part;
	}

	spi_bus_unlock(bus->spi->controller);
}

int tinyepd_bus_init(struct tinyepd_bus *bus, struct spi_device *spi,
		     const struct tinyepd_controller *controller)
{
	struct device *dev = &spi->dev;
	int ret;

	bus->spi = spi;
	/* Not SPI_CS_WORD, which allocates, and would part a read from its command. */
	bus->select_each_byte = controller->select_each_byte;
	bus->select_in_turn = controller->select_in_turn;

	bus->buffer = devm_kmalloc(dev, BUFFER_SIZE, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	ret = tinyepd_bus_init_pins(bus, dev, controller->reset_us);
	if (ret)
		return ret;

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, controller->write_hz);
	spi->bits_per_word = 8;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up SPI\n");

	/* The padding after a 9-bit command would clock out the first bits of the answer. */
	if (spi->mode & SPI_3WIRE && bus->dc)
		bus->read_hz = min(spi->max_speed_hz, controller->read_hz);

	return 0;
}

/* Every Raspberry Pi makes its chip selects with GPIOs, which the SPI core has claimed. */
static struct gpio_desc *borrow_select(struct spi_device *spi, int index)
{
	struct spi_controller *host = spi->controller;
	u32 reg[2];

	if (device_property_read_u32_array(&spi->dev, "reg", reg, ARRAY_SIZE(reg)) ||
	    reg[0] == reg[1] || reg[index] >= host->num_chipselect || !host->cs_gpiods)
		return NULL;

	return host->cs_gpiods[reg[index]];
}

static void return_select(void *data)
{
	struct spi_device *spi = data;

	spi->mode &= ~SPI_NO_CS;
}

/* The SPI core asserts one chip select at a time, so a pair of them is ours to drive. */
int tinyepd_bus_add_select(struct tinyepd_bus *bus)
{
	struct device *dev = &bus->spi->dev;
	int i;

	/* Only a rising CS# ends the padding after 9-bit words. */
	if (!bus->dc && !bus->select_in_turn)
		return dev_err_probe(dev, -EINVAL, "this panel needs dc-gpios\n");

	for (i = 0; i < ARRAY_SIZE(bus->selects); i++) {
		bus->selects[i] = devm_gpiod_get_index_optional(dev, "select", i, GPIOD_OUT_LOW) ?:
				  borrow_select(bus->spi, i);
		if (IS_ERR(bus->selects[i]))
			return dev_err_probe(dev, PTR_ERR(bus->selects[i]),
					     "cannot get select-gpios\n");
		if (!bus->selects[i])
			return dev_err_probe(dev, -EINVAL,
					     "this panel needs two select-gpios, or two of its bus's cs-gpios in reg\n");
	}

	/* Not through spi_setup(): for a GPIO the core does this, whatever the host offers. */
	bus->spi->mode |= SPI_NO_CS;

	return devm_add_action_or_reset(dev, return_select, bus->spi);
}
