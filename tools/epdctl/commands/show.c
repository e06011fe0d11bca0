// SPDX-License-Identifier: GPL-2.0
/* epdctl show and preview. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "commands.h"
#include "panel/display.h"
#include "picture/real.h"
#include "picture/testcard.h"
#include "supported.h"

/* Turning is suggested if the picture would take this many times more of the panel. */
#define WORTH_TURNING	1.5

struct drawing {
	struct canvas canvas;	/* first, so that compose() finds the rest */
	struct image image;
};

static int canvas_for_glass(struct canvas *canvas, const struct show_options *options)
{
	const struct glass *glass = glass_find(options->glass);

	if (!glass)
		return fail("unknown glass '%s'; see 'epdctl list --supported'", options->glass);
	canvas_init(canvas, glass->width, glass->height, glass->inks);
	canvas->partial = glass_has_partial(glass);
	if (glass_has_greys(glass) && options->style.inks & GREY_INKS)
		canvas->inks |= GREY_INKS;
	return 0;
}

/* Returns how many of the @count bytes it got, with errno set if they are too few. */
static int read_frame(const struct panel *panel, uint8_t *frame, int count)
{
	g_autofree char *path = g_build_filename(panel->dir, "frame", NULL);
	int fd = open(path, O_RDONLY | O_CLOEXEC), done = 0, error;
	ssize_t got = fd;

	while (fd >= 0 && done < count && (got = read(fd, frame + done, count - done)) > 0)
		done += got;
	error = got ? errno : EIO;
	if (fd >= 0)
		close(fd);
	errno = error;
	return done;
}

static int copy_glass(struct canvas *canvas, const struct panel *panel)
{
	int count = canvas->width * canvas->height;
	g_autofree uint8_t *frame = g_malloc(count);

	if (read_frame(panel, frame, count) < count) {
		if (errno != ENODATA)
			return panel_fail(panel, "read what is shown", errno);
		return fail("%s: --at cannot keep a picture from before the driver loaded; %s",
			    panel->device, "first show a whole one, or run 'epdctl clear'");
	}
	for (int i = 0; i < count; i++)
		canvas->pixels[i] = frame[i] < INKS ? ink_colours[frame[i]] : WHITE;
	return 0;
}

static int check_inks(const struct request *request, const struct canvas *canvas)
{
	unsigned int lacking = request->show.style.inks & ~canvas->inks;
	const struct glass *glass;
	g_autofree char *all = NULL;

	if (!lacking)
		return 0;
	glass = glass_find(request->show.glass ?: request->panel->glass);
	if (!(lacking & ~GREY_INKS) && glass && glass_has_greys(glass))
		return fail("--inks: the greys are off; turn them on with 'epdctl set greys 4'");
	all = inks_describe(canvas->inks);
	return fail("--inks: this panel has no '%s', only %s",
		    ink_names[__builtin_ctz(lacking)], all);
}

static int check_place(const struct request *request, const struct drawing *drawing)
{
	const struct picture_style *style = &request->show.style;
	const struct canvas *canvas = &drawing->canvas;
	struct placement place = layout_place(canvas, &drawing->image, style);
	const struct rect whole = place.whole, seen = place.seen;
	double gain = layout_turning_gain(canvas, &drawing->image, style);

	if (!seen.width || !seen.height)
		return fail("--at %d,%d puts all of the %dx%d picture outside the %dx%d panel%s",
			    style->x, style->y, whole.width, whole.height, canvas->width,
			    canvas->height, style->margin ? "'s margins" : "");
	if (request->quiet)
		return 0;
	if (style->layout == LAYOUT_AT && (seen.width < whole.width || seen.height < whole.height))
		note("only %dx%d of the %dx%d picture is on the panel at %d,%d", seen.width,
		     seen.height, whole.width, whole.height, style->x, style->y);
	if (style->turn == TURN_IF_EXACT && !place.quarters && gain >= WORTH_TURNING &&
	    (style->layout == LAYOUT_FIT || style->layout == LAYOUT_FILL))
		note("the picture would suit the panel better sideways: try --rotate 90 or 270");
	return 0;
}

/* Does all that can be done without knowing what the glass shows. */
static int prepare(const struct request *request, struct drawing *drawing)
{
	const struct picture_style *style = &request->show.style;
	struct canvas *canvas = &drawing->canvas;
	const struct image_use use = layout_use(canvas, style);

	if (check_inks(request, canvas))
		return -1;
	if (request->show.test_card) {
		test_card_draw(canvas, 0);
		return 0;
	}
	if (2 * style->margin >= MIN(canvas->width, canvas->height))
		return fail("--margin %d leaves nothing of the %dx%d panel", style->margin,
			    canvas->width, canvas->height);
	if (image_load(&drawing->image, request->args[0], &use) || check_place(request, drawing))
		return -1;
	if (style->layout != LAYOUT_AT) {
		picture_render(canvas, &drawing->image, style);
		image_free(&drawing->image);
	}
	return 0;
}

/* For show, the card is held meanwhile, so that two commands cannot lose each other's picture. */
static int compose(const struct request *request, struct canvas *canvas)
{
	const struct drawing *drawing = (const struct drawing *)canvas;

	if (request->show.style.layout != LAYOUT_AT)
		return 0;
	if (!request->show.glass && copy_glass(canvas, request->panel))
		return -1;
	picture_render(canvas, &drawing->image, &request->show.style);
	return 0;
}

static int show(const struct request *request, struct canvas *canvas)
{
	return send_canvas(request, canvas, compose);
}

static int preview(const struct request *request, struct canvas *canvas)
{
	if (compose(request, canvas))
		return -1;
	if (request->show.as_seen)
		real_paint(canvas);
	return canvas_save(canvas, request->args[!request->show.test_card]);
}

static int draw(const struct request *request, compose_fn *finish)
{
	struct drawing drawing = { };
	int ret;

	if (request->show.glass ? canvas_for_glass(&drawing.canvas, &request->show) :
				  canvas_for_panel(&drawing.canvas, request->panel))
		return -1;
	ret = prepare(request, &drawing) ?: finish(request, &drawing.canvas);
	image_free(&drawing.image);
	canvas_free(&drawing.canvas);
	return ret;
}

int cmd_show(const struct request *request)
{
	return draw(request, show);
}

int cmd_preview(const struct request *request)
{
	return draw(request, preview);
}
