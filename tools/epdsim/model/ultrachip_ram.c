// SPDX-License-Identifier: GPL-2.0
/* The RAM of UltraChip's controllers: how it is addressed, and which pixel each bit drives. */
#include "ultrachip.h"

static int take_y(const struct epdsim *sim, const u8 **bytes)
{
	if (chip_has(sim, BYTE_ROWS))
		return *(*bytes)++;
	*bytes += 2;
	return ((*bytes)[-2] << 8 | (*bytes)[-1]) & (chip_has(sim, FOLDED_SIZE) ? 0x7ff : 0x3ff);
}

/* In bytes. */
static int take_x(const struct epdsim *sim, const u8 **bytes)
{
	return (chip_has(sim, WIDE_ADDRESSES) ? take_y(sim, bytes) : *(*bytes)++) /
	       pixels_per_byte(sim);
}

static struct epdsim_rect whole_ram(const struct epdsim *sim)
{
	return (struct epdsim_rect) { 0, 0, ram_stride(sim), sim->controller->gates };
}

static struct epdsim_rect resolution(const struct epdsim *sim)
{
	const u16 (*sizes)[2] = sim->controller->sizes;
	const u8 *bytes = sim->chip->regs.value[UC_TRES];
	struct epdsim_rect size = whole_ram(sim);

	if (sim->chip->regs.written[UC_TRES]) {
		size.width = take_x(sim, &bytes);
		size.height = take_y(sim, &bytes);
		if (chip_has(sim, FOLDED_SIZE)) {
			size.width /= 2;
			size.height *= 2;
		}
	} else if (panel_has(sim, FACTORY_SIZE)) {
		size.width = 8 * epdsim_stride(sim->panel) / pixels_per_byte(sim) / chip_count(sim);
		size.height = sim->panel->height;
	} else if (sizes) {
		size.width = sizes[psr(sim) >> 6][0] / pixels_per_byte(sim);
		size.height = sizes[psr(sim) >> 6][1];
	}
	return size;
}

static struct epdsim_rect clip(struct epdsim_rect rect, struct epdsim_rect size)
{
	rect.width = max(min(rect.width, size.width - rect.x), 0);
	rect.height = max(min(rect.height, size.height - rect.y), 0);
	return rect;
}

struct epdsim_rect ultrachip_frame(const struct epdsim *sim)
{
	return clip(resolution(sim), whole_ram(sim));
}

/* The colour chips have PTL at another code, and switch it on by its last byte. */
static u8 ptl(const struct epdsim *sim)
{
	return sim->panel->palette ? COLOUR_PTL : UC_PTL;
}

/* PTL gives both ends; Fitipower's commands give a start and a size. */
static struct epdsim_rect window(const struct epdsim *sim, u8 code)
{
	const u8 *bytes = sim->chip->regs.value[code];
	struct epdsim_rect rect;

	if (code == ptl(sim) && !sim->chip->regs.written[code])
		return ultrachip_frame(sim);

	rect.x = take_x(sim, &bytes);
	if (code == ptl(sim)) {
		rect.width = take_x(sim, &bytes) + 1 - rect.x;
		rect.y = take_y(sim, &bytes);
		rect.height = take_y(sim, &bytes) + 1 - rect.y;
		if (chip_has(sim, LONG_WINDOWS) &&
		    rect.y + rect.height == ultrachip_frame(sim).height + 1)
			rect.height--;
	} else {
		rect.y = take_y(sim, &bytes) & 0x1ff;
		rect.width = take_x(sim, &bytes);
		rect.height = take_y(sim, &bytes) & 0x1ff;
	}
	return rect;
}

static struct epdsim_rect area_of(const struct epdsim *sim, u8 code)
{
	if (code == JD_PDTM1 || code == JD_PDTM2 || code == JD_PDRF)
		return window(sim, code);
	return sim->chip->regs.partial_mode ? window(sim, ptl(sim)) : ultrachip_frame(sim);
}

void ultrachip_check_address(struct epdsim *sim, u8 code)
{
	struct epdsim_rect rect = code == UC_TRES ? resolution(sim) : window(sim, code);
	struct epdsim_rect size = code == UC_TRES ? whole_ram(sim) : ultrachip_frame(sim);
	int scale = pixels_per_byte(sim);

	if (rect.width <= 0 || rect.height <= 0 || rect.x + rect.width > size.width ||
	    rect.y + rect.height > size.height)
		epdsim_violation(sim, "window: command %02X gives %dx%d at %d,%d in a RAM of %dx%d",
				 code, rect.width * scale, rect.height, rect.x * scale, rect.y,
				 size.width * scale, size.height);
}

static u8 *plane_of(struct epdsim *sim, bool second)
{
	if (sim->panel->palette)
		return (u8 *)sim->chip->codes;
	return second ? new_ram(sim) : old_ram(sim);
}

/* Here the address counter counts from the corner of the area. */
static void write_plane(struct epdsim *sim, u8 code, bool second, const u8 *bytes, size_t length)
{
	struct epdsim_rect area = area_of(sim, code), inside = clip(area, whole_ram(sim));
	u8 *ram = plane_of(sim, second);
	struct epdsim_registers *regs = &sim->chip->regs;

	while (length && area.width > 0 && regs->y < area.height) {
		int run = min(length, (size_t)(area.width - regs->x));
		int kept = min(run, inside.width - regs->x);

		if (kept > 0 && regs->y < inside.height)
			memcpy(ram + (area.y + regs->y) * ram_stride(sim) + area.x + regs->x,
			       bytes, kept);
		bytes += run;
		length -= run;
		regs->x += run;
		if (regs->x == area.width) {
			regs->x = 0;
			regs->y++;
		}
	}
	regs->plane_complete[second] = regs->y >= area.height;
	if (length && !sim->chip->complained) {
		epdsim_violation(sim, "parameters: command %02X has more data than %dx%d pixels",
				 code, area.width * pixels_per_byte(sim), area.height);
		sim->chip->complained = true;
	}
}

/* Bit @bit of each of eight pixels that are @depth bits deep. */
static u8 gather(u32 pixels, int depth, int bit)
{
	u8 byte = 0;
	int i;

	for (i = 0; i < 8; i++)
		byte |= (pixels >> (i * depth + bit) & 1) << i;
	return byte;
}

/* Bit 1 of a pixel tells white from black, which takes a grey to the nearer, and bit 2 is ink. */
static void write_deep_pixels(struct epdsim *sim, int depth, const u8 *bytes, size_t length)
{
	struct epdsim_registers *regs = &sim->chip->regs;

	while (length) {
		int x = regs->x, y = regs->y;
		u8 white[64], ink[64];
		size_t count = 0;

		for (; length && count < sizeof(white); length--) {
			regs->pixels = regs->pixels << 8 | *bytes++;
			regs->pixel_bits = (regs->pixel_bits + 8) % (8 * depth);
			if (regs->pixel_bits)
				continue;
			white[count] = gather(regs->pixels, depth, 1);
			ink[count++] = gather(regs->pixels, depth, 2);
		}
		if (depth == 4) {
			write_plane(sim, UC_DTM1, true, ink, count);
			regs->x = x;
			regs->y = y;
		}
		write_plane(sim, UC_DTM1, false, white, count);
	}
}

void ultrachip_write_ram(struct epdsim *sim, u8 code, const u8 *bytes, size_t length)
{
	if (code == UC_DTM1 && chip_has(sim, TWO_BIT_PIXELS | FOUR_BIT_PIXELS))
		write_deep_pixels(sim, chip_has(sim, TWO_BIT_PIXELS) ? 2 : 4, bytes, length);
	else
		write_plane(sim, code, code == UC_DTM2 || code == JD_PDTM2, bytes, length);
}

static struct epdsim_rect first_outputs(const struct epdsim *sim)
{
	const u8 *bytes = sim->chip->regs.value[chip_has(sim, START_AT_62) ? JD_GSST : UC_GSST];
	struct epdsim_rect start = { };

	/* The UC8159 has another use for the code. */
	if (chip_has(sim, FOUR_BIT_PIXELS) || sim->controller == &epdsim_uc8159_acep)
		return start;
	start.x = take_x(sim, &bytes);
	start.y = take_y(sim, &bytes);
	return start;
}

static int glass_row(const struct epdsim *sim, int ram_row)
{
	int gate = first_outputs(sim).y +
		   (psr(sim) & PSR_UD ? ram_row : ultrachip_frame(sim).height - 1 - ram_row);

	if (panel_has(sim, GATES_FROM_MIDDLE))
		gate = sim->panel->height / 2 + (gate % 2 ? gate / 2 : -1 - gate / 2);
	return panel_has(sim, REVERSED_GATES) ? sim->panel->height - 1 - gate : gate;
}

/* In words of the glass for planes, and in pixels for codes. */
static void place_columns(const struct epdsim *sim, struct epdsim_scan *scan)
{
	int scale = sim->panel->palette ? pixels_per_byte(sim) : 1;
	int width = sim->panel->palette ? sim->panel->width : epdsim_stride(sim->panel);
	/* The chips of a cascade face each other. */
	bool faces_left = panel_has(sim, CASCADE) && chip_index(sim);

	scan->mirrored = !(psr(sim) & PSR_SHL);
	scan->column = first_outputs(sim).x * scale - (panel_has(sim, FROM_S16) ? 16 : 0);
	if (scan->mirrored)
		scan->column += ultrachip_frame(sim).width * scale - 1;
	if (panel_has(sim, TWO_SELECTS))
		scan->column += chip_index(sim) * width / 2;
	if (faces_left != panel_has(sim, REVERSED_SOURCES)) {
		scan->mirrored = !scan->mirrored;
		scan->column = width - 1 - scan->column;
	}
}

/* DTM1 fills the "old" bank and DTM2 the "new", whatever they hold with three inks. */
void ultrachip_plan_scan(struct epdsim *sim, u8 code, struct epdsim_scan *scan)
{
	u8 white_is_0 = ddx(sim) & 1 ? 0 : 0xff;

	scan->area = panel_has(sim, NO_WINDOW_REFRESH) ? ultrachip_frame(sim) :
		     clip(area_of(sim, code), ultrachip_frame(sim));
	scan->glass_row = glass_row;
	place_columns(sim, scan);

	if (sim->panel->palette) {
		scan->codes = plane_of(sim, false);
		return;
	}
	if (!(psr(sim) & PSR_KW) || chip_has(sim, TWO_BIT_PIXELS)) {
		scan->high = (struct epdsim_input) { new_ram(sim), 0xff, ddx(sim) & 2 ? 0xff : 0 };
		scan->low = (struct epdsim_input) { old_ram(sim), 0xff, white_is_0 };
		return;
	}
	scan->high = (struct epdsim_input) { old_ram(sim), 0xff, white_is_0 };
	scan->low = (struct epdsim_input) { new_ram(sim), 0xff, white_is_0 };
	/* DDX[1] drops the old bank: every pixel is driven as if it changed. */
	if ((ddx(sim) & 2) && !chip_has(sim, TWO_TABLES))
		scan->high = (struct epdsim_input) { new_ram(sim), 0xff, ~white_is_0 };
}
