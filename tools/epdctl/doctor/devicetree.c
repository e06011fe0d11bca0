// SPDX-License-Identifier: GPL-2.0
/* Reads the running device tree, and finds the devices and GPIO lines that its nodes stand for. */
#include <dirent.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "devicetree.h"

/* A phandle, a line and flags, on every Raspberry Pi. */
#define GPIO_CELLS	3

static bool enabled(const char *node)
{
	g_autofree char *status = read_text(node, "status");

	return !status || has_word("ok okay", status);
}

static void collect(GPtrArray *nodes, const char *node)
{
	DIR *dir = opendir(node);
	struct dirent *entry;

	if (!dir)
		return;
	if (enabled(node))
		g_ptr_array_add(nodes, g_strdup(node));
	while ((entry = readdir(dir))) {
		g_autofree char *child = NULL;

		if (entry->d_type != DT_DIR || entry->d_name[0] == '.')
			continue;
		child = g_build_filename(node, entry->d_name, NULL);
		collect(nodes, child);
	}
	closedir(dir);
}

/* Includes those whose parent is disabled. */
GPtrArray *dt_enabled_nodes(void)
{
	GPtrArray *nodes = g_ptr_array_new_with_free_func(g_free);

	collect(nodes, DEVICE_TREE);
	return nodes;
}

/* -1 if there is no such cell. */
int64_t dt_cell(const char *node, const char *property, unsigned int index)
{
	g_autofree char *path = g_build_filename(node, property, NULL);
	g_autofree char *data = NULL;
	uint32_t cell;
	size_t size;

	if (!g_file_get_contents(path, &data, &size, NULL) || size / sizeof(cell) <= index)
		return -1;
	memcpy(&cell, data + index * sizeof(cell), sizeof(cell));
	return GUINT32_FROM_BE(cell);
}

/* NULL if none of @nodes has it. */
const char *dt_find_phandle(const GPtrArray *nodes, int64_t phandle)
{
	for (unsigned int i = 0; phandle > 0 && i < nodes->len; i++)
		if (dt_cell(nodes->pdata[i], "phandle", 0) == phandle)
			return nodes->pdata[i];
	return NULL;
}

/* The name of the device in the sysfs directory @devices that was made from @node, or NULL. */
char *dt_device(const char *devices, const char *node)
{
	g_auto(GStrv) paths = find_paths("%s/*", devices);

	for (char **path = paths; *path; path++) {
		g_autofree char *link = g_build_filename(*path, "of_node", NULL);
		g_autofree char *target = realpath(link, NULL);

		if (!g_strcmp0(target, node))
			return g_path_get_basename(*path);
	}
	return NULL;
}

static void ask_chip(const char *chip, struct pin *pin)
{
	g_autofree char *path = g_strconcat("/dev/", strrchr(chip, '/') + 1, NULL);
	struct gpio_v2_line_info info = { .offset = pin->number };
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return;
	if (!ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED)
		g_strlcpy(pin->user, *info.consumer ? info.consumer : "another function",
			  sizeof(pin->user));
	close(fd);
}

/* Fills @pin from entry @index of a GPIO property. False if there is none. */
bool dt_pin(const char *node, const char *property, unsigned int index, struct pin *pin)
{
	g_auto(GStrv) chips = find_paths("/sys/bus/gpio/devices/gpiochip*");
	int64_t phandle = dt_cell(node, property, index * GPIO_CELLS);
	int64_t number = dt_cell(node, property, index * GPIO_CELLS + 1);

	if (phandle <= 0 || number < 0)
		return false;
	*pin = (struct pin) { .number = number };
	for (char **chip = chips; *chip; chip++)
		if (dt_cell(*chip, "of_node/phandle", 0) == phandle)
			ask_chip(*chip, pin);
	return true;
}
