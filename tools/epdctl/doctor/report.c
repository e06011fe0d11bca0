// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor --report: shows the test card, and prints what the project asks an owner for. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "commands/commands.h"
#include "devicetree.h"
#include "doctor.h"
#include "panel/display.h"
#include "picture/testcard.h"

static const char questions[] =
	"\nPlease look at the glass, answer these, and send everything with a photo:\n"
	"  Name on the glass or its cable, shop name, and board revision:\n"
	"  Is the wedge at the top left, and does the text read forwards?\n"
	"  Is the thin frame there on all four sides?\n"
	"  Does each patch have the ink that it is named after?\n"
	"  Is the checkerboard even, and the solid black not faded?\n"
	"  Did a partial refresh, if there was one, flash or leave a shadow?\n\n";

/* The user's mode, to be put back even if the report is interrupted. */
static struct {
	char path[128];
	char value[16];
} saved_mode;

static void restore_mode_and_die(int signal_number)
{
	int fd = open(saved_mode.path, O_WRONLY | O_CLOEXEC);

	if (fd < 0 || write(fd, saved_mode.value, strlen(saved_mode.value)) < 0)
		_exit(1);
	signal(signal_number, SIG_DFL);
	raise(signal_number);
}

static void on_signals(void (*handler)(int))
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };

	for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
		if (signal(signals[i], handler) == SIG_IGN)
			signal(signals[i], SIG_IGN);
}

static int64_t refresh_count(const struct panel *panel)
{
	return panel_number(panel, "full_refreshes") + panel_number(panel, "fast_refreshes") +
	       panel_number(panel, "partial_refreshes") + panel_number(panel, "grey_refreshes");
}

static int time_refresh(const struct request *request, const char *mode, int marks)
{
	const struct panel *panel = request->panel;
	int64_t start, before = refresh_count(panel);
	g_autofree char *kind = NULL;
	struct canvas canvas;
	int ret;

	ret = panel_write(panel, "mode", mode);
	if (ret)
		return panel_fail(panel, "set the mode", -ret);
	if (canvas_for_panel(&canvas, panel))
		return -1;
	test_card_draw(&canvas, marks);
	start = g_get_monotonic_time();
	ret = send_canvas(request, &canvas, NULL);
	canvas_free(&canvas);
	/* The card was on the glass already. */
	if (!ret && refresh_count(panel) == before)
		ret = cmd_refresh(request);
	if (ret)
		return ret;

	kind = panel_read(panel, "last_refresh");
	printf("mode %-8s %-8s refresh %6d ms, commit to glass %6d ms\n", mode, kind ?: "?",
	       (int)panel_number(panel, "last_refresh_ms"),
	       (int)((g_get_monotonic_time() - start) / 1000));
	fflush(stdout);
	return 0;
}

static int time_refreshes(const struct request *request)
{
	const struct panel *panel = request->panel;
	g_autofree char *mode = panel_read(panel, "mode");
	int ret, marks = 0;

	snprintf(saved_mode.path, sizeof(saved_mode.path), "%s/mode", panel->dir);
	g_strlcpy(saved_mode.value, mode ?: "auto", sizeof(saved_mode.value));
	on_signals(restore_mode_and_die);

	ret = time_refresh(request, "full", marks++);
	if (!ret && panel_has(panel, "modes", "fast"))
		ret = time_refresh(request, "fast", marks++);
	/* Where a partial refresh is the owner's risk to take, the report does not take it. */
	if (!ret && panel_has(panel, "modes", "partial"))
		ret = time_refresh(request, g_strcmp0(mode, "partial") ? "auto" : "partial", marks);

	panel_write(panel, "mode", saved_mode.value);
	on_signals(SIG_DFL);
	return ret;
}

/* With no panel, there is only the machine to report. */
int report_run(const struct request *request)
{
	g_autofree char *model = read_text(DEVICE_TREE, "model");
	struct utsname kernel;
	int ret;

	uname(&kernel);
	printf("machine: %s\nkernel:  %s %s, %ld KiB pages\ntinyepd: %s\n\n", model ?: "unknown",
	       kernel.release, kernel.machine, sysconf(_SC_PAGESIZE) / 1024, VERSION);
	if (!request->panel)
		return -1;

	ret = time_refreshes(request);
	putchar('\n');
	status_print(request->panel);
	fputs(ret ? "\n" : questions, stdout);
	return ret;
}
