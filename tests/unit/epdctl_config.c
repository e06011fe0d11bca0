// SPDX-License-Identifier: GPL-2.0
/* epdctl's file of saved settings. */
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "panel/config.h"
#include "epdctl_messages.h"

#define DEVICE	"spi0.0"
#define GLASS	"gdey0213b74"
#define OURS	"[" DEVICE " " GLASS "]"
#define CONF	"tinyepd.conf"

static void given(const char *text)
{
	unlink(CONF);
	CHECK(!text || g_file_set_contents(CONF, text, -1, NULL));
	messages_reset();
}

static void check_same(const char *got, const char *want)
{
	g_autofree char *shown = g_strescape(got, NULL);

	unit_context("got \"%s\"", shown);
	CHECK(!strcmp(got, want));
}

static void check_file(const char *want)
{
	g_autofree char *text = NULL;

	CHECK(g_file_get_contents(CONF, &text, NULL, NULL));
	check_same(text, want);
}

/* @want is "key=value " for each setting found, in the order of settings[]. */
static void check_loads(const char *device, const char *glass, int result, const char *want)
{
	g_autoptr(GString) got = g_string_new(NULL);
	struct config config;

	CHECK_EQ(config_load(&config, CONF, device, glass), result);
	for (int i = 0; i < SETTINGS; i++)
		if (config.values[i])
			g_string_append_printf(got, "%s=%s ", settings[i].key, config.values[i]);
	config_free(&config);
	check_same(got->str, want);
}

static int save(const char *key, const char *value)
{
	return config_save(CONF, DEVICE, GLASS, setting_find("", key), value);
}

static void a_missing_file_is_empty_until_saved(void)
{
	given(NULL);
	check_loads(DEVICE, GLASS, 0, "");
	CHECK_EQ(save("mode", "fast"), 0);
	check_loads(DEVICE, GLASS, 0, "mode=fast ");
	check_loads("spi0.1", GLASS, 0, "");
	check_loads(DEVICE, "gdep015oc1", 0, "");
}

static void the_closer_section_wins(void)
{
	given("full-after = 0\nfull-after = 1\n" OURS "\nfull-after = 4\n"
	      "[" DEVICE "]\nfull-after = 3\n[" GLASS "]\nfull-after = 2\n");
	check_loads(DEVICE, GLASS, 0, "full-after=4 ");
	check_loads(DEVICE, "gdep015oc1", 0, "full-after=3 ");
	check_loads("spi0.1", GLASS, 0, "full-after=2 ");
	check_loads("spi0.1", "gdep015oc1", 0, "full-after=1 ");
}

static void it_reads_what_editors_write(void)
{
	given("\xef\xbb\xbfMode=Fast\r\n; caf\xe9\r\n\r\n [ GDEY0213B74\tspi0.0 ] # it's ours\r\n"
	      "\tfull_after\t=\xc2\xa0 007 ; why\r\n"
	      "dither = \"on\"\rwaveform = /lib/firmware/a#b");
	check_loads(DEVICE, GLASS, 0, "mode=fast full-after=7 dither=ordered waveform=a#b ");
}

static void words_are_taken_in_either_case(void)
{
	given("[SPI0.0]\nWAVEFORM = Default\nOn-Shutdown = CLEAR\nGREYS = 4\n"
	      "[SPI0.1]\ngreys = 2\n");
	check_loads(DEVICE, GLASS, 0, "greys=4 on-shutdown=clear waveform=default ");
}

static void bad_lines_are_named_and_the_rest_is_used(void)
{
	given("mode = quick\nfull-after = 10001\ncolour = red\nborder white\nwaveform = 'a\n"
	      "min-interval = -1\ndither =\non-shutdown = clear\n[spi0.0\nborder = black\n"
	      "[gdey0213]\nborder = ink\n[]\n");
	check_loads(DEVICE, GLASS, -1, "on-shutdown=clear ");
	CHECK_SAID("conf:1: mode must be auto, full, fast or partial, not 'quick'");
	CHECK_SAID("conf:2: full-after must be a whole number from 0 to 10000");
	CHECK_SAID("conf:3: unknown setting 'colour'; the settings are mode, full-after");
	CHECK_SAID("conf:4: expected KEY = VALUE, a [section] or a # comment, not 'border white'");
	CHECK_SAID("conf:5: a quote is not closed in 'a");
	CHECK_SAID("conf:6: min-interval must be");
	CHECK_SAID("conf:7: dither must be off or ordered");
	CHECK_SAID("conf:9: a section must be");
	CHECK_SAID("conf:11: a section must be");
	CHECK_SAID("not 'gdey0213'");
	CHECK_SAID("conf:13: a section must be");
}

static void saving_changes_one_line(void)
{
	static const char *const edits[][2] = {
		{ "# mine\nmode = full\n" OURS "\n  Mode=full   # why\nnonsense\n",
		  "# mine\nmode = full\n" OURS "\n  Mode=fast   # why\nnonsense\n" },
		{ OURS "\r\ndither=1\r\n\r\n# b\r\n[spi0.1]\r\nmode = full\r\n",
		  OURS "\r\ndither=1\r\nmode = fast\r\n\r\n# b\r\n[spi0.1]\r\nmode = full\r\n" },
		{ OURS "\nmode = auto\nmode = full", OURS "\nmode = auto\nmode = fast" },
		{ OURS "\nmode = # unset\n", OURS "\nmode =fast # unset\n" },
		{ OURS, OURS "\nmode = fast\n" },
		{ "# no newline", "# no newline\n\n" OURS "\nmode = fast\n" },
		{ "", "\n" OURS "\nmode = fast\n" },
	};

	for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
		given(edits[i][0]);
		CHECK_EQ(save("mode", "fast"), 0);
		check_file(edits[i][1]);
	}
}

static void any_file_name_comes_back_as_saved(void)
{
	static const char alphabet[] = "ab \t#;'\"\\$=[],`\xc3\xa9";

	given(OURS "\nwaveform = default # kept\n");
	for (int round = 0; round < 200; round++) {
		char name[9] = "", want[32];

		for (int i = unit_between(0, 7); i >= 0; i--)
			name[i] = alphabet[unit_between(0, sizeof(alphabet) - 2)];
		CHECK_EQ(save("waveform", name), 0);
		snprintf(want, sizeof(want), "waveform=%s ", name);
		check_loads(DEVICE, GLASS, 0, want);
	}
	CHECK_EQ(save("waveform", "default"), 0);
	check_file(OURS "\nwaveform = default # kept\n");
	CHECK(!setting_parse("", setting_find("", "waveform"), "a\nmode = fast"));
}

static void a_failed_save_loses_nothing(void)
{
	struct rlimit old, tiny;
	int ret;

	given("mode = full\n");
	getrlimit(RLIMIT_FSIZE, &old);
	tiny = (struct rlimit) { 5, old.rlim_max };
	signal(SIGXFSZ, SIG_IGN);
	fflush(stdout);
	setrlimit(RLIMIT_FSIZE, &tiny);
	ret = save("mode", "fast");
	setrlimit(RLIMIT_FSIZE, &old);
	CHECK_EQ(ret, -1);
	CHECK_SAID("cannot save");
	check_file("mode = full\n");

	CHECK(g_file_set_contents(CONF, "\xff\xfem\0o\0", 6, NULL));
	CHECK_EQ(save("mode", "fast"), -1);
	CHECK_SAID("UTF-16");
	check_file("\xff\xfem");
}

static void links_and_permissions_are_kept(void)
{
	struct stat st;

	given("");
	CHECK(!rename(CONF, "target") && !symlink("target", CONF) && !chmod("target", 0664));
	CHECK_EQ(save("mode", "fast"), 0);
	check_loads(DEVICE, GLASS, 0, "mode=fast ");
	CHECK(!lstat(CONF, &st) && S_ISLNK(st.st_mode));
	CHECK(!stat(CONF, &st) && (st.st_mode & 0777) == 0664);
	unlink("target");
}

static void saves_at_the_same_time_all_last(void)
{
	enum { WRITERS = 12 };
	char device[16];

	given(NULL);
	fflush(stdout);
	for (int i = 0; i < WRITERS; i++) {
		snprintf(device, sizeof(device), "spi%d.0", i);
		if (!fork())
			_exit(config_save(CONF, device, GLASS, setting_find("", "mode"), "full"));
	}
	while (wait(NULL) > 0)
		;
	for (int i = 0; i < WRITERS; i++) {
		snprintf(device, sizeof(device), "spi%d.0", i);
		check_loads(device, GLASS, 0, "mode=full ");
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(a_missing_file_is_empty_until_saved),
		UNIT_CASE(the_closer_section_wins),
		UNIT_CASE(it_reads_what_editors_write),
		UNIT_CASE(words_are_taken_in_either_case),
		UNIT_CASE(bad_lines_are_named_and_the_rest_is_used),
		UNIT_CASE(saving_changes_one_line),
		UNIT_CASE(any_file_name_comes_back_as_saved),
		UNIT_CASE(a_failed_save_loses_nothing),
		UNIT_CASE(links_and_permissions_are_kept),
		UNIT_CASE(saves_at_the_same_time_all_last),
	};
	g_autofree char *dir = g_dir_make_tmp("epdctl-XXXXXX", NULL);
	int ret;

	if (!dir || chdir(dir))
		return EXIT_FAILURE;
	ret = UNIT_RUN(cases);
	unlink(CONF);
	/* Fails if a save left a temporary file behind. */
	return rmdir(dir) ? EXIT_FAILURE : ret;
}
