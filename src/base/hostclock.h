/* Reading this computer's clocks, and sleeping on them. */
#pragma once

#include <stdint.h>

/* Never steps; counts from an arbitrary moment. */
int64_t hostclock_steady_ns(void);

/* The system clock: nanoseconds since 1970. */
int64_t hostclock_wall_ns(void);

/* A signal cuts the sleep short. */
void hostclock_sleep(int64_t span_ns);
