// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: follows each panel from its device tree node to a bound driver. */
#include <stdio.h>
#include <string.h>
#include <sys/klog.h>
#include <unistd.h>

#include "devicetree.h"
#include "doctor.h"
#include "panel/panel.h"
#include "supported.h"

#define FIXED_REGULATORS	"/sys/bus/platform/drivers/reg-fixed-voltage"

#define SYSLOG_ACTION_READ_ALL	3
#define LOG_BYTES		(1024 * 1024)
#define LOG_LINES		4

/* The last kernel messages that mention @subject, or a pin that pinctrl refused. */
static void quote_kernel_log(const char *subject)
{
	g_autofree char *log = g_malloc0(LOG_BYTES + 1);
	g_autoptr(GPtrArray) wanted = g_ptr_array_new();
	g_auto(GStrv) lines = NULL;

	if (klogctl(SYSLOG_ACTION_READ_ALL, log, LOG_BYTES) < 0) {
		g_autofree char *epdctl = epdctl_for_sudo();

		if (geteuid())
			found(ADVICE,
			      "Run 'sudo %s doctor' to see who has each pin, and the kernel log.",
			      epdctl);
		else
			found(ADVICE, "Run this on the host to see the kernel log.");
		return;
	}
	lines = g_strsplit(log, "\n", -1);
	for (char **line = lines; *line; line++)
		if (strstr(*line, subject) || strstr(*line, "already requested by"))
			g_ptr_array_add(wanted, *line + strspn(*line, "<0123456789>"));
	for (int i = MAX((int)wanted->len - LOG_LINES, 0); i < (int)wanted->len; i++)
		found(LOG, "%s", (char *)wanted->pdata[i]);
}

static void point_at_blocking_lines(void)
{
	g_auto(GStrv) files = find_paths("/etc/modprobe.d/*.conf");

	for (char **file = files; *file; file++) {
		g_autofree char *text = NULL;
		g_auto(GStrv) lines = NULL;

		if (!g_file_get_contents(*file, &text, NULL, NULL))
			continue;
		lines = g_strsplit(text, "\n", -1);
		for (int i = 0; lines[i]; i++)
			if (text_matches("^\\s*(blacklist|install)\\s+tinyepd(\\s|$)", lines[i]))
				found(ADVICE, "%s:%d: '%s' blocks it. Remove the line.", *file,
				      i + 1, g_strstrip(lines[i]));
	}
}

static bool check_module(void)
{
	if (g_file_test("/sys/bus/spi/drivers/tinyepd", G_FILE_TEST_IS_DIR))
		return true;

	if (check_module_installed()) {
		found(PROBLEM, "The tinyepd module is installed but not loaded.");
		point_at_blocking_lines();
		found(ADVICE, "Run 'sudo modprobe tinyepd'.");
		quote_kernel_log("tinyepd");
	}
	return false;
}

static bool chip_select_taken(const char *node, const char *glass, const char *bus_node,
			      const char *bus)
{
	int select = dt_cell(node, "reg", 0);
	g_autofree char *dir = g_strdup_printf(SPI_DEVICES "/%s.%d", bus, select);
	g_autofree char *other = read_text(dir, "modalias");
	struct pin pin;

	if (bus && other) {
		found(PROBLEM, "%s: chip select %s.%d is taken by %s.", glass, bus, select, other);
		found(ADVICE,
		      "Remove that device's overlay from config.txt, or move the panel with a parameter such as spi0-1.");
		return true;
	}
	/* One missing chip select takes the whole bus down. */
	for (int i = 0; !bus && dt_pin(bus_node, "cs-gpios", i, &pin); i++) {
		if (!*pin.user)
			continue;
		found(PROBLEM, "%s: GPIO %u, a chip select of its bus, is taken by \"%s\".", glass,
		      pin.number, pin.user);
		found(ADVICE, "Remove the overlay that uses this pin from config.txt.");
		return true;
	}
	return false;
}

static void explain_no_device(const char *node, const char *glass)
{
	g_autofree char *bus_node = g_path_get_dirname(node);
	g_autofree char *bus = dt_device("/sys/class/spi_master", bus_node);
	g_autofree char *readback = read_text(node, "spi-3wire");

	if (chip_select_taken(node, glass, bus_node, bus))
		return;
	if (bus) {
		found(PROBLEM, "%s: bus %s refused the panel on chip select %d.", glass, bus,
		      (int)dt_cell(node, "reg", 0));
		if (readback)
			found(ADVICE,
			      "Remove 'readback', which only SPI0 of a Pi 4 or older takes.");
		found(ADVICE, "Check that the bus has that many chip selects.");
		quote_kernel_log(bus);
	} else {
		found(PROBLEM, "%s: its SPI bus is not running.", glass);
		found(ADVICE,
		      "Remove any dtparam=spi=off from config.txt. SPI1 and up need their own overlay, such as spi1-1cs.");
	}
}

/* Reports the pin, if another has it. @parameter moves it. */
static void check_pin(const char *device, const char *node, const char *property, int index,
		      const char *signal, const char *parameter)
{
	struct pin pin;

	if (!dt_pin(node, property, index, &pin) || !*pin.user)
		return;
	found(PROBLEM, "%s: GPIO %u (%s) is taken by \"%s\".", device, pin.number, signal,
	      pin.user);
	found(ADVICE,
	      "Remove the overlay or stop the program that uses it, or rewire and set %s=N. Then reboot.",
	      parameter);
}

/* The driver waits for ever for a supply that does not come. */
static void check_supply(const GPtrArray *nodes, const char *node, const char *device)
{
	const char *supply = dt_find_phandle(nodes, dt_cell(node, "power-supply", 0));
	g_autofree char *compatible = supply ? read_text(supply, "compatible") : NULL;
	g_autofree char *bound = supply ? dt_device(FIXED_REGULATORS, supply) : NULL;
	int pin;

	if (g_strcmp0(compatible, "regulator-fixed") || bound)
		return;
	if (g_file_test(FIXED_REGULATORS, G_FILE_TEST_IS_DIR)) {
		check_pin(device, supply, "gpio", 0, "PWR", "pwr-gpio");
		return;
	}

	pin = dt_cell(supply, "gpio", 1);
	found(PROBLEM,
	      "%s: its PWR pin needs the kernel's regulator-fixed driver, which is not loaded.",
	      device);
	if (module_is_installed("fixed"))
		found(ADVICE, "Run 'sudo modprobe fixed'.");
	else
		found(ADVICE,
		      "This kernel has none. Add ',no-pwr' to the overlay's line, and let the firmware raise the pin with a line 'gpio=%d=op,dh'.",
		      pin);
}

static void explain_no_driver(const GPtrArray *nodes, const char *node, const char *device)
{
	int before = problems_found();

	check_pin(device, node, "reset-gpios", 0, "RES#", "reset-gpio");
	check_pin(device, node, "dc-gpios", 0, "D/C#", "dc-gpio");
	check_pin(device, node, "busy-gpios", 0, "BUSY", "busy-gpio");
	check_pin(device, node, "select-gpios", 0, "the first CS#", "cs0-gpio");
	check_pin(device, node, "select-gpios", 1, "the second CS#", "cs1-gpio");
	check_supply(nodes, node, device);
	if (problems_found() == before) {
		found(PROBLEM, "%s: the driver is loaded but has not taken the panel.", device);
		found(ADVICE,
		      "Check the overlay's parameters, and that no other overlay uses its pins or PWR.");
	}
	quote_kernel_log(device);
}

/* The glass that a node names first in its compatible, or NULL if it is not a panel of ours. */
static const struct glass *glass_of(const char *node)
{
	g_autofree char *compatible = read_text(node, "compatible");
	const char *name = compatible ? strchr(compatible, ',') : NULL;

	return name ? glass_find(name + 1) : NULL;
}

/* Returns the names of the glasses in the tree. */
GPtrArray *check_device_tree(void)
{
	g_autoptr(GPtrArray) nodes = dt_enabled_nodes();
	GPtrArray *glasses = g_ptr_array_new();
	bool loaded = check_module();

	for (unsigned int i = 0; i < nodes->len; i++) {
		const char *node = nodes->pdata[i];
		const struct glass *glass = glass_of(node);
		g_autofree char *attributes = NULL;
		g_autofree char *device = NULL;

		if (!glass)
			continue;
		g_ptr_array_add(glasses, (void *)glass->name);
		device = dt_device(SPI_DEVICES, node);
		if (!device) {
			explain_no_device(node, glass->name);
			continue;
		}
		found(FINE, "%s: the overlay for the %s is loaded.", device, glass->name);
		attributes = g_build_filename(SPI_DEVICES, device, "epd", NULL);
		if (loaded && !g_file_test(attributes, G_FILE_TEST_IS_DIR))
			explain_no_driver(nodes, node, device);
	}
	return glasses;
}
