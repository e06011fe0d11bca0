// SPDX-License-Identifier: GPL-2.0
/*
 * The test card. Each part exposes one fault:
 *
 *   frame on the outermost pixels, ticks every 8	an offset, and its size
 *   wedge and "TOP LEFT"				mirroring and rotation
 *   named patches					swapped or inverted inks
 *   one-pixel checkerboard				a weak booster, which fades it
 */
#include <stdio.h>
#include <string.h>

#include "testcard.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7
#define ADVANCE		(GLYPH_WIDTH + 1)
#define MARGIN		6
/* The layout, in units that grow with the panel. */
#define LINE		9
#define MIN_SIDE	72
#define OTHER_LINES	3	/* the two at the top, and the least of the checkerboard */

/* Only the characters that the card uses: a byte a row, the leftmost pixel in bit 4. */
static const uint8_t font[128][GLYPH_HEIGHT] = {
	['0'] = { 14, 17, 17, 17, 17, 17, 14 }, ['1'] = { 4, 12, 4, 4, 4, 4, 14 },
	['2'] = { 14, 17, 1, 2, 4, 8, 31 },	['3'] = { 30, 1, 1, 14, 1, 1, 30 },
	['4'] = { 2, 6, 10, 18, 31, 2, 2 },	['5'] = { 31, 16, 30, 1, 1, 17, 14 },
	['6'] = { 14, 16, 16, 30, 17, 17, 14 }, ['7'] = { 31, 1, 2, 4, 8, 8, 8 },
	['8'] = { 14, 17, 17, 14, 17, 17, 14 }, ['9'] = { 14, 17, 17, 15, 1, 1, 14 },
	['A'] = { 14, 17, 17, 31, 17, 17, 17 }, ['B'] = { 30, 17, 17, 30, 17, 17, 30 },
	['C'] = { 14, 17, 16, 16, 16, 17, 14 }, ['D'] = { 30, 17, 17, 17, 17, 17, 30 },
	['E'] = { 31, 16, 16, 30, 16, 16, 31 }, ['F'] = { 31, 16, 16, 30, 16, 16, 16 },
	['H'] = { 17, 17, 17, 31, 17, 17, 17 }, ['I'] = { 14, 4, 4, 4, 4, 4, 14 },
	['K'] = { 17, 18, 20, 24, 20, 18, 17 }, ['L'] = { 16, 16, 16, 16, 16, 16, 31 },
	['O'] = { 14, 17, 17, 17, 17, 17, 14 }, ['P'] = { 30, 17, 17, 30, 16, 16, 16 },
	['R'] = { 30, 17, 17, 30, 20, 18, 17 }, ['T'] = { 31, 4, 4, 4, 4, 4, 4 },
	['W'] = { 17, 17, 17, 21, 21, 27, 17 }, ['Y'] = { 17, 17, 10, 4, 4, 4, 4 },
	['G'] = { 14, 17, 16, 23, 17, 17, 14 }, ['N'] = { 17, 25, 21, 19, 17, 17, 17 },
	['U'] = { 17, 17, 17, 17, 17, 17, 14 }, ['x'] = { 0, 0, 17, 10, 4, 10, 17 },
	['-'] = { 0, 0, 0, 14, 0, 0, 0 },
};

static void fill(struct canvas *canvas, int left, int top, int width, int height, uint32_t ink)
{
	canvas_fill(canvas, (struct rect) { left, top, width, height }, ink);
}

static void box(struct canvas *canvas, int left, int top, int width, int height, uint32_t ink)
{
	fill(canvas, left, top, width, height, BLACK);
	fill(canvas, left + 1, top + 1, width - 2, height - 2, ink);
}

static void print(struct canvas *canvas, int left, int top, int unit, const char *text)
{
	for (; *text; text++, left += ADVANCE * unit)
		for (int y = 0; y < GLYPH_HEIGHT; y++)
			for (int x = 0; x < GLYPH_WIDTH; x++)
				if (font[*text & 127][y] >> (GLYPH_WIDTH - 1 - x) & 1)
					fill(canvas, left + x * unit, top + y * unit, unit, unit,
					     BLACK);
}

static void draw_frame(struct canvas *canvas)
{
	box(canvas, 0, 0, canvas->width, canvas->height, WHITE);
	for (int i = 8; i < MAX(canvas->width, canvas->height); i += 8) {
		fill(canvas, i, 0, 1, 3, BLACK);
		fill(canvas, 0, i, 3, 1, BLACK);
	}
}

/* A line for each ink: its name and a patch of it. Returns the top of the next line. */
static int draw_patches(struct canvas *canvas, int top, int unit)
{
	size_t letters = strlen(ink_names[canvas->inks & GREY_INKS ? INK_LIGHT_GREY : INK_YELLOW]);
	int left = MARGIN + (letters + 1) * ADVANCE * unit;

	for (enum ink ink = INK_BLACK; ink < INKS; ink++) {
		g_autofree char *name = g_ascii_strup(ink_names[ink], -1);

		if (!has_ink(canvas->inks, ink))
			continue;
		print(canvas, MARGIN, top, unit, name);
		box(canvas, left, top, canvas->width - MARGIN - left, GLYPH_HEIGHT * unit,
		    ink_colours[ink]);
		top += LINE * unit;
	}
	return top;
}

static int choose_unit(const struct canvas *canvas)
{
	int lines = __builtin_popcount(canvas->inks) + OTHER_LINES;
	int across = canvas->width / (canvas->inks & GREY_INKS ? MIN_SIDE * 5 / 4 : MIN_SIDE);
	int down = canvas->height / MAX(lines * LINE, MIN_SIDE);

	return MAX(MIN(across, down), 1);
}

/* @marks small squares tell one showing from the next, by a change that suits a partial refresh. */
void test_card_draw(struct canvas *canvas, int marks)
{
	int unit = choose_unit(canvas);
	int glyph = GLYPH_HEIGHT * unit, top = MARGIN;
	char size[24];

	draw_frame(canvas);
	for (int i = 0; i < glyph; i++)
		fill(canvas, MARGIN, top + i, glyph - i, 1, BLACK);
	print(canvas, MARGIN + LINE * unit, top, unit, "TOP LEFT");
	top += LINE * unit;

	snprintf(size, sizeof(size), "%dx%d", canvas->width, canvas->height);
	print(canvas, MARGIN, top, unit, size);
	for (int i = 1; i <= marks; i++)
		fill(canvas, canvas->width - MARGIN - i * ADVANCE * unit, top + unit,
		     GLYPH_WIDTH * unit, GLYPH_WIDTH * unit, BLACK);
	top = draw_patches(canvas, top + LINE * unit, unit);

	for (int y = top; y < canvas->height - MARGIN; y++)
		for (int x = MARGIN + y % 2; x < canvas->width - MARGIN; x += 2)
			*canvas_at(canvas, x, y) = BLACK;
}
