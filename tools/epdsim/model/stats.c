// SPDX-License-Identifier: GPL-2.0
/* The model's state as key=value lines. Documentation/emulator.md explains each key. */
#include "chip.h"

const char *const epdsim_source_names[] = { "none", "sensor", "host" };

struct output {
	char *text;
	size_t size, used;
};

static __printf(2, 3) void print(struct output *out, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	out->used += vsnprintf(out->text + out->used, out->size - out->used, format, args);
	out->used = min(out->used, out->size - 1);
	va_end(args);
}

static u64 to_us(u64 ns)
{
	return div_u64(ns, NSEC_PER_USEC);
}

static const char *possible_banks(const struct epdsim *sim)
{
	if (chip_has(sim, ONE_RAM_COMMAND))
		return "swap copy";
	if (sim->panel->palette)
		return "keep";
	return sim->panel->ink && !sim->panel->mode2_ms ? "keep" : "keep swap copy";
}

static const char *possible_polarities(const struct epdsim *sim)
{
	if (chip_has(sim, LOT_POLARITY))
		return "01 11";
	return panel_has(sim, FACTORY_DDX_11) ? "11" : "01";
}

static void print_inks(struct output *out, const struct epdsim_panel *panel)
{
	const struct epdsim_palette *palette = panel->palette;
	enum epdsim_ink ink;

	print(out, "ink=%s\ninks=black white", epdsim_colour_name(panel));
	for (ink = EPDSIM_RED; ink <= EPDSIM_ORANGE; ink++)
		if (palette ? !!memchr(palette->inks, ink, sizeof(palette->inks)) :
			      ink == panel->ink)
			print(out, " %s", epdsim_ink_names[ink]);
	print(out, "\n");
}

static void print_panel(struct output *out, const struct epdsim *sim)
{
	static const char *const banks[] = { "default", "keep", "swap", "copy" };
	static const char *const biases[] = { "none", "up", "down" };
	const struct epdsim_panel *panel = sim->panel;

	print(out, "panel=%s\ncontroller=%s\nwidth=%u\nheight=%u\n", panel->name,
	      sim->controller->name, panel->width, panel->height);
	print_inks(out, panel);
	print(out, "busy_bias=%s\n", biases[sim->busy_bias]);
	print(out, "banks=%s\nbanks_possible=%s\nreset_polarity_possible=%s\n",
	      banks[epdsim_bank_behaviour(sim)], possible_banks(sim), possible_polarities(sim));
	print(out, "violations=%llu\nlast_violation=%s\nexcused=%llu\ncut_waveforms=%llu\n",
	      sim->violations, sim->last_violation, sim->excused, sim->cut_waveforms);
	print(out, "now_ns=%llu\npowered=%d\nasleep=%d\nbusy=%d\nrefreshing=%d\nbooster=%d\n",
	      sim->now, chip_powered(sim), sim->asleep, sim->busy, sim->refreshing, sim->booster);
}

static void print_rect(struct output *out, const char *key, const struct epdsim_rect *rect)
{
	print(out, "%s=%d,%d,%d,%d\n", key, rect->x, rect->y, rect->width, rect->height);
}

static const char *border_name(const struct epdsim *sim)
{
	if (!sim->last.border)
		return "floating";
	return sim->last.border == sim->panel->ink ? "ink" : epdsim_ink_names[sim->last.border];
}

static void print_last_refresh(struct output *out, const struct epdsim *sim)
{
	static const char *const kinds[] = { "none", "full", "fast", "partial", "grey" };
	const struct epdsim_levels *levels = &sim->controller->levels;
	const struct epdsim_refresh *last = &sim->last;

	print(out, "last_refresh=%s\nlast_differential=%d\nlast_waveform=%s\n", kinds[last->kind],
	      last->differential, last->host_lut ? "host" : "otp");
	print_rect(out, "last_window", &last->window);
	print_rect(out, "last_changed", &last->changed);
	print(out, "last_refresh_ms=%llu\nlast_refresh_start_ns=%llu\nlast_refresh_end_ns=%llu\n",
	      div_u64(last->end - last->start, NSEC_PER_MSEC), last->start, last->end);
	print(out, "border=%s\ntemperature=%d\ntemperature_source=%s\n", border_name(sim),
	      last->celsius, epdsim_source_names[last->temperature_source]);
	if (last->vcom < 0)
		print(out, "vcom=otp\nvcom_mv=0\n");
	else
		print(out, "vcom=%02x\nvcom_mv=%d\n", last->vcom,
		      levels->vcom_zero_mv + levels->vcom_step_mv * last->vcom);
	print(out, "picture=%08x\ndistinct_pictures=%u\n", sim->picture,
	      sim->counters.distinct_pictures);
}

static void print_counters(struct output *out, const struct epdsim *sim)
{
	const struct epdsim_counters *c = &sim->counters;
	u64 full = c->refreshes[EPDSIM_FULL], fast = c->refreshes[EPDSIM_FAST];
	u64 partial = c->refreshes[EPDSIM_PARTIAL], grey = c->refreshes[EPDSIM_GREY];

	print(out, "refreshes=%llu\nfull_refreshes=%llu\n", full + fast + partial + grey, full);
	print(out, "fast_refreshes=%llu\npartial_refreshes=%llu\n", fast, partial);
	print(out, "grey_refreshes=%llu\n", grey);
	print(out, "spi_bytes=%llu\nram_bytes=%llu\ncommands=%llu\nreads=%llu\n", c->spi_bytes,
	      c->ram_bytes, c->commands, c->reads);
	print(out, "transfers=%llu\nfailed_transfers=%llu\nlargest_transfer=%llu\n", c->transfers,
	      c->failed_transfers, c->largest_transfer);
	print(out, "max_hz=%llu\nmax_read_hz=%llu\n", c->max_hz, c->max_read_hz);
	print(out, "busy_us=%llu\ninterrupts=%llu\n", to_us(c->busy_ns), c->interrupts);
	print(out, "booster_idle_max_ms=%llu\nbooster_off_ns=%llu\n",
	      div_u64(epdsim_booster_idle_max(sim), NSEC_PER_MSEC), sim->booster_off_at);
	print(out, "resets=%llu\nreset_min_us=%llu\nreset_max_us=%llu\n", c->resets,
	      to_us(c->reset_min_ns), to_us(c->reset_max_ns));
	print(out, "reset_recovery_min_us=%llu\n", to_us(c->recovery_min_ns));
}

size_t epdsim_format_stats(const struct epdsim *sim, char *text, size_t size)
{
	struct output out = { text, size };

	print_panel(&out, sim);
	print_last_refresh(&out, sim);
	print_counters(&out, sim);
	return out.used;
}
