/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDTEST_H
#define EPDTEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <xf86drmMode.h>

#include "colour_rules.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define MAX_CLIPS		8192

/* main.c. fail() names the step that is running, and exits. */
_Noreturn void fail(const char *format, ...) __attribute__((__format__(printf, 1, 2)));
int must(int result, const char *what);
void *allocate(size_t size);
long long number(const char *text);

/* panel.c: the driver's sysfs directory and the emulator's debugfs one. */
extern const char *panel_device;

uint64_t now_ns(void);
void sleep_ms(long long ms);
int panel_open_node(const char *pattern, const char *directory);
int panel_rotation(void);
const char *panel_value(const char *key);
void panel_set(const char *attribute, const char *value);
void panel_wait(void);
void emulator_control(const char *line);
size_t emulator_glass(void *buffer, size_t size);
void counters_zero(void);
void counters_note_commit(uint64_t began_ns);

/**
 * struct picture - what the client has drawn, in its own coordinates
 * @width: as the mode should have it
 * @height: likewise
 * @inks: the glass's, with its greys if they are in use
 * @rgb: the pixels, 0xRRGGBB
 * @rgb565: round what is drawn to that format
 * @mono: small drawings keep to black and white, and cover no other ink
 * @clips: the damage that the next commit reports
 * @clip_count: how many
 * @changed: encloses what was drawn since the last commit
 */
struct picture {
	int width;
	int height;
	struct inks inks;
	uint32_t *rgb;
	bool rgb565;
	bool mono;
	struct drm_mode_rect clips[MAX_CLIPS];
	unsigned int clip_count;
	struct drm_mode_rect changed;
};

/* picture.c: the picture, and what it should look like on the glass. */
extern struct picture picture;

void picture_init(void);
void picture_use_greys(bool greys);
void picture_add_clip(struct drm_mode_rect clip);
void picture_touch(struct drm_mode_rect area);
void picture_check(void);
void picture_load(const char *path);
void picture_update(const char *path);
void picture_save(const char *path);
void picture_import(const void *pixels, size_t pitch, int bits);
void enclose(struct drm_mode_rect *box, struct drm_mode_rect area);

static inline struct drm_mode_rect whole_picture(void)
{
	return (struct drm_mode_rect){ 0, 0, picture.width, picture.height };
}

static inline uint16_t to_rgb565(uint32_t rgb)
{
	return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
}

/* draw.c */
struct drm_mode_rect random_area(int max_width, int max_height);
void draw_rect(struct drm_mode_rect area, uint32_t rgb);
void draw_inverse(struct drm_mode_rect area);
void draw_noise(struct drm_mode_rect area);
void draw_card(unsigned int seed);
void draw_colours(void);

enum route {
	VIA_ATOMIC,
	VIA_NONBLOCK,
	VIA_DIRTY,
	VIA_FLIP,
	VIA_SETCRTC,
	VIA_MMAP,
	VIA_WRITE,
};

/**
 * struct setup - how pictures get to the driver
 * @via: the calls that are used
 * @format: a DRM fourcc
 * @pad: bytes added to the pitch
 * @offset: bytes before the framebuffer in its buffer
 * @left: pixels of the framebuffer that lie left of the mode, and as many right
 * @top: the same above and below
 * @import: the buffer is a dma-buf from vgem
 */
struct setup {
	enum route via;
	uint32_t format;
	int pad;
	int offset;
	int left;
	int top;
	bool import;
};

/* output.c. A commit opens the device if need be, and returns 0 or an errno. */
extern struct setup setup;

int output_commit(void);
void output_close(void);
int bytes_per_pixel(void);
void upload(uint8_t *pixels, size_t pitch, struct drm_mode_rect area);

/* drm.c */
int drm_commit(void);
void drm_disable(void);
void drm_close(void);
void drm_grab(void);

/* fbdev.c */
int fbdev_commit(void);
void fbdev_close(void);
void fbdev_grab(void);
void fbdev_check_size(void);
void fbdev_vsync(void);

/* steps.c */
struct step {
	const char *name;
	const char *arguments;
	void (*run)(char **argument);
	const char *help;
};

/* Ends with an empty row. */
extern const struct step steps[];

#endif
