// SPDX-License-Identifier: GPL-2.0
/* The conversion against Documentation/colours.md, worked out one pixel at a time. */
#include <drm/drm_fourcc.h>
#include <sanitizer/asan_interface.h>

#include "colour_rules.h"
#include "frame/tinyepd_convert.h"
#include "unit.h"

static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565 };

/* GREYS_OFF is a frame that has had greys, and is now given none. */
enum glass { MONO, THIRD_RED, THIRD_YELLOW, GREYS, GREYS_OFF, FOUR, SIX, SEVEN, GLASSES };

static const struct {
	const struct tinyepd_palette *palette;
	struct inks inks;
} glasses[] = {
	[MONO] = { &tinyepd_palette_bw, { 2, { BLACK, WHITE } } },
	[THIRD_RED] = { &tinyepd_palette_bwr, { 3, { BLACK, WHITE, RED } } },
	[THIRD_YELLOW] = { &tinyepd_palette_bwy, { 3, { BLACK, WHITE, YELLOW } } },
	[GREYS] = { &tinyepd_palette_greys, { 4, { BLACK, WHITE, DARK_GREY, LIGHT_GREY } } },
	[GREYS_OFF] = { &tinyepd_palette_greys, { 2, { BLACK, WHITE } } },
	[FOUR] = { &tinyepd_palette_bwry, { 4, { BLACK, WHITE, YELLOW, RED } } },
	[SIX] = { &tinyepd_palette_spectra6, { 6, { BLACK, WHITE, YELLOW, RED, BLUE, GREEN } } },
	[SEVEN] = {
		&tinyepd_palette_acep, { 7, { BLACK, WHITE, YELLOW, RED, BLUE, GREEN, ORANGE } }
	},
};

struct conversion {
	enum glass ink;
	unsigned int rotation;
	bool dither;
};

static struct drm_rect convert(struct tinyepd_frame *frame, const struct tinyepd_source *src,
			       const struct drm_rect *clip, const struct conversion *how)
{
	const struct tinyepd_conversion ours = { how->rotation, how->dither, how->ink == GREYS };

	return tinyepd_convert(frame, src, clip, &ours);
}

static int cpp_of(const struct tinyepd_source *src)
{
	return src->format == DRM_FORMAT_RGB565 ? 2 : 4;
}

static u32 source_rgb(const struct tinyepd_source *src, int x, int y)
{
	const u8 *at = (const u8 *)src->pixels + y * src->pitch + x * cpp_of(src);

	if (cpp_of(src) == 4)
		return at[2] << 16 | at[1] << 8 | at[0];
	return from_rgb565(at[1] << 8 | at[0]);
}

static struct tinyepd_frame new_frame(int width, int height, enum glass ink)
{
	struct tinyepd_frame frame = {
		.palette = glasses[ink].palette,
		.width = width,
		.height = height,
		.pitch = DIV_ROUND_UP(width, 8),
	};

	for (int p = 0; p < frame.palette->planes; p++)
		frame.planes[p] = unit_alloc(frame.pitch * height);
	return frame;
}

static void put_bit(u8 *byte, int x, bool set)
{
	*byte = (*byte & ~(0x80 >> x % 8)) | set << (7 - x % 8);
}

static void put_ink(struct tinyepd_frame *frame, int x, int y, u32 ink)
{
	const enum tinyepd_ink *inks = frame->palette->inks;
	int slot = 0;

	while (!inks[slot] || numbered_inks[inks[slot]] != ink)
		CHECK(++slot < TINYEPD_SLOTS);
	for (int p = 0; p < frame->palette->planes; p++)
		put_bit(&frame->planes[p][y * frame->pitch + x / 8], x, slot >> p & 1);
}

/* Converts @clip over a frame of noise, and checks every bit of it and the rectangle. */
static void check_conversion(const struct tinyepd_source *src, int w, int h, struct drm_rect clip,
			     const struct conversion *how)
{
	bool sideways = how->rotation % 180;
	struct tinyepd_frame got = new_frame(sideways ? h : w, sideways ? w : h, how->ink);
	struct tinyepd_frame want = new_frame(got.width, got.height, how->ink);
	struct drm_rect area, box = { INT_MAX, INT_MAX, 0, 0 };
	size_t size = got.pitch * got.height;
	const struct inks *inks = &glasses[how->ink].inks;

	for (int p = 0; p < got.palette->planes; p++) {
		unit_fill(got.planes[p], size);
		memcpy(want.planes[p], got.planes[p], size);
	}
	for (int sy = clip.y1; sy < clip.y2; sy++) {
		for (int sx = clip.x1; sx < clip.x2; sx++) {
			u32 rgb = source_rgb(src, sx, sy);
			int x = sx, y = sy;

			turn(&x, &y, w, h, how->rotation);
			put_ink(&want, x, y, expected_ink(rgb, inks, how->dither, x, y));
			box = (struct drm_rect){ min(box.x1, x), min(box.y1, y),
						 max(box.x2, x + 1), max(box.y2, y + 1) };
		}
	}

	area = convert(&got, src, &clip, how);
	CHECK(!memcmp(&area, &box, sizeof(box)));
	for (int p = 0; p < got.palette->planes; p++)
		CHECK(!memcmp(got.planes[p], want.planes[p], size));
}

static struct conversion random_conversion(void)
{
	struct conversion how;

	how.ink = unit_between(0, GLASSES - 1);
	how.rotation = 90 * unit_between(0, 3);
	how.dither = unit_between(0, 1);
	return how;
}

static struct drm_rect random_clip(int w, int h)
{
	int x = unit_between(0, w - 1), y = unit_between(0, h - 1);
	int x2 = unit_between(x + 1, w), y2 = unit_between(y + 1, h);

	return unit_between(0, 3) ? (struct drm_rect){ x, y, x2, y2 } : DRM_RECT_INIT(0, 0, w, h);
}

/* All but the clip is poisoned: exactly on its right, and to ASan's eight bytes on its left. */
static void check_random_source(int w, int h)
{
	struct conversion how = random_conversion();
	struct tinyepd_source src = { .format = formats[unit_between(0, 2)] };
	struct drm_rect clip = random_clip(w, h);
	int skew = unit_between(0, 7), cpp = cpp_of(&src);
	size_t size;
	u8 *memory;

	src.pitch = unit_between(0, 15) ? w * cpp + unit_between(0, 9) : 0;
	size = skew + (h - 1) * src.pitch + w * cpp;
	memory = unit_alloc(size);
	unit_fill(memory, size);
	src.pixels = memory + skew;
	ASAN_POISON_MEMORY_REGION(memory, size);
	for (int y = clip.y1; y < clip.y2; y++)
		ASAN_UNPOISON_MEMORY_REGION(memory + skew + y * src.pitch + clip.x1 * cpp,
					    drm_rect_width(&clip) * cpp);

	unit_context("%dx%d cpp %d pitch %u clip %d,%d-%d,%d ink %d rotation %u dither %d",
		     w, h, cpp, src.pitch, clip.x1, clip.y1, clip.x2, clip.y2,
		     how.ink, how.rotation, how.dither);
	check_conversion(&src, w, h, clip, &how);
	unit_free_all();
}

static void any_clip_pitch_and_rotation(void)
{
	for (int i = 0; i < 12000; i++) {
		int w = unit_between(1, 40);

		check_random_source(w, unit_between(1, 40));
	}
}

static void panel_sizes(void)
{
	for (int i = 0; i < 40; i++) {
		check_random_source(122, 250);
		check_random_source(250, 122);
		check_random_source(400, 300);
	}
}

static void every_rgb565_colour(void)
{
	__le16 *pixels = unit_alloc(65536 * 2);
	struct tinyepd_source src = { pixels, 512, DRM_FORMAT_RGB565 };

	for (int i = 0; i < 65536; i++)
		pixels[i] = htole16(i);
	for (int i = 0; i < 2 * GLASSES; i++) {
		struct conversion how = { .ink = i / 2, .dither = i % 2 };

		unit_context("ink %d dither %d", how.ink, how.dither);
		check_conversion(&src, 256, 256, DRM_RECT_INIT(0, 0, 256, 256), &how);
	}
}

static void changes_of_depth_keep_every_colour(void)
{
	void *buffer = unit_alloc(65536 * 4);
	__le16 *narrow = buffer;
	__le32 *wide = buffer;

	for (int i = 0; i < 65536; i++)
		narrow[i] = htole16(i);
	tinyepd_convert_from_rgb565(buffer, 65536);
	for (int i = 0; i < 65536; i++) {
		CHECK_EQ(le32toh(wide[i]), from_rgb565(i));
		/* The bits that RGB565 has no room for. */
		wide[i] ^= htole32(unit_random() & 0xff070307);
	}
	tinyepd_convert_to_rgb565(buffer, 65536);
	for (int i = 0; i < 65536; i++)
		CHECK_EQ(le16toh(narrow[i]), i);
}

/* Slices of the colour cube where the limits meet, and some anywhere. Neighbours are unrelated. */
static void colour_cube(void)
{
	static const int reds[] = { 0, 127, 128, 129, 191, 192, 255 };
	__le32 *pixels = unit_alloc(65536 * 4);
	struct tinyepd_source src = { pixels, 1024, DRM_FORMAT_XRGB8888 };

	for (int slice = 0; slice < 20; slice++) {
		int red = slice < ARRAY_SIZE(reds) ? reds[slice] : unit_between(0, 255);

		for (u32 i = 0; i < 65536; i++)
			pixels[i] = htole32(unit_random() << 24 | red << 16 | (u16)(i * 40503));
		for (int ink = 0; ink < GLASSES; ink++) {
			struct conversion how = { .ink = ink, .dither = ink >= FOUR && slice % 2 };

			unit_context("red %d ink %d", red, ink);
			check_conversion(&src, 256, 256, DRM_RECT_INIT(0, 0, 256, 256), &how);
		}
	}
}

struct patch {
	u32 rgb[64];
};

/* What an 8x8 patch of one colour becomes. This does not use the reference. */
static struct patch patch(u32 rgb, enum glass ink, bool dither)
{
	struct conversion how = { .ink = ink, .dither = dither };
	u8 planes[TINYEPD_MAX_PLANES * 8], inks[64];
	struct tinyepd_frame frame;
	struct patch made;
	__le32 row[8];

	unit_context("colour %06x ink %d dither %d", rgb, ink, dither);
	for (int x = 0; x < 8; x++)
		row[x] = htole32(rgb);
	tinyepd_frame_init(&frame, glasses[ink].palette, 8, 8, planes);
	convert(&frame, &(struct tinyepd_source){ row, 0, DRM_FORMAT_XRGB8888 },
		&DRM_RECT_INIT(0, 0, 8, 8), &how);
	tinyepd_convert_back(inks, &frame, 0, 0, 64);
	for (int i = 0; i < 64; i++) {
		CHECK(inks[i] != TINYEPD_INK_NONE);
		made.rgb[i] = numbered_inks[inks[i]];
	}
	return made;
}

static int share(struct patch made, u32 ink)
{
	int count = 0;

	for (int i = 0; i < 64; i++)
		count += made.rgb[i] == ink;
	return count;
}

static int mean(struct patch made, int index)
{
	int sum = 32;

	for (int i = 0; i < 64; i++)
		sum += channel(made.rgb[i], index);
	return sum / 64;
}

static void pure_inks_are_exact(void)
{
	for (int i = 0; i < 2 * GLASSES; i++) {
		const struct inks *inks = &glasses[i / 2].inks;

		for (const u32 *rgb = inks->rgb; rgb < inks->rgb + inks->count; rgb++)
			CHECK_EQ(share(patch(*rgb, i / 2, i % 2), *rgb), 64);
	}
}

static void examples_in_the_manual(void)
{
	static const enum glass columns[] = { MONO, THIRD_RED, THIRD_YELLOW, FOUR, SIX, SEVEN };
	static const struct {
		u32 rgb;
		u32 inks[6];
	} rows[] = {
		{ 0x7f7f7f, { BLACK, BLACK, BLACK, BLACK, BLACK, BLACK } },
		{ 0x808080, { WHITE, WHITE, WHITE, WHITE, WHITE, WHITE } },
		{ 0xff0000, { BLACK, RED, BLACK, RED, RED, RED } },
		{ 0xc02020, { BLACK, RED, BLACK, RED, RED, RED } },
		{ 0xff8000, { WHITE, RED, YELLOW, YELLOW, YELLOW, ORANGE } },
		{ 0xffff00, { WHITE, WHITE, YELLOW, YELLOW, YELLOW, YELLOW } },
		{ 0xffc0c0, { WHITE, WHITE, WHITE, WHITE, WHITE, WHITE } },
		{ 0x0000ff, { BLACK, BLACK, BLACK, BLACK, BLUE, BLUE } },
		{ 0x20a040, { BLACK, BLACK, BLACK, BLACK, GREEN, GREEN } },
	};

	for (int i = 0; i < ARRAY_SIZE(rows); i++)
		for (int c = 0; c < ARRAY_SIZE(columns); c++)
			CHECK_EQ(patch(rows[i].rgb, columns[c], false).rgb[0], rows[i].inks[c]);
}

static u32 random_grey(int spread)
{
	int level = unit_between(0, 255 - spread);
	u32 rgb = 0;

	for (int c = 0; c < 3; c++)
		rgb = rgb << 8 | (level + unit_between(0, spread));
	return rgb;
}

static void check_no_colour(struct patch made)
{
	CHECK_EQ(share(made, BLACK) + share(made, WHITE), 64);
}

static void greys_never_turn_to_colour(void)
{
	for (int i = 0; i < 10000; i++) {
		check_no_colour(patch(random_grey(63), THIRD_RED, i % 2));
		check_no_colour(patch(random_grey(63), THIRD_YELLOW, i % 2));
		check_no_colour(patch(random_grey(48), FOUR + i % 3, false));
		check_no_colour(patch(random_grey(0), FOUR + i % 3, true));
	}
}

static void dither_keeps_the_grey_level(void)
{
	for (int level = 0; level < 256; level++) {
		u32 rgb = level * 0x010101;

		CHECK_EQ(share(patch(rgb, MONO, false), WHITE), level / 128 * 64);
		CHECK_EQ(share(patch(rgb, MONO, true), WHITE), (level * 64 + 127) / 255);
		CHECK_EQ(mean(patch(rgb, GREYS, false), 0), (level + 42) / 85 * 85);
		CHECK(abs(mean(patch(rgb, GREYS, true), 0) - level) <= 1);
	}
}

static bool within_reach(u32 rgb, enum glass ink)
{
	int r = channel(rgb, 0), g = channel(rgb, 1), b = channel(rgb, 2);

	if (ink == FOUR)
		return r >= g && g >= b;
	return b <= min(r, g) || b + abs(r - g) <= 255;
}

/* Out of the inks' reach it is the lightness that is kept, more loosely. */
static void the_mix_keeps_the_colour(void)
{
	for (int i = 0; i < 30000; i++) {
		u32 rgb = unit_random() & WHITE, seen = 0;
		struct patch made = patch(rgb, FOUR + i % 3, true);

		for (int c = 0; c < 3; c++) {
			seen = seen << 8 | mean(made, c);
			if (within_reach(rgb, FOUR + i % 3))
				CHECK(abs(mean(made, c) - channel(rgb, c)) <= 5);
		}
		CHECK(abs(luma_64ths(seen) - luma_64ths(rgb)) <= 64 * 48);
	}
}

static void a_small_change_of_colour_moves_few_dots(void)
{
	for (int i = 0; i < 30000; i++) {
		u32 rgb = unit_random() & 0xfefefe, other = rgb | 1 << 8 * unit_between(0, 2);
		struct patch a = patch(rgb, FOUR + i % 3, true);
		struct patch b = patch(other, FOUR + i % 3, true);
		int moved = 0;

		for (int at = 0; at < 64; at++)
			moved += a.rgb[at] != b.rgb[at];
		CHECK(moved <= 2);
	}
}

static void a_frame_reads_back_as_it_was_drawn(void)
{
	for (int round = 0; round < 2000; round++) {
		struct conversion how = random_conversion();
		const struct inks *inks = &glasses[how.ink].inks;
		int w = unit_between(1, 20), h = unit_between(1, 20);
		int first = unit_between(0, w * h - 1), count = unit_between(1, w * h - first);
		bool sideways = how.rotation % 180;
		struct tinyepd_frame frame = new_frame(sideways ? h : w, sideways ? w : h, how.ink);
		__le32 *pixels = unit_alloc(w * h * 4);
		u8 *read = unit_alloc(count);

		for (int i = 0; i < w * h; i++)
			pixels[i] = htole32(inks->rgb[unit_between(0, inks->count - 1)]);
		convert(&frame, &(struct tinyepd_source){ pixels, w * 4, DRM_FORMAT_XRGB8888 },
			&DRM_RECT_INIT(0, 0, w, h), &how);
		tinyepd_convert_back(read, &frame, how.rotation, first, count);
		for (int i = 0; i < count; i++)
			CHECK_EQ(numbered_inks[read[i]], le32toh(pixels[first + i]));
		unit_free_all();
	}
}

static void quarter_turn_puts_top_left_at_bottom_left(void)
{
	const __le32 pixels[2][3] = { { htole32(WHITE) } };
	struct tinyepd_frame frame = new_frame(2, 3, MONO);

	convert(&frame, &(struct tinyepd_source){ pixels, 12, DRM_FORMAT_XRGB8888 },
		&DRM_RECT_INIT(0, 0, 3, 2), &(struct conversion){ .rotation = 90 });
	CHECK(!memcmp(frame.planes[0], "\x00\x00\x80", 3));
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(pure_inks_are_exact),
		UNIT_CASE(examples_in_the_manual),
		UNIT_CASE(greys_never_turn_to_colour),
		UNIT_CASE(dither_keeps_the_grey_level),
		UNIT_CASE(the_mix_keeps_the_colour),
		UNIT_CASE(a_small_change_of_colour_moves_few_dots),
		UNIT_CASE(a_frame_reads_back_as_it_was_drawn),
		UNIT_CASE(quarter_turn_puts_top_left_at_bottom_left),
		UNIT_CASE(every_rgb565_colour),
		UNIT_CASE(changes_of_depth_keep_every_colour),
		UNIT_CASE(colour_cube),
		UNIT_CASE(any_clip_pitch_and_rotation),
		UNIT_CASE(panel_sizes),
	};

	tinyepd_convert_init();
	return UNIT_RUN(cases);
}
