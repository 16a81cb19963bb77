/* Any clock, on the ports or behind the kernel, with the timescale that it keeps. */
#pragma once

#include "chip/tick.h"
#include "host/kernel.h"
#include "store/store.h"

struct clock {
    struct store *store;       /* its rtc is the chip, or only the RAM beside `kernel` */
    struct kernel_rtc *kernel; /* NULL unless the kernel's driver keeps the time */
    bool local;                /* the clock shows local time, not UTC */
    bool kernel_keeps_century;
    bool warned; /* about oddities: once is enough */
};

struct clock_time {
    struct civil shown;
    int64_t unix_s;
};

/* The time that the clock turned to at a tick, and when that was. */
struct clock_sample {
    struct clock_time time;
    struct tick tick;
    int64_t wall_ns;
};

struct civil clock_to_shown(const struct clock *clock, int64_t unix_s);

/* A local time that was skipped or repeated is taken with the offset before the change. */
int64_t clock_to_unix(const struct clock *clock, const struct civil *shown);

/* What the kernel's clock shows, with no warnings. */
enum status clock_read_kernel(struct clock *clock, struct civil *time);

enum status clock_read(struct clock *clock, struct clock_time *time);

/* Waits for a tick. `expected_ns` is as for tick_find(). */
enum status clock_sample(struct clock *clock, int64_t expected_ns, struct clock_sample *sample);

/* Writes and verifies. Unless `start_ns` is 0, it is when on BUS_WALL the clock starts. */
enum status clock_write(struct clock *clock, int64_t unix_s, int64_t start_ns, int64_t *late_ns);

/* How long after a write the clock is expected to tick, and whether that can be relied on. */
int64_t clock_first_tick_ns(const struct clock *clock);
enum divider_kind clock_divider(const struct clock *clock);
