// SPDX-License-Identifier: GPL-2.0
/* The board's GPIO chip. Like a Pi's it never sleeps and has an interrupt for each edge. */
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "board.h"

static struct irq_domain *domain;
static DECLARE_BITMAP(on_rising, BOARD_PINS);
static DECLARE_BITMAP(on_falling, BOARD_PINS);
static DECLARE_BITMAP(unmasked, BOARD_PINS);

static struct slot *slot_with_busy_on(int pin)
{
	struct slot *slot;

	list_for_each_entry(slot, &epdsim_board.slots, node)
		if (slot->busy_pin == pin)
			return slot;
	return NULL;
}

static int pin_get(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long flags = board_lock();
	struct slot *slot = slot_with_busy_on(pin);
	bool level = board_output(pin, slot && epdsim_busy_level(&slot->sim));

	board_unlock(flags);
	return level;
}

static int drive(unsigned int pin, bool output, bool level)
{
	unsigned long flags = board_lock();

	board_assign(&epdsim_board.outputs, pin, output);
	board_assign(&epdsim_board.levels, pin, level);
	board_unlock(flags);
	return 0;
}

static int pin_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return epdsim_board.outputs & BIT_ULL(pin) ? GPIO_LINE_DIRECTION_OUT :
						     GPIO_LINE_DIRECTION_IN;
}

static int pin_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	return drive(pin, false, false);
}

static int pin_direction_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	return drive(pin, true, level);
}

static void pin_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	drive(pin, true, level);
}

/* Of all that can be set, only the bias of BUSY makes a difference here. */
static int pin_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param parameter = pinconf_to_config_param(config);
	unsigned long flags = board_lock();
	struct slot *slot = slot_with_busy_on(pin);

	if (slot && parameter == PIN_CONFIG_BIAS_DISABLE)
		slot->sim.busy_bias = EPDSIM_NO_BIAS;
	else if (slot && parameter == PIN_CONFIG_BIAS_PULL_UP)
		slot->sim.busy_bias = EPDSIM_PULL_UP;
	else if (slot && parameter == PIN_CONFIG_BIAS_PULL_DOWN)
		slot->sim.busy_bias = EPDSIM_PULL_DOWN;
	board_unlock(flags);
	return 0;
}

static int pin_to_irq(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long flags = board_lock();
	struct slot *slot = slot_with_busy_on(pin);
	bool has_irq = !slot || slot->sim.settings.irq;

	board_unlock(flags);
	return has_irq ? irq_create_mapping(domain, pin) : -ENXIO;
}

static bool pin_interrupt_wanted(int pin, bool rising)
{
	return test_bit(pin, unmasked) && test_bit(pin, rising ? on_rising : on_falling);
}

static void pin_interrupt(int pin)
{
	generic_handle_domain_irq_safe(domain, pin);
}

static const struct board_inputs inputs = {
	.interrupt_wanted = pin_interrupt_wanted,
	.interrupt = pin_interrupt,
};

static void pin_irq_mask(struct irq_data *data)
{
	clear_bit(irqd_to_hwirq(data), unmasked);
}

static void pin_irq_unmask(struct irq_data *data)
{
	set_bit(irqd_to_hwirq(data), unmasked);
}

static int pin_irq_set_type(struct irq_data *data, unsigned int type)
{
	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;
	assign_bit(irqd_to_hwirq(data), on_rising, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(data), on_falling, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static const struct irq_chip pin_irq_chip = {
	.name = "epdsim",
	.irq_mask = pin_irq_mask,
	.irq_unmask = pin_irq_unmask,
	.irq_set_type = pin_irq_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int pin_irq_map(struct irq_domain *irq_domain, unsigned int irq, irq_hw_number_t pin)
{
	irq_set_chip_and_handler(irq, &pin_irq_chip, handle_simple_irq);
	return 0;
}

static const struct irq_domain_ops domain_ops = { .map = pin_irq_map };

static void remove_domain(void *unused)
{
	int pin;

	for (pin = 0; pin < BOARD_PINS; pin++)
		irq_dispose_mapping(irq_find_mapping(domain, pin));
	irq_domain_remove(domain);
}

static int gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	domain = irq_domain_create_linear(dev_fwnode(dev), BOARD_PINS, &domain_ops, NULL);
	if (!domain)
		return -ENOMEM;
	ret = devm_add_action_or_reset(dev, remove_domain, NULL);
	if (ret)
		return ret;

	epdsim_board.inputs = &inputs;
	chip->label = "epdsim";
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = BOARD_PINS;
	chip->get = pin_get;
	/* It returns int from Linux 6.17 on. */
	chip->set = _Generic(chip->set, typeof(&pin_set) : pin_set, default : pin_direction_output);
	chip->get_direction = pin_get_direction;
	chip->direction_input = pin_direction_input;
	chip->direction_output = pin_direction_output;
	chip->set_config = pin_set_config;
	chip->to_irq = pin_to_irq;
	return devm_gpiochip_add_data(dev, chip, NULL);
}

static const struct of_device_id gpio_ids[] = { { .compatible = "epdsim,gpio" }, { } };
MODULE_DEVICE_TABLE(of, gpio_ids);

struct platform_driver epdsim_gpio_driver = {
	.probe = gpio_probe,
	.driver = { .name = "epdsim-gpio", .of_match_table = gpio_ids },
};
