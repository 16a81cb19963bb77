/* This machine's own clock: on the ports, on the ports beside the kernel's driver, or through it.
 */
#pragma once

#include "clock/clock.h"

/* `fadt` is the machine's own. */
struct clock machine_clock_of(struct store *store, struct machine *machine,
                              const struct fadt *fadt);
