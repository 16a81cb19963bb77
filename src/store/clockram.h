/* Changes to the clock that reach into RAM: the century and ACPI's day and month alarms. */
#pragma once

#include "chip/alarm.h"
#include "chip/config.h"
#include "store/store.h"

/* Plans the century byte for a year; the plan is empty unless it lives in RAM and changes. */
enum status clockram_plan_century(struct store *store, int year, struct plan *plan);

enum status clockram_configure(struct store *store, const struct config_change *change);

/* Replaces whatever alarm or wake-up is armed. */
enum status clockram_set_alarm(struct store *store, const struct alarm *alarm);
