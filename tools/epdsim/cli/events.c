// SPDX-License-Identifier: GPL-2.0
/* For "replay --events": what the chip does at each line of a trace, which the line cannot tell. */
#include "../model/chip.h"
#include "cli.h"

/* The RAM as the source drivers see it: after polarity and bypass, and where it drives glass. */
struct planes {
	struct epdsim scratch;
	union epdsim_plane scanned, high, low, shown;
};

static void take_white(const struct epdsim *sim, const union epdsim_glass *glass,
		       union epdsim_plane *plane)
{
	memset(plane, 0, sizeof(*plane));
	for (size_t i = 0; i < glass_size(sim) / 8; i++)
		plane->bytes[i] = epdsim_pixels_of(glass->words[i], EPDSIM_WHITE);
}

/* Bit N of @ones: give 1 to the pixels that take waveform N. */
static void render(struct planes *planes, struct epdsim_scan scan, int ones,
		   union epdsim_plane *plane)
{
	for (int i = 0; i < 4; i++)
		scan.waveform.drive[i] = ones & BIT(i) ? EPDSIM_TO_WHITE : EPDSIM_TO_BLACK;
	epdsim_aim(&planes->scratch, &scan, false);
	take_white(&planes->scratch, &planes->scratch.target, plane);
}

/* Whether @plane is @other ^ @flip wherever @mask is set. Without @other, just @flip. */
static bool equal(const union epdsim_plane *mask, const union epdsim_plane *plane,
		  const union epdsim_plane *other, u8 flip)
{
	for (size_t i = 0; i < sizeof(plane->bytes); i++)
		if ((plane->bytes[i] ^ (other ? other->bytes[i] : 0) ^ flip) & mask->bytes[i])
			return false;
	return true;
}

static const char *colour_of(const union epdsim_plane *mask, const union epdsim_plane *plane)
{
	if (equal(mask, plane, NULL, 0xff))
		return "white";
	return equal(mask, plane, NULL, 0) ? "black" : "other";
}

static const char *old_plane(const struct planes *planes)
{
	if (equal(&planes->scanned, &planes->high, &planes->low, 0))
		return "new";
	if (equal(&planes->scanned, &planes->high, &planes->low, 0xff))
		return "inverse";
	if (equal(&planes->scanned, &planes->high, &planes->shown, 0))
		return "shown";
	return colour_of(&planes->scanned, &planes->high);
}

static void print_planes(const struct epdsim *sim, const struct epdsim_scan *scan, FILE *out)
{
	static struct planes too_large_for_the_stack;
	struct planes *planes = &too_large_for_the_stack;

	planes->scratch = *sim;
	planes->scratch.chip = &planes->scratch.chips[chip_index(sim)];
	memset(&planes->scratch.glass, 0, glass_size(sim));
	take_white(sim, &sim->glass, &planes->shown);
	render(planes, *scan, 0xf, &planes->scanned);
	render(planes, *scan, 0xc, &planes->high);
	render(planes, *scan, 0xa, &planes->low);

	if (scan->waveform.drive[3] == EPDSIM_TO_INK)
		fprintf(out, " under-ink=%s", colour_of(&planes->high, &planes->low));
	else
		fprintf(out, " old=%s", old_plane(planes));
}

static void end_with_registers(const struct epdsim *sim, FILE *out)
{
	fputs(" written=", out);
	for (size_t code = 0; code < ARRAY_SIZE(sim->chip->regs.written); code++) {
		bool second = panel_has(sim, CASCADE) && !chip_has(sim, CHIP_ADDRESS) &&
			      code >= CASCADE_SECOND && epdsim_cascade_addresses(code);

		if (second ? sim->chips[1].regs.written[code - CASCADE_SECOND] :
			     sim->chip->regs.written[code])
			fprintf(out, "%02zX,", code);
	}
	fputc('\n', out);
}

void events_print_waveform(struct epdsim *sim, const struct epdsim_scan *scan)
{
	const struct epdsim_refresh *refresh = &sim->running;
	const struct replay *replay = sim->owner;

	fprintf(replay->events, "%lu waveform table=%s temperature=%s drives=%s", replay->line,
		refresh->host_lut ? "host" : "otp",
		epdsim_source_names[refresh->temperature_source],
		refresh->differential ? "changes" : "all");
	if (!scan->codes)
		print_planes(sim, scan, replay->events);
	end_with_registers(sim, replay->events);
}

struct chip_state events_chip_state(const struct epdsim *sim)
{
	return (struct chip_state) { sim->busy_until, sim->asleep, sim->booster };
}

void events_print_changes(const struct replay *replay, const struct chip_state *before)
{
	const struct epdsim *sim = replay->sim;

	if (sim->busy && sim->busy_until != before->busy_until)
		fprintf(replay->events, "%lu busy us=%llu\n", replay->line,
			(sim->busy_until - sim->now) / NSEC_PER_USEC);
	if (sim->asleep && !before->asleep) {
		fprintf(replay->events, "%lu sleep booster=%s", replay->line,
			before->booster ? "on" : "off");
		end_with_registers(sim, replay->events);
	}
}
