/* The system clock: setting it, its time zone, and whether the kernel copies it to the RTC. */
#pragma once

#include <stdint.h>

#include "base/diag.h"

/* Makes the system clock read `unix_ns` as of the steady-clock moment `steady_ns`. */
enum status sysclock_set(struct diag *diag, int64_t unix_ns, int64_t steady_ns);

/* Tells the kernel the zone, and whether the RTC keeps it. Call it before sysclock_set(). */
enum status sysclock_set_zone(struct diag *diag, int32_t offset_s, bool rtc_is_local);

/* While it is, the kernel rewrites the RTC every 11 minutes. */
bool sysclock_is_synchronised(void);

/* Shortens this process's sleeps to what it asks for. */
void sysclock_tighten_sleeps(void);
