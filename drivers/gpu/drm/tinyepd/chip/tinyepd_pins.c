// SPDX-License-Identifier: GPL-2.0
/* The bus's pins: claiming them, pulsing RES# and waiting for BUSY, always with a limit. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "tinyepd_bus.h"
#include "tinyepd_compat.h"

/* Some HATs switch their supply with RES#, and lose it during a longer pulse. */
#define RESET_US	2000
#define RESET_MIN_US	200
#define RESET_MAX_US	20000

/* What GxEPD2 gives Solomon's controllers after it; the other datasheets ask for 1 ms. */
#define RESET_START_US	20000

/* Between repeated pulses, as Good Display and Waveshare's 4.2" have it. */
#define RESET_GAP_US	10000

/* BUSY may follow its command this late (UC8276 datasheet, DRF). */
#define BUSY_DELAY_US	200

/* Cold glass is slow, so twice the nominal time is no fault. */
#define BUSY_LIMIT_MS(nominal)	(3 * (nominal) + 3000)

#define POLL_MS		5
#define LOST_IRQ_MS	250

static irqreturn_t busy_interrupt(int irq, void *data)
{
	struct tinyepd_bus *bus = data;

	atomic_inc(&bus->edges);
	wake_up(&bus->edge_wait);

	return IRQ_HANDLED;
}

static bool wait_for_level(struct tinyepd_bus *bus, int level, unsigned int limit_ms)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), limit_ms);

	for (;;) {
		int edges = atomic_read(&bus->edges);
		s64 left_ms = ktime_ms_delta(deadline, ktime_get());

		if (gpiod_get_value_cansleep(bus->busy) == level)
			return true;
		/* A pulse may be over before this thread runs again. */
		if (level && edges != bus->edges_at_command)
			return true;
		if (left_ms <= 0)
			return false;

		wait_event_idle_timeout(bus->edge_wait, atomic_read(&bus->edges) != edges,
					msecs_to_jiffies(min_t(s64, left_ms, bus->poll_ms)));
	}
}

void tinyepd_bus_wait_idle(struct tinyepd_bus *bus, unsigned int nominal_ms)
{
	if (bus->err)
		return;

	fsleep(BUSY_DELAY_US);
	if (!wait_for_level(bus, 0, BUSY_LIMIT_MS(nominal_ms)))
		tinyepd_bus_fail(bus, -EBUSY,
				 "BUSY stuck %s for %u ms; wrong panel family, loose cable or no power (PWR)?",
				 gpiod_is_active_low(bus->busy) ? "low" : "high",
				 BUSY_LIMIT_MS(nominal_ms));
}

/* For when BUSY cannot be believed: lets @ms pass from the last command. */
void tinyepd_bus_wait_blind(struct tinyepd_bus *bus, unsigned int ms)
{
	s64 left_us = ktime_us_delta(ktime_add_ms(bus->command_at, ms), ktime_get());

	if (left_us > 0)
		usleep_range_state(left_us, left_us + USEC_PER_MSEC, TASK_IDLE);
}

/*
 * Waits for the work that the last command started. Returns false if BUSY never showed it;
 * the controller has then had twice the nominal time, in case it is working unseen.
 */
bool tinyepd_bus_wait_done(struct tinyepd_bus *bus, unsigned int nominal_ms)
{
	if (bus->err || !wait_for_level(bus, 1, 2 * nominal_ms))
		return false;

	tinyepd_bus_wait_idle(bus, nominal_ms);
	bus->busy_ms = ktime_ms_delta(ktime_get(), bus->command_at);

	/* No work is done that soon: a loose wire has picked up the clock. */
	if (!bus->busy_ms)
		tinyepd_bus_wait_blind(bus, nominal_ms);

	return true;
}

/* Some answers are measured first. Should BUSY stick, the next wait reports it. */
void tinyepd_bus_wait_answer(struct tinyepd_bus *bus)
{
	fsleep(BUSY_DELAY_US);
	wait_for_level(bus, 0, LOST_IRQ_MS);
}

static enum hrtimer_restart release_reset(struct hrtimer *timer)
{
	struct tinyepd_bus *bus = container_of(timer, struct tinyepd_bus, reset_timer);

	gpiod_set_value(bus->reset, 0);

	return HRTIMER_NORESTART;
}

static void pulse_reset(struct tinyepd_bus *bus, unsigned int then_us)
{
	gpiod_set_value_cansleep(bus->reset, 1);
	/* Under load a sleeping thread would stretch the pulse. */
	if (!gpiod_cansleep(bus->reset))
		hrtimer_start(&bus->reset_timer, ns_to_ktime(bus->reset_us * NSEC_PER_USEC),
			      HRTIMER_MODE_REL);
	usleep_range(bus->reset_us, bus->reset_us + 100);
	hrtimer_cancel(&bus->reset_timer);
	gpiod_set_value_cansleep(bus->reset, 0);

	usleep_range(then_us, then_us + 100);
}

void tinyepd_bus_reset(struct tinyepd_bus *bus, unsigned int extra_pulses)
{
	if (bus->err)
		return;

	while (extra_pulses--)
		pulse_reset(bus, RESET_GAP_US);
	pulse_reset(bus, RESET_START_US);
}

int tinyepd_bus_init_pins(struct tinyepd_bus *bus, struct device *dev, u32 reset_us)
{
	int irq;

	init_waitqueue_head(&bus->edge_wait);
	hrtimer_setup(&bus->reset_timer, release_reset, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	bus->reset_us = reset_us ?: RESET_US;
	if (!device_property_read_u32(dev, "reset-assert-us", &bus->reset_us) &&
	    (bus->reset_us < RESET_MIN_US || bus->reset_us > RESET_MAX_US))
		return dev_err_probe(dev, -EINVAL, "reset-assert-us is %u, not %u to %u\n",
				     bus->reset_us, RESET_MIN_US, RESET_MAX_US);

	bus->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset), "cannot get reset-gpios\n");

	bus->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(bus->dc))
		return dev_err_probe(dev, PTR_ERR(bus->dc), "cannot get dc-gpios\n");

	bus->busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(bus->busy))
		return dev_err_probe(dev, PTR_ERR(bus->busy), "cannot get busy-gpios\n");

	irq = gpiod_to_irq(bus->busy);
	if (irq > 0)
		irq = devm_request_any_context_irq(dev, irq, busy_interrupt,
						   IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
						   dev_name(dev), bus);
	bus->poll_ms = irq < 0 ? POLL_MS : LOST_IRQ_MS;

	return 0;
}
