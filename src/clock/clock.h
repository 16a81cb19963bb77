/* Any clock: a table of operations, and the timescale that it keeps. */
#pragma once

#include "chip/alarm.h"
#include "chip/rtc_time.h"
#include "chip/tick.h"
#include "clock/adjtime.h"
#include "os/machine.h"
#include "store/write.h"
#include "time/when.h"

struct clock;

/* Times here are in the clock's own timescale. */
struct clock_alarm {
    struct alarm_state state;
    bool once;           /* it fires only once, at `moment` */
    struct civil moment; /* the year is 0 if none was ever set */
};

struct alarm_request {
    struct civil now;
    const struct civil *moment; /* NULL for `pattern` */
    struct alarm pattern;
    bool as_wake;
};

struct clock_ops {
    /* Checks that the clock answers. NULL if there is nothing to check. */
    enum status (*attach)(struct clock *clock);
    enum status (*read)(struct clock *clock, bool even_if_stopped,
                        struct rtc_time_reading *reading);
    /* Refuses a year that would not read back, and plans the century bytes in RAM. */
    enum status (*plan_year)(struct clock *clock, int year, struct plan *plan);
    /* Starts the clock at `start_ns` on BUS_WALL, or at once if that is 0. */
    enum status (*write)(struct clock *clock, const struct civil *time, int64_t start_ns);
    /* As tick_find(). NULL for a clock that never ticks. */
    enum status (*find_tick)(struct clock *clock, int64_t expected_ns, struct tick *tick);
    enum status (*read_alarm)(struct clock *clock, struct clock_alarm *alarm);
    enum status (*set_alarm)(struct clock *clock, const struct alarm_request *request);
    enum status (*cancel_alarm)(struct clock *clock);
    /*
     * Call this after changing the alarm's registers directly. NULL unless the kernel keeps an
     * alarm of its own, or a BIOS takes the alarm's flag.
     */
    enum status (*alarm_changed)(struct clock *clock, bool armed);
};

struct clock {
    struct clock_ops ops;
    struct store *store; /* with the kernel back end, its rtc reaches only the RAM */
    struct rtc *rtc;
    struct diag *diag;
    struct machine *machine; /* NULL unless this is the machine's own clock */
    struct fadt fadt;        /* the table that the kernel goes by */

    int64_t lead_ns;           /* how early a write must begin, to start the clock on time */
    int64_t first_tick_ns;     /* from starting the clock to its first tick */
    enum divider_kind divider; /* whether `first_tick_ns` can be relied on */
    bool zoneless;             /* its times are printed as they are, with no zone */

    bool stands_alone; /* there is no system clock to compare it with */
    bool local;        /* it shows local time, not UTC */
    const char *timescale_source;
    const char *adjfile; /* NULL if there is none to read or write */
    struct adjtime adjtime;

    bool warned;          /* oddities in the time have been warned of already */
    bool alarm_rehearsed; /* in a dry run, `rehearsed_alarm` replaces the driver's alarm */
    struct driver_alarm rehearsed_alarm;
};

struct clock_time {
    struct civil shown;
    int64_t unix_s;
    const char *stopped; /* as in an rtc_time_reading */
};

/* The time that the clock turned to at a tick, and when that was. */
struct clock_sample {
    struct clock_time time;
    struct tick tick;
    int64_t wall_ns;
};

static inline bool clock_ticks(const struct clock *clock)
{
    return clock->ops.find_tick != NULL;
}

static inline bool clock_is_dry(const struct clock *clock)
{
    return clock->rtc->bus->traits.dry_run;
}

/* STATUS_UNSUPPORTED, naming `what`, for a clock that never ticks. */
enum status clock_require_ticks(struct clock *clock, const char *what);

/* The same for a job that needs a system clock, where there is none. */
enum status clock_require_system(struct clock *clock, const char *what);

/*
 * Calls when_parse(), or when_parse_next() if `next` is set. On a platform that has no time zones,
 * it refuses a time with an offset.
 */
enum status clock_parse_time(const struct clock *clock, const char *text, int64_t now_s, bool next,
                             struct when *when);

struct clock_time clock_time_at(const struct clock *clock, int64_t unix_s);

/* A local time that was skipped or repeated is taken with the offset before the change. */
struct clock_time clock_time_showing(const struct clock *clock, const struct civil *shown);

/* As `time get` prints it. */
struct label clock_time_label(const struct clock *clock, const struct clock_time *time);

/* The time that a reading stands for. The first call warns of anything odd in it. */
struct clock_time clock_time_read_as(struct clock *clock, const struct rtc_time_reading *reading);

enum status clock_read(struct clock *clock, struct clock_time *time);

/* Waits for a tick. `expected_ns` is as for tick_find(). */
enum status clock_sample(struct clock *clock, int64_t expected_ns, struct clock_sample *sample);

/* Writes and verifies. `*late_ns` is how long after `start_ns` the clock was started. */
enum status clock_write(struct clock *clock, int64_t unix_s, int64_t start_ns, int64_t *late_ns);

enum status clock_alarm_changed(struct clock *clock, bool armed);
