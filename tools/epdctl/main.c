// SPDX-License-Identifier: GPL-2.0
/* epdctl's commands and their options. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "options.h"
#include "panel/config.h"

static const char help[] =
	"Usage: epdctl COMMAND [OPTION...]\n"
	"Show pictures on a tinyepd e-paper panel, and control how it refreshes.\n"
	"\n"
	"  show FILE|-          show a picture (PNG, JPEG, SVG...); return once it is on the glass\n"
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
	"    --config FILE      use another file; also for set --save and doctor\n"
	"  doctor               find out why a panel does not work\n"
	"    --report           also show the test card and print timings to send to the project\n"
	"  run COMMAND...       run a program written for Waveshare's or Pimoroni's Python library\n"
	"  python on|off|status [PYTHON|VENV]  do so for every program of that interpreter\n"
	"  place-console        put the Linux console on the right display (udev does this)\n"
	"\n"
	"Options:\n"
	"  -d, --device PANEL   choose among several: spi0.1, /dev/epd/card1 or a glass name\n"
	"  -n, --no-wait        show, refresh, clear: return without waiting for the glass\n"
	"  -t, --timeout SECS   wait this long in all, for the panel to appear and for the glass\n"
	"  -q, --quiet          print no progress, notes or hints\n"
	"  -h, --help           print this text\n"
	"      --version        print the version\n"
	"\n"
	"Settings:\n"
	"  mode          auto, full, fast or partial\n"
	"  full-after    quick refreshes before a cleaning one, 0 to 10000 (0: never)\n"
	"  min-interval  seconds between refreshes, 0 to 86400\n"
	"  care          on or off; colour glass rests under programs that never wait\n"
	"  greys         2, or 4 on glass that has them\n"
	"  dither        off or ordered; for other programs' greys\n"
	"  border        white, black, ink or floating\n"
	"  on-shutdown   keep or clear\n"
	"  waveform      a file under /lib/firmware, or default\n"
	"\n"
	"Exit status: 0 done, 1 failed, 2 bad command line. See also 'man epdctl'.\n";

static const struct option options[] = {
	{ "as-seen",	no_argument,		NULL, 'l' },
	{ "at",		required_argument,	NULL, 'a' },
	{ "center",	no_argument,		NULL, 'c' },
	{ "centre",	no_argument,		NULL, 'c' },
	{ "config",	required_argument,	NULL, 'C' },
	{ "device",	required_argument,	NULL, 'd' },
	{ "dither",	required_argument,	NULL, 'D' },
	{ "fill",	no_argument,		NULL, 'F' },
	{ "fit",	no_argument,		NULL, 'f' },
	{ "gamma",	required_argument,	NULL, 'g' },
	{ "help",	no_argument,		NULL, 'h' },
	{ "inks",	required_argument,	NULL, 'I' },
	{ "invert",	no_argument,		NULL, 'i' },
	{ "json",	no_argument,		NULL, 'j' },
	{ "margin",	required_argument,	NULL, 'm' },
	{ "mirror",	no_argument,		NULL, 'M' },
	{ "no-wait",	no_argument,		NULL, 'n' },
	{ "panel",	required_argument,	NULL, 'p' },
	{ "quiet",	no_argument,		NULL, 'q' },
	{ "report",	no_argument,		NULL, 'r' },
	{ "rotate",	required_argument,	NULL, 'R' },
	{ "saturation",	required_argument,	NULL, 'U' },
	{ "save",	no_argument,		NULL, 's' },
	{ "supported",	no_argument,		NULL, 'S' },
	{ "test-card",	no_argument,		NULL, 'T' },
	{ "timeout",	required_argument,	NULL, 't' },
	{ "version",	no_argument,		NULL, 'V' },
	{ }
};

#define SHORT_OPTIONS	"dhnqt"
#define COMMON_OPTIONS	"dhqV"

/* What a command has, besides the enum needs of await_panels(). */
#define ANY_PANELS	0x10
#define ONE_PANEL	0x20
#define RAW_ARGS	0x40	/* another program's command line follows */

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	const char *usage;
	const char *options;	/* letters from options[] */
	int min_args, max_args;
	unsigned int flags;
} commands[] = {
	{ "show",	cmd_show,	" FILE|-|--test-card", SHOW_LETTERS "nt", 1, 1,
	  ONE_PANEL | NEEDS_CARD },
	{ "preview",	cmd_preview,	" FILE|-|--test-card OUT.png", PREVIEW_LETTERS "t", 2, 2,
	  ONE_PANEL },
	{ "wait",	cmd_wait,	"",			"t",	0, 0, ONE_PANEL },
	{ "refresh",	cmd_refresh,	"",			"nt",	0, 0,
	  ONE_PANEL | NEEDS_SETTINGS },
	{ "clear",	cmd_clear,	"",			"nt",	0, 0,
	  ONE_PANEL | NEEDS_CARD | NEEDS_SETTINGS },
	{ "status",	cmd_status,	" [--json]",		"jt",	0, 0, ONE_PANEL },
	{ "list",	cmd_list,	" [--supported [WORD...]]", "jSt", 0, 0, ANY_PANELS },
	{ "get",	cmd_get,	" [KEY]",		"t",	0, 1, ONE_PANEL },
	{ "set",	cmd_set,	" [--save] KEY VALUE",	"sCt",	2, 2,
	  ONE_PANEL | NEEDS_SETTINGS },
	{ "restore",	cmd_restore,	"",			"Ct",	0, 0,
	  ANY_PANELS | NEEDS_SETTINGS },
	{ "doctor",	cmd_doctor,	" [--report]",		"rCt",	0, 0,
	  ANY_PANELS | NEEDS_CARD },
	{ "run",	cmd_run,	" COMMAND...",		"t",	1, INT_MAX, RAW_ARGS },
	{ "python",	cmd_python,	" on|off|status [PYTHON|VENV]", "", 1, 2 },
	{ "place-console", cmd_place_console, "",		"",	0, 0 },
};

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
		if (same_word(name, commands[i].name))
			return &commands[i];
	return NULL;
}

static void fail_command(const char *name)
{
	const char *names[G_N_ELEMENTS(commands) + 1] = { };

	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
		names[i] = commands[i].name;
	fail_unknown_word("", "command", name, names);
}

/* Moves the words that are no options to the front of @argv, and ends them with NULL. */
static int take_options(char **argv, const char **given)
{
	struct option_reader reader = { options, SHORT_OPTIONS, .next = argv + 1, .given = given };
	const struct command *command = NULL;
	g_autofree char *fitting = NULL;
	char **words = argv;
	bool ended = false;

	while (*reader.next) {
		char *word = *reader.next;

		if (!ended && word[0] == '-' && word[1] && strcmp(word, "--")) {
			if (option_take(&reader))
				return -1;
			continue;
		}
		reader.next++;
		if (!ended && !strcmp(word, "--")) {
			ended = true;
			continue;
		}
		ended |= command && command->flags & RAW_ARGS;
		if (words == argv) {
			command = find_command(word);
			fitting = g_strconcat(COMMON_OPTIONS, command ? command->options : "",
					      NULL);
			reader.fitting = fitting;
		}
		*words++ = word;
	}
	*words = NULL;
	return 0;
}

static int parse_timeout(struct request *request, const char *value)
{
	guint64 seconds;

	if (!g_ascii_string_to_unsigned(value, 10, 1, 1000000, &seconds, NULL))
		return fail("--timeout must be whole seconds from 1 to 1000000, not '%s'", value);
	request->timeout_s = seconds;
	request->deadline = g_get_monotonic_time() + seconds * G_USEC_PER_SEC;
	return 0;
}

static int make_request(struct request *request, char **args, const char **given)
{
	*request = (struct request) {
		.args = args,
		.device = given['d'],
		.config = given['C'] ?: CONFIG_PATH,
		.deadline = INT64_MAX,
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

static int check_usage(const struct command *command, const struct request *request,
		       const char **given)
{
	/* The test card stands in for the file. */
	int count = g_strv_length(request->args) + request->show.test_card;

	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(COMMON_OPTIONS, option->val) &&
		    !strchr(command->options, option->val))
			return fail("%s does not take --%s", command->name, option->name);
	if (count < command->min_args)
		return fail("usage: epdctl %s%s", command->name, command->usage);
	if (count > command->max_args && !request->supported)
		return fail("unexpected word '%s'; usage: epdctl %s%s",
			    request->args[command->max_args - request->show.test_card],
			    command->name, command->usage);
	if (given['C'] && command->run == cmd_set && !request->save)
		return fail("set takes --config only with --save");
	return 0;
}

static int run(const struct command *command, struct request *request)
{
	g_autoptr(GPtrArray) panels = NULL;

	if (!(command->flags & (ONE_PANEL | ANY_PANELS)) || request->show.glass ||
	    request->supported)
		return command->run(request);

	panels = await_panels(request, command->flags & (NEEDS_CARD | NEEDS_SETTINGS));
	request->panels = panels;
	if (command->run == cmd_preview && !panels->len && !request->device)
		return fail("no e-paper panel found; name a glass with --panel");
	if (command->flags & ONE_PANEL) {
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

	if (argc < 1 || take_options(argv, given) || make_request(&request, argv + 1, given))
		return EXIT_USAGE;
	if (given['h'] || (argv[0] && same_word(argv[0], "help"))) {
		fputs(help, stdout);
		return EXIT_SUCCESS;
	}
	if (given['V']) {
		puts("epdctl (tinyepd) " VERSION);
		return EXIT_SUCCESS;
	}
	if (!argv[0]) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}

	command = find_command(argv[0]);
	if (!command)
		fail_command(argv[0]);
	if (!command || check_usage(command, &request, given))
		return EXIT_USAGE;

	ret = run(command, &request);
	if (fflush(stdout) || ferror(stdout))
		ret = fail("cannot write to standard output");
	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
