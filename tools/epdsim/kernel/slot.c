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

/* Returns whether BUSY has an edge that someone waits for. */
static bool follow_wires(struct slot *slot)
{
	struct epdsim *sim = &slot->sim;
	int power_pin = sim->settings.power_pin;
	u64 next;

	epdsim_set_supply(sim, power_pin == NO_PIN || board_output(power_pin, false));
	epdsim_set_reset(sim, !board_output(slot->reset_pin, true));

	next = epdsim_next_event(sim);
	if (next == EPDSIM_NEVER)
		hrtimer_try_to_cancel(&slot->timer);
	else if (next != slot->timer_expires)
		hrtimer_start(&slot->timer, ns_to_ktime(next), HRTIMER_MODE_ABS);
	slot->timer_expires = next;

	if (slot->busy_level == epdsim_busy_level(sim))
		return false;
	slot->busy_level = !slot->busy_level;
	return slot->busy_pin != NO_PIN && !(sim->faults & BIT(EPDSIM_LOST_IRQ)) &&
	       gpio_interrupt_wanted(slot->busy_pin, slot->busy_level);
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
		gpio_interrupt(__ffs64(edges));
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

static int find_pin(const struct device_node *node, const char *property)
{
	struct of_phandle_args args;
	bool ours;

	if (!node || of_parse_phandle_with_args(node, property, "#gpio-cells", 0, &args))
		return NO_PIN;
	ours = of_device_is_compatible(args.np, "epdsim,gpio");
	of_node_put(args.np);
	return ours && args.args[0] < BOARD_PINS ? args.args[0] : NO_PIN;
}

static int find_power_pin(const struct device_node *node)
{
	struct device_node *supply = of_parse_phandle(node, "power-supply", 0);
	int pin = max(find_pin(supply, "gpio"), find_pin(supply, "gpios"));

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

static void slot_destroy(void *data)
{
	struct slot *slot = data;
	unsigned long flags;

	debugfs_remove(slot->directory);
	flags = board_lock();
	list_del(&slot->node);
	board_unlock(flags);
	hrtimer_cancel(&slot->timer);
	vfree(slot->sim.log.data);
	vfree(slot);
}

/* Returns NULL if @node is not a panel. The slot lasts as long as @bus is bound. */
struct slot *slot_create(struct device *bus, struct device_node *node, const char *name)
{
	const struct epdsim_panel *panel = find_panel(node);
	unsigned long flags;
	struct slot *slot;
	int ret;

	if (!panel)
		return NULL;
	slot = vzalloc(sizeof(*slot));
	if (!slot)
		return ERR_PTR(-ENOMEM);

	strscpy(slot->name, name, sizeof(slot->name));
	slot->reset_pin = find_pin(node, "reset-gpios");
	slot->dc_pin = find_pin(node, "dc-gpios");
	slot->busy_pin = find_pin(node, "busy-gpios");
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
	/* It holds no pointers, and scanning it would take seconds. */
	kmemleak_no_scan(slot->sim.log.data);

	flags = board_lock();
	list_add_tail(&slot->node, &epdsim_board.slots);
	board_unlock(flags);
	slot_create_files(slot);

	ret = devm_add_action_or_reset(bus, slot_destroy, slot);
	return ret ? ERR_PTR(ret) : slot;
}
