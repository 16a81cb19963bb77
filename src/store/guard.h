/*
 * A write that a second master diverts lands in the register that it was using: the time, the
 * alarm or a control register. A guard remembers those, and puts them right afterwards.
 */
#pragma once

#include "chip/clock.h"

struct guard {
    bool taken, timed;
    uint8_t reg[REG_D + 1];
    struct civil time;
    int64_t steady_ns;
};

enum status guard_take(struct rtc *rtc, struct guard *guard);

/* Does nothing unless rtc->strays says that a write went astray; then it also says so. */
enum status guard_mend(struct rtc *rtc, const struct guard *guard);
