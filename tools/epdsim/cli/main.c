// SPDX-License-Identifier: GPL-2.0
/* epdsim: replays traces on any machine, and controls the emulator in the test machine. */
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>

#include "cli.h"

static const char usage[] =
"Usage: epdsim replay --panel NAME [--set KEY=VALUE]... [--strict]\n"
"                     [--snapshot FILE] [--stats] [--events] TRACE|-\n"
"       epdsim panels\n"
"In the test machine: epdsim [-d spiB.C] COMMAND\n"
"  snapshot FILE          save the glass as PNG, or as PPM if FILE ends in .ppm\n"
"  expect FILE.png        compare the glass with a picture\n"
"  stats                  print state and counters as key=value lines\n"
"  get KEY...             print some of those values\n"
"  until KEY=VALUE|KEY>N [SECONDS]\n"
"                         wait for one of them\n"
"  zero                   restart the counters, but not the count of violations\n"
"  set KEY=VALUE...       change settings\n"
"  fault NAME [refresh|N] inject a fault, or end it with \"none\"\n"
"  mark NAME              put a label in the wire log\n"
"  trace FILE|-           write the wire log as a trace\n"
"  list                   name the emulated devices\n"
"Exit status: 0 all is well, 1 a check failed, 2 bad input.\n";

struct replay_options {
	const char *panel, *snapshot, *trace;
	const char **settings;
	bool strict, stats, events;
};

enum status complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs("epdsim: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	va_end(args);
	return STATUS_BAD_INPUT;
}

static enum status list_panels(void)
{
	for (const struct epdsim_panel *entry = epdsim_panels; entry->name; entry++) {
		struct epdsim_panel panel = epdsim_describe(entry);

		printf("%s %s %u %u %s\n", panel.name, panel.controller->name, panel.width,
		       panel.height, epdsim_colour_name(&panel));
	}
	return STATUS_OK;
}

static enum status parse_replay_options(int argc, char **argv, struct replay_options *options)
{
	static const struct option known[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "set", required_argument, NULL, 's' },
		{ "snapshot", required_argument, NULL, 'o' },
		{ "strict", no_argument, NULL, 'S' },
		{ "stats", no_argument, NULL, 't' },
		{ "events", no_argument, NULL, 'e' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const char **next_setting = options->settings;
	int option;

	optind = 0;
	while ((option = getopt_long(argc, argv, "h", known, NULL)) != -1) {
		if (option == 'p')
			options->panel = optarg;
		else if (option == 's')
			*next_setting++ = optarg;
		else if (option == 'o')
			options->snapshot = optarg;
		else if (option == 'S')
			options->strict = true;
		else if (option == 't')
			options->stats = true;
		else if (option == 'e')
			options->events = true;
		else if (option == 'h')
			exit(fputs(usage, stdout) < 0);
		else
			return complain("see --help");
	}
	if (!options->panel || optind != argc - 1)
		return complain("replay needs --panel NAME and one trace; see --help");
	options->trace = argv[optind];
	return STATUS_OK;
}

static enum status replay_file(struct epdsim *sim, const struct replay_options *options)
{
	struct replay replay = { sim, options->trace, stderr, options->strict };
	FILE *trace = strcmp(options->trace, "-") ? fopen(options->trace, "r") : stdin;
	char text[EPDSIM_STATS_BYTES];
	struct picture glass;
	enum status status;

	if (!trace)
		return complain("%s: %s", options->trace, strerror(errno));
	replay.events = options->events ? stdout : NULL;
	status = replay_run(&replay, trace);
	fclose(trace);
	if (status == STATUS_BAD_INPUT)
		return status;

	if (options->stats)
		fwrite(text, 1, epdsim_format_stats(sim, text, sizeof(text)), stdout);
	else if (!options->events)
		printf("%lu of %lu pictures match, %llu violations\n",
		       replay.expects - replay.mismatches, replay.expects, sim->violations);
	glass = picture_of(sim);
	if (options->snapshot && picture_save(&glass, options->snapshot, text))
		return complain("%s", text);
	return status;
}

static enum status replay_on_new_model(const struct replay_options *options)
{
	const struct epdsim_panel *panel = epdsim_find_panel(options->panel);
	enum status status = STATUS_OK;
	struct epdsim *sim;

	if (!panel)
		return complain("no panel \"%s\"; \"epdsim panels\" lists them", options->panel);
	sim = replay_create_model(panel);
	if (!sim)
		return complain("out of memory");

	for (const char **setting = options->settings; *setting && !status; setting++) {
		char line[EPDSIM_CONTROL_BYTES];
		const char *reason;

		snprintf(line, sizeof(line), "set %s", *setting);
		reason = epdsim_control(sim, line);
		if (reason)
			status = complain("--set %s: %s", *setting, reason);
	}
	status = status ?: replay_file(sim, options);
	free(sim);
	return status;
}

static enum status replay_command(int argc, char **argv)
{
	struct replay_options options = { .settings = calloc(argc, sizeof(char *)) };
	enum status status;

	if (!options.settings)
		return complain("out of memory");
	status = parse_replay_options(argc, argv, &options) ?: replay_on_new_model(&options);
	free(options.settings);
	return status;
}

static enum status run(int argc, char **argv)
{
	static const struct option known[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const char *device = NULL;
	int option;

	while ((option = getopt_long(argc, argv, "+d:h", known, NULL)) != -1) {
		if (option == 'h') {
			fputs(usage, stdout);
			return STATUS_OK;
		}
		if (option != 'd')
			return complain("see --help");
		device = optarg;
	}
	if (optind == argc) {
		fputs(usage, stderr);
		return STATUS_BAD_INPUT;
	}

	if (!strcmp(argv[optind], "replay"))
		return replay_command(argc - optind, argv + optind);
	if (!strcmp(argv[optind], "panels"))
		return list_panels();
	return guest_command(device, argc - optind, argv + optind);
}

int main(int argc, char **argv)
{
	enum status status = run(argc, argv);

	if (fflush(stdout))
		return complain("standard output: %s", strerror(errno));
	return status;
}
