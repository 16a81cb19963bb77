/* Changes to the clock that reach into RAM: the century and ACPI's day and month alarms. */
#pragma once

#include "chip/alarm.h"
#include "chip/config.h"
#include "store/write.h"

/* Plans the century bytes in RAM for a year, and tells the driver where the BIOS keeps one. */
enum status clock_bytes_plan_century(struct store *store, int year, struct plan *plan);

/* Brings every century byte into step with a clock that shows `year`. */
enum status clock_bytes_set_century(struct store *store, int year);

enum status clock_bytes_configure(struct store *store, const struct config_change *change);

/* Replaces whatever alarm or wake-up is armed. */
enum status clock_bytes_set_alarm(struct store *store, const struct alarm *alarm);
