/* The clock as the kernel's driver serves it. */
#pragma once

#include "clock/clock.h"

extern const struct clock_ops driver_clock_ops;

/* Whether the driver can arm `when` without its firing early. Old kernels do not check. */
bool driver_clock_reaches(const struct clock *clock, const struct civil *now,
                          const struct civil *when);
