/* A moment of the system's clock, as files and messages give it. */
#pragma once

#include "os/hostclock.h"
#include "time/zone.h"

static inline struct label stamp_label(int64_t unix_s)
{
    const struct civil time = civil_from_seconds(unix_s);
    return hostclock_has_zone ? zone_label(unix_s) : civil_label(&time);
}

static inline struct label stamp_now(void)
{
    return stamp_label(hostclock_wall_ns() / NS_PER_S);
}
