// SPDX-License-Identifier: GPL-2.0
/* The board's SPI controllers: 8-bit words, a limit on transfers, and a clock that takes time. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "board.h"

#define MAX_HZ		125000000

/* A sleep costs more than a short transfer lasts, so their times are saved up. */
#define SHORTEST_SLEEP_NS	(50 * NSEC_PER_USEC)

struct bus {
	u64 free_at;
};

static struct slot *slot_of(struct spi_device *spi)
{
	return slot_find(dev_name(&spi->dev));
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

	if (!slot || !level || slot->cs_pins[0] != NO_PIN)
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

	flags = board_lock();
	ret = board_transfer(spi, transfer, transfer->speed_hz);
	board_unlock(flags);
	return ret;
}

static int bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int number = of_alias_get_id(dev->of_node, "spi");
	struct spi_controller *controller;

	if (number < 0)
		return dev_err_probe(dev, number, "the bus needs an alias\n");
	controller = devm_spi_alloc_host(dev, sizeof(struct bus));
	if (!controller)
		return -ENOMEM;

	platform_set_drvdata(pdev, controller);
	controller->dev.of_node = dev->of_node;
	controller->bus_num = number;
	controller->num_chipselect = CHIP_SELECTS;
	controller->use_gpio_descriptors = true;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = MAX_HZ;
	controller->max_transfer_size = max_transfer_size;
	controller->set_cs = set_cs;
	controller->transfer_one = transfer_one;
	return spi_register_controller(controller);
}

/* spi-bcm2835 shuts down by removing itself, so a panel's driver gets remove() after shutdown(). */
static void bus_remove(struct platform_device *pdev)
{
	spi_unregister_controller(platform_get_drvdata(pdev));
}

/* It returns int before Linux 6.11. */
static int old_bus_remove(struct platform_device *pdev)
{
	bus_remove(pdev);
	return 0;
}

static const struct of_device_id bus_ids[] = { { .compatible = "epdsim,spi" }, { } };
MODULE_DEVICE_TABLE(of, bus_ids);

struct platform_driver epdsim_spi_driver = {
	.probe = bus_probe,
	.remove = _Generic(epdsim_spi_driver.remove,
			   typeof(&bus_remove) : bus_remove, default : old_bus_remove),
	.shutdown = bus_remove,
	.driver = { .name = "epdsim-spi", .of_match_table = bus_ids },
};
