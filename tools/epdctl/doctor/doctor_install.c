// SPDX-License-Identifier: GPL-2.0
/* epdctl doctor: finds what is installed, and says how to complete it. */
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"
#include "panel/setting.h"

/* In the same place for every prefix, and it names the installed setup script. */
#define KERNEL_HOOK	"/etc/kernel/postinst.d/zz-tinyepd"

/* NULL if tinyepd is not installed. */
static char *find_setup(void)
{
	g_autoptr(GRegex) regex = g_regex_new("^\\S*/lib/tinyepd/setup", G_REGEX_MULTILINE, 0,
					      NULL);
	g_autoptr(GMatchInfo) match = NULL;
	g_autofree char *setup = NULL;
	g_autofree char *hook = NULL;

	if (!g_file_get_contents(KERNEL_HOOK, &hook, NULL, NULL) ||
	    !g_regex_match(regex, hook, 0, &match))
		return NULL;
	setup = g_match_info_fetch(match, 0);
	return g_file_test(setup, G_FILE_TEST_EXISTS) ? g_steal_pointer(&setup) : NULL;
}

/* Names the command that builds the module and copies the overlays. */
void advise_setup(const char *more)
{
	g_autofree char *setup = find_setup();

	if (setup)
		found(ADVICE, "Run 'sudo %s add'. %s", setup, more);
	else
		found(ADVICE, "Run 'sudo make install' in tinyepd's source folder. %s", more);
}

/* sudo has a PATH of its own. */
char *epdctl_for_sudo(void)
{
	g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);

	if (!self || has_word("/usr/bin/epdctl /usr/local/bin/epdctl", self))
		return g_strdup("epdctl");
	if (text_matches("[^\\w/.+-]", self))
		return g_shell_quote(self);
	return g_steal_pointer(&self);
}

/* An arm64 kernel calls itself armv8l to a program that asks for a 32-bit machine. */
static bool needs_64_bit_os(const struct utsname *kernel)
{
	g_autofree char *headers = g_strdup_printf("/lib/modules/%s/build/include",
						   kernel->release);

	return sizeof(long) == 4 && !g_file_test(headers, G_FILE_TEST_IS_DIR) &&
	       (strstr(kernel->machine, "64") || !strcmp(kernel->machine, "armv8l"));
}

bool module_is_installed(const char *name)
{
	g_autofree char *pattern = g_strdup_printf("(?m)(^|/)%s\\.ko", name);
	g_autofree char *modules = NULL;
	g_autofree char *path = NULL;
	struct utsname kernel;

	uname(&kernel);
	path = g_strdup_printf("/lib/modules/%s/modules.dep", kernel.release);
	return g_file_get_contents(path, &modules, NULL, NULL) && text_matches(pattern, modules);
}

bool check_module_installed(void)
{
	struct utsname kernel;

	if (module_is_installed("tinyepd"))
		return true;

	uname(&kernel);
	found(PROBLEM, "The tinyepd module is not built for this kernel (%s).", kernel.release);
	if (needs_64_bit_os(&kernel))
		found(ADVICE,
		      "This Pi needs the 64-bit Raspberry Pi OS. It runs a 64-bit kernel under the 32-bit OS, as a Pi 4 or 5 does, and the driver cannot be built for that.");
	else
		advise_setup("It builds the module, or says what is missing.");
	return false;
}

/* In any of the places and forms in which the kernel looks for it. */
bool firmware_exists(const char *name)
{
	static const char *const endings[] = { "", ".zst", ".xz" };
	g_autofree char *custom = read_text("/sys/module/firmware_class/parameters", "path");
	struct utsname kernel;
	const char *const places[][2] = {
		{ FIRMWARE_DIR, "" }, { FIRMWARE_DIR, kernel.release },
		{ FIRMWARE_DIR "updates", "" }, { FIRMWARE_DIR "updates/", kernel.release },
		{ custom && *custom ? custom : FIRMWARE_DIR, "" },
	};

	uname(&kernel);
	for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
		for (size_t j = 0; j < G_N_ELEMENTS(endings); j++) {
			g_autofree char *path = g_strconcat(places[i][0], places[i][1], "/", name,
							    endings[j], NULL);

			if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
				return true;
		}
	}
	return false;
}
