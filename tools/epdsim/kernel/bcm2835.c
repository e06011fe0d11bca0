// SPDX-License-Identifier: GPL-2.0
/*
 * Wires the panels to a Raspberry Pi's own drivers, spi-bcm2835 and pinctrl-bcm2835, under QEMU.
 * Nothing can be plugged into QEMU's Pi, so tracepoints tell what those drivers have done.
 */
#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/tracepoint.h>

#include "board.h"

/* From "BCM2835 ARM Peripherals", section 6.1. */
#define GPFSEL(pin)		(0x00 + (pin) / 10 * 4)
#define GPFSEL_SHIFT(pin)	((pin) % 10 * 3)
#define GPFSEL_MASK		7
#define GPFSEL_OUTPUT		1
#define GPSET0			0x1c
#define GPCLR0			0x28
#define GPLEV0			0x34

#define HEADER_PINS		28

static void __iomem *registers;
static struct irq_domain *domain;

/* QEMU's pins cannot be driven from outside, but these two change GPLEV0 for an input too. */
static void pin_set_level(int pin, bool level)
{
	if (pin < HEADER_PINS)
		writel(BIT(pin), registers + (level ? GPSET0 : GPCLR0));
}

/* Nor do they detect edges, so go by what the pin's interrupt was set up for. */
static bool pin_interrupt_wanted(int pin, bool rising)
{
	struct irq_data *data = irq_get_irq_data(irq_find_mapping(domain, pin));
	u32 edge = rising ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING;

	return data && irqd_is_started(data) && !irqd_irq_masked(data) &&
	       irqd_get_trigger_type(data) & edge;
}

static void pin_interrupt(int pin)
{
	generic_handle_domain_irq_safe(domain, pin);
}

static const struct board_inputs inputs = {
	.set_level = pin_set_level,
	.interrupt_wanted = pin_interrupt_wanted,
	.interrupt = pin_interrupt,
};

/* The panels see what is in the registers, and not what gpiolib believes. */
static void sample_pins(void)
{
	u32 functions = 0;
	int pin;

	epdsim_board.levels = readl(registers + GPLEV0);
	epdsim_board.outputs = 0;
	for (pin = 0; pin < HEADER_PINS; pin++) {
		if (GPFSEL_SHIFT(pin) == 0)
			functions = readl(registers + GPFSEL(pin));
		if ((functions >> GPFSEL_SHIFT(pin) & GPFSEL_MASK) == GPFSEL_OUTPUT)
			epdsim_board.outputs |= BIT_ULL(pin);
	}
}

static void gpio_value(void *unused, unsigned int gpio, int get, int level)
{
	const struct gpio_chip *chip = domain->host_data;
	int pin = gpio - chip->base;
	unsigned long flags;

	if (get || pin < 0 || pin >= HEADER_PINS)
		return;

	flags = board_lock();
	sample_pins();
	/* The tracepoint may come just before the register is written. */
	board_assign(&epdsim_board.levels, pin, level);
	board_unlock(flags);
}

/* A read's answer replaces the zeros from QEMU. */
static void spi_transfer_stop(void *unused, struct spi_message *message,
			      struct spi_transfer *transfer)
{
	unsigned long flags = board_lock();

	sample_pins();
	board_transfer(message->spi, transfer, transfer->effective_speed_hz);
	board_unlock(flags);
}

static struct tap {
	const char *name;
	void *probe;
	struct tracepoint *tracepoint;
} taps[] = {
	{ "gpio_value", gpio_value },
	{ "spi_transfer_stop", spi_transfer_stop },
};

/* gpiolib does not export its tracepoints. */
static void match_tracepoint(struct tracepoint *tracepoint, void *data)
{
	struct tap *tap = data;

	if (!strcmp(tracepoint->name, tap->name))
		tap->tracepoint = tracepoint;
}

static void tap_close(void *data)
{
	struct tap *tap = data;

	tracepoint_probe_unregister(tap->tracepoint, tap->probe, NULL);
	tracepoint_synchronize_unregister();
}

static int tap_open(struct device *dev, struct tap *tap)
{
	for_each_kernel_tracepoint(match_tracepoint, tap);
	if (!tap->tracepoint)
		return dev_err_probe(dev, -ENODEV, "the kernel has no tracepoint %s\n", tap->name);

	return tracepoint_probe_register(tap->tracepoint, tap->probe, NULL) ?:
	       devm_add_action_or_reset(dev, tap_close, tap);
}

static void set_inputs(void *new_inputs)
{
	unsigned long flags = board_lock();

	epdsim_board.inputs = new_inputs;
	sample_pins();
	board_unlock(flags);
}

static int header_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *gpio = of_parse_phandle(dev->of_node, "gpio-chip", 0);
	struct resource memory;
	int ret;

	domain = gpio ? irq_find_host(gpio) : NULL;
	ret = domain ? of_address_to_resource(gpio, 0, &memory) : -EPROBE_DEFER;
	of_node_put(gpio);
	if (ret)
		return dev_err_probe(dev, ret, "no GPIO chip\n");

	/* Without claiming them: they are the real driver's. */
	registers = devm_ioremap(dev, memory.start, resource_size(&memory));
	if (!registers)
		return -ENOMEM;

	set_inputs((void *)&inputs);
	return devm_add_action_or_reset(dev, set_inputs, NULL) ?:
	       tap_open(dev, &taps[0]) ?: tap_open(dev, &taps[1]);
}

static const struct of_device_id header_ids[] = { { .compatible = "epdsim,pi-header" }, { } };
MODULE_DEVICE_TABLE(of, header_ids);

struct platform_driver epdsim_bcm2835_driver = {
	.probe = header_probe,
	.driver = {
		.name = "epdsim-bcm2835",
		.of_match_table = header_ids,
		.suppress_bind_attrs = true,
	},
};
