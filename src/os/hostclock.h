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

/* The latest moment that the system's own files prove to have passed; 0 if there is none. */
int64_t hostclock_floor_s(void);

/* Whether the system clock was put to that moment at boot, and has only run on since. */
bool hostclock_runs_from_floor(void);

/* A signal cuts the sleep short. */
void hostclock_sleep(int64_t span_ns);

/* Shortens this process's sleeps to what it asks for. */
void hostclock_tighten_sleeps(void);

/* Makes the system clock read `unix_ns` as of the steady clock's `steady_ns`, and checks it. */
enum status hostclock_set(struct diag *diag, int64_t unix_ns, int64_t steady_ns);

/* Tells the kernel the zone, and whether the RTC keeps it. Call it before hostclock_set(). */
enum status hostclock_set_zone(struct diag *diag, int32_t offset_s, bool rtc_is_local);

/* While it is, the kernel rewrites the RTC every 11 minutes. */
bool hostclock_is_synchronised(void);
