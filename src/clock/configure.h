/* Changing a chip's settings, and commissioning a new one. */
#pragma once

#include "chip/config.h"
#include "clock/clock.h"

enum status configure_change(struct clock *clock, const struct config_change *change);

/*
 * Checks that `init` can be done, and writes nothing. `typed` is the time that the user gave, or
 * NULL. `*keeps_time` says whether the clock's present time will be kept.
 */
enum status configure_check_init(struct clock *clock, const char *typed, bool *keeps_time);

/* Carries out `init`. If the chip `is_new`, none of its enable bits is kept. */
enum status configure_init(struct clock *clock, const char *typed, bool keeps_time, bool is_new,
                           struct clock_time *time);
