/* Changes to the clock that reach into RAM: the century and ACPI's day and month alarms. */
#pragma once

#include "chip/alarm.h"
#include "chip/config.h"
#include "store/store.h"

/* Plans the century bytes in RAM for a year, and tells the driver where the BIOS keeps one. */
enum status clock_bytes_plan_century(struct store *store, int year, struct plan *plan);

/* Brings every century byte into step with a clock that shows `year`. */
enum status clock_bytes_set_century(struct store *store, int year);

/*
 * Where `wanted` would replace a century that suits the clock with another, keeps the one that is
 * there `now`, says so, and marks it as `spared`.
 */
enum status clock_bytes_spare_century(struct store *store, const struct image *now,
                                      struct image *wanted, struct locations *spared);

/* Warns if a plan brings back settings whose century does not suit the clock. */
void clock_bytes_report_century(const struct store *store, const struct plan *plan);

/* As nvram_is_live(), but also true of a century that nobody has named and that may be live. */
bool clock_bytes_may_own(const struct rtc *rtc, const struct image *ram, size_t at);

enum status clock_bytes_configure(struct store *store, const struct config_change *change);

/* Replaces whatever alarm or wake-up is armed. */
enum status clock_bytes_set_alarm(struct store *store, const struct alarm *alarm);
