// SPDX-License-Identifier: GPL-2.0
/*
 * Preloaded into QEMU, this gives parallel guest CPUs a clock like icount's, which itself makes
 * them take turns. While a CPU works, time runs slowly enough for it to pass for a real one.
 * Once all are halted, it leaps to the next timer.
 *
 * QEMU takes its time from CLOCK_MONOTONIC, awaits timers in its main thread's ppoll(), and
 * halts a CPU in pthread_cond_wait().
 */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#define CPUS		2
#define NSEC_PER_SEC	1000000000

/* Also keeps the host's scheduling from showing in the guest's measurements. */
#define SLOWDOWN	64

/* Found on first use: another library's constructor may call before ours has run. */
#define LIBC(function) ({						\
	static void *_Atomic found;					\
									\
	if (!found)							\
		found = dlsym(RTLD_NEXT, #function);			\
	(typeof(function) *)found;					\
})

static _Atomic int64_t skipped_ns;
static int all_halted_fd;

/* What each halted CPU waits on. Its waker clears that, as the CPU may be slow to run. */
static pthread_cond_t *_Atomic halted_on[CPUS];

__attribute__((constructor)) static void init(void)
{
	all_halted_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
}

static int64_t to_ns(const struct timespec *time)
{
	return (int64_t)time->tv_sec * NSEC_PER_SEC + time->tv_nsec;
}

static struct timespec from_ns(int64_t ns)
{
	return (struct timespec){ ns / NSEC_PER_SEC, ns % NSEC_PER_SEC };
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
	int ret = LIBC(clock_gettime)(clock, time);

	if (!ret && clock == CLOCK_MONOTONIC)
		*time = from_ns(to_ns(time) / SLOWDOWN + skipped_ns);

	return ret;
}

static int64_t now_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return to_ns(&time);
}

/* The number of the CPU that this thread runs, or -1. Takes QEMU's debug-threads=on. */
static int this_cpu(void)
{
	static _Thread_local char name[16];

	if (!name[0])
		pthread_getname_np(pthread_self(), name, sizeof(name));

	return strncmp(name, "CPU ", 4) || name[4] - '0' >= CPUS ? -1 : name[4] - '0';
}

static bool all_halted(void)
{
	for (int cpu = 0; cpu < CPUS; cpu++)
		if (!halted_on[cpu])
			return false;

	return true;
}

int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex)
{
	int cpu = this_cpu(), ret;

	if (cpu < 0)
		return LIBC(pthread_cond_wait)(cond, mutex);

	halted_on[cpu] = cond;
	if (all_halted())
		eventfd_write(all_halted_fd, 1);
	ret = LIBC(pthread_cond_wait)(cond, mutex);
	halted_on[cpu] = NULL;

	return ret;
}

static void waking(pthread_cond_t *cond)
{
	for (int cpu = 0; cpu < CPUS; cpu++) {
		pthread_cond_t *expected = cond;

		atomic_compare_exchange_strong(&halted_on[cpu], &expected, NULL);
	}
}

int pthread_cond_signal(pthread_cond_t *cond)
{
	waking(cond);

	return LIBC(pthread_cond_signal)(cond);
}

int pthread_cond_broadcast(pthread_cond_t *cond)
{
	waking(cond);

	return LIBC(pthread_cond_broadcast)(cond);
}

/* Waits in the host's time, but no longer than until the last CPU halts. */
static int poll_until_halted(struct pollfd *fds, nfds_t count, int64_t host_ns,
			     const sigset_t *mask)
{
	struct timespec timeout = from_ns(host_ns);
	struct pollfd all[count + 1];
	eventfd_t halts;
	int ready;

	memcpy(all, fds, count * sizeof(*fds));
	all[count] = (struct pollfd){ .fd = all_halted_fd, .events = POLLIN };
	ready = LIBC(ppoll)(all, count + 1, &timeout, mask);
	memcpy(fds, all, count * sizeof(*fds));

	if (ready > 0 && all[count].revents) {
		eventfd_read(all_halted_fd, &halts);
		ready--;
	}

	return ready;
}

int ppoll(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask)
{
	int64_t deadline, left;

	if (!timeout || !to_ns(timeout) || gettid() != getpid())
		return LIBC(ppoll)(fds, count, timeout, mask);

	left = to_ns(timeout);
	deadline = now_ns() + left;
	while (left > 0) {
		/* Before the poll, which then shows any earlier timer that a CPU has just set. */
		bool idle = all_halted();
		int64_t slice = left < NSEC_PER_SEC ? left : NSEC_PER_SEC;
		int ready = poll_until_halted(fds, count, idle ? 0 : slice * SLOWDOWN, mask);

		if (ready)
			return ready;

		left = deadline - now_ns();
		if (idle && left > 0) {
			skipped_ns += left;
			break;
		}
	}

	return 0;
}
