// SPDX-License-Identifier: GPL-2.0
/* epdctl's layout, dither and test card. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "picture/picture.h"
#include "picture/real.h"
#include "picture/testcard.h"
#include "unit.h"

#define GREY(level)	((level) * 0x010101u)
#define CLEAR		0xff000000u

#define MONO		(INK(BLACK) | INK(WHITE))
#define WITH_RED	(MONO | INK(RED))
#define WITH_YELLOW	(MONO | INK(YELLOW))
#define WITH_GREYS	(MONO | GREY_INKS)
#define FOUR		(WITH_RED | WITH_YELLOW)
#define SIX		(FOUR | INK(BLUE) | INK(GREEN))
#define SEVEN		(SIX | INK(ORANGE))

static const unsigned int palettes[] = {
	MONO, WITH_GREYS, WITH_RED, WITH_YELLOW, FOUR, SIX, SEVEN
};

static struct canvas plain(int width, int height, unsigned int inks, uint32_t pixel)
{
	struct canvas canvas = { width, height, inks, unit_alloc(width * height * 4) };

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

/* The top byte of @source's pixels is their transparency. */
static void draw(struct canvas *canvas, const struct canvas *source, struct picture_style style)
{
	int count = source->width * source->height, channels = 3;
	struct image image;

	for (int i = 0; i < count; i++)
		if (source->pixels[i] > WHITE)
			channels = 4;
	image = (struct image) {
		unit_alloc(count * channels), source->width, source->height, channels,
		source->width * channels, source->width, source->height
	};
	for (int i = 0; i < count * channels; i++) {
		int pixel = source->pixels[i / channels];

		image.pixels[i] = i % channels == 3 ? ~pixel >> 24 : channel(pixel, i % channels);
	}
	picture_render(canvas, &image, &style);
}

/* What a panel of this size, which is otherwise as the source says, is given. */
static struct canvas styled(const struct canvas *source, int width, int height,
			    struct picture_style style)
{
	struct canvas out = plain(width, height, source->inks, GREY(1));

	out.partial = source->partial;
	draw(&out, source, style);
	return out;
}

static struct canvas render(const struct canvas *source, int width, int height, enum layout layout,
			    enum dither how)
{
	return styled(source, width, height, (struct picture_style) { layout, .dither = how });
}

static bool same(const struct canvas *a, const struct canvas *b)
{
	return !memcmp(a->pixels, b->pixels, a->width * a->height * 4);
}

static uint32_t random_ink(unsigned int inks)
{
	enum ink ink;

	do
		ink = unit_between(INK_BLACK, INKS - 1);
	while (!has_ink(inks, ink));
	return ink_colours[ink];
}

/* Any inks of the round's palette, in any size. */
static struct canvas random_inks(int round)
{
	struct canvas canvas = plain(unit_between(1, 40), unit_between(1, 40),
				     palettes[round % G_N_ELEMENTS(palettes)], WHITE);

	unit_context("round %d", round);
	canvas.partial = round % 2;
	for (int i = 0; i < canvas.width * canvas.height; i++)
		canvas.pixels[i] = random_ink(canvas.inks);
	return canvas;
}

static void inks_go_through_unchanged(void)
{
	for (int round = 0; round < 252; round++) {
		struct canvas in = random_inks(round), out;
		int shade = unit_between(0, in.width * in.height - 1);

		out = render(&in, in.width, in.height, round % 3, round / 3 % 3);
		CHECK(same(&in, &out));
		/* Nor is it a special case of pictures that have nothing else. */
		in.pixels[shade] = unit_random() & WHITE;
		out = render(&in, in.width, in.height, round % 3, round / 3 % 3);
		out.pixels[shade] = in.pixels[shade];
		CHECK(same(&in, &out));
	}
}

static void anything_becomes_only_the_inks_asked_for(void)
{
	for (int round = 0; round < 252; round++) {
		struct canvas in = random_inks(round), out;
		struct picture_style style = {
			.layout = round % 3,
			.dither = round / 3 % 3,
			.turn = unit_between(0, TURN_IF_LARGER),
			.invert = !unit_between(0, 3),
			.inks = in.inks & unit_random(),
		};
		const uint32_t few[] = {
			unit_random(), unit_random() & WHITE, unit_random() & WHITE
		};

		if (__builtin_popcount(style.inks) < 2)
			style.inks = in.inks;
		for (int i = 0; i < 12; i++) {
			int x = unit_between(0, in.width - 1), y = unit_between(0, in.height - 1);

			paint(&in, x, y, unit_between(1, in.width - x),
			      unit_between(1, in.height - y), few[i % 3]);
		}
		out = styled(&in, unit_between(1, 50), unit_between(1, 50), style);
		for (int i = 0; i < out.width * out.height; i++)
			CHECK(ink_of(style.inks, out.pixels[i]));
	}
}

/* Tinted pixels all around them pass on errors that ask for colour. */
static void greys_never_become_colour(void)
{
	for (int round = 0; round < 60; round++) {
		struct canvas in = plain(40, 40, palettes[2 + round % 5], WHITE), out;
		uint32_t tint = has_ink(in.inks, INK_RED) ? RED : YELLOW;
		/* With three inks, a faint cast is still grey. */
		uint32_t cast = round % 5 < 2 ? tint & GREY(12) : 0;

		in.partial = round % 2;
		for (int i = 0; i < 40 * 40; i++)
			in.pixels[i] = i % 7 ? GREY(unit_between(60, 99)) + (tint & GREY(110)) :
					       GREY(unit_between(0, 240)) + cast;
		out = render(&in, 40, 40, LAYOUT_FIT, round % 3);
		CHECK(count(&out, BLACK) + count(&out, WHITE) < 40 * 40);
		for (int i = 0; i < 40 * 40; i += 7)
			CHECK(out.pixels[i] == BLACK || out.pixels[i] == WHITE);
	}
}

static int mean_luma(const struct canvas *canvas)
{
	int pixels = canvas->width * canvas->height, sum = pixels / 2;

	for (int i = 0; i < pixels; i++)
		sum += luma(canvas->pixels[i]);
	return sum / pixels;
}

static void shades_keep_their_tone(void)
{
	for (int level = 5; level <= 240; level++) {
		struct canvas in = plain(64, 64, palettes[level % 7], GREY(level)), out;

		in.partial = level % 2 && !real_glass_find(in.inks);
		out = render(&in, 64, 64, LAYOUT_FIT, DITHER_AUTO);
		unit_context("grey %d", level);
		CHECK(abs(mean_luma(&out) - level) <= 2);
	}
}

static void colours_take_the_right_inks(void)
{
	static const struct {
		unsigned int inks;
		uint32_t ink, pixel;
		int min_percent, max_percent;
	} cases[] = {
		{ WITH_RED, RED, 0xdc1e28, 100, 100 }, { WITH_RED, RED, 0xffa0a0, 30, 55 },
		{ WITH_RED, RED, 0x600000, 30, 55 }, { WITH_RED, RED, 0x0000ff, 0, 0 },
		{ WITH_RED, RED, 0x00ff00, 0, 0 }, { WITH_RED, RED, YELLOW, 0, 0 },
		{ WITH_YELLOW, YELLOW, 0xf5d714, 100, 100 },
		{ WITH_YELLOW, YELLOW, 0xffffa0, 30, 55 },
		{ WITH_YELLOW, YELLOW, RED, 0, 0 }, { FOUR, RED, 0xf01010, 100, 100 },
		{ FOUR, RED, 0xa04818, 15, 80 }, { FOUR, YELLOW, 0x2040c0, 0, 0 },
		{ SIX, 0x0000ff, 0x1848a0, 100, 100 }, { SIX, 0x00ff00, 0x205828, 100, 100 },
		{ SIX, RED, 0x00ffff, 0, 0 }, { SEVEN, 0xff8000, 0xf87c08, 100, 100 },
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		struct canvas in = plain(100, 100, cases[i].inks, cases[i].pixel);
		struct canvas out = render(&in, 100, 100, LAYOUT_FIT, DITHER_AUTO);

		unit_context("%06x has %d%% of %06x", cases[i].pixel,
			     count(&out, cases[i].ink) / 100, cases[i].ink);
		CHECK(count(&out, cases[i].ink) >= cases[i].min_percent * 100);
		CHECK(count(&out, cases[i].ink) <= cases[i].max_percent * 100);
	}
}

/* No glass can show cyan. Diffusion that tries to would tint the grey below it for many rows. */
static void what_is_out_of_gamut_does_not_smear(void)
{
	for (int i = 4; i < 7; i++) {
		struct canvas in = plain(64, 64, palettes[i], GREY(128)), out;

		paint(&in, 0, 0, 64, 32, 0x00ffff);
		out = render(&in, 64, 64, LAYOUT_FIT, DITHER_ON);
		CHECK(abs(count_in(&out, 0, 32, 64, 4, WHITE) -
			  count_in(&out, 0, 60, 64, 4, WHITE)) < 16);
		CHECK_EQ(count_in(&out, 0, 32, 64, 32, WHITE) +
			 count_in(&out, 0, 32, 64, 32, BLACK), 64 * 32);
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
	struct canvas in = plain(200, 100, MONO, WHITE), out;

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
	struct canvas in = plain(PICTURE_MAX_SIDE, 1, MONO, BLACK), out;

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
		struct canvas in = plain(side, side, WITH_RED, paper), out;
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
	struct canvas in = plain(60, 40, MONO, WHITE), out;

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

/* A random ground: flat, a gradient, grain, or thin stripes. */
static struct canvas random_ground(int width, int height, int round)
{
	int level = unit_between(20, 235), period = unit_between(3, 20);
	struct canvas canvas = plain(width, height, palettes[round % 3], GREY(level));

	for (int i = 0; i < width * height; i++) {
		if (round % 4 == 1)
			canvas.pixels[i] = rgb(i % width * 255 / width,
					       i / width * 255 / height, 90);
		if (round % 4 == 2)
			canvas.pixels[i] = unit_random() & WHITE;
		if (round % 4 == 3 && i % width % period < 2)
			canvas.pixels[i] = WHITE;
	}
	canvas.partial = true;
	return canvas;
}

static void a_change_stays_within_16_pixels(void)
{
	static const double zooms[] = { 1, 1, 1, 0.4, 0.9, 1.5, 3, 12 };
	const int side = 96;
	int changes = 0;

	for (int round = 0; round < 160; round++) {
		int length = side / zooms[round / 4 % G_N_ELEMENTS(zooms)];
		double zoom = (double)side / length;
		int size = unit_between(1, MAX(length / 8, 1));
		int left = unit_between(0, length - size), top = unit_between(0, length - size);
		struct canvas in = random_ground(length, length, round);
		struct canvas before = render(&in, side, side, LAYOUT_FIT, DITHER_AUTO), after;

		paint(&in, left, top, size, size, round % 5 ? unit_random() & WHITE : BLACK);
		after = render(&in, side, side, LAYOUT_FIT, DITHER_AUTO);
		for (int i = 0; i < side * side; i++) {
			double x = i % side + 0.5, y = i / side + 0.5;

			if (before.pixels[i] == after.pixels[i])
				continue;
			changes++;
			unit_context("round %d, at %.0f,%.0f", round, x, y);
			CHECK(hypot(x - CLAMP(x, left * zoom, (left + size) * zoom),
				    y - CLAMP(y, top * zoom, (top + size) * zoom)) <= 16);
		}
	}
	CHECK(changes > 1000);
}

/* Cells that kept their errors to themselves would put more dots on some lines than on others. */
static void cells_leave_no_seams(void)
{
	enum { CELL = 18, SIDE = 8 * CELL };

	for (int level = 16; level < 240; level += 16) {
		struct canvas in = plain(SIDE + 1, SIDE + 1, MONO, GREY(level)), out;

		in.partial = true;
		out = render(&in, SIDE + 1, SIDE + 1, LAYOUT_FIT, DITHER_AUTO);
		for (int phase = 0; phase < CELL; phase++) {
			int rows = 0, columns = 0;

			for (int at = phase; at < SIDE; at += CELL) {
				rows += count_in(&out, 0, at, SIDE, 2, WHITE);
				columns += count_in(&out, at, 0, 2, SIDE, WHITE);
			}
			/* The eye merges a line with the next, so one alone may be a little off. */
			rows = rows * 255 / (2 * SIDE * SIDE / CELL);
			columns = columns * 255 / (2 * SIDE * SIDE / CELL);
			unit_context("grey %d, line %d: %d, %d", level, phase, rows, columns);
			CHECK(abs(rows - level) <= 12 && abs(columns - level) <= 12);
		}
	}
}

static void turning_and_mirroring_move_every_pixel(void)
{
	for (int round = 0; round < 56; round++) {
		struct canvas in = random_inks(round), out;
		int quarters = round % 4, right = in.width - 1, bottom = in.height - 1;
		struct picture_style style = { .turn = TURN_0 + quarters, .mirror = round / 4 % 2 };

		out = styled(&in, quarters % 2 ? in.height : in.width,
			     quarters % 2 ? in.width : in.height, style);
		for (int i = 0; i < in.width * in.height; i++) {
			int x = i % in.width, y = i / in.width;
			const int to[][2] = { { x, y }, { y, right - x }, { right - x, bottom - y },
					      { bottom - y, x } };
			int across = to[quarters][0];

			if (style.mirror)
				across = out.width - 1 - across;
			CHECK_EQ(*canvas_at(&out, across, to[quarters][1]), in.pixels[i]);
		}
	}
}

static void only_a_picture_of_the_panels_size_turns_unasked(void)
{
	struct canvas in = plain(50, 20, MONO, WHITE), out;

	paint(&in, 40, 0, 10, 4, BLACK);
	out = styled(&in, 20, 50, (struct picture_style) { });
	check_only_black_in(&out, 0, 0, 4, 10);
	out = styled(&in, 20, 50, (struct picture_style) { .turn = TURN_0 });
	CHECK_EQ(count_in(&out, 0, 0, 20, 21, BLACK), 0);
	out = styled(&in, 100, 250, (struct picture_style) { });
	check_only_black_in(&out, 80, 105, 20, 8);
	out = styled(&in, 100, 250, (struct picture_style) { .turn = TURN_IF_LARGER });
	check_only_black_in(&out, 0, 0, 20, 50);
	out = styled(&in, 100, 40, (struct picture_style) { .turn = TURN_IF_LARGER });
	check_only_black_in(&out, 80, 0, 20, 8);
}

static void margins_stay_blank(void)
{
	struct canvas in = plain(100, 50, MONO, BLACK), out;

	out = styled(&in, 60, 50, (struct picture_style) { LAYOUT_FIT, .margin = 10 });
	check_only_black_in(&out, 10, 15, 40, 20);
	out = styled(&in, 60, 50, (struct picture_style) { LAYOUT_FILL, .margin = 10 });
	check_only_black_in(&out, 10, 10, 40, 30);
	out = styled(&in, 60, 50, (struct picture_style) { LAYOUT_CENTRE, .margin = 10 });
	check_only_black_in(&out, 10, 10, 40, 30);
}

static void tones_can_be_adjusted(void)
{
	struct canvas in = plain(64, 64, MONO, GREY(64)), out;

	out = styled(&in, 64, 64, (struct picture_style) { .extra_gamma = 1 });
	CHECK(abs(mean_luma(&out) - 128) <= 2);
	out = styled(&in, 64, 64, (struct picture_style) { .invert = true });
	CHECK(abs(mean_luma(&out) - 191) <= 2);
	/* Black text on nothing must not vanish. */
	in = plain(64, 64, MONO, CLEAR);
	paint(&in, 10, 10, 8, 8, BLACK);
	out = styled(&in, 64, 64, (struct picture_style) { .invert = true });
	CHECK_EQ(count(&out, BLACK), 64 * 64 - 8 * 8);

	in = plain(64, 64, SIX, 0xb08078);
	out = styled(&in, 64, 64, (struct picture_style) { .extra_saturation = -1 });
	CHECK_EQ(count(&out, BLACK) + count(&out, WHITE), 64 * 64);
	out = styled(&in, 64, 64, (struct picture_style) { .extra_saturation = 2 });
	in = styled(&in, 64, 64, (struct picture_style) { });
	CHECK(count(&in, RED) && count(&out, RED) > count(&in, RED) * 5 / 4);
}

static void at_leaves_the_rest_and_what_shows_through(void)
{
	static const uint32_t kinds[] = { CLEAR | RED, BLACK, WHITE, GREY(99) };

	for (int round = 0; round < 140; round++) {
		struct canvas glass = random_inks(round), out = glass, in = random_inks(round);
		struct picture_style style = {
			LAYOUT_AT, unit_between(-20, 30), unit_between(-20, 30),
			.inks = round % 3 ? 0 : MONO,
		};
		size_t size = glass.width * glass.height * 4;

		for (int i = 0; i < in.width * in.height; i++)
			in.pixels[i] = kinds[unit_between(0, 2 + round % 2)];
		out.pixels = memcpy(unit_alloc(size), glass.pixels, size);
		draw(&out, &in, style);
		for (int i = 0; i < glass.width * glass.height; i++) {
			int x = i % glass.width - style.x, y = i / glass.width - style.y;
			uint32_t over = canvas_has(&in, x, y) ? *canvas_at(&in, x, y) : CLEAR;

			if (over == GREY(99))
				CHECK(ink_of(style.inks ?: glass.inks, out.pixels[i]));
			else
				CHECK_EQ(out.pixels[i], over & CLEAR ? glass.pixels[i] : over);
		}
	}
}

static void check_test_card(int width, int height, unsigned int inks)
{
	struct canvas card = plain(width, height, inks, GREY(1));
	struct canvas marked = plain(width, height, inks, 0);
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
	for (enum ink ink = INK_BLACK; ink < INKS; ink++)
		CHECK_EQ(count(&card, ink_colours[ink]) > 100, has_ink(inks, ink));
	CHECK_EQ(count(&card, GREY(1)), 0);
	CHECK_EQ(count(&card, BLACK) - count_in(&card, 1, 1, width - 2, height - 2, BLACK),
		 2 * (width + height - 2));
}

static void test_card_is_framed_and_asymmetric(void)
{
	check_test_card(88, 184, WITH_YELLOW);
	check_test_card(184, 88, FOUR);
	check_test_card(152, 152, WITH_RED);
	check_test_card(122, 250, WITH_GREYS);
	check_test_card(600, 448, SEVEN);
	check_test_card(400, 600, SIX);
	check_test_card(680, 960, MONO);
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(inks_go_through_unchanged),
		UNIT_CASE(anything_becomes_only_the_inks_asked_for),
		UNIT_CASE(greys_never_become_colour),
		UNIT_CASE(shades_keep_their_tone),
		UNIT_CASE(colours_take_the_right_inks),
		UNIT_CASE(what_is_out_of_gamut_does_not_smear),
		UNIT_CASE(fit_fill_and_centre_place_the_picture),
		UNIT_CASE(the_longest_panorama_fits),
		UNIT_CASE(thin_lines_survive_shrinking),
		UNIT_CASE(soft_edges_stay_straight_beside_shades),
		UNIT_CASE(a_change_stays_within_16_pixels),
		UNIT_CASE(cells_leave_no_seams),
		UNIT_CASE(turning_and_mirroring_move_every_pixel),
		UNIT_CASE(only_a_picture_of_the_panels_size_turns_unasked),
		UNIT_CASE(margins_stay_blank),
		UNIT_CASE(tones_can_be_adjusted),
		UNIT_CASE(at_leaves_the_rest_and_what_shows_through),
		UNIT_CASE(test_card_is_framed_and_asymmetric),
	};

	return UNIT_RUN(cases);
}
