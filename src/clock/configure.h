/* Changing a chip's settings, and commissioning a new one. */
#pragma once

#include "chip/config.h"
#include "clock/clock.h"

enum status configure_change(struct clock *clock, const struct config_change *change);

/* Checks that `init` can be done, to the `typed` time or NULL, and whether it keeps the time. */
enum status configure_check_init(struct clock *clock, const char *typed, bool *keeps_time);
enum status configure_init(struct clock *clock, const char *typed, bool keeps_time,
                           struct clock_time *time);
