/* Any clock, on the ports or behind the kernel, with the timescale that it keeps. */
#pragma once

#include "chip/tick.h"
#include "host/kernel.h"
#include "store/store.h"

struct keeper {
    struct store *store;       /* its rtc is the chip, or only the RAM beside `kernel` */
    struct kernel_rtc *kernel; /* NULL unless the kernel's driver keeps the time */
    bool local;                /* the clock shows local time, not UTC */
    bool kernel_keeps_century;
    bool warned; /* about oddities: once is enough */
};

struct keeper_time {
    struct civil shown;
    int64_t unix_s;
};

/* The time that the clock turned to at a tick, and when that was. */
struct keeper_sample {
    struct keeper_time time;
    struct tick tick;
    int64_t wall_ns;
};

struct civil keeper_to_shown(const struct keeper *keeper, int64_t unix_s);

/* A local time that was skipped or repeated is taken with the offset before the change. */
int64_t keeper_to_unix(const struct keeper *keeper, const struct civil *shown);

/* What the kernel's clock shows, with no warnings. */
enum status keeper_read_kernel(struct keeper *keeper, struct civil *time);

enum status keeper_read(struct keeper *keeper, struct keeper_time *time);

/* Waits for a tick. `expected_ns` is as for tick_find(). */
enum status keeper_sample(struct keeper *keeper, int64_t expected_ns, struct keeper_sample *sample);

/* Writes and verifies. Unless `start_ns` is 0, it is when on BUS_WALL the clock starts. */
enum status keeper_write(struct keeper *keeper, int64_t unix_s, int64_t start_ns, int64_t *late_ns);

/* How long after a write the clock is expected to tick, and whether that can be relied on. */
int64_t keeper_first_tick_ns(const struct keeper *keeper);
enum divider_kind keeper_divider(const struct keeper *keeper);
