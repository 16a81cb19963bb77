/* What the unit tests share: cmocka, and a driver wired to a fake in memory. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "clock/clock.h"
#include "fake/fakebus.h"
#include "sharing/shared_bus.h"

#define assert_ok(call) assert_int_equal((call), STATUS_OK)

/* The driver reaches the fake through `bus`, which can stall as a preempted process does. */
struct rig {
    struct bus bus;
    struct diag diag;
    struct sink said;
    struct fake_bus fake;
    struct fake *chip;
    struct shared_bus shared;
    struct rtc rtc;
    struct facts facts;
    struct store store;
    struct clock clock;
    int stall_in; /* accesses until the stall; 0 for none */
    int64_t stall_ns;
    int64_t oversleep_ns; /* added to every sleep of a millisecond or more */
    int writes;
    const char *diversions;             /* of the next reads: '.' arrives, 'A' gives register A, */
                                        /* and '0' the seconds */
    uint32_t stray_percent, stray_seed; /* of writes, which go to a register that Linux reads */
};

/* A running chip at 2031-07-04 15:30:00, just after its tick. */
void rig_init(struct rig *rig, const char *chip);

/* Puts the shared bus between the driver and `bus`, and starts to collect the messages. */
void rig_share(struct rig *rig);

/* Closes the bus, and returns how many lines were printed since rig_share(). */
int rig_lines_said(struct rig *rig);

/* Seeded, and the same on every machine. */
uint32_t rig_random(uint32_t *seed, uint32_t below);

uint8_t rig_bcd(int value);
