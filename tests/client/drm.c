// SPDX-License-Identifier: GPL-2.0
/* Drawing through /dev/dri/cardN. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>

#include "epdtest.h"

#define FLIP_LIMIT_MS	10000

/**
 * struct buffer - a framebuffer
 * @id: its DRM object
 * @memory: the mapping; NULL until the buffer is first needed
 * @size: of the mapping
 * @stale: encloses what was drawn since it was last filled
 */
struct buffer {
	uint32_t id;
	uint8_t *memory;
	uint64_t size;
	struct drm_mode_rect stale;
};

static struct card {
	bool open;
	bool enabled;
	int fd;
	uint32_t connector, crtc, plane;
	uint32_t fb_property, damage_property;
	drmModeModeInfo mode;
	struct buffer buffers[2];
	int front;
} card;

static uint32_t property(uint32_t object, const char *name)
{
	drmModeObjectProperties *all;
	uint32_t id = 0;

	all = drmModeObjectGetProperties(card.fd, object, DRM_MODE_OBJECT_ANY);
	for (uint32_t i = 0; all && !id && i < all->count_props; i++) {
		drmModePropertyRes *one = drmModeGetProperty(card.fd, all->props[i]);

		if (one && !strcmp(one->name, name))
			id = one->prop_id;
		drmModeFreeProperty(one);
	}
	drmModeFreeObjectProperties(all);
	if (!id)
		fail("object %u has no %s", object, name);
	return id;
}

static void drm_open(void)
{
	drmModeConnector *connector;
	drmModePlaneRes *planes;
	drmModeRes *resources;

	card.fd = panel_open_node("drm/card*", "/dev/dri");
	card.open = true;
	must(drmSetClientCap(card.fd, DRM_CLIENT_CAP_ATOMIC, 1), "atomic capability");
	resources = drmModeGetResources(card.fd);
	planes = drmModeGetPlaneResources(card.fd);
	if (!resources || !planes || resources->count_connectors != 1 ||
	    resources->count_crtcs != 1 || planes->count_planes != 1)
		fail("the card does not have one connector, one CRTC and one plane");
	card.connector = resources->connectors[0];
	card.crtc = resources->crtcs[0];
	card.plane = planes->planes[0];
	card.fb_property = property(card.plane, "FB_ID");
	card.damage_property = property(card.plane, "FB_DAMAGE_CLIPS");

	connector = drmModeGetConnector(card.fd, card.connector);
	if (!connector || connector->count_modes != 1)
		fail("the connector does not have one mode");
	card.mode = connector->modes[0];
	if (card.mode.hdisplay != picture.width || card.mode.vdisplay != picture.height)
		fail("the mode is %ux%u, not %dx%d", card.mode.hdisplay, card.mode.vdisplay,
		     picture.width, picture.height);
	drmModeFreeConnector(connector);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);
}

static void *map_handle(int fd, uint32_t handle, size_t size)
{
	uint64_t offset;
	void *memory;

	must(drmModeMapDumbBuffer(fd, handle, &offset), "MAP_DUMB");
	memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	must(memory == MAP_FAILED ? -1 : 0, "mmap");
	return memory;
}

static int open_vgem(void)
{
	for (char path[] = "/dev/dri/card0"; path[13] <= '9'; path[13]++) {
		int fd = open(path, O_RDWR | O_CLOEXEC);
		drmVersion *version = fd < 0 ? NULL : drmGetVersion(fd);
		bool found = version && !strcmp(version->name, "vgem");

		drmFreeVersion(version);
		if (found)
			return fd;
		close(fd);
	}
	fail("no vgem device: modprobe vgem");
}

static uint32_t pitch(void)
{
	return (picture.width + 2 * setup.left) * bytes_per_pixel() + setup.pad;
}

static void create_buffer(struct buffer *buffer)
{
	uint32_t handles[4] = {}, pitches[4] = { pitch() }, offsets[4] = { setup.offset };
	int owner = setup.import ? open_vgem() : card.fd, height = picture.height + 2 * setup.top;
	uint32_t pages = (setup.offset + pitch() * height + 4095) / 4096, ignored;

	must(drmModeCreateDumbBuffer(owner, 1024, pages, 32, 0, handles, &ignored, &buffer->size),
	     "CREATE_DUMB");
	buffer->memory = map_handle(owner, handles[0], buffer->size);
	if (setup.import) {
		int dma_buf;

		must(drmPrimeHandleToFD(owner, handles[0], DRM_CLOEXEC, &dma_buf), "export");
		must(drmPrimeFDToHandle(card.fd, dma_buf, handles), "import");
		close(dma_buf);
		close(owner);
	}
	must(drmModeAddFB2(card.fd, picture.width + 2 * setup.left, height, setup.format,
			   handles, pitches, offsets, &buffer->id, 0), "ADDFB2");
	buffer->stale = whole_picture();
}

static struct buffer *fill_buffer(void)
{
	bool flips = setup.via != VIA_ATOMIC && setup.via != VIA_DIRTY;
	struct buffer *buffer;

	card.front ^= flips;
	buffer = &card.buffers[card.front];
	if (!buffer->memory)
		create_buffer(buffer);
	enclose(&card.buffers[0].stale, picture.changed);
	enclose(&card.buffers[1].stale, picture.changed);
	upload(buffer->memory + setup.offset + setup.top * pitch() + setup.left * bytes_per_pixel(),
	       pitch(), buffer->stale);
	buffer->stale = (struct drm_mode_rect){};
	return buffer;
}

static void add(drmModeAtomicReq *request, uint32_t object, const char *name, uint64_t value)
{
	drmModeAtomicAddProperty(request, object, property(object, name), value);
}

static void add_modeset(drmModeAtomicReq *request)
{
	uint32_t mode;

	must(drmModeCreatePropertyBlob(card.fd, &card.mode, sizeof(card.mode), &mode), "mode blob");
	add(request, card.connector, "CRTC_ID", card.crtc);
	add(request, card.crtc, "MODE_ID", mode);
	add(request, card.crtc, "ACTIVE", 1);
	add(request, card.plane, "CRTC_ID", card.crtc);
	add(request, card.plane, "SRC_X", setup.left << 16);
	add(request, card.plane, "SRC_Y", setup.top << 16);
	add(request, card.plane, "SRC_W", picture.width << 16);
	add(request, card.plane, "SRC_H", picture.height << 16);
	add(request, card.plane, "CRTC_X", 0);
	add(request, card.plane, "CRTC_Y", 0);
	add(request, card.plane, "CRTC_W", picture.width);
	add(request, card.plane, "CRTC_H", picture.height);
}

static int await_flip(void)
{
	struct pollfd events = { card.fd, POLLIN, 0 };
	struct drm_event_vblank event;

	if (!must(poll(&events, 1, FLIP_LIMIT_MS), "poll"))
		return -ETIMEDOUT;
	if (read(card.fd, &event, sizeof(event)) < 0)
		return -errno;
	return event.base.type == DRM_EVENT_FLIP_COMPLETE ? 0 : -EPROTO;
}

/* These return 0 or a negative errno, as libdrm does. */
static int commit_atomic(uint32_t fb)
{
	uint32_t flags = 0, damage = 0;
	drmModeAtomicReq *request;
	int ret;

	if (card.enabled && picture.clip_count) {
		size_t size = picture.clip_count * sizeof(*picture.clips);

		ret = drmModeCreatePropertyBlob(card.fd, picture.clips, size, &damage);
		if (ret)
			return ret;
	}
	request = drmModeAtomicAlloc();
	if (!card.enabled) {
		add_modeset(request);
		flags |= DRM_MODE_ATOMIC_ALLOW_MODESET;
	}
	if (setup.via == VIA_NONBLOCK)
		flags |= DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT;
	drmModeAtomicAddProperty(request, card.plane, card.fb_property, fb);
	drmModeAtomicAddProperty(request, card.plane, card.damage_property, damage);
	ret = drmModeAtomicCommit(card.fd, request, flags, NULL);
	drmModeAtomicFree(request);
	if (damage)
		drmModeDestroyPropertyBlob(card.fd, damage);
	return ret || setup.via != VIA_NONBLOCK ? ret : await_flip();
}

static int commit_dirty(uint32_t fb)
{
	static drmModeClip clips[MAX_CLIPS];

	for (unsigned int i = 0; i < picture.clip_count; i++) {
		struct drm_mode_rect clip = picture.clips[i];

		clips[i] = (struct drm_clip_rect){ clip.x1, clip.y1, clip.x2, clip.y2 };
	}
	return drmModeDirtyFB(card.fd, fb, picture.clip_count ? clips : NULL, picture.clip_count);
}

static int commit(uint32_t fb)
{
	if (setup.via == VIA_ATOMIC || setup.via == VIA_NONBLOCK)
		return commit_atomic(fb);
	if (!card.enabled || setup.via == VIA_SETCRTC)
		return drmModeSetCrtc(card.fd, card.crtc, fb, setup.left, setup.top,
				      &card.connector, 1, &card.mode);
	if (setup.via == VIA_DIRTY)
		return commit_dirty(fb);
	return drmModePageFlip(card.fd, card.crtc, fb, DRM_MODE_PAGE_FLIP_EVENT, NULL) ?:
	       await_flip();
}

int drm_commit(void)
{
	struct buffer *buffer;
	uint64_t began;
	int ret;

	if (!card.open)
		drm_open();
	buffer = fill_buffer();
	/* Damage is in the framebuffer's coordinates. */
	for (unsigned int i = 0; i < picture.clip_count; i++) {
		picture.clips[i].x1 += setup.left;
		picture.clips[i].x2 += setup.left;
		picture.clips[i].y1 += setup.top;
		picture.clips[i].y2 += setup.top;
	}
	began = now_ns();
	ret = commit(buffer->id);
	counters_note_commit(began);
	card.enabled |= !ret;
	return -ret;
}

void drm_disable(void)
{
	if (!card.open)
		drm_open();
	must(drmModeSetCrtc(card.fd, card.crtc, 0, 0, 0, NULL, 0, NULL), "SETCRTC");
	card.enabled = false;
}

void drm_close(void)
{
	if (!card.open)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(card.buffers); i++)
		if (card.buffers[i].memory)
			munmap(card.buffers[i].memory, card.buffers[i].size);
	close(card.fd);
	card = (struct card){};
}

/* Reads the framebuffer that another program has on the CRTC, which root may do. */
void drm_grab(void)
{
	drmModeCrtc *crtc;
	uint8_t *memory;
	drmModeFB *fb;

	drm_close();
	drm_open();
	crtc = drmModeGetCrtc(card.fd, card.crtc);
	fb = crtc ? drmModeGetFB(card.fd, crtc->buffer_id) : NULL;
	if (!fb)
		fail("no framebuffer is on the CRTC");
	memory = map_handle(card.fd, fb->handle, fb->pitch * fb->height);
	picture_import(memory + crtc->y * fb->pitch + crtc->x * fb->bpp / 8, fb->pitch, fb->bpp);
	munmap(memory, fb->pitch * fb->height);
	drmModeFreeFB(fb);
	drmModeFreeCrtc(crtc);
	drm_close();
}
