// SPDX-License-Identifier: GPL-2.0
/*
 * Times the driver's conversion and the kernel's on the same picture. Write
 * 960x680 XRGB8888 pixels to epdbench/pixels in debugfs, then read epdbench/costs.
 */

#include <linux/bitmap.h>
#include <linux/debugfs.h>
#include <linux/iosys-map.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "frame/tinyepd_convert.h"

#define WIDTH	960
#define HEIGHT	680

struct variant {
	const struct tinyepd_palette *palette;
	u32 format;
	struct tinyepd_conversion how;
};

static const struct {
	const char *name;
	const struct tinyepd_palette *palette;
} glasses[] = {
	{ "bw", &tinyepd_palette_bw },
	{ "red", &tinyepd_palette_bwr },
	{ "yellow", &tinyepd_palette_bwy },
	{ "greys", &tinyepd_palette_greys },
	{ "four", &tinyepd_palette_bwry },
	{ "six", &tinyepd_palette_spectra6 },
	{ "seven", &tinyepd_palette_acep },
};

static u32 pixels[WIDTH * HEIGHT];
static DECLARE_BITMAP(white, WIDTH * HEIGHT);
static u8 further[2][WIDTH * HEIGHT / 8];
static struct debugfs_blob_wrapper blob = { pixels, sizeof(pixels) };
static struct dentry *directory;

static void run_helper(struct drm_format_conv_state *state)
{
	static struct drm_framebuffer fb = { .pitches = { WIDTH * 4 } };
	struct iosys_map from = IOSYS_MAP_INIT_VADDR(pixels), to = IOSYS_MAP_INIT_VADDR(white);

	fb.format = drm_format_info(DRM_FORMAT_XRGB8888);
	drm_fb_xrgb8888_to_mono(&to, NULL, &from, &fb, &DRM_RECT_INIT(0, 0, WIDTH, HEIGHT), state);
}

static void run_ours(const struct variant *variant)
{
	bool sideways = variant->how.rotation % 180;
	struct tinyepd_source source = { pixels, WIDTH * 4, variant->format };
	struct tinyepd_frame frame = {
		.palette = variant->palette,
		.planes = { (u8 *)white, further[0], further[1] },
		.width = sideways ? HEIGHT : WIDTH,
		.height = sideways ? WIDTH : HEIGHT,
		.pitch = (sideways ? HEIGHT : WIDTH) / 8,
	};

	tinyepd_convert(&frame, &source, &DRM_RECT_INIT(0, 0, WIDTH, HEIGHT), &variant->how);
}

static u64 time_ns(const struct variant *variant, struct drm_format_conv_state *state)
{
	u64 start, ns;

	bitmap_zero(white, WIDTH * HEIGHT);
	local_irq_disable();
	start = ktime_get_ns();
	if (variant)
		run_ours(variant);
	else
		run_helper(state);
	ns = ktime_get_ns() - start;
	local_irq_enable();

	return ns;
}

/* The white pixels are proof that it did the work. */
static void report(struct seq_file *file, u64 ns)
{
	seq_printf(file, " %llu %u\n", ns, bitmap_weight(white, WIDTH * HEIGHT));
}

/* Only black and white is tried at every angle. */
static void time_glass(struct seq_file *file, const char *name,
		       const struct tinyepd_palette *palette)
{
	unsigned int i, ways = palette->planes == 1 ? 16 : 8;

	for (i = 0; i < ways; i++) {
		const struct variant variant = {
			.palette = palette,
			.format = i & 1 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
			.how = { i / 4 * 90, i & 2, palette == &tinyepd_palette_greys },
		};

		seq_printf(file, "%s,%s,%s,%u", name, i & 1 ? "rgb565" : "xrgb",
			   variant.how.dither ? "dither" : "plain", variant.how.rotation);
		report(file, time_ns(&variant, NULL));
	}
}

/* A line a variant: its name, the nanoseconds, and the white pixels. */
static int costs_show(struct seq_file *file, void *unused)
{
	struct drm_format_conv_state state = DRM_FORMAT_CONV_STATE_INIT;
	unsigned int i;

	/* The helper's line buffer is allocated here, outside the measurement. */
	run_helper(&state);
	seq_puts(file, "helper");
	report(file, time_ns(NULL, &state));
	drm_format_conv_state_release(&state);

	for (i = 0; i < ARRAY_SIZE(glasses); i++)
		time_glass(file, glasses[i].name, glasses[i].palette);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(costs);

static int __init epdbench_init(void)
{
	tinyepd_convert_init();
	directory = debugfs_create_dir("epdbench", NULL);
	debugfs_create_blob("pixels", 0600, directory, &blob);
	debugfs_create_file("costs", 0400, directory, NULL, &costs_fops);

	return 0;
}
module_init(epdbench_init);

static void __exit epdbench_exit(void)
{
	debugfs_remove(directory);
}
module_exit(epdbench_exit);

MODULE_DESCRIPTION("Benchmark of tinyepd's pixel conversion");
MODULE_LICENSE("GPL");
