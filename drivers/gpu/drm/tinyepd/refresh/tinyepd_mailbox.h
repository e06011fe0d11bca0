/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_MAILBOX_H
#define TINYEPD_MAILBOX_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "frame/tinyepd_convert.h"

enum tinyepd_author {
	TINYEPD_AUTHOR_NONE,
	TINYEPD_AUTHOR_DRM,
	TINYEPD_AUTHOR_FBDEV,
};

/**
 * struct tinyepd_news - what has happened to the frame since it was last taken
 * @number: counts every frame ever posted
 * @awaited: number of the newest frame that somebody began to wait for, or 0
 * @damage: the pixels that may differ
 * @full: a full refresh was asked for
 * @first_at: when the first of these frames came; boot time, like the others
 * @last_at: when the last one came
 * @starting_until: until then a client is starting up, and may not mean what it shows
 * @grey_plane: the frame has just been given greys; this is for the reader's record of the glass
 */
struct tinyepd_news {
	u64 number;
	u64 awaited;
	struct drm_rect damage;
	bool full;
	ktime_t first_at;
	ktime_t last_at;
	ktime_t starting_until;
	u8 *grey_plane;
};

/**
 * struct tinyepd_mailbox - the newest frame, converted
 * @wq: where @reader runs
 * @reader: queued for every frame
 * @screen: the picture as clients see it
 * @lock: the lock
 * @frame: the newest frame
 * @grey_planes: once greys have been asked for: one for @frame, and two for the reader
 * @how: the conversion
 * @author: whose picture @frame holds, and so whose damage can be applied to it
 * @painted_at: when that picture came
 * @outdated: @how has changed since
 * @news: what the reader has yet to hear
 * @unread: @news tells of at least one frame
 * @source: the picture being posted
 * @budget: pixels to convert piecemeal before converting all is cheaper
 */
struct tinyepd_mailbox {
	struct workqueue_struct *wq;
	struct work_struct *reader;
	struct drm_rect screen;
	struct mutex lock; /* protects all that follows; never held across I/O */
	struct tinyepd_frame frame;
	u8 *grey_planes;
	struct tinyepd_conversion how;
	enum tinyepd_author author;
	ktime_t painted_at;
	bool outdated;
	struct tinyepd_news news;
	bool unread;
	const struct tinyepd_source *source;
	int budget;
};

void tinyepd_mailbox_init(struct tinyepd_mailbox *mb, const struct tinyepd_frame *frame,
			  unsigned int rotation, struct workqueue_struct *wq,
			  struct work_struct *reader);
void tinyepd_mailbox_fini(struct tinyepd_mailbox *mb);

/* A frame is posted by tinyepd_mailbox_begin(), any of the next three, and _end(). */
void tinyepd_mailbox_begin(struct tinyepd_mailbox *mb, enum tinyepd_author author,
			   const struct tinyepd_source *source);
void tinyepd_mailbox_damage(struct tinyepd_mailbox *mb, struct drm_rect clip);
void tinyepd_mailbox_paint_black(struct tinyepd_mailbox *mb, struct drm_rect clip);
void tinyepd_mailbox_client_starts(struct tinyepd_mailbox *mb);
void tinyepd_mailbox_end(struct tinyepd_mailbox *mb);

void tinyepd_mailbox_clear(struct tinyepd_mailbox *mb);
int tinyepd_mailbox_refresh(struct tinyepd_mailbox *mb);
void tinyepd_mailbox_set_dither(struct tinyepd_mailbox *mb, bool dither);
int tinyepd_mailbox_set_greys(struct tinyepd_mailbox *mb, bool greys);
struct tinyepd_conversion tinyepd_mailbox_conversion(struct tinyepd_mailbox *mb);
ssize_t tinyepd_mailbox_read(struct tinyepd_mailbox *mb, u8 *inks, loff_t first, size_t count);
void tinyepd_mailbox_wake_reader(struct tinyepd_mailbox *mb);

bool tinyepd_mailbox_overtaken(struct tinyepd_mailbox *mb, enum tinyepd_author author,
			       ktime_t drawn_at);
u64 tinyepd_mailbox_number(struct tinyepd_mailbox *mb);
u64 tinyepd_mailbox_sync(struct tinyepd_mailbox *mb);
bool tinyepd_mailbox_take(struct tinyepd_mailbox *mb, struct tinyepd_frame *snapshot,
			  struct drm_rect *stale, struct tinyepd_news *news);

#endif
