// SPDX-License-Identifier: GPL-2.0
/* Where every commit and fbdev write ends: converted, and without waiting for the panel. */

#include <linux/mm.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>

#include "tinyepd_mailbox.h"

/* Toolkits set their mode with a zeroed buffer, and draw the first picture this much later. */
#define STARTUP_MS 2000

static void convert(struct tinyepd_mailbox *mb, const struct tinyepd_source *source,
		    const struct drm_rect *clip)
{
	struct drm_rect touched = tinyepd_convert(&mb->frame, source, clip, &mb->how);

	tinyepd_rect_cover(&mb->news.damage, &touched);
}

void tinyepd_mailbox_wake_reader(struct tinyepd_mailbox *mb)
{
	queue_work(mb->wq, mb->reader);
}

static void post(struct tinyepd_mailbox *mb)
{
	mb->news.number++;
	mb->news.last_at = ktime_get_boottime();
	if (!mb->unread)
		mb->news.first_at = mb->news.last_at;
	mb->unread = true;

	tinyepd_mailbox_wake_reader(mb);
}

void tinyepd_mailbox_begin(struct tinyepd_mailbox *mb, enum tinyepd_author author,
			   const struct tinyepd_source *source)
{
	mutex_lock(&mb->lock);

	mb->source = source;
	mb->budget = tinyepd_rect_area(&mb->screen);

	/* Damage is relative to the author's own last picture. */
	if (mb->author != author || mb->outdated)
		tinyepd_mailbox_damage(mb, mb->screen);
	mb->author = author;
	mb->outdated = false;
	mb->painted_at = ktime_get_boottime();
}

/* However many clips there are, the picture is converted less than twice. */
void tinyepd_mailbox_damage(struct tinyepd_mailbox *mb, struct drm_rect clip)
{
	if (mb->budget <= 0 || !drm_rect_intersect(&clip, &mb->screen))
		return;

	mb->budget -= tinyepd_rect_area(&clip);
	convert(mb, mb->source, mb->budget > 0 ? &clip : &mb->screen);
}

void tinyepd_mailbox_paint_black(struct tinyepd_mailbox *mb, struct drm_rect clip)
{
	/* The zero page holds a row of the widest panel. */
	const struct tinyepd_source black = {
		.pixels = page_address(ZERO_PAGE(0)),
		.format = DRM_FORMAT_RGB565,
	};

	if (drm_rect_intersect(&clip, &mb->screen))
		convert(mb, &black, &clip);
}

void tinyepd_mailbox_client_starts(struct tinyepd_mailbox *mb)
{
	mb->news.starting_until = ktime_add_ms(ktime_get_boottime(), STARTUP_MS);
}

void tinyepd_mailbox_end(struct tinyepd_mailbox *mb)
{
	post(mb);
	mutex_unlock(&mb->lock);
}

void tinyepd_mailbox_clear(struct tinyepd_mailbox *mb)
{
	mutex_lock(&mb->lock);
	tinyepd_frame_clear(&mb->frame);
	drm_rect_init(&mb->news.damage, 0, 0, mb->frame.width, mb->frame.height);
	mb->news.full = true;
	mb->author = TINYEPD_AUTHOR_NONE;
	mb->painted_at = ktime_get_boottime();
	post(mb);
	mutex_unlock(&mb->lock);
}

/* Fails while the picture on the glass is from before the probe: we could only wipe it. */
int tinyepd_mailbox_refresh(struct tinyepd_mailbox *mb)
{
	int ret = -ENODATA;

	mutex_lock(&mb->lock);
	if (mb->news.number) {
		mb->news.full = true;
		post(mb);
		ret = 0;
	}
	mutex_unlock(&mb->lock);

	return ret;
}

void tinyepd_mailbox_set_dither(struct tinyepd_mailbox *mb, bool dither)
{
	mutex_lock(&mb->lock);
	mb->outdated |= mb->how.dither != dither;
	mb->how.dither = dither;
	mutex_unlock(&mb->lock);
}

static size_t plane_size(const struct tinyepd_mailbox *mb)
{
	return mb->frame.pitch * mb->frame.height;
}

/* Most users never ask, so the planes come only now. They stay, as the glass may have greys. */
static int add_greys(struct tinyepd_mailbox *mb)
{
	mb->grey_planes = vzalloc(3 * plane_size(mb));
	if (!mb->grey_planes)
		return -ENOMEM;

	tinyepd_frame_add_greys(&mb->frame, mb->grey_planes);

	return 0;
}

int tinyepd_mailbox_set_greys(struct tinyepd_mailbox *mb, bool greys)
{
	int ret = 0;

	mutex_lock(&mb->lock);
	if (greys && !mb->grey_planes)
		ret = add_greys(mb);
	if (!ret) {
		mb->outdated |= mb->how.greys != greys;
		mb->how.greys = greys;
	}
	mutex_unlock(&mb->lock);

	return ret;
}

struct tinyepd_conversion tinyepd_mailbox_conversion(struct tinyepd_mailbox *mb)
{
	struct tinyepd_conversion how;

	mutex_lock(&mb->lock);
	how = mb->how;
	mutex_unlock(&mb->lock);

	return how;
}

/* The inks of the newest frame, a byte a pixel. Before the first, the glass is unknown. */
ssize_t tinyepd_mailbox_read(struct tinyepd_mailbox *mb, u8 *inks, loff_t first, size_t count)
{
	int pixels = tinyepd_rect_area(&mb->screen);
	ssize_t ret = -ENODATA;

	if (first >= pixels)
		return 0;

	mutex_lock(&mb->lock);
	if (mb->news.number) {
		ret = min_t(size_t, count, pixels - first);
		tinyepd_convert_back(inks, &mb->frame, mb->how.rotation, first, ret);
	}
	mutex_unlock(&mb->lock);

	return ret;
}

/* Whether somebody else has posted a picture since @author drew. */
bool tinyepd_mailbox_overtaken(struct tinyepd_mailbox *mb, enum tinyepd_author author,
			       ktime_t drawn_at)
{
	bool overtaken;

	mutex_lock(&mb->lock);
	overtaken = mb->author != author && ktime_after(mb->painted_at, drawn_at);
	mutex_unlock(&mb->lock);

	return overtaken;
}

u64 tinyepd_mailbox_number(struct tinyepd_mailbox *mb)
{
	u64 number;

	mutex_lock(&mb->lock);
	number = mb->news.number;
	mutex_unlock(&mb->lock);

	return number;
}

/* Somebody is about to wait for the newest frame, so it is meant, even if it is black. */
u64 tinyepd_mailbox_sync(struct tinyepd_mailbox *mb)
{
	u64 number;

	mutex_lock(&mb->lock);
	number = mb->news.number;
	mb->news.awaited = number;
	mb->news.starting_until = 0;
	tinyepd_mailbox_wake_reader(mb);
	mutex_unlock(&mb->lock);

	return number;
}

/*
 * Brings @snapshot up to date. Returns whether that changed it, and if so grows the window
 * @stale to cover the change.
 */
bool tinyepd_mailbox_take(struct tinyepd_mailbox *mb, struct tinyepd_frame *snapshot,
			  struct drm_rect *stale, struct tinyepd_news *news)
{
	struct drm_rect window;
	bool changed;

	mutex_lock(&mb->lock);

	*news = mb->news;
	if (snapshot->palette != mb->frame.palette) {
		tinyepd_frame_add_greys(snapshot, mb->grey_planes + plane_size(mb));
		news->grey_plane = mb->grey_planes + 2 * plane_size(mb);
	}

	window = news->damage;
	window.x1 /= 8;
	window.x2 = DIV_ROUND_UP(window.x2, 8);
	changed = tinyepd_frame_copy(snapshot, &mb->frame, &window);

	mb->news.damage = (struct drm_rect){};
	mb->news.awaited = 0;
	mb->news.full = false;
	mb->unread = false;

	mutex_unlock(&mb->lock);

	if (changed)
		tinyepd_rect_cover(stale, &window);

	return changed;
}

void tinyepd_mailbox_init(struct tinyepd_mailbox *mb, const struct tinyepd_frame *frame,
			  unsigned int rotation, struct workqueue_struct *wq,
			  struct work_struct *reader)
{
	mutex_init(&mb->lock);
	mb->frame = *frame;
	mb->how.rotation = rotation;
	mb->wq = wq;
	mb->reader = reader;

	drm_rect_init(&mb->screen, 0, 0, mb->frame.width, mb->frame.height);
	if (rotation % 180)
		swap(mb->screen.x2, mb->screen.y2);
}

void tinyepd_mailbox_fini(struct tinyepd_mailbox *mb)
{
	vfree(mb->grey_planes);
}
