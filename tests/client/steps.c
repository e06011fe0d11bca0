// SPDX-License-Identifier: GPL-2.0
/* The words of a script. */
#include <drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "epdtest.h"

#define UNTIL_POLL_MS	20
#define UNTIL_LIMIT_MS	120000

#define STEP(name)	static void name(char **arg)

static bool careless;

static size_t choice(const char *word, const char *const *names, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(word, names[i]))
			return i;
	fail("'%s' is not one of the choices", word);
}

/* A new set-up takes a new descriptor and new buffers. */
static struct setup *new_setup(void)
{
	output_close();
	return &setup;
}

STEP(via)
{
	static const char *const names[] = {
		[VIA_ATOMIC] = "atomic", [VIA_NONBLOCK] = "nonblock", [VIA_DIRTY] = "dirty",
		[VIA_FLIP] = "flip", [VIA_SETCRTC] = "setcrtc", [VIA_MMAP] = "mmap",
		[VIA_WRITE] = "write",
	};

	new_setup()->via = choice(arg[0], names, ARRAY_SIZE(names));
}

STEP(format)
{
	static const char *const names[] = { "xrgb8888", "argb8888", "rgb565" };
	const uint32_t codes[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565 };

	new_setup()->format = codes[choice(arg[0], names, ARRAY_SIZE(names))];
	picture.rgb565 = setup.format == DRM_FORMAT_RGB565;
}

STEP(layout)
{
	new_setup()->pad = number(arg[0]);
	setup.offset = number(arg[1]);
}

STEP(margin)
{
	new_setup()->left = number(arg[0]);
	setup.top = number(arg[1]);
}

STEP(import)
{
	new_setup()->import = true;
}

/* Negative places count from the right and the bottom. */
static struct drm_mode_rect area(char **place, int w, int h)
{
	int x = number(place[0]), y = number(place[1]);

	x += x < 0 ? picture.width : 0;
	y += y < 0 ? picture.height : 0;
	if (x < 0 || y < 0 || w < 1 || h < 1 || x + w > picture.width || y + h > picture.height)
		fail("that is not inside %dx%d", picture.width, picture.height);
	return (struct drm_mode_rect){ x, y, x + w, y + h };
}

static uint32_t colour(const char *text)
{
	if (strspn(text, "0123456789abcdef") != 6 || text[6])
		fail("'%s' is not RRGGBB", text);
	return strtoul(text, NULL, 16);
}

STEP(seed)
{
	srand48(number(arg[0]));
}

STEP(mono)
{
	picture.mono = true;
}

STEP(greys)
{
	panel_set("greys", arg[0]);
	picture_use_greys(number(arg[0]) == 4);
}

STEP(card)
{
	draw_card(number(arg[0]));
}

STEP(colours)
{
	draw_colours();
}

STEP(fill)
{
	draw_rect(whole_picture(), colour(arg[0]));
}

STEP(rect)
{
	draw_rect(area(arg, number(arg[2]), number(arg[3])), colour(arg[4]));
}

STEP(invert)
{
	draw_inverse(whole_picture());
}

STEP(glyph)
{
	draw_inverse(area(arg, 8, 16));
}

STEP(scribble)
{
	for (int n = lrand48() % 3; n >= 0; n--)
		draw_noise(random_area(40, 40));
}

STEP(dots)
{
	for (long long n = number(arg[0]); n > 0; n--)
		draw_noise(random_area(3, 3));
}

STEP(shade)
{
	struct drm_mode_rect where = random_area(60, 60);

	draw_rect(where, lrand48() % 256 * 0x010101);
}

STEP(redraw)
{
	picture_touch(random_area(60, 60));
}

STEP(clip)
{
	int x1 = number(arg[0]), y1 = number(arg[1]), x2 = number(arg[2]), y2 = number(arg[3]);

	picture_add_clip((struct drm_mode_rect){ x1, y1, x2, y2 });
}

STEP(no_clips)
{
	picture.clip_count = 0;
}

STEP(load)
{
	picture_load(arg[0]);
}

STEP(update)
{
	picture_update(arg[0]);
}

STEP(save)
{
	picture_save(arg[0]);
}

STEP(save_raw)
{
	size_t pitch = picture.width * bytes_per_pixel(), size = pitch * picture.height;
	int fd = must(open(arg[0], O_WRONLY | O_CREAT | O_TRUNC, 0644), "open");
	uint8_t *pixels = allocate(size);

	upload(pixels, pitch, whole_picture());
	if (must(write(fd, pixels, size), "write") != (int)size)
		fail("short write");
	close(fd);
	free(pixels);
}

STEP(grab)
{
	if (choice(arg[0], (const char *const []){ "drm", "fbdev" }, 2))
		fbdev_grab();
	else
		drm_grab();
}

STEP(fb_size)
{
	fbdev_check_size();
}

STEP(vsync)
{
	fbdev_vsync();
}

STEP(commit)
{
	int error = output_commit();

	if (error && !careless)
		fail("%s", strerror(error));
}

STEP(refused)
{
	int error = output_commit();

	if (error != EINVAL)
		fail("the commit gave '%s', not EINVAL", strerror(error));
}

STEP(ignore_errors)
{
	careless = true;
}

STEP(await)
{
	panel_wait();
}

STEP(check)
{
	picture_check();
}

STEP(show)
{
	commit(arg);
	panel_wait();
	picture_check();
}

STEP(disable)
{
	drm_disable();
}

STEP(close_output)
{
	output_close();
}

STEP(set)
{
	panel_set(arg[0], arg[1]);
}

STEP(sim)
{
	emulator_control(arg[0]);
}

STEP(zero)
{
	counters_zero();
}

STEP(expect)
{
	const char *value = panel_value(arg[0]);

	if (strcmp(value, arg[1]))
		fail("it is %s", value);
}

STEP(between)
{
	long long value = number(panel_value(arg[0]));

	if (value < number(arg[1]) || value > number(arg[2]))
		fail("it is %lld", value);
}

STEP(until)
{
	for (int ms = 0; ms < UNTIL_LIMIT_MS; ms += UNTIL_POLL_MS) {
		if (!strcmp(panel_value(arg[0]), arg[1]))
			return;
		sleep_ms(UNTIL_POLL_MS);
	}
	expect(arg);
}

STEP(print)
{
	puts(panel_value(arg[0]));
}

STEP(nap)
{
	sleep_ms(number(arg[0]));
}

STEP(run)
{
	if (system(arg[0]))
		fail("the command failed");
}

STEP(hold)
{
	close(must(open(arg[0], O_WRONLY | O_CREAT, 0644), "open"));
	pause();
}

const struct step steps[] = {
	{ "via", "ROUTE", via, "atomic (default), nonblock, dirty, flip, setcrtc; mmap, write" },
	{ "format", "FORMAT", format, "xrgb8888 (default), argb8888 or rgb565" },
	{ "layout", "PAD OFFSET", layout, "bytes added to the pitch, and before the first row" },
	{ "margin", "X Y", margin, "a framebuffer this much larger on each side" },
	{ "import", "", import, "draw in a dma-buf from vgem" },

	{ "seed", "N", seed, "for all that is random; 1 at the start" },
	{ "mono", "", mono, "from here on neither add nor cover inks besides black and white" },
	{ "greys", "2|4", greys, "set the driver's greys, and draw and judge by them" },
	{ "card", "SEED", card, "an asymmetric picture in the panel's inks" },
	{ "colours", "", colours, "a picture of greys and colours" },
	{ "fill", "RRGGBB", fill, "one colour all over" },
	{ "rect", "X Y W H RRGGBB", rect, "negative places count from the far edge" },
	{ "invert", "", invert, "change every pixel" },
	{ "glyph", "X Y", glyph, "invert 8x16 pixels" },
	{ "scribble", "", scribble, "random inks in one to three small random areas" },
	{ "dots", "N", dots, "the same in N tiny ones" },
	{ "shade", "", shade, "a random grey in a random area" },
	{ "redraw", "", redraw, "a random area again, unchanged" },
	{ "clip", "X1 Y1 X2 Y2", clip, "add this to the damage, whatever it is" },
	{ "no-clips", "", no_clips, "forget the damage: the commit names none" },
	{ "load", "FILE.png", load, "a picture of the mode's size" },
	{ "update", "FILE.png", update, "the same, with damage only around what differs" },
	{ "grab", "drm|fbdev", grab, "the picture that another program has there" },
	{ "save", "FILE.png", save, "write the picture" },
	{ "save-raw", "FILE", save_raw, "write the picture as bare pixels" },

	{ "commit", "", commit, "send what was drawn; the first sends everything" },
	{ "refused", "", refused, "a commit that must fail with EINVAL" },
	{ "careless", "", ignore_errors, "from here on a commit may fail" },
	{ "wait", "", await, "until the driver says that the newest frame is shown" },
	{ "check", "", check, "the glass must show the picture, in inks and rotated" },
	{ "show", "", show, "commit, wait, check" },
	{ "disable", "", disable, "turn the CRTC off" },
	{ "fb-size", "", fb_size, "the framebuffer must have just the memory that it reports" },
	{ "vsync", "", vsync, "FBIO_WAITFORVSYNC" },
	{ "close", "", close_output, "drop the descriptor and mappings" },

	{ "set", "NAME VALUE", set, "write a sysfs attribute" },
	{ "sim", "LINE", sim, "control the emulator, as in 'set banks=swap'" },
	{ "zero", "", zero, "restart the emulator's counters and the client's" },
	{ "expect", "KEY VALUE", expect, "it must have this value" },
	{ "between", "KEY LOW HIGH", between, "it must be in this range" },
	{ "until", "KEY VALUE", until, "wait for this value, two minutes at most" },
	{ "print", "KEY", print, "print its value" },
	{ "sleep", "MS", nap, "let time pass" },
	{ "run", "COMMAND", run, "a shell command, which must succeed" },
	{ "hold", "FILE", hold, "create FILE, then keep everything open until killed" },
	{ "repeat", "N", NULL, "the steps up to 'end', N times; 0 is for ever" },
	{}
};
