#include "os/hostclock.h"

#include <errno.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

#include "time/calendar.h"

const bool hostclock_has_zone = true;

static int64_t read_ns(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * NS_PER_S + now.tv_nsec;
}

int64_t hostclock_steady_ns(void)
{
    return read_ns(CLOCK_MONOTONIC);
}

int64_t hostclock_wall_ns(void)
{
    return read_ns(CLOCK_REALTIME);
}

void hostclock_sleep(int64_t span_ns)
{
    const struct timespec span = {.tv_sec = span_ns / NS_PER_S,
                                  .tv_nsec = (long)(span_ns % NS_PER_S)};
    if (span_ns > 0)
        nanosleep(&span, NULL);
}

#if !defined(SYS_settimeofday) && defined(SYS_settimeofday_time32)
#define SYS_settimeofday SYS_settimeofday_time32
#endif

static enum status refused(struct diag *diag, const char *what)
{
    return UNREACHABLE(diag, "cannot set the %s: %s%s", what, strerror(errno),
                       errno == EPERM ? "; that takes root, or CAP_SYS_TIME" : "");
}

enum status hostclock_set(struct diag *diag, int64_t unix_ns, int64_t steady_ns)
{
    /* Stepping by a difference is exact, however long the call takes to get there. */
    const int64_t before_ns = hostclock_steady_ns();
    const int64_t wall_ns = hostclock_wall_ns();
    const int64_t now_ns = before_ns + (hostclock_steady_ns() - before_ns) / 2;
    const int64_t step_us = floor_div(unix_ns + (now_ns - steady_ns) - wall_ns, NS_PER_US);
    struct timex step = {.modes = ADJ_SETOFFSET};
    step.time.tv_sec = floor_div(step_us, 1000000);
    step.time.tv_usec = (int32_t)(step_us - step.time.tv_sec * 1000000);
    return adjtimex(&step) >= 0 ? STATUS_OK : refused(diag, "system clock");
}

/* Through the system call, as musl's settimeofday() drops the zone. */
static bool set_zone(int minutes_west)
{
    const struct timezone zone = {.tz_minuteswest = minutes_west};
    return syscall(SYS_settimeofday, NULL, &zone) == 0;
}

enum status hostclock_set_zone(struct diag *diag, int32_t offset_s, bool rtc_is_local)
{
    /*
     * The first zone set after boot, unless it is 0, tells the kernel that the RTC is local
     * and shifts the system clock. The step that follows makes the shift harmless.
     */
    if ((!rtc_is_local && !set_zone(0)) || !set_zone(-offset_s / 60))
        return refused(diag, "kernel's time zone");
    return STATUS_OK;
}

bool hostclock_is_synchronised(void)
{
    struct timex state = {0};
    return adjtimex(&state) >= 0 && !(state.status & STA_UNSYNC);
}

void hostclock_tighten_sleeps(void)
{
    prctl(PR_SET_TIMERSLACK, 1UL, 0UL, 0UL, 0UL);
}
