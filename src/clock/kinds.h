/* The kinds of clock. Each starts out in UTC. The store's rtc must be set up already. */
#pragma once

#include "clock/clock.h"

/* The clock in a chip's registers. The other kinds replace some of its operations. */
struct clock chip_clock_of(struct store *store);

/* The clock in an image, which shows one moment for ever. */
struct clock image_clock_of(struct store *store);

/* This machine's own clock: on the ports, beside the kernel's driver, or through it. */
struct clock machine_clock_of(struct store *store, struct machine *machine,
                              const struct fadt *fadt);

/* Shared by the files that implement these clocks. */
extern const struct clock_ops driver_clock_ops;
enum status chip_clock_set_alarm(struct clock *clock, const struct alarm_request *request);

/*
 * Whether the driver can set an alarm for `when` that will not fire early. Old kernels do not check
 * this themselves.
 */
bool driver_clock_reaches(const struct clock *clock, const struct civil *now,
                          const struct civil *when);
