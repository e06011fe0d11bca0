// SPDX-License-Identifier: GPL-2.0
/* epdctl's command line. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "panel/config.h"

#define EXIT_USAGE	2

static const char help[] =
	"Usage: epdctl COMMAND [OPTION...]\n"
	"Show pictures on a tinyepd e-paper panel, and control how it refreshes.\n"
	"\n"
	"  show FILE|-          show a PNG, JPEG, BMP, GIF or PNM; return once it is on the glass\n"
	SHOW_HELP
	"  preview FILE|- OUT   write to a PNG file what show would draw; takes the same options\n"
	PREVIEW_HELP
	"  wait                 return once the newest frame is on the glass\n"
	"  refresh              redraw the picture with a full, cleaning refresh\n"
	"  clear                make the panel white\n"
	"  status [--json]      print the panel's facts, settings and state\n"
	"  list [--json]        list the connected panels\n"
	"    --supported [WORD...]  list the supported ones, with shop names and config.txt lines\n"
	"  get [KEY]            print a setting or a line of status; all settings without KEY\n"
	"  set KEY VALUE        change a setting\n"
	"    --save             and keep it across reboots, in " CONFIG_PATH "\n"
	"  restore              apply the saved settings (udev does this at boot)\n"
	"    --config FILE      use another file; also for set --save\n"
	"  doctor               find out why a panel does not work\n"
	"    --report           also show the test card and print timings to send to the project\n"
	"  place-console        put the Linux console on the right display (udev does this)\n"
	"\n"
	"Options:\n"
	"  -d, --device PANEL   choose among several: spi0.1, /dev/epd/card1 or a glass name\n"
	"  -n, --no-wait        show, refresh, clear: return without waiting for the glass\n"
	"  -t, --timeout SECS   stop waiting, and fail, after this long\n"
	"  -q, --quiet          print no progress or notes while waiting\n"
	"  -h, --help           print this text\n"
	"      --version        print the version\n"
	"\n"
	"Settings:\n"
	"  mode          auto, full, fast or partial\n"
	"  full-after    quick refreshes before a cleaning one, 0 to 10000 (0: never)\n"
	"  min-interval  seconds between refreshes, 0 to 86400\n"
	"  care          on or off; colour glass rests under programs that never wait\n"
	"  dither        off or ordered; for other programs' greys\n"
	"  border        white, black, ink or floating\n"
	"  on-shutdown   keep or clear\n"
	"  waveform      a file under /lib/firmware, or default\n"
	"\n"
	"Exit status: 0 done, 1 failed, 2 bad command line. See also 'man epdctl'.\n";

static const struct option options[] = {
	SHOW_OPTIONS,
	{ "config",	required_argument,	NULL, 'C' },
	{ "device",	required_argument,	NULL, 'd' },
	{ "help",	no_argument,		NULL, 'h' },
	{ "json",	no_argument,		NULL, 'j' },
	{ "no-wait",	no_argument,		NULL, 'n' },
	{ "quiet",	no_argument,		NULL, 'q' },
	{ "report",	no_argument,		NULL, 'r' },
	{ "save",	no_argument,		NULL, 's' },
	{ "supported",	no_argument,		NULL, 'S' },
	{ "timeout",	required_argument,	NULL, 't' },
	{ "version",	no_argument,		NULL, 'V' },
	{ }
};

#define COMMON_OPTIONS	"dq"

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	const char *usage;
	const char *options;	/* letters from options[] */
	int min_args, max_args;
	bool one_panel;
} commands[] = {
	{ "show",	cmd_show,	" FILE|-|--test-card", SHOW_LETTERS "nt", 1, 1, true },
	{ "preview",	cmd_preview,	" FILE|-|--test-card OUT.png", PREVIEW_LETTERS, 2, 2 },
	{ "wait",	cmd_wait,	"",			"t",	0, 0, true },
	{ "refresh",	cmd_refresh,	"",			"nt",	0, 0, true },
	{ "clear",	cmd_clear,	"",			"nt",	0, 0, true },
	{ "status",	cmd_status,	" [--json]",		"j",	0, 0, true },
	{ "list",	cmd_list,	" [--supported [WORD...]]", "jS", 0, 0 },
	{ "get",	cmd_get,	" [KEY]",		"",	0, 1, true },
	{ "set",	cmd_set,	" [--save] KEY VALUE",	"sC",	2, 2, true },
	{ "restore",	cmd_restore,	"",			"C",	0, 0 },
	{ "doctor",	cmd_doctor,	" [--report]",		"rt",	0, 0 },
	{ "place-console", cmd_place_console, "",		"",	0, 0 },
};

static int parse_timeout(struct request *request, const char *value)
{
	guint64 seconds;

	if (!g_ascii_string_to_unsigned(value, 10, 1, 1000000, &seconds, NULL))
		return fail("--timeout must be whole seconds from 1 to 1000000, not '%s'", value);
	request->timeout_s = seconds;
	return 0;
}

/* @given gets each option's value, or "" if it takes none, at the index of its letter. */
static int parse_options(int argc, char **argv, struct request *request, const char **given)
{
	int letter;

	while ((letter = getopt_long(argc, argv, ":d:hnqt:", options, NULL)) != -1) {
		if (letter == ':')
			return fail("%s needs a value", argv[optind - 1]);
		if (letter == '?' && g_ascii_isdigit(optopt))
			return fail("no value can be negative; see 'epdctl --help'");
		if (letter == '?')
			return fail("unknown option '%s'; see 'epdctl --help'", argv[optind - 1]);
		given[letter] = optarg ?: "";
	}

	*request = (struct request) {
		.device = given['d'],
		.config = given['C'] ?: CONFIG_PATH,
		.json = given['j'],
		.no_wait = given['n'],
		.quiet = given['q'],
		.report = given['r'],
		.save = given['s'],
		.supported = given['S'],
	};
	if (show_options_parse(&request->show, given))
		return -1;
	return given['t'] ? parse_timeout(request, given['t']) : 0;
}

static const struct command *find_command(const char *name)
{
	g_autoptr(GString) names = g_string_new(NULL);

	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
		if (!strcmp(name, commands[i].name))
			return &commands[i];
		g_string_append_printf(names, "%s%s", i ? ", " : "", commands[i].name);
	}
	fail("unknown command '%s'; the commands are %s", name, names->str);
	return NULL;
}

static int check_usage(const struct command *command, const struct request *request,
		       const char **given)
{
	/* The test card stands in for the file. */
	int count = g_strv_length(request->args) + request->show.test_card;

	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(COMMON_OPTIONS, option->val) &&
		    !strchr(command->options, option->val))
			return fail("%s does not take --%s", command->name, option->name);
	if (count < command->min_args || (count > command->max_args && !request->supported))
		return fail("usage: epdctl %s%s", command->name, command->usage);
	if (given['C'] && command->run == cmd_set && !request->save)
		return fail("set takes --config only with --save");
	return 0;
}

static int run(const struct command *command, struct request *request)
{
	g_autoptr(GPtrArray) panels = NULL;

	if (command->one_panel) {
		panels = panels_find(request->device);
		request->panel = panels_only(panels, request->device);
		if (!request->panel)
			return -1;
	}
	return command->run(request);
}

int main(int argc, char **argv)
{
	const struct command *command;
	const char *given[128] = { };
	struct request request;
	int ret;

	if (parse_options(argc, argv, &request, given))
		return EXIT_USAGE;
	if (given['h'] || !g_strcmp0(argv[optind], "help")) {
		fputs(help, stdout);
		return EXIT_SUCCESS;
	}
	if (given['V']) {
		puts("epdctl (tinyepd) " VERSION);
		return EXIT_SUCCESS;
	}
	if (optind == argc) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}

	request.args = argv + optind + 1;
	command = find_command(argv[optind]);
	if (!command || check_usage(command, &request, given))
		return EXIT_USAGE;

	ret = run(command, &request);
	if (fflush(stdout) || ferror(stdout))
		ret = fail("cannot write to standard output");
	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
