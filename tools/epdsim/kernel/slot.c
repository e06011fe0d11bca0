// SPDX-License-Identifier: GPL-2.0
/* Wires a model to the board's pins and to the clock, as a device tree node describes. */
#include <linux/debugfs.h>
#include <linux/kmemleak.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "board.h"

static unsigned int log_mib = 16;
module_param(log_mib, uint, 0444);
MODULE_PARM_DESC(log_mib, "Size of each panel's wire log in MiB");

bool board_output(int pin, bool undriven)
{
	if (pin == NO_PIN || !(epdsim_board.outputs & BIT_ULL(pin)))
		return undriven;
	return epdsim_board.levels & BIT_ULL(pin);
}

unsigned long board_lock(void)
	__acquires(&epdsim_board.lock)
{
	unsigned long flags;
	struct slot *slot;
	u64 now;

	spin_lock_irqsave(&epdsim_board.lock, flags);
	now = ktime_get_ns();
	list_for_each_entry(slot, &epdsim_board.slots, node)
		epdsim_advance(&slot->sim, now);
	return flags;
}

static u8 low_selects(const struct slot *slot)
{
	return (board_output(slot->cs_pins[0], true) ? 0 : BIT(0)) |
	       (board_output(slot->cs_pins[1], true) ? 0 : BIT(1));
}

/* Returns whether BUSY has an edge that someone waits for. */
static bool follow_wires(struct slot *slot)
{
	const struct board_inputs *inputs = epdsim_board.inputs;
	struct epdsim *sim = &slot->sim;
	int power_pin = sim->settings.power_pin;
	u64 next;

	epdsim_set_supply(sim, power_pin == NO_PIN || board_output(power_pin, false));
	epdsim_set_reset(sim, !board_output(slot->reset_pin, true));
	if (slot->low_selects & ~low_selects(slot))
		epdsim_deselect(sim);
	slot->low_selects = low_selects(slot);

	next = epdsim_next_event(sim);
	if (next == EPDSIM_NEVER)
		hrtimer_try_to_cancel(&slot->timer);
	else if (next != slot->timer_expires)
		hrtimer_start(&slot->timer, ns_to_ktime(next), HRTIMER_MODE_ABS);
	slot->timer_expires = next;

	if (!inputs || slot->busy_pin == NO_PIN || slot->busy_level == epdsim_busy_level(sim))
		return false;
	slot->busy_level = !slot->busy_level;
	if (inputs->set_level)
		inputs->set_level(slot->busy_pin, slot->busy_level);
	return !(sim->faults & BIT(EPDSIM_LOST_IRQ)) &&
	       inputs->interrupt_wanted(slot->busy_pin, slot->busy_level);
}

void board_unlock(unsigned long flags)
	__releases(&epdsim_board.lock)
{
	struct slot *slot;
	u64 edges = 0;

	list_for_each_entry(slot, &epdsim_board.slots, node) {
		if (follow_wires(slot)) {
			slot->sim.counters.interrupts++;
			edges |= BIT_ULL(slot->busy_pin);
		}
	}
	spin_unlock_irqrestore(&epdsim_board.lock, flags);

	/* Handlers read the pin, so they run without the lock. */
	for (; edges; edges &= edges - 1)
		epdsim_board.inputs->interrupt(__ffs64(edges));
}

static int slot_transfer(struct slot *slot, struct spi_device *spi, struct spi_transfer *transfer,
			 u32 hz)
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

	length = epdsim_transfer(sim, transfer->len, hz, read);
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

/* Where CS# is no GPIO, the controller lowers that of the device which it serves. */
static u8 selects_during(const struct slot *slot, const struct spi_device *spi)
{
	if (slot->cs_pins[0] != NO_PIN)
		return slot->bus == spi->controller->bus_num ? low_selects(slot) : 0;
	if (!strcmp(slot->name, dev_name(&spi->dev)))
		return BIT(0);
	return strcmp(slot->second_name, dev_name(&spi->dev)) ? 0 : BIT(1);
}

/* Every panel whose CS# is low hears a transfer, which was clocked at @hz. The board is locked. */
int board_transfer(struct spi_device *spi, struct spi_transfer *transfer, u32 hz)
{
	struct slot *slot;
	int ret = 0;

	list_for_each_entry(slot, &epdsim_board.slots, node) {
		u8 selects = selects_during(slot, spi);

		if (!selects)
			continue;
		epdsim_select(&slot->sim, selects);
		ret = slot_transfer(slot, spi, transfer, hz) ?: ret;
	}
	return ret;
}

static enum hrtimer_restart time_passed(struct hrtimer *timer)
{
	board_unlock(board_lock());
	return HRTIMER_NORESTART;
}

static void report_violation(struct epdsim *sim)
{
	struct slot *slot = sim->owner;

	pr_info_ratelimited("epdsim %s: violation: %s\n", slot->name, sim->last_violation);
}

static int find_pin(const struct device_node *node, const char *property, int index)
{
	struct of_phandle_args args;
	bool ours;

	if (!node || of_parse_phandle_with_args(node, property, "#gpio-cells", index, &args))
		return NO_PIN;
	ours = of_device_is_compatible(args.np, "epdsim,gpio") ||
	       of_device_is_compatible(args.np, "brcm,bcm2835-gpio");
	of_node_put(args.np);
	return ours && args.args[0] < BOARD_PINS ? args.args[0] : NO_PIN;
}

static int find_power_pin(const struct device_node *node)
{
	struct device_node *supply = of_parse_phandle(node, "power-supply", 0);
	int pin = max(find_pin(supply, "gpio", 0), find_pin(supply, "gpios", 0));

	of_node_put(supply);
	return pin;
}

static const struct epdsim_panel *find_panel(const struct device_node *node)
{
	const char *compatible;

	if (of_property_read_string(node, "compatible", &compatible) || !strchr(compatible, ','))
		return NULL;
	return epdsim_find_panel(strchr(compatible, ',') + 1);
}

void slot_destroy(struct slot *slot)
{
	unsigned long flags;

	debugfs_remove(slot->directory);
	flags = board_lock();
	list_del(&slot->node);
	board_unlock(flags);
	hrtimer_cancel(&slot->timer);
	vfree(slot->sim.log.data);
	vfree(slot);
}

struct slot *slot_find(const char *name)
{
	struct slot *slot, *found = NULL;
	unsigned long flags;

	spin_lock_irqsave(&epdsim_board.lock, flags);
	list_for_each_entry(slot, &epdsim_board.slots, node)
		if (!found && (!strcmp(slot->name, name) || !strcmp(slot->second_name, name)))
			found = slot;
	spin_unlock_irqrestore(&epdsim_board.lock, flags);
	return found;
}

/* The selects are the node's own pins, or else those of the bus that "reg" names. */
static void find_selects(struct slot *slot, const struct device_node *node)
{
	bool own = find_pin(node, "select-gpios", 0) != NO_PIN;
	u32 cs;

	for (int i = 0; i < EPDSIM_CHIPS; i++) {
		slot->cs_pins[i] = find_pin(node, "select-gpios", i);
		if (own || of_property_read_u32_index(node, "reg", i, &cs) || cs >= CHIP_SELECTS)
			continue;
		slot->cs_pins[i] = find_pin(node->parent, "cs-gpios", cs);
		if (i)
			snprintf(slot->second_name, sizeof(slot->second_name), "spi%u.%u",
				 (u8)slot->bus, cs);
	}
}

/* Does nothing unless @node is a panel on a free chip select. Glass outlasts its node. */
int slot_attach(struct device_node *node)
{
	const struct epdsim_panel *panel = find_panel(node);
	char name[sizeof_field(struct slot, name)];
	unsigned long flags;
	struct slot *slot;
	int bus;
	u32 cs;

	if (!panel || !of_device_is_available(node) || of_property_read_u32(node, "reg", &cs))
		return 0;
	bus = of_alias_get_id(node->parent, "spi");
	if (bus < 0 || cs >= CHIP_SELECTS)
		return 0;
	snprintf(name, sizeof(name), "spi%u.%u", (u8)bus, cs);
	if (slot_find(name))
		return 0;
	slot = vzalloc(sizeof(*slot));
	if (!slot)
		return -ENOMEM;

	strscpy(slot->name, name, sizeof(slot->name));
	slot->reset_pin = find_pin(node, "reset-gpios", 0);
	slot->dc_pin = find_pin(node, "dc-gpios", 0);
	slot->busy_pin = find_pin(node, "busy-gpios", 0);
	slot->bus = bus;
	find_selects(slot, node);
#ifndef HAVE_HRTIMER_SETUP
	hrtimer_init(&slot->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	slot->timer.function = time_passed;
#else
	hrtimer_setup(&slot->timer, time_passed, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif

	epdsim_init(&slot->sim, panel);
	slot->sim.settings.power_pin = find_power_pin(node);
	slot->sim.owner = slot;
	slot->sim.on_violation = report_violation;
	/* All at once, so that tests which watch the kernel's memory see no growth. */
	slot->sim.log.size = (size_t)log_mib * SZ_1M;
	slot->sim.log.data = log_mib ? vmalloc(slot->sim.log.size) : NULL;
	/* The model and its log own no memory, and scanning them would take seconds. */
	kmemleak_ignore(slot->sim.log.data);
	kmemleak_scan_area(slot, offsetof(struct slot, sim), GFP_KERNEL);

	flags = board_lock();
	list_add_tail(&slot->node, &epdsim_board.slots);
	board_unlock(flags);
	slot_create_files(slot);
	return 0;
}
