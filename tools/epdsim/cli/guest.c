// SPDX-License-Identifier: GPL-2.0
/* The commands that talk to epdsim.ko through its files in debugfs. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "cli.h"

#define ROOT		"/sys/kernel/debug/epdsim/"
#define POLL_MS		50
#define DEFAULT_WAIT_S	60

struct contents {
	char *data;
	size_t size;
};

static const char *device;

static _Noreturn void give_up(const char *what)
{
	exit(complain("%s: %s", what, strerror(errno)));
}

static int open_file(const char *name, int mode)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), ROOT "%s/%s", device, name);
	fd = open(path, mode);
	if (fd < 0)
		give_up(path);
	return fd;
}

/* The contents end with a NUL, and last until the next call. */
static struct contents read_file(const char *name)
{
	static size_t capacity;
	static char *data;
	int fd = open_file(name, O_RDONLY);
	size_t size = 0;
	ssize_t count;

	do {
		if (size + 1 >= capacity) {
			capacity = 2 * capacity + EPDSIM_PIXELS + EPDSIM_STATS_BYTES;
			data = realloc(data, capacity);
		}
		count = data ? read(fd, data + size, capacity - size - 1) : -1;
		if (count < 0)
			give_up(name);
		size += count;
	} while (count);
	close(fd);
	data[size] = '\0';
	return (struct contents) { data, size };
}

/* The value ends at a newline. */
static const char *find_value(const char *stats, const char *key, size_t length)
{
	for (; *stats; stats = strchr(stats, '\n') + 1)
		if (!strncmp(stats, key, length) && stats[length] == '=')
			return stats + length + 1;
	exit(complain("no key \"%.*s\"; \"epdsim stats\" lists them", (int)length, key));
}

static enum status stats(char **args)
{
	fputs(read_file("stats").data, stdout);
	return STATUS_OK;
}

static enum status get(char **keys)
{
	const char *text = read_file("stats").data;

	for (; *keys; keys++) {
		const char *value = find_value(text, *keys, strlen(*keys));

		printf("%.*s%c", (int)strcspn(value, "\n"), value, keys[1] ? ' ' : '\n');
	}
	return STATUS_OK;
}

static enum status await(char **args)
{
	size_t key_length = strcspn(args[0], "=>");
	const char *wanted = args[0] + key_length + 1;
	char relation = args[0][key_length], *end = "";
	long seconds = args[1] ? strtol(args[1], &end, 10) : DEFAULT_WAIT_S;
	struct timespec start, now;

	if (!relation || *end || seconds < 0)
		return complain("until takes KEY=VALUE or KEY>NUMBER, and whole seconds");

	clock_gettime(CLOCK_MONOTONIC, &start);
	for (;;) {
		const char *value = find_value(read_file("stats").data, args[0], key_length);
		size_t length = strcspn(value, "\n");

		if (relation == '>' ? atoll(value) > atoll(wanted) :
		    length == strlen(wanted) && !strncmp(value, wanted, length))
			return STATUS_OK;
		clock_gettime(CLOCK_MONOTONIC, &now);
		if (now.tv_nsec < start.tv_nsec)
			now.tv_sec--;
		if (now.tv_sec - start.tv_sec >= seconds) {
			complain("waited %ld s for %s, but it is %.*s", seconds, args[0],
				 (int)length, value);
			return STATUS_MISMATCH;
		}
		usleep(POLL_MS * 1000);
	}
}

/* The kernel can only say EINVAL, so a model of our own is asked for the reason. */
static enum status explain_refusal(const char *line)
{
	struct epdsim *sim = replay_create_model(epdsim_panels);
	const char *reason = sim ? epdsim_control(sim, line) : NULL;

	free(sim);
	return complain("%s: %s", line, reason ?: "refused by the kernel module");
}

static enum status control(const char *verb, const char *first, const char *second)
{
	char line[EPDSIM_CONTROL_BYTES];
	int length = snprintf(line, sizeof(line), "%s%s%s%s%s", verb, first ? " " : "", first ?: "",
			      second ? " " : "", second ?: "");
	int fd;
	bool taken;

	if (length >= EPDSIM_CONTROL_BYTES)
		return complain("%s: the argument is too long", verb);
	fd = open_file("control", O_WRONLY);
	taken = write(fd, line, length) == length;
	close(fd);
	return taken ? STATUS_OK : explain_refusal(line);
}

static enum status set(char **assignments)
{
	enum status status = STATUS_OK;

	for (; *assignments && !status; assignments++)
		status = control("set", *assignments, NULL);
	return status;
}

static enum status fault(char **args)
{
	return control("fault", args[0], args[1]);
}

static enum status mark(char **args)
{
	return control("mark", args[0], NULL);
}

static enum status zero(char **args)
{
	return control("zero", NULL, NULL);
}

static enum status with_glass(const char *path,
			      enum status (*use)(const struct picture *, const char *, char *))
{
	char *text = read_file("pixels").data, reason[REASON_BYTES];
	struct picture glass = { };
	enum status status;

	glass.width = strtol(text, &text, 10);
	glass.height = strtol(text, &text, 10);
	glass.pitch = glass.width;
	glass.inks = (u8 *)text + 1;

	status = use(&glass, path, reason);
	if (status)
		complain("%s", reason);
	return status;
}

static enum status snapshot(char **args)
{
	return with_glass(args[0], picture_save);
}

static enum status expect(char **args)
{
	return with_glass(args[0], picture_compare);
}

static enum status trace(char **args)
{
	const char *panel = find_value(read_file("stats").data, "panel", 5);
	FILE *out = strcmp(args[0], "-") ? fopen(args[0], "w") : stdout;
	struct contents log;

	if (!out)
		give_up(args[0]);
	fprintf(out, "# recorded by epdsim on %s\n# panel: %.*s\n", device,
		(int)strcspn(panel, "\n"), panel);
	log = read_file("log");
	record_write_trace((u8 *)log.data, log.size, out);
	if (ferror(out) || (out != stdout && fclose(out)))
		give_up(args[0]);
	return STATUS_OK;
}

static glob_t *find_devices(void)
{
	static glob_t found;

	if (!found.gl_pathc && glob(ROOT "spi*", 0, NULL, &found))
		exit(complain("no emulated panel in " ROOT "; this works in the test machine"));
	return &found;
}

static enum status list(char **args)
{
	for (char **path = find_devices()->gl_pathv; *path; path++)
		puts(*path + strlen(ROOT));
	return STATUS_OK;
}

enum status guest_command(const char *chosen, int argc, char **argv)
{
	static const struct {
		const char *name;
		int least, most;
		enum status (*run)(char **args);
	} commands[] = {
		{ "snapshot", 1, 1, snapshot }, { "expect", 1, 1, expect },
		{ "stats", 0, 0, stats }, { "get", 1, INT_MAX, get }, { "until", 1, 2, await },
		{ "set", 1, INT_MAX, set }, { "fault", 1, 2, fault }, { "mark", 1, 1, mark },
		{ "zero", 0, 0, zero }, { "trace", 1, 1, trace }, { "list", 0, 0, list },
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (strcmp(argv[0], commands[i].name))
			continue;
		if (argc - 1 < commands[i].least || argc - 1 > commands[i].most)
			return complain("%s: wrong number of arguments; see --help", argv[0]);
		device = chosen ?: find_devices()->gl_pathv[0] + strlen(ROOT);
		return commands[i].run(argv + 1);
	}
	return complain("no command \"%s\"; see --help", argv[0]);
}
