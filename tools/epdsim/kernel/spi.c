// SPDX-License-Identifier: GPL-2.0
/* The board's SPI controllers: 8-bit words, a limit on transfers, and a clock that takes time. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "board.h"

#define CHIP_SELECTS	3
#define MAX_HZ		125000000

/* A sleep costs more than a short transfer lasts, so their times are saved up. */
#define SHORTEST_SLEEP_NS	(50 * NSEC_PER_USEC)

struct bus {
	struct slot *slots[CHIP_SELECTS];
	struct device_node *nodes[CHIP_SELECTS];
	u64 free_at;
};

static struct slot *slot_of(struct spi_device *spi)
{
	struct bus *bus = spi_controller_get_devdata(spi->controller);
	int i;

	for (i = 0; i < CHIP_SELECTS; i++)
		if (bus->nodes[i] == spi->dev.of_node)
			return bus->slots[i];
	return NULL;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	struct slot *slot = slot_of(spi);

	return slot ? READ_ONCE(slot->sim.settings.max_transfer) : EPDSIM_MAX_TRANSFER;
}

static void set_cs(struct spi_device *spi, bool level)
{
	struct slot *slot = slot_of(spi);
	unsigned long flags;

	if (!slot || !level)
		return;
	flags = board_lock();
	epdsim_deselect(&slot->sim);
	board_unlock(flags);
}

static void clock_out(struct bus *bus, const struct spi_transfer *transfer, int speed)
{
	u64 now = ktime_get_ns();
	ktime_t end;

	bus->free_at = max(bus->free_at, now) +
		       div64_u64(8ULL * transfer->len * NSEC_PER_SEC,
				 (u64)transfer->speed_hz * speed);
	if (bus->free_at - now < SHORTEST_SLEEP_NS)
		return;

	end = ns_to_ktime(bus->free_at);
	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

static int deliver(struct slot *slot, struct spi_device *spi, struct spi_transfer *transfer)
{
	struct epdsim *sim = &slot->sim;
	bool data = board_output(slot->dc_pin, false);
	bool read = !transfer->tx_buf;
	size_t length;

	if (transfer->len > sim->settings.max_transfer) {
		epdsim_violation(sim, "transfer: %u bytes, the limit is %d", transfer->len,
				 sim->settings.max_transfer);
		return -EMSGSIZE;
	}
	if (spi->mode & SPI_MODE_X_MASK)
		epdsim_violation(sim, "clock: the panel needs SPI mode 0");

	length = epdsim_transfer(sim, transfer->len, transfer->speed_hz, read);
	if (!read && slot->dc_pin == NO_PIN)
		epdsim_write_9bit(sim, transfer->tx_buf, length);
	else if (!read)
		epdsim_write(sim, data, transfer->tx_buf, length);
	else if (!(spi->mode & SPI_3WIRE) || !data)
		epdsim_violation(sim, "read: needs spi-3wire, and D/C# high");
	else if (transfer->rx_buf)
		epdsim_read(sim, transfer->rx_buf, length);

	if (length == transfer->len)
		return 0;
	epdsim_abandon_command(sim);
	return -EIO;
}

static int transfer_one(struct spi_controller *controller, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	struct slot *slot = slot_of(spi);
	unsigned long flags;
	int ret;

	clock_out(spi_controller_get_devdata(controller), transfer,
		  slot ? READ_ONCE(slot->sim.settings.speed) : 1);
	if (transfer->rx_buf)
		memset(transfer->rx_buf, 0xff, transfer->len);
	if (!slot)
		return 0;

	flags = board_lock();
	ret = deliver(slot, spi, transfer);
	board_unlock(flags);
	return ret;
}

static int attach_panels(struct device *dev, struct bus *bus, int number)
{
	struct device_node *node;

	for_each_available_child_of_node(dev->of_node, node) {
		char name[sizeof_field(struct slot, name)];
		struct slot *slot;
		u32 cs;

		if (of_property_read_u32(node, "reg", &cs) || cs >= CHIP_SELECTS || bus->slots[cs])
			continue;
		snprintf(name, sizeof(name), "spi%u.%u", (u8)number, cs);
		slot = slot_create(dev, node, name);
		if (IS_ERR(slot)) {
			of_node_put(node);
			return PTR_ERR(slot);
		}
		bus->slots[cs] = slot;
		bus->nodes[cs] = node;
	}
	return 0;
}

static int bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int number = of_alias_get_id(dev->of_node, "spi");
	struct spi_controller *controller;
	int ret;

	if (number < 0)
		return dev_err_probe(dev, number, "the bus needs an alias\n");
	controller = devm_spi_alloc_host(dev, sizeof(struct bus));
	if (!controller)
		return -ENOMEM;
	ret = attach_panels(dev, spi_controller_get_devdata(controller), number);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, spi_controller_get_devdata(controller));
	controller->dev.of_node = dev->of_node;
	controller->bus_num = number;
	controller->num_chipselect = CHIP_SELECTS;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = MAX_HZ;
	controller->max_transfer_size = max_transfer_size;
	controller->set_cs = set_cs;
	controller->transfer_one = transfer_one;
	return devm_spi_register_controller(dev, controller);
}

/* Runs after the panels' drivers have shut down, when only the console can still be heard. */
static void bus_shutdown(struct platform_device *pdev)
{
	struct bus *bus = platform_get_drvdata(pdev);
	unsigned long flags = board_lock();
	int cs;

	for (cs = 0; cs < CHIP_SELECTS; cs++) {
		const struct slot *slot = bus->slots[cs];

		if (slot)
			pr_warn("epdsim: %s left with picture=%08x refreshing=%d booster=%d asleep=%d violations=%llu\n",
				slot->name, slot->sim.picture, slot->sim.refreshing,
				slot->sim.booster, slot->sim.asleep, slot->sim.violations);
	}
	board_unlock(flags);
}

static const struct of_device_id bus_ids[] = { { .compatible = "epdsim,spi" }, { } };
MODULE_DEVICE_TABLE(of, bus_ids);

struct platform_driver epdsim_spi_driver = {
	.probe = bus_probe,
	.shutdown = bus_shutdown,
	.driver = { .name = "epdsim-spi", .of_match_table = bus_ids },
};
