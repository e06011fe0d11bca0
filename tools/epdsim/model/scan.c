// SPDX-License-Identifier: GPL-2.0
/* One pass of a waveform over the RAM. The glass changes only where that drives it. */
#include "pixels.h"

#define GREY_BIT	3

/* The extent of a set of glass words. */
struct extent {
	int left, top, right, bottom;
};

#define NO_EXTENT	{ EPDSIM_PIXELS, EPDSIM_PIXELS, -1, -1 }

struct pass {
	const struct epdsim_scan *scan;
	/* For each of the four waveforms, in every pixel of a word */
	u64 ink[4], driven[4], pulsed[4];
	struct extent scanned, changed;
	u64 inks_given, greys_disturbed;
	u16 strange_codes;		/* a bit for each */
};

static void extend(struct extent *extent, int left, int right, int y)
{
	extent->left = min(extent->left, left);
	extent->right = max(extent->right, right);
	extent->top = min(extent->top, y);
	extent->bottom = max(extent->bottom, y);
}

static void include(struct extent *extent, const struct epdsim_rect *rect)
{
	if (!rect->width)
		return;
	extend(extent, rect->x / 8, (rect->x + rect->width - 1) / 8, rect->y);
	extend(extent, rect->x / 8, rect->x / 8, rect->y + rect->height - 1);
}

static struct epdsim_rect to_pixels(const struct epdsim *sim, const struct extent *extent)
{
	int right = min(extent->right * 8 + 8, (int)sim->panel->width);

	if (extent->right < 0)
		return (struct epdsim_rect) { };
	return (struct epdsim_rect) { extent->left * 8, extent->top, right - extent->left * 8,
				      extent->bottom + 1 - extent->top };
}

enum epdsim_ink epdsim_ink_after(const struct epdsim *sim, enum epdsim_drive drive)
{
	const enum epdsim_ink inks[] = {
		EPDSIM_NO_INK, EPDSIM_BLACK, EPDSIM_WHITE, sim->panel->ink ?: EPDSIM_BLACK,
		EPDSIM_DARK_GREY, EPDSIM_LIGHT_GREY,
	};

	return inks[drive];
}

/* The pixels of glass word @x that the acting chip drives. Two chips meet in the middle. */
static u8 own_pixels(const struct epdsim *sim, int x)
{
	u8 visible = x == epdsim_stride(sim->panel) - 1 ? last_word_pixels(sim) : 0xff, left;

	if (chip_count(sim) == 1)
		return visible;
	left = 0xff00 >> max(min(sim->panel->width / 2 - 8 * x, 8), 0);
	return visible & (chip_index(sim) ? ~left : left);
}

static u64 fetch(const struct epdsim_scan *scan, const struct epdsim_input *input, int row, int x)
{
	const u8 *ram = input->ram + row;
	u8 byte = ram[x];

	if (scan->shift)
		byte = byte >> scan->shift | (x ? ram[x - 1] << (8 - scan->shift) : 0);
	if (scan->mirrored)
		byte = reverse_bits(byte);
	return spread((byte & input->keep) ^ input->invert);
}

static u64 choose(const u64 *of, u64 high, u64 low)
{
	return blend(high, blend(low, of[3], of[2]), blend(low, of[1], of[0]));
}

/* The places that @count units of RAM from @first drive, of those from @low to @high. */
static struct extent reach(const struct epdsim_scan *scan, int first, int count, int low, int high)
{
	int left = scan->mirrored ? scan->column - (first + count - 1) : scan->column + first;

	return (struct extent) { .left = max(left, low), .right = min(left + count - 1, high) };
}

static void aim_planes(struct epdsim *sim, struct pass *pass, int row, int y)
{
	const struct epdsim_scan *scan = pass->scan;
	int stride = epdsim_stride(sim->panel), x;
	struct extent span = reach(scan, scan->area.x, scan->area.width, 0, stride - 1);
	u64 *words = sim->target.words + y * stride;

	if (span.left <= span.right)
		extend(&pass->scanned, span.left, span.right, y);

	for (x = span.left; x <= span.right; x++) {
		int from = scan->mirrored ? scan->column - x : x - scan->column;
		u64 high = fetch(scan, &scan->high, row, from);
		u64 low = fetch(scan, &scan->low, row, from);
		u64 own = spread(own_pixels(sim, x)), ink = choose(pass->ink, high, low) & own;
		u64 word = words[x], greys = word >> GREY_BIT & EACH_PIXEL(1);

		/* A touch-up that keeps black and white at their ends moves a grey. */
		if (greys) {
			greys = greys * 0xff & own & choose(pass->pulsed, high, low);
			word = blend(greys, EACH_PIXEL(EPDSIM_SMUDGE), word);
			pass->greys_disturbed |= greys;
		}
		word = blend(choose(pass->driven, high, low) & own, ink, word);
		pass->inks_given |= ink;
		if (word != words[x]) {
			words[x] = word;
			extend(&pass->changed, x, x, y);
		}
	}
}

static void aim_codes(struct epdsim *sim, struct pass *pass, int row, int y)
{
	const struct epdsim_palette *palette = sim->panel->palette;
	const struct epdsim_scan *scan = pass->scan;
	int bits = palette->bits, width = sim->panel->width / chip_count(sim), x;
	int edge = chip_index(sim) != panel_has(sim, REVERSED_SOURCES) ?
		   sim->panel->width - width : 0;
	struct extent span = reach(scan, scan->area.x * 8 / bits, scan->area.width * 8 / bits,
				   edge, edge + width - 1);
	u8 *pixels = sim->target.pixels + y * 8 * epdsim_stride(sim->panel);
	int step = scan->mirrored ? -bits : bits, first = -1, last = 0;
	unsigned int at = (span.left - scan->column) * step;
	const u8 *ram = scan->codes + row;

	for (x = span.left; x <= span.right; x++, at += step) {
		u8 code = (u8)(ram[at / 8] << at % 8) >> (8 - bits), ink = palette->inks[code];

		if (!ink) {
			pass->strange_codes |= BIT(code);
			ink = EPDSIM_SMUDGE;
		}
		if (ink != pixels[x]) {
			pixels[x] = ink;
			first = first < 0 ? x : first;
			last = x;
		}
	}
	if (span.left <= span.right)
		extend(&pass->scanned, span.left / 8, span.right / 8, y);
	if (first >= 0)
		extend(&pass->changed, first / 8, last / 8, y);
}

static void judge(struct epdsim *sim, const struct pass *pass)
{
	if (pass->inks_given & EACH_PIXEL(BIT(GREY_BIT)))
		sim->running.kind = EPDSIM_GREY;
	if (pass->greys_disturbed && pass->scan->waveform.kind == EPDSIM_PARTIAL)
		epdsim_violation(sim, "grey: a differential waveform drives grey pixels");
	if (pass->strange_codes)
		epdsim_violation(sim, "code: the glass has no ink for code %d",
				 ffs(pass->strange_codes) - 1);
}

/*
 * Works out what the glass will show if the waveform runs to its end.
 * With @joins, it adds to what the other chip is doing.
 */
void epdsim_aim(struct epdsim *sim, const struct epdsim_scan *scan, bool joins)
{
	struct pass pass = { .scan = scan, .scanned = NO_EXTENT, .changed = NO_EXTENT };
	int i;

	for (i = 0; i < 4; i++) {
		pass.ink[i] = EACH_PIXEL(epdsim_ink_after(sim, scan->waveform.drive[i]));
		pass.driven[i] = pass.ink[i] ? ~0ULL : 0;
		pass.pulsed[i] = scan->waveform.still & BIT(i) ? 0 : ~0ULL;
	}

	if (joins) {
		include(&pass.scanned, &sim->running.window);
		include(&pass.changed, &sim->running.changed);
	} else {
		memcpy(&sim->target, &sim->glass, glass_size(sim));
	}
	for (i = scan->area.y; i < scan->area.y + scan->area.height; i++) {
		int y = scan->glass_row(sim, i);

		if (y < 0 || y >= sim->panel->height)
			continue;
		if (scan->codes)
			aim_codes(sim, &pass, i * ram_stride(sim), y);
		else
			aim_planes(sim, &pass, i * ram_stride(sim), y);
	}
	sim->running.window = to_pixels(sim, &pass.scanned);
	sim->running.changed = to_pixels(sim, &pass.changed);
	judge(sim, &pass);
}
