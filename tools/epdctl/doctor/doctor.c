// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: the checks on a panel that the driver has taken. It changes nothing. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "commands/commands.h"
#include "devicetree.h"
#include "doctor.h"
#include "panel/display.h"
#include "supported.h"

/* @given: how many panels have a node here. A container needs no more than one. */
static void check_access(const struct panel *panel, unsigned int given)
{
	g_autofree char *settings_dir = g_strconcat(panel->dir, "/", NULL);
	g_autofree char *holders = display_holders(panel);
	int card = panel_card_error(panel), sysfs = panel_settings_error(panel);

	if (card == -ENOENT) {
		found(given ? NOTE : PROBLEM,
		      "%s: /dev has no node for its card (%u:%u), so nothing can be shown from here.",
		      panel->device, major(panel->number), minor(panel->number));
		found(ADVICE, "Give the container the host's %s, under any name.", panel->card);
	} else if (card || (sysfs && sysfs != -EROFS)) {
		found(PROBLEM, "%s: you have no permission to write to %s.", panel->device,
		      card ? panel->card : settings_dir);
		if (geteuid())
			found(ADVICE,
			      "Use sudo, or %s. If you are in it, reboot so that the udev rules apply.",
			      permission_hint());
		else
			found(ADVICE, "As you are root, %s.", permission_hint());
	}
	if (sysfs == -EROFS)
		found(NOTE,
		      "%s: /sys is read-only here. That is enough for show, clear and wait; set, restore and refresh must run on the host.",
		      panel->device);
	if (holders)
		found(NOTE,
		      "%s: the display is open in %s; 'epdctl show' fails while a program holds it.",
		      panel->device, holders);
}

static void advise_power(const struct panel *panel)
{
	g_autofree char *node = g_build_filename(panel->dir, "..", "of_node", NULL);

	if (glass_is_inky(glass_find(panel->glass)))
		return;
	if (!g_file_test(node, G_FILE_TEST_IS_DIR))
		found(ADVICE, "Run this on the host to see whether the overlay switches PWR on.");
	else if (dt_cell(node, "power-supply", 0) > 0)
		found(ADVICE,
		      "The overlay switches PWR on: check that wire too. A Waveshare HAT's interface switch must be on 0.");
	else
		found(ADVICE,
		      "A Waveshare HAT rev 2.3 needs PWR: add ',pwr-gpio=18' to the overlay's line. Its interface switch must be on 0.");
}

static void explain_busy(const struct panel *panel, const char *symptom)
{
	const struct glass *glass = glass_find(panel->glass);

	found(PROBLEM, "%s: %s.", panel->device, symptom);
	found(ADVICE,
	      "Check that the glass is a %s: another controller family has the opposite BUSY level.",
	      panel->glass);
	if (glass && glass->warning)
		found(ADVICE, "%s", glass->warning);
	found(ADVICE,
	      "With the power off, reseat the flat cable the right way up, and check the BUSY, RES# and D/C# wires.");
	advise_power(panel);
}

static void explain_error(const struct panel *panel, const char *error)
{
	if (strstr(error, "BUSY stuck")) {
		explain_busy(panel, "BUSY is stuck: the panel never says that it has finished");
	} else if (strstr(error, "BUSY never")) {
		explain_busy(panel, "BUSY is never asserted: the panel does not answer");
	} else if (strstr(error, "BUSY ended")) {
		found(PROBLEM,
		      "%s: BUSY's wire is loose, or the panel stopped in the middle of a refresh.",
		      panel->device);
		found(ADVICE,
		      "With the power off, check that BUSY is firmly on the pin that the overlay names.");
		found(ADVICE,
		      "Check its 3.3 V supply, which a refresh loads most, and the RES# wire.");
	} else if (strstr(error, "SPI")) {
		found(PROBLEM, "%s: the SPI bus failed.", panel->device);
		found(ADVICE, "Try a slower clock: add ',speed=2000000' to the overlay's line.");
	} else {
		found(PROBLEM, "%s: the last refresh failed.", panel->device);
	}
	found(LOG, "%s", error);
}

static void check_refreshes(const struct panel *panel)
{
	g_autofree char *error = panel_read(panel, "error");
	int failures = panel_number(panel, "failures");

	if (error && *error) {
		explain_error(panel, error);
	} else if (panel_has(panel, "last_refresh", "none")) {
		found(NOTE,
		      "%s: nothing has been drawn yet, so the wiring is untested. Run 'epdctl show --test-card', then this again.",
		      panel->device);
	} else {
		found(FINE, "%s: the last refresh worked, in %d ms.", panel->device,
		      (int)panel_number(panel, "last_refresh_ms"));
		if (failures > 0)
			found(NOTE,
			      "%s: failed attempts before it: %d. That can mean a loose cable or a weak supply.",
			      panel->device, failures);
	}
}

static void check_health(const struct panel *panel)
{
	g_autofree char *range = panel_read(panel, "temperature_range");

	if (has_word("cold hot", range ?: ""))
		found(NOTE, "%s: it is too %s for this panel, so only full refreshes are used.",
		      panel->device, range);
	if (panel_has(panel, "low_voltage", "1")) {
		found(PROBLEM, "%s: the controller reports a low supply voltage.", panel->device);
		found(ADVICE, "Check the 3.3 V supply and its wires.");
	}
	if (panel_has(panel, "panel_break", "1")) {
		found(PROBLEM, "%s: the controller reports broken glass.", panel->device);
		found(ADVICE, "Reseat the flat cable, and look for a crack.");
	}
}

static void check_panels(const struct request *request)
{
	const GPtrArray *panels = request->panels;
	unsigned int given = 0;

	for (unsigned int i = 0; i < panels->len; i++)
		given += ((const struct panel *)panels->pdata[i])->has_node;
	for (unsigned int i = 0; i < panels->len; i++) {
		const struct panel *panel = panels->pdata[i];

		found(FINE, "%s: the driver has the panel, as %s.", panel->device, panel->card);
		check_access(panel, given);
		check_refreshes(panel);
		check_health(panel);
		check_saved_settings(panel, request->config);
	}
}

/* A container has neither the host's /boot nor its modules, and mostly no device tree. */
static void check_machine(bool any_panel)
{
	g_autoptr(GPtrArray) glasses = NULL;
	bool has_tree = dt_cell(DEVICE_TREE, "compatible", 0) >= 0;

	if (!g_file_test("/sys/bus", G_FILE_TEST_IS_DIR)) {
		found(PROBLEM, "/sys is not mounted here, so no panel can be found.");
		found(ADVICE, "Mount it; read-only will do.");
		return;
	}
	if (any_panel && !has_tree) {
		found(NOTE,
		      "The device tree cannot be seen from here. Run this on the host to check it and config.txt.");
		return;
	}
	if (!any_panel && sysfs_is_read_only() &&
	    !g_file_test("/lib/modules", G_FILE_TEST_IS_DIR)) {
		found(PROBLEM, "There is no panel, and this looks like a container.");
		found(ADVICE, "Run 'epdctl doctor' on the host.");
		return;
	}

	glasses = check_device_tree();
	check_boot_config(glasses, any_panel);
	/* On a PC, that address belongs to a monitor or the memory. */
	if (has_tree)
		check_inky(glasses);
}

int cmd_doctor(const struct request *request)
{
	const GPtrArray *panels = request->panels;
	g_autoptr(GPtrArray) all = panels_find(NULL);
	struct request one = *request;
	int ret = 0;

	if (check_config_path(request))
		return -1;
	/* The report goes first, so that the checks have its refreshes to judge by. */
	if (request->report) {
		one.panel = panels_only(panels, request->device);
		if (!one.panel && panels->len)
			return -1;
		ret = report_run(&one);
	} else if (request->device && !panels->len) {
		ret = panels_fail_none(request->device);
	}

	check_machine(all->len);
	check_panels(request);

	if (problems_found())
		printf("\nProblems found: %d.\n", problems_found());
	else if (!ret)
		puts("\nNo problems found.");
	return problems_found() ? -1 : ret;
}
