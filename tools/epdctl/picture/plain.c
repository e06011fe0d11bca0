// SPDX-License-Identifier: GPL-2.0
/* Finds the pixels that are an ink already, or as good as one. */
#include "plain.h"

/* A flat colour with this share of a coloured ink is drawn in that ink alone. */
#define NEARLY_ALL	(FULL * 85 / 100)
/* So is one within this contrast() of the ink's nominal colour. */
#define NEARLY_NAMED	48
#define NEARLY_BLACK	4

/* Written for the vectoriser, and so that a picture in black and white takes one pass. */
static bool row_is_all_inks(const uint32_t *row, int width, unsigned int inks)
{
	uint32_t others = 0;
	int found = 0;

	if (has_ink(inks, INK_BLACK) && has_ink(inks, INK_WHITE)) {
		/* Adding one leaves these bits clear in 0 and in WHITE alone. */
		for (int x = 0; x < width; x++)
			others |= (row[x] + 1) & ~(WHITE + 2);
		if (!others)
			return true;
	}
	for (enum ink ink = INK_BLACK; ink < INKS && found < width; ink++)
		for (int x = 0; has_ink(inks, ink) && x < width; x++)
			found += row[x] == ink_colours[ink];
	return found == width;
}

bool plain_is_all_inks(const struct canvas *canvas, unsigned int inks)
{
	for (int y = 0; y < canvas->height; y++)
		if (!row_is_all_inks(canvas_at(canvas, 0, y), canvas->width, inks))
			return false;
	return true;
}

bool plain_is_all_grey(const struct canvas *canvas)
{
	for (int i = 0; i < canvas->width * canvas->height; i++)
		if ((canvas->pixels[i] ^ canvas->pixels[i] >> 8) & 0xffff)
			return false;
	return true;
}

void plain_settle_inks(struct canvas *canvas, unsigned int inks)
{
	uint32_t *pixels = canvas->pixels;
	int count = canvas->width * canvas->height;

	for (enum ink ink = INK_BLACK; ink < INKS; ink++) {
		uint32_t colour = ink_colours[ink];

		if (!has_ink(inks, ink))
			continue;
		for (int i = 0; i < count; i++)
			pixels[i] |= pixels[i] == colour ? ink << 24 : 0;
	}
}

static bool is(const struct canvas *canvas, int x, int y, uint32_t colour)
{
	return canvas_has(canvas, x, y) && (*canvas_at(canvas, x, y) & WHITE) == colour;
}

/* Whether the pixel is nearly @colour, which is also close by. Green alone rules out most. */
static inline bool is_ripple(const struct canvas *canvas, int x, int y, uint32_t colour)
{
	uint32_t pixel = *canvas_at(canvas, x, y);

	if (abs(channel(pixel, 1) - channel(colour, 1)) > NOISE || contrast(pixel, colour) > NOISE)
		return false;
	for (int away = -2; away <= 2; away++)
		if (is(canvas, x + away, y, colour) || is(canvas, x, y + away, colour))
			return true;
	return false;
}

static enum ink ink_of_flat(struct mixer *mixer, uint32_t colour)
{
	struct mix mix;

	if (least_channel(colour) >= 255 - NOISE)
		return ink_of(mixer->inks, WHITE);
	if (greatest_channel(colour) <= NEARLY_BLACK)
		return ink_of(mixer->inks, BLACK);
	mixer_mix(mixer, &colour, 1, &mix);
	for (int lane = 0; lane < mixer->count; lane++) {
		enum ink ink = mixer->ink[lane];

		if (!has_ink(NEUTRAL_INKS, ink) &&
		    (mix.of[lane] >= NEARLY_ALL ||
		     (mixer->gamut && contrast(colour, ink_colours[ink]) <= NEARLY_NAMED)))
			return ink;
	}
	return INK_NONE;
}

static inline bool is_flat(const struct canvas *canvas, int x, int y, uint32_t colour)
{
	const uint32_t *pixel = canvas_at(canvas, x, y);

	return ((x && (pixel[-1] & WHITE) == colour) ||
		(x + 1 < canvas->width && (pixel[1] & WHITE) == colour)) &&
	       (is(canvas, x, y - 1, colour) || is(canvas, x, y + 1, colour));
}

/* Flat colour close to an ink, and ripples in black or white, would get a sprinkle of dots. */
void plain_settle_near_inks(struct canvas *canvas, struct mixer *mixer)
{
	enum ink white = ink_of(mixer->inks, WHITE), black = ink_of(mixer->inks, BLACK);
	enum ink flat_ink = black;
	uint32_t flat = BLACK;

	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			uint32_t *pixel = canvas_at(canvas, x, y), colour = *pixel;

			if (settled_ink(colour))
				continue;
			if (is_flat(canvas, x, y, colour)) {
				if (colour != flat)
					flat_ink = ink_of_flat(mixer, colour);
				flat = colour;
				settle(pixel, flat_ink);
			} else if (is_ripple(canvas, x, y, WHITE)) {
				settle(pixel, white);
			} else if (is_ripple(canvas, x, y, BLACK)) {
				settle(pixel, black);
			}
		}
	}
}
