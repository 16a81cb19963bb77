#include "os/hostclock.h"

#include <errno.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

#include "time/calendar.h"

#define SETTING_SLACK_NS (2 * NS_PER_MS)
#define SLOWEST_START_S 600
#define UNKNOWN_ERROR_US 16000000 /* the kernel's error bound at boot, and after any step */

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
#define SYS_gettimeofday SYS_gettimeofday_time32
#endif

static enum status refused(struct diag *diag, const char *what)
{
    return UNREACHABLE(diag, "cannot set the %s: %s%s", what, strerror(errno),
                       errno == EPERM ? "; that takes root, or CAP_SYS_TIME" : "");
}

/* The system clock minus the steady clock, from the quickest of three readings. */
static int64_t read_lead_ns(void)
{
    int64_t lead_ns = 0, shortest_ns = INT64_MAX;
    for (int look = 0; look < 3; look++) {
        const int64_t before_ns = hostclock_steady_ns(), wall_ns = hostclock_wall_ns();
        const int64_t taken_ns = hostclock_steady_ns() - before_ns;
        lead_ns = taken_ns < shortest_ns ? wall_ns - before_ns - taken_ns / 2 : lead_ns;
        shortest_ns = MIN(shortest_ns, taken_ns);
    }
    return lead_ns;
}

/*
 * Step the clock by a difference, which is exact however long the call takes. Before 2.6.39 Linux
 * ignores such a step without an error, so check the result, and fall back on clock_settime().
 */
enum status hostclock_set(struct diag *diag, int64_t unix_ns, int64_t steady_ns)
{
    const int64_t lead_ns = unix_ns - steady_ns;
    const int64_t step_us = floor_div(lead_ns - read_lead_ns(), NS_PER_US);
    struct timex step = {.modes = ADJ_SETOFFSET};
    step.time.tv_sec = floor_div(step_us, 1000000);
    step.time.tv_usec = (int32_t)(step_us - step.time.tv_sec * 1000000);
    adjtimex(&step);
    for (int tries = 0; llabs(read_lead_ns() - lead_ns) > SETTING_SLACK_NS; tries++) {
        if (tries == 3)
            return MISBEHAVED(
                diag,
                "the system clock did not take the new time, though the kernel gave no error");
        const int64_t now_ns = hostclock_steady_ns() + lead_ns;
        if (clock_settime(CLOCK_REALTIME,
                          &(struct timespec){.tv_sec = now_ns / NS_PER_S,
                                             .tv_nsec = (long)(now_ns % NS_PER_S)}) != 0)
            return refused(diag, "system clock");
    }
    return STATUS_OK;
}

/* All zeros for a file that is not there. */
static struct stat about(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 ? file : (struct stat){0};
}

/*
 * systemd moves a clock that is too early up to the date of clock-epoch, or to the day it was
 * built. The date of its program file stands for the latter.
 */
int64_t hostclock_floor_s(void)
{
    return MAX(about("/usr/lib/clock-epoch").st_mtime, about("/lib/systemd/systemd").st_mtime);
}

/*
 * If systemd moved the clock to the floor, the boot appears to have begun just before the floor:
 * earlier by the time that systemd took to start.
 */
bool hostclock_runs_from_floor(void)
{
    const int64_t before_s = hostclock_floor_s() - read_lead_ns() / NS_PER_S;
    return before_s >= 0 && before_s < SLOWEST_START_S;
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
     * and shifts the system clock. Setting 0 first uses that up for an RTC in UTC.
     */
    if ((!rtc_is_local && !set_zone(0)) || !set_zone(-offset_s / 60))
        return refused(diag, "kernel's time zone");
    return STATUS_OK;
}

bool hostclock_zone_is_set(void)
{
    struct timezone zone = {0};
    return syscall(SYS_gettimeofday, NULL, &zone) == 0 && zone.tz_minuteswest != 0;
}

/* Go by the error bound, since chronyd leaves STA_UNSYNC set unless it is told `rtcsync`. */
bool hostclock_is_kept_right(void)
{
    struct timex state = {0};
    return adjtimex(&state) >= 0 && state.maxerror < UNKNOWN_ERROR_US;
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
