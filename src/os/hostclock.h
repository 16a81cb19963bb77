/* This computer's own clocks: reading them, sleeping on them, and setting the system clock. */
#pragma once

#include "base/diag.h"

/* Never steps; counts from an arbitrary moment. */
int64_t hostclock_steady_ns(void);

/* The system clock: nanoseconds since 1970. */
int64_t hostclock_wall_ns(void);

/* Without zones, the system clock counts wall-clock time as if that were UTC. */
extern const bool hostclock_has_zone;

/* The value of TZ, if it is neither a rule nor the name of a zone's file; else NULL. */
const char *hostclock_unknown_zone(void);

/* The "floor": the latest moment that the system's own files prove to have passed, or 0. */
int64_t hostclock_floor_s(void);

/* Whether the system clock was started from the floor at boot, and has not been set since. */
bool hostclock_runs_from_floor(void);

/* A signal cuts the sleep short. */
void hostclock_sleep(int64_t span_ns);

/* Asks the kernel to end this process's sleeps on time, with no timer slack. */
void hostclock_tighten_sleeps(void);

/* Sets the system clock so that it reads `unix_ns` at the moment `steady_ns`, and verifies it. */
enum status hostclock_set(struct diag *diag, int64_t unix_ns, int64_t steady_ns);

/* Tells the kernel the zone, and whether the RTC keeps it. Call it before hostclock_set(). */
enum status hostclock_set_zone(struct diag *diag, int32_t offset_s, bool rtc_is_local);

/* Whether the kernel has been told a zone other than UTC. */
bool hostclock_zone_is_set(void);

/*
 * Whether an NTP daemon has corrected the system clock in the last few hours, and nothing has
 * stepped it since. This also holds for a daemon that keeps the kernel away from the RTC.
 */
bool hostclock_is_kept_right(void);

/* Whether NTP has synchronised the system clock. The kernel then sets the RTC every 11 minutes. */
bool hostclock_is_synchronised(void);
