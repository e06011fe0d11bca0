// SPDX-License-Identifier: GPL-2.0
/* The files of the driver and the emulator, and the client's own clocks. */
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "epdtest.h"

#define DEVICE		"/sys/bus/spi/devices/%s/%s"
#define DRIVER		"/sys/bus/spi/devices/%s/epd/%s"
#define EMULATOR	"/sys/kernel/debug/epdsim/%s/%s"

/* Longer than any min_interval, back-off and refresh that the tests put together. */
#define WAIT_LIMIT_MS	600000

const char *panel_device = "spi0.0";

static uint64_t zero_ns, zero_cpu_ns, commit_ns, commit_max_ns;

static uint64_t clock_ns(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return time.tv_sec * 1000000000ULL + time.tv_nsec;
}

uint64_t now_ns(void)
{
	return clock_ns(CLOCK_MONOTONIC);
}

void sleep_ms(long long ms)
{
	must(nanosleep(&(struct timespec){ ms / 1000, ms % 1000 * 1000000 }, NULL), "sleep");
}

static const char *path_of(const char *place, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), place, panel_device, name);
	return path;
}

static int open_in(const char *place, const char *name, int flags)
{
	const char *path = path_of(place, name);

	return must(open(path, flags | O_CLOEXEC), path);
}

static size_t read_in(const char *place, const char *name, void *buffer, size_t size)
{
	int fd = open_in(place, name, O_RDONLY), got;
	size_t length = 0;

	do {
		got = must(read(fd, (char *)buffer + length, size - length), name);
		length += got;
	} while (got);
	close(fd);
	return length;
}

static void write_in(const char *place, const char *name, const char *text)
{
	int fd = open_in(place, name, O_WRONLY);

	must(write(fd, text, strlen(text)), name);
	close(fd);
}

/* Opens the node in @directory that is named like the panel's sysfs child @pattern. */
int panel_open_node(const char *pattern, const char *directory)
{
	char path[PATH_MAX];
	glob_t found;

	if (glob(path_of(DEVICE, pattern), 0, NULL, &found))
		fail("%s has no %s: is the driver bound?", panel_device, pattern);
	snprintf(path, sizeof(path), "%s%s", directory, strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return must(open(path, O_RDWR | O_CLOEXEC), path);
}

/* From the device tree, since the driver's word for it is under test. */
int panel_rotation(void)
{
	uint32_t cell = 0;

	if (!access(path_of(DEVICE, "of_node/rotation"), F_OK))
		read_in(DEVICE, "of_node/rotation", &cell, sizeof(cell));
	return be32toh(cell);
}

static const char *attribute(const char *name)
{
	static char text[256];

	text[read_in(DRIVER, name, text, sizeof(text) - 1)] = '\0';
	text[strcspn(text, "\n")] = '\0';
	return text;
}

static const char *statistic(const char *key)
{
	static char text[8192];
	size_t length = strlen(key);
	char *rest = text, *line;

	text[read_in(EMULATOR, "stats", text, sizeof(text) - 1)] = '\0';
	while ((line = strsep(&rest, "\n")))
		if (!strncmp(line, key, length) && line[length] == '=')
			return line + length + 1;
	fail("the emulator has no key '%s'", key);
}

static const char *decimal(long long value)
{
	static char text[24];

	snprintf(text, sizeof(text), "%lld", value);
	return text;
}

static long long since_commit(const char *key)
{
	long long ns = number(statistic(key)) - (long long)commit_ns;

	if (ns < 0)
		fail("there was no refresh since the last commit");
	return ns;
}

/* The text is good until the next call. */
const char *panel_value(const char *key)
{
	if (!strncmp(key, "epd/", 4))
		return attribute(key + 4);
	if (!strcmp(key, "elapsed_ms"))
		return decimal((now_ns() - zero_ns) / 1000000);
	if (!strcmp(key, "cpu_ms"))
		return decimal((clock_ns(CLOCK_PROCESS_CPUTIME_ID) - zero_cpu_ns) / 1000000);
	if (!strcmp(key, "commit_max_us"))
		return decimal(commit_max_ns / 1000);
	if (!strcmp(key, "start_ms"))
		return decimal(since_commit("last_refresh_start_ns") / 1000000);
	if (!strcmp(key, "latency_us"))
		return decimal(since_commit("last_refresh_end_ns") / 1000);
	return statistic(key);
}

void panel_set(const char *name, const char *value)
{
	write_in(DRIVER, name, value);
}

void panel_wait(void)
{
	struct pollfd state = { open_in(DRIVER, "state", O_RDONLY), POLLPRI, 0 };
	long long failures = number(attribute("failures"));
	long long frame = number(attribute("sync"));
	char text[32];

	for (;;) {
		/* Reading arms the poll, so it comes before the look at the counters. */
		must(pread(state.fd, text, sizeof(text), 0), "state");
		if (number(attribute("frame_shown")) >= frame)
			break;
		if (number(attribute("failures")) > failures)
			fail("the refresh failed: %s", attribute("error"));
		if (!must(poll(&state, 1, WAIT_LIMIT_MS), "poll"))
			fail("frame %lld was never shown; state is %s", frame, attribute("state"));
	}
	close(state.fd);
}

void emulator_control(const char *line)
{
	write_in(EMULATOR, "control", line);
}

size_t emulator_glass(void *buffer, size_t size)
{
	return read_in(EMULATOR, "pixels", buffer, size);
}

void counters_zero(void)
{
	emulator_control("zero");
	commit_max_ns = 0;
	zero_cpu_ns = clock_ns(CLOCK_PROCESS_CPUTIME_ID);
	zero_ns = now_ns();
	commit_ns = zero_ns;
}

void counters_note_commit(uint64_t began_ns)
{
	uint64_t took = now_ns() - began_ns;

	commit_ns = began_ns;
	if (took > commit_max_ns)
		commit_max_ns = took;
}
