/* The DS1688/89's elapsed-time and power-cycle counters. */
#pragma once

#include "chip/rtc.h"

enum counter { COUNTER_VCC_SECONDS, COUNTER_VBAT_SECONDS, COUNTER_POWER_CYCLES, COUNTER_COUNT };

#define COUNTER_NAMES "vcc-seconds|vbat-seconds|power-cycles"

uint32_t counter_max(enum counter counter);

/* Reads all three between two updates, so that no carry can split a value. */
enum status counters_read(struct rtc *rtc, uint32_t values[COUNTER_COUNT]);

enum status counter_write(struct rtc *rtc, enum counter counter, uint32_t value);
