// SPDX-License-Identifier: GPL-2.0
/* What every controller has in common: supply, RES#, the booster, sleep and BUSY. */
#include "chip.h"

/* The UltraChip parts need 50 us; the Solomon listings use 200. */
#define SHORTEST_RESET_NS	(50 * NSEC_PER_USEC)

/* A loose wire: a spike from the clock beside it, and up to a period of mains hum. */
#define SPIKE_NS		(5 * NSEC_PER_USEC)
#define LONGEST_DRIFT_US	20000

static size_t ram_size(const struct epdsim *sim)
{
	return ram_stride(sim) * sim->controller->gates;
}

static void lose_ram(struct epdsim *sim)
{
	if (sim->panel->palette) {
		epdsim_scramble(sim, sim->chip->codes, ram_size(sim));
	} else {
		epdsim_scramble(sim, sim->chip->ram[0].words, ram_size(sim));
		epdsim_scramble(sim, sim->chip->ram[1].words, ram_size(sim));
	}
}

u64 epdsim_booster_idle_max(const struct epdsim *sim)
{
	u64 idle = sim->booster && !sim->refreshing ? sim->now - sim->booster_idle_since : 0;

	return max(idle, sim->counters.booster_idle_max_ns);
}

static void end_booster_idle(struct epdsim *sim)
{
	sim->counters.booster_idle_max_ns = epdsim_booster_idle_max(sim);
	sim->booster_idle_since = sim->now;
}

void epdsim_set_booster(struct epdsim *sim, bool on)
{
	sim->chip->booster = on;
	on = sim->chips[0].booster || sim->chips[1].booster;
	if (on == sim->booster)
		return;
	end_booster_idle(sim);
	sim->booster = on;
	if (!on)
		sim->booster_off_at = sim->now;
}

static void end_operation(struct epdsim *sim, bool complete)
{
	u32 afterwards = sim->chip->busy ? sim->chip->afterwards : 0;

	sim->chip->busy = false;
	if (afterwards & THEN_BOOSTER_OFF)
		epdsim_set_booster(sim, false);
	if (complete && (afterwards & THEN_SLEEP))
		epdsim_deep_sleep(sim, false);
}

static void end_busy(struct epdsim *sim, bool complete)
{
	struct epdsim_chip *acting = sim->chip;

	if (!sim->busy)
		return;
	sim->busy = false;
	sim->counters.busy_ns += sim->now - sim->busy_since;

	if (sim->refreshing) {
		end_booster_idle(sim);
		sim->refreshing = false;
		epdsim_settle(sim, complete);
		if (complete) {
			sim->last = sim->running;
			sim->last.end = sim->now;
			sim->counters.refreshes[sim->last.kind]++;
		}
	}
	for_each_chip(sim)
		end_operation(sim, complete);
	sim->chip = acting;
}

void epdsim_cut_waveform(struct epdsim *sim, const char *cause)
{
	if (!sim->chip->busy)
		return;
	sim->cut_waveforms += sim->refreshing && !sim->disturbed;
	if (sim->refreshing)
		epdsim_violation(sim, "cut: %s ended a waveform %llu ms early", cause,
				 div_u64(sim->busy_until - sim->now, NSEC_PER_MSEC));
	end_busy(sim, false);
}

void epdsim_start_busy(struct epdsim *sim, u32 ms, u32 afterwards)
{
	u64 ns = div_u64((u64)ms * NSEC_PER_MSEC, sim->settings.speed);
	u64 until = sim->now + (fault_active(sim, EPDSIM_SLOW) ? 2 * ns : ns);

	if (sim->chip->busy)
		end_busy(sim, true);
	/* Two chips hold BUSY until both have finished. */
	if (!sim->busy)
		sim->busy_since = sim->now;
	sim->busy_until = sim->busy ? max(until, sim->busy_until) : until;
	sim->busy = true;
	sim->chip->busy = true;
	sim->chip->afterwards = afterwards;
}

void epdsim_start_refresh(struct epdsim *sim, const struct epdsim_scan *scan,
			  const struct epdsim_refresh *facts, u32 afterwards)
{
	epdsim_start_busy(sim, scan->waveform.ms, afterwards);
	if (sim->refreshing) {
		/* The other chip began it. */
		epdsim_aim(sim, scan, true);
		return;
	}
	end_booster_idle(sim);
	sim->refreshing = true;
	sim->running = *facts;
	sim->running.start = sim->now;
	sim->running.differential = scan->waveform.kind == EPDSIM_PARTIAL;
	sim->running.kind = facts->windowed ? EPDSIM_PARTIAL : scan->waveform.kind;
	epdsim_aim(sim, scan, false);

	if (sim->on_waveform)
		sim->on_waveform(sim, scan);
	if (sim->armed)
		sim->strike_at = sim->now + (sim->busy_until - sim->now) / 2;
}

void epdsim_deep_sleep(struct epdsim *sim, bool keep_ram)
{
	epdsim_cut_waveform(sim, "deep sleep");
	if (sim->chip->booster)
		epdsim_violation(sim, "booster: deep sleep with the booster on");
	epdsim_set_booster(sim, false);
	sim->chip->asleep = true;
	sim->asleep = sim->chips[0].asleep && sim->chips[chip_count(sim) - 1].asleep;
	if (!keep_ram)
		lose_ram(sim);
}

enum epdsim_banks epdsim_bank_behaviour(const struct epdsim *sim)
{
	return sim->settings.banks ?: (int)sim->panel->banks;
}

void epdsim_turn_banks(struct epdsim *sim, enum epdsim_banks banks)
{
	if (banks == EPDSIM_SWAP)
		sim->chip->new_bank = !sim->chip->new_bank;
	else if (banks == EPDSIM_COPY)
		memcpy(old_ram(sim), new_ram(sim), ram_size(sim));
}

void epdsim_reset_registers(struct epdsim *sim)
{
	epdsim_set_booster(sim, false);
	memset(&sim->chip->regs, 0, sizeof(sim->chip->regs));
	sim->controller->family->set_defaults(sim);
}

static void restart(struct epdsim *sim, const char *cause, bool power_lost)
{
	for_each_chip(sim)
		epdsim_cut_waveform(sim, cause);
	epdsim_end_command(sim);
	for_each_chip(sim) {
		if (power_lost) {
			epdsim_reset_registers(sim);
			lose_ram(sim);
		} else {
			sim->controller->family->reset_by_pin(sim);
		}
		sim->chip->asleep = false;
	}
	sim->asleep = false;
}

static void note_pulse(struct epdsim *sim, u64 ns)
{
	struct epdsim_counters *counters = &sim->counters;

	epdsim_log(sim, EPDSIM_LOG_RESET, &ns, sizeof(ns));
	counters->reset_min_ns = counters->resets++ ? min(counters->reset_min_ns, ns) : ns;
	counters->reset_max_ns = max(counters->reset_max_ns, ns);
	if (ns < SHORTEST_RESET_NS)
		epdsim_violation(sim, "reset: RES# was low for only %llu us",
				 div_u64(ns, NSEC_PER_USEC));
}

void epdsim_set_reset(struct epdsim *sim, bool asserted)
{
	if (asserted == sim->in_reset)
		return;
	if (asserted) {
		restart(sim, "RES#", false);
	} else {
		sim->disturbed = false;
		note_pulse(sim, sim->now - sim->reset_edge);
	}
	sim->in_reset = asserted;
	sim->recovering = !asserted;
	sim->reset_edge = sim->now;
}

void epdsim_set_supply(struct epdsim *sim, bool on)
{
	if (sim->supplied && !on)
		restart(sim, "switching the supply off", true);
	sim->supplied = on;
}

static void set_noise(struct epdsim *sim, bool noise)
{
	sim->noise = noise;
	if (fault_active(sim, EPDSIM_BUSY_FLOATING))
		sim->noise_until = sim->now +
				   (1 + (u32)epdsim_random(sim) % LONGEST_DRIFT_US) * NSEC_PER_USEC;
	else
		sim->noise_until = noise ? sim->now + SPIKE_NS : EPDSIM_NEVER;
}

void epdsim_crosstalk(struct epdsim *sim)
{
	if (fault_active(sim, EPDSIM_BUSY_FLOATING))
		set_noise(sim, !sim->noise);
	else if (fault_active(sim, EPDSIM_BUSY_SPIKES))
		set_noise(sim, true);
}

void epdsim_strike(struct epdsim *sim, enum epdsim_fault fault)
{
	sim->armed = EPDSIM_NO_FAULT;
	sim->strike_at = EPDSIM_NEVER;

	if (fault == EPDSIM_NO_FAULT) {
		sim->disturbed |= fault_active(sim, EPDSIM_UNPLUGGED);
		sim->faults = 0;
		sim->failing_transfer = 0;
		set_noise(sim, false);
		return;
	}
	if (fault != EPDSIM_POWER_LOSS && fault != EPDSIM_RESET)
		sim->faults |= BIT(fault);
	set_noise(sim, false);
	if (fault == EPDSIM_POWER_LOSS || fault == EPDSIM_RESET || fault == EPDSIM_UNPLUGGED) {
		sim->disturbed = true;
		restart(sim, "a fault", fault != EPDSIM_RESET);
	}
}

bool epdsim_busy_level(const struct epdsim *sim)
{
	bool busy_high = sim->controller->family->busy_high;

	if (fault_active(sim, EPDSIM_BUSY_SPIKES) || fault_active(sim, EPDSIM_BUSY_FLOATING))
		return sim->noise == busy_high;
	if (!chip_powered(sim))
		return fault_active(sim, EPDSIM_UNPLUGGED) && sim->busy_bias == EPDSIM_PULL_UP;
	if (fault_active(sim, EPDSIM_BUSY_STUCK))
		return busy_high;
	if (fault_active(sim, EPDSIM_BUSY_DEAD))
		return !busy_high;
	if (sim->settings.low_after_pof && sim->chips[0].regs.switched_off)
		return false;
	/* The pin is high in deep sleep, which for Solomon's chips means busy. */
	return sim->asleep || sim->busy == busy_high;
}

u64 epdsim_next_event(const struct epdsim *sim)
{
	u64 next = min(sim->strike_at, sim->noise_until);

	return sim->busy ? min(sim->busy_until, next) : next;
}

void epdsim_advance(struct epdsim *sim, u64 now)
{
	u64 next;

	while ((next = epdsim_next_event(sim)) <= now) {
		sim->now = next;
		if (next == sim->strike_at) {
			epdsim_strike(sim, sim->armed);
		} else if (next == sim->noise_until) {
			set_noise(sim, !sim->noise);
		} else {
			end_busy(sim, true);
			epdsim_log(sim, EPDSIM_LOG_IDLE, NULL, 0);
		}
	}
	sim->now = max(sim->now, now);
}

/* As if the cable had been moved to another panel, which powers up. */
void epdsim_fit_panel(struct epdsim *sim, const struct epdsim_panel *panel)
{
	sim->fitted = epdsim_describe(panel);
	sim->panel = &sim->fitted;
	sim->controller = sim->panel->controller;
	sim->busy = false;
	sim->refreshing = false;
	sim->selects = BIT(0);
	for (int i = 0; i < EPDSIM_CHIPS; i++) {
		sim->chips[i].command = NULL;
		sim->chips[i].busy = false;
		sim->chips[i].booster = false;
	}
	restart(sim, "a new panel", true);
	epdsim_paint(sim, sim->settings.glass);
}

void epdsim_init(struct epdsim *sim, const struct epdsim_panel *panel)
{
	sim->settings = (struct epdsim_settings) {
		.speed = 1,
		.celsius = 25,
		.vci_mv = 3300,
		.irq = true,
		.max_transfer = EPDSIM_MAX_TRANSFER,
		.power_pin = -1,
	};
	sim->random = 0x9e3779b97f4a7c15ULL;
	sim->supplied = true;
	sim->strike_at = EPDSIM_NEVER;
	sim->noise_until = EPDSIM_NEVER;
	sim->last.vcom = -1;
	epdsim_fit_panel(sim, panel);
}
