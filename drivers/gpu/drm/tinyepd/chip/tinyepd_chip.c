// SPDX-License-Identifier: GPL-2.0
/* What all controller families share: power states, and leaving the panel safe after an error. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include "tinyepd_chip.h"

#define VCOM_MAX_MV	3000
#define SUPPLY_RISE_US	10000

/* Over a longer time the glass may have warmed, and so have a shorter waveform. */
#define RECENT_MS	(5 * 60 * MSEC_PER_SEC)

static const struct tinyepd_sequencer *sequencer(const struct tinyepd_chip *chip)
{
	return chip->panel->controller->sequencer;
}

static void forget_contents(struct tinyepd_chip *chip)
{
	WRITE_ONCE(chip->ram_valid, false);
	chip->warm = false;
}

void tinyepd_chip_stop_booster(struct tinyepd_chip *chip)
{
	if (chip->power != TINYEPD_POWER_ON || chip->bus.err)
		return;

	chip->bus.step = "power off";
	sequencer(chip)->power_off(chip);
	if (!chip->bus.err)
		chip->power = TINYEPD_POWER_STANDBY;
}

static void restart(struct tinyepd_chip *chip)
{
	struct tinyepd_bus *bus = &chip->bus;

	tinyepd_chip_stop_booster(chip);
	if (bus->err)
		return;

	bus->step = "reset";
	tinyepd_bus_reset(bus, chip->panel->extra_resets);
	chip->power = TINYEPD_POWER_STANDBY;
	forget_contents(chip);

	tinyepd_bus_wait_idle(bus, 0);
	if (sequencer(chip)->start)
		sequencer(chip)->start(chip);
}

/* Ends a sequence, in which the controller may have been set to work for up to @busy_ms. */
static int conclude(struct tinyepd_chip *chip, unsigned int busy_ms)
{
	struct tinyepd_bus *bus = &chip->bus;
	int err = bus->err;

	if (!err)
		return 0;

	strscpy(chip->failure, bus->failure, sizeof(chip->failure));

	/* A command may have arrived although its transfer failed: let it run, then stop. */
	if (err != -EBUSY) {
		tinyepd_bus_begin(bus);
		tinyepd_bus_wait_idle(bus, busy_ms);
		tinyepd_chip_stop_booster(chip);
	}

	/* RES# stops the booster even when SPI and BUSY are both useless. */
	tinyepd_bus_begin(bus);
	tinyepd_bus_reset(bus, 0);
	chip->power = TINYEPD_POWER_UNKNOWN;
	forget_contents(chip);

	return err;
}

/* Quick lots and warm glass take down to two fifths of the nominal time. */
static unsigned int shortest_ms(const struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	/* A waveform file may round its time up generously. */
	return min_not_zero(job->method.ms, chip->panel->methods[job->kind].ms) / 5;
}

/* The time to plan for. The bus allows three times it, and twice if it cannot believe BUSY. */
static unsigned int planned_ms(const struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	/* With a second to spare, for a waveform that takes all of its time. */
	unsigned int slowest_s = chip->panel->slowest_s ? chip->panel->slowest_s + 1 : 0;

	return max_t(unsigned int, job->method.ms, slowest_s * MSEC_PER_SEC / 2);
}

static void fail_short(struct tinyepd_bus *bus, unsigned int usual_ms)
{
	tinyepd_bus_fail(bus, -ECONNRESET,
			 "BUSY ended after %u ms, not the usual %u; is BUSY's wiring loose, or did the panel reset or lose power?",
			 bus->busy_ms, usual_ms);
}

/* Against this glass, not the table, so that a quick lot is never a fault. */
static void compare_with_last(struct tinyepd_chip *chip, struct tinyepd_job *job, bool was_on)
{
	struct tinyepd_timing *last = &chip->timings[job->kind];
	unsigned int usual_ms = last->ms;
	ktime_t now = ktime_get_boottime();

	if (ktime_ms_delta(now, last->at) > RECENT_MS)
		usual_ms = 0;
	*last = (struct tinyepd_timing){ .ms = min(job->ms, job->method.ms), .at = now };

	/* The usual time may include starting the booster. */
	job->suspect = job->ms + (was_on ? TINYEPD_POWER_MS : 0) < usual_ms * 3 / 4;
	if (job->ms < usual_ms / 3)
		fail_short(&chip->bus, usual_ms);

	/* Or else BUSY has just come loose, and the waveform still runs. */
	if (job->suspect || chip->bus.err)
		tinyepd_bus_wait_blind(&chip->bus, usual_ms * 5 / 4);
}

/* Sends the command that starts the waveform, and waits for its end. */
void tinyepd_chip_drive(struct tinyepd_chip *chip, struct tinyepd_job *job, u8 command,
			const u8 *params, size_t len)
{
	bool was_on = chip->power == TINYEPD_POWER_ON;
	struct tinyepd_bus *bus = &chip->bus;

	if (bus->err)
		return;

	bus->step = "refresh";
	chip->power = TINYEPD_POWER_ON;
	job->driven = true;

	tinyepd_bus_write(bus, command, params, len);
	if (!tinyepd_bus_wait_done(bus, planned_ms(chip, job)))
		tinyepd_bus_fail(bus, -ENXIO,
				 "BUSY never asserted (stays %s); wrong panel family or pin, loose cable or no power (PWR)?",
				 gpiod_is_active_low(bus->busy) ? "high" : "low");
	if (bus->err)
		return;

	job->ms = bus->busy_ms;
	if (job->ms < shortest_ms(chip, job)) {
		fail_short(bus, job->method.ms);
		tinyepd_bus_wait_blind(bus, 2 * planned_ms(chip, job));
	} else {
		compare_with_last(chip, job, was_on);
	}
}

/* A reset heals a controller that went astray unnoticed, and undoes another method's registers. */
static bool needs_reset(const struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	const struct tinyepd_method *last = &chip->last, *next = &job->method;

	if (job->kind == TINYEPD_REFRESH_PARTIAL && chip->ram_valid)
		return false;

	return !chip->warm || job->afresh ||
	       !(chip->panel->controller->warm_kinds & BIT(job->kind)) ||
	       (last->setup.len && last->setup.bytes != next->setup.bytes) ||
	       (last->waveform.len && !next->waveform.len);
}

int tinyepd_chip_refresh(struct tinyepd_chip *chip, struct tinyepd_job *job)
{
	tinyepd_bus_begin(&chip->bus);

	if (needs_reset(chip, job))
		restart(chip);
	sequencer(chip)->refresh(chip, job);
	chip->warm = chip->panel->controller->warm_kinds && !job->has_celsius;
	chip->last = job->method;

	return conclude(chip, planned_ms(chip, job));
}

/* Apart from the refresh, so that nobody who waits for the picture waits for this. */
int tinyepd_chip_follow_up(struct tinyepd_chip *chip, const struct tinyepd_job *job)
{
	tinyepd_bus_begin(&chip->bus);
	if (job->kind == TINYEPD_REFRESH_PARTIAL && sequencer(chip)->follow_up)
		sequencer(chip)->follow_up(chip, job);

	return conclude(chip, 0);
}

int tinyepd_chip_sense(struct tinyepd_chip *chip, struct tinyepd_health *health)
{
	tinyepd_bus_begin(&chip->bus);
	if (!chip->ram_valid)
		restart(chip);
	sequencer(chip)->sense(chip, health);
	tinyepd_chip_stop_booster(chip);

	return conclude(chip, TINYEPD_POWER_MS);
}

int tinyepd_chip_power_off(struct tinyepd_chip *chip)
{
	tinyepd_bus_begin(&chip->bus);
	tinyepd_chip_stop_booster(chip);

	return conclude(chip, TINYEPD_POWER_MS);
}

int tinyepd_chip_sleep(struct tinyepd_chip *chip)
{
	struct tinyepd_bus *bus = &chip->bus;

	if (chip->power == TINYEPD_POWER_ASLEEP)
		return 0;

	tinyepd_bus_begin(bus);
	if (chip->power == TINYEPD_POWER_UNKNOWN)
		restart(chip);
	tinyepd_chip_stop_booster(chip);

	/* No wait follows: Solomon's controllers hold BUSY for as long as they sleep. */
	bus->step = "deep sleep";
	tinyepd_bus_command(bus, sequencer(chip)->sleep_command,
			    chip->panel->controller->sleep_code);
	if (!bus->err)
		chip->power = TINYEPD_POWER_ASLEEP;
	forget_contents(chip);

	return conclude(chip, 0);
}

int tinyepd_chip_busy(const struct tinyepd_chip *chip)
{
	return gpiod_get_value_cansleep(chip->bus.busy);
}

static int read_vcom(struct tinyepd_chip *chip, struct device *dev)
{
	const struct tinyepd_controller *controller = chip->panel->controller;

	if (device_property_read_u32(dev, "gooddisplay,vcom-millivolt", &chip->vcom_mv))
		return 0;

	if (!controller->vcom_min_mv)
		return dev_err_probe(dev, -EINVAL,
				     "the %s's VCOM scale is not documented%s\n", controller->name,
				     controller->waveform_registers ? "; use a waveform file" : "");
	if (chip->vcom_mv < controller->vcom_min_mv || chip->vcom_mv > VCOM_MAX_MV)
		return dev_err_probe(dev, -EINVAL, "VCOM is %u mV, not %u to %u\n",
				     chip->vcom_mv, controller->vcom_min_mv, VCOM_MAX_MV);

	return 0;
}

int tinyepd_chip_init(struct tinyepd_chip *chip, struct spi_device *spi,
		      const struct tinyepd_panel *panel)
{
	struct device *dev = &spi->dev;
	int ret;

	chip->panel = panel;

	ret = read_vcom(chip, dev);
	if (ret)
		return ret;

	/* It stays on: the inrush of switching it has rebooted small boards. */
	ret = devm_regulator_get_enable_optional(dev, "power");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable power-supply\n");
	if (!ret)
		fsleep(SUPPLY_RISE_US);

	ret = tinyepd_bus_init(&chip->bus, spi, panel->controller);
	if (ret || panel->halves != TINYEPD_TWO_SELECTS)
		return ret;

	return tinyepd_bus_add_select(&chip->bus);
}
