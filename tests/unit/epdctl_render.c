// SPDX-License-Identifier: GPL-2.0
/* epdctl's layout, dither and test card. */
#include <stdlib.h>
#include <string.h>

#include "picture/picture.h"
#include "picture/testcard.h"
#include "unit.h"

#define GREY(level)	((level) * 0x010101u)

static const uint32_t colours[] = { BLACK, RED, YELLOW };

static struct canvas plain(int width, int height, uint32_t colour, uint32_t pixel)
{
	struct canvas canvas = { width, height, colour, unit_alloc(width * height * 4) };

	for (int i = 0; i < width * height; i++)
		canvas.pixels[i] = pixel;
	return canvas;
}

static void paint(struct canvas *canvas, int left, int top, int width, int height, uint32_t pixel)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			*canvas_at(canvas, x, y) = pixel;
}

static int count_in(const struct canvas *canvas, int left, int top, int width, int height,
		    uint32_t pixel)
{
	int found = 0;

	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			found += *canvas_at(canvas, x, y) == pixel;
	return found;
}

static int count(const struct canvas *canvas, uint32_t pixel)
{
	return count_in(canvas, 0, 0, canvas->width, canvas->height, pixel);
}

/* What a panel of this size, with the source's colour, is given. */
static struct canvas render(const struct canvas *source, int width, int height, enum layout layout,
			    enum dither how)
{
	struct canvas out = plain(width, height, source->colour, GREY(1));
	uint8_t *rgb = unit_alloc(source->width * source->height * 3);
	struct image image = { rgb, source->width, source->height, 3, source->width * 3 };

	for (int i = 0; i < source->width * source->height * 3; i++)
		rgb[i] = source->pixels[i / 3] >> (16 - i % 3 * 8);
	dither_canvas(&out, how, scale_onto(&out, &image, layout));
	return out;
}

static struct canvas random_size(int round)
{
	unit_context("round %d", round);
	return plain(unit_between(1, 60), unit_between(1, 60), colours[round % 3], WHITE);
}

static void inks_go_through_unchanged(void)
{
	for (int round = 0; round < 270; round++) {
		struct canvas in = random_size(round), out;
		const uint32_t inks[] = { BLACK, WHITE, in.colour };

		for (int i = 0; i < in.width * in.height; i++)
			in.pixels[i] = inks[unit_between(0, 2)];
		out = render(&in, in.width, in.height, round / 3 % 3, round / 9 % 3);
		CHECK(!memcmp(in.pixels, out.pixels, in.width * in.height * 4));
	}
}

static void anything_becomes_only_inks(void)
{
	for (int round = 0; round < 270; round++) {
		struct canvas in = random_size(round), out;

		for (int i = 0; i < in.width * in.height; i++)
			in.pixels[i] = unit_random() & WHITE;
		out = render(&in, unit_between(1, 60), unit_between(1, 60), round / 3 % 3,
			     round / 9 % 3);
		CHECK_EQ(count(&out, BLACK) + count(&out, WHITE) +
			 (in.colour == BLACK ? 0 : count(&out, in.colour)), out.width * out.height);
	}
}

/* Tinted pixels all around them pass on errors that ask for colour. */
static void greys_never_become_colour(void)
{
	for (int round = 0; round < 90; round++) {
		struct canvas in = plain(40, 40, colours[1 + round % 2], WHITE), out;

		for (int i = 0; i < 40 * 40; i++)
			in.pixels[i] = i % 5 ? GREY(unit_between(60, 99)) + (in.colour & GREY(90)) :
					       GREY(unit_between(0, 240)) + (in.colour & GREY(12));
		out = render(&in, 40, 40, LAYOUT_FIT, round % 3);
		CHECK(count(&out, in.colour));
		for (int i = 0; i < 40 * 40; i += 5)
			CHECK(out.pixels[i] == BLACK || out.pixels[i] == WHITE);
	}
}

static void shades_keep_their_tone(void)
{
	for (int level = 0; level <= 255; level += 5) {
		struct canvas in = plain(100, 100, RED, GREY(level));
		struct canvas out = render(&in, 100, 100, LAYOUT_FIT, DITHER_AUTO);

		/* The stretch that keeps paper clean moves a level by up to 12. */
		unit_context("grey %d", level);
		CHECK(abs(count(&out, WHITE) * 255 / 10000 - level) <= 14);
	}
}

static void colours_take_the_right_inks(void)
{
	static const struct {
		uint32_t ink, pixel;
		int min_percent, max_percent;
	} cases[] = {
		{ RED, 0xdc1e28, 100, 100 }, { RED, 0xffa0a0, 40, 55 }, { RED, 0x600000, 40, 55 },
		{ RED, 0x0000ff, 0, 0 }, { RED, 0x00ff00, 0, 0 }, { RED, YELLOW, 0, 0 },
		{ YELLOW, 0xf5d714, 100, 100 }, { YELLOW, 0xffffa0, 40, 55 }, { YELLOW, RED, 0, 0 },
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		struct canvas in = plain(100, 100, cases[i].ink, cases[i].pixel);
		struct canvas out = render(&in, 100, 100, LAYOUT_FIT, DITHER_AUTO);

		unit_context("%06x with ink %06x", cases[i].pixel, cases[i].ink);
		CHECK(count(&out, in.colour) >= cases[i].min_percent * 100);
		CHECK(count(&out, in.colour) <= cases[i].max_percent * 100);
	}
}

static void check_only_black_in(const struct canvas *out, int left, int top, int width, int height)
{
	CHECK_EQ(count_in(out, left, top, width, height, BLACK), width * height);
	CHECK_EQ(count(out, WHITE), out->width * out->height - width * height);
}

static void fit_fill_and_centre_place_the_picture(void)
{
	/* White, with a black mark from (60, 20) to (100, 60). */
	struct canvas in = plain(200, 100, BLACK, WHITE), out;

	paint(&in, 60, 20, 40, 40, BLACK);
	out = render(&in, 50, 55, LAYOUT_FIT, DITHER_AUTO);
	check_only_black_in(&out, 15, 20, 10, 10);
	out = render(&in, 50, 50, LAYOUT_FILL, DITHER_AUTO);
	check_only_black_in(&out, 5, 10, 20, 20);
	out = render(&in, 100, 120, LAYOUT_CENTRE, DITHER_AUTO);
	check_only_black_in(&out, 10, 30, 40, 40);
	/* Enlarged, it keeps its square corners. */
	out = render(&in, 1020, 500, LAYOUT_FIT, DITHER_AUTO);
	check_only_black_in(&out, 310, 100, 200, 200);
}

static void the_longest_panorama_fits(void)
{
	struct canvas in = plain(PICTURE_MAX_SIDE, 1, BLACK, BLACK), out;

	out = render(&in, 20, 21, LAYOUT_FIT, DITHER_AUTO);
	check_only_black_in(&out, 0, 10, 20, 1);
	out = render(&in, 960, 680, LAYOUT_FILL, DITHER_AUTO);
	check_only_black_in(&out, 0, 0, 960, 680);
}

static void thin_lines_survive_shrinking(void)
{
	for (int round = 0; round < 120; round++) {
		int side = unit_between(40, 160), at = unit_between(side / 4, side * 3 / 4);
		uint32_t paper = round % 3 ? WHITE : BLACK;
		uint32_t ink = round % 3 == 2 ? RED : paper ^ WHITE;
		struct canvas in = plain(side, side, RED, paper), out;
		bool upright = round % 2;

		paint(&in, upright ? at : 0, upright ? 0 : at, upright ? 1 : side,
		      upright ? side : 1, ink);
		out = render(&in, 40, 40, LAYOUT_FIT, DITHER_AUTO);
		unit_context("%06x line at %d of %d", ink, at, side);
		CHECK_EQ(count(&out, paper), 39 * 40);
		for (int i = 0; i < 40; i++)
			CHECK_EQ(upright ? count_in(&out, 0, i, 40, 1, ink) :
					   count_in(&out, i, 0, 1, 40, ink), 1);
	}
}

static void soft_edges_stay_straight_beside_shades(void)
{
	struct canvas in = plain(60, 40, BLACK, WHITE), out;

	paint(&in, 0, 0, 20, 40, GREY(128));
	paint(&in, 39, 0, 1, 40, GREY(90));
	paint(&in, 40, 0, 20, 40, BLACK);
	out = render(&in, 60, 40, LAYOUT_FIT, DITHER_AUTO);
	CHECK(abs(count_in(&out, 0, 0, 18, 40, BLACK) - 18 * 20) < 20);
	CHECK_EQ(count_in(&out, 20, 0, 19, 40, WHITE), 19 * 40);
	CHECK_EQ(count_in(&out, 39, 0, 21, 40, BLACK), 21 * 40);

	out = render(&in, 60, 40, LAYOUT_FIT, DITHER_ON);
	CHECK(count_in(&out, 39, 0, 1, 40, WHITE));
	out = render(&in, 60, 40, LAYOUT_FIT, DITHER_OFF);
	CHECK_EQ(count_in(&out, 0, 0, 39, 40, WHITE), 39 * 40);
}

static void check_test_card(int width, int height, uint32_t colour)
{
	struct canvas card = plain(width, height, colour, GREY(1));
	struct canvas marked = plain(width, height, colour, 0);
	int mirrored = 0, flipped = 0, changed = 0, last = width * height - 1;

	unit_context("%dx%d", width, height);
	test_card_draw(&card, 0);
	test_card_draw(&marked, 1);
	for (int i = 0; i <= last; i++) {
		int across = i / width * width + width - 1 - i % width;

		mirrored += card.pixels[i] != card.pixels[across];
		flipped += card.pixels[i] != card.pixels[last - across];
		changed += card.pixels[i] != marked.pixels[i];
	}
	CHECK(mirrored > last / 10 && flipped > last / 10);
	CHECK(changed && changed < last / 100);
	CHECK(count(&card, colour) > 100);
	CHECK_EQ(count(&card, GREY(1)), 0);
	CHECK_EQ(count(&card, BLACK) - count_in(&card, 1, 1, width - 2, height - 2, BLACK),
		 2 * (width + height - 2));
}

static void test_card_is_framed_and_asymmetric(void)
{
	check_test_card(88, 184, YELLOW);
	check_test_card(184, 88, YELLOW);
	check_test_card(152, 152, RED);
	check_test_card(122, 250, RED);
	check_test_card(680, 960, BLACK);
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(inks_go_through_unchanged),
		UNIT_CASE(anything_becomes_only_inks),
		UNIT_CASE(greys_never_become_colour),
		UNIT_CASE(shades_keep_their_tone),
		UNIT_CASE(colours_take_the_right_inks),
		UNIT_CASE(fit_fill_and_centre_place_the_picture),
		UNIT_CASE(the_longest_panorama_fits),
		UNIT_CASE(thin_lines_survive_shrinking),
		UNIT_CASE(soft_edges_stay_straight_beside_shades),
		UNIT_CASE(test_card_is_framed_and_asymmetric),
	};

	return UNIT_RUN(cases);
}
