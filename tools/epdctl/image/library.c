// SPDX-License-Identifier: GPL-2.0
#include <dlfcn.h>

#include "library.h"

/* It stays loaded, and so do the libraries that it brings along. */
int library_load(struct job *job, const struct library *library)
{
	void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_GLOBAL);

	if (handle && dlsym(handle, library->newest))
		return 0;
	return job_fail(job, "this %s file needs a library that is %s (%s): sudo apt install %s",
			job->kind, handle ? "too old" : "missing", dlerror(), library->package);
}

void *library_symbol(const char *name)
{
	void *symbol = dlsym(RTLD_DEFAULT, name);

	if (!symbol)
		g_error("%s", dlerror());
	return symbol;
}
