// SPDX-License-Identifier: GPL-2.0
/* What the DRM and fbdev routes have in common. */
#include <drm_fourcc.h>
#include <string.h>

#include "epdtest.h"

struct setup setup = { .via = VIA_ATOMIC, .format = DRM_FORMAT_XRGB8888 };

int bytes_per_pixel(void)
{
	return setup.format == DRM_FORMAT_RGB565 ? 2 : 4;
}

/* Copies @area to a buffer. The fourth byte of a pixel must be ignored, so it gets junk. */
void upload(uint8_t *pixels, size_t pitch, struct drm_mode_rect area)
{
	bool narrow = bytes_per_pixel() == 2;

	for (int y = area.y1; y < area.y2; y++) {
		const uint32_t *from = picture.rgb + y * picture.width;
		uint8_t *row = pixels + y * pitch;

		for (int x = area.x1; x < area.x2; x++) {
			uint32_t junk = (x * 37U + y) << 24;

			if (narrow)
				memcpy(row + 2 * x, &(uint16_t){ to_rgb565(from[x]) }, 2);
			else
				memcpy(row + 4 * x, &(uint32_t){ from[x] | junk }, 4);
		}
	}
}

int output_commit(void)
{
	int error = setup.via == VIA_MMAP || setup.via == VIA_WRITE ? fbdev_commit() : drm_commit();

	picture.clip_count = 0;
	picture.changed = (struct drm_mode_rect){};
	return error;
}

void output_close(void)
{
	drm_close();
	fbdev_close();
}
