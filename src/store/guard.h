/*
 * A write that a second master diverts lands in the register that it was using: the time, the
 * century, the alarm or a control register. A guard remembers those, and puts them right
 * afterwards. It does nothing on a bus that nobody shares.
 */
#pragma once

#include "chip/clock.h"

struct guard {
    bool taken, timed;
    unsigned earlier_strays; /* too early for this guard to have seen what they hit */
    uint8_t reg[REG_D + 1];
    uint8_t century;
    struct civil time;
    int64_t steady_ns;
};

/* Only reads, so it cannot go astray itself. */
enum status guard_take(struct rtc *rtc, struct guard *guard);

/* Remembers the registers as setting `time` should leave them. The caller verifies the time. */
enum status guard_take_for_setting(struct rtc *rtc, struct guard *guard, const struct civil *time);

/* If a write has gone astray, it also says so. */
enum status guard_mend(struct rtc *rtc, const struct guard *guard);

/* Mends what it can, and returns `status` with its message. */
enum status guard_after_failure(struct rtc *rtc, const struct guard *guard, enum status status);
