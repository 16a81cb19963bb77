/* Finding out which chip this is, and commissioning a new one. */
#pragma once

#include "chip/config.h"

/* Forgets the part that was named, and fills in rtc->part, rtc->size and rtc->upper. */
enum status probe_identify(struct rtc *rtc);

/* The bits of 4B that `init` keeps unless the chip is new. The power button may need them. */
enum { PROBE_BOARD_BITS = XB_KSE | XB_PRS | XB_RCE };

/* The settings of a commissioned chip: running, BCD, 24 hours, 1024 Hz, nothing else enabled. */
enum status probe_known_settings(struct rtc *rtc, bool is_new, struct config_change *change);

/* Zeroes the alarm and clears every flag. Never releases PWR. */
enum status probe_clear_leftovers(struct rtc *rtc);

/* Checks that the crystal runs. Apply probe_known_settings() first. Clears the flags in C. */
enum status probe_require_running(struct rtc *rtc);
