// SPDX-License-Identifier: GPL-2.0
/*
 * A few bytes of SVG can ask for hours of drawing, and the tiles of a TIFF or HEIF file can be far
 * larger than its picture. No library here can be interrupted, but a process can.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guard.h"
#include "raster.h"

/* The libraries start threads for each processor, and their stacks count as data. */
#define MIB_A_PROCESSOR	24

/* Both are set in the guarded process only. */
static uint64_t memory_allowed;
static struct rlimit inherited;

static void allow(unsigned int seconds, uint64_t bytes)
{
	struct rlimit limit = inherited;

	alarm(alarm(0) + seconds);
	memory_allowed += bytes;
	limit.rlim_cur = MIN(limit.rlim_cur, memory_allowed);
	setrlimit(RLIMIT_DATA, &limit);
}

/* A decoder calls this once it knows the size. It does nothing outside guard_run(). */
void guard_allow_pixels(uint64_t pixels)
{
	if (memory_allowed)
		allow(pixels * GUARD_SECONDS_A_MEGAPIXEL / 1000000, pixels * GUARD_BYTES_A_PIXEL);
}

static uint64_t memory_in_use(const struct job *job)
{
	g_autofree char *sizes = read_text("/proc/self", "statm");
	unsigned long long pages;

	if (!sizes || sscanf(sizes, "%*u %*u %*u %*u %*u %llu", &pages) != 1)
		return 2 * job->file.size;
	return pages * sysconf(_SC_PAGESIZE);
}

static void confine(const struct job *job)
{
	uint64_t mib = GUARD_MIB + MIB_A_PROCESSOR * g_get_num_processors();
	int null = open("/dev/null", O_WRONLY);
	sigset_t none;

	/* The libraries print, and standard output may be a picture. */
	dup2(null, STDOUT_FILENO);
	dup2(null, STDERR_FILENO);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	setrlimit(RLIMIT_CORE, &(struct rlimit) { });

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGALRM, SIG_DFL);
	getrlimit(RLIMIT_DATA, &inherited);
	allow(GUARD_SECONDS, memory_in_use(job) + (mib << 20));
}

static bool send_result(FILE *pipe, const struct job *job)
{
	const struct image *image = &job->image;

	return fwrite(job, sizeof(*job), 1, pipe) &&
	       (*job->problem || fwrite(image->pixels, image->stride * image->height, 1, pipe)) &&
	       !fflush(pipe);
}

/* Returns whether there was a result, which may be a problem. */
static bool receive_result(FILE *pipe, struct job *job)
{
	struct job done;

	if (!fread(&done, sizeof(done), 1, pipe))
		return false;
	job->width = done.width;
	job->height = done.height;
	job->orientation = done.orientation;
	job->is_foreign = done.is_foreign;
	memcpy(job->problem, done.problem, sizeof(job->problem));
	return *job->problem ||
	       raster_allocate(job, done.image.width, done.image.height, done.image.channels) ||
	       fread(job->image.pixels, job->image.stride * job->image.height, 1, pipe);
}

/* Runs @work, and brings back the job's size, orientation and pixels, or its problem. */
int guard_run(struct job *job, int (*work)(struct job *job, const struct format *format),
	      const struct format *format)
{
	gint64 start = g_get_monotonic_time();
	int ends[2], status = 0;
	bool answered;
	FILE *pipe;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		return job_fail(job, "cannot start its decoder: %s", strerror(errno));
	/* Whoever started us may have it ignored, which would lose the status. */
	signal(SIGCHLD, SIG_DFL);
	child = fork();
	if (child < 0) {
		job_fail(job, "cannot start its decoder: %s", strerror(errno));
		close(ends[0]);
		close(ends[1]);
		return -1;
	}

	close(ends[!!child]);
	pipe = fdopen(ends[!child], child ? "r" : "w");
	if (!child) {
		confine(job);
		work(job, format);
		_exit(!send_result(pipe, job));
	}
	answered = receive_result(pipe, job);
	fclose(pipe);
	waitpid(child, &status, 0);

	if (answered)
		return *job->problem ? -1 : 0;
	if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
		return job_fail(job, "too complex: the %s decoder was stopped after %d s",
				job->kind,
				(int)((g_get_monotonic_time() - start) / G_USEC_PER_SEC));
	return job_fail(job, "too complex, or damaged: the %s decoder ran out of memory or crashed",
			job->kind);
}
