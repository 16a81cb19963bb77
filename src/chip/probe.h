/* Finding out which chip this is, and commissioning a new one. */
#pragma once

#include "chip/config.h"

/* Forgets the part that was named, and fills in rtc->part, rtc->size and rtc->upper. */
enum status probe_identify(struct rtc *rtc);

/* What `init` keeps of 4B on a running chip: the board's power button may depend on it. */
enum { PROBE_BOARD_BITS = XB_KSE | XB_PRS | XB_RCE };

/* The settings of a commissioned chip: running, BCD, 24 hours, 1024 Hz, nothing else enabled. */
enum status probe_known_settings(struct rtc *rtc, struct config_change *change);

/* Zeroes the alarm and clears every flag. Never releases PWR. */
enum status probe_clear_leftovers(struct rtc *rtc);

/* Proves that the crystal swings, given the known settings. It clears the flags in C. */
enum status probe_require_running(struct rtc *rtc);
