/* Everything that `status` shows, gathered from a chip however broken it is. */
#pragma once

#include "chip/power.h"
#include "chip/serial.h"
#include "clock/clock.h"

struct survey {
    bool has_registers, has_battery_bit, has_bank1, has_ram, has_alarm;
    uint8_t a, b, d;
    enum oscillator oscillator;
    struct power_state power;
    enum power_obstacle obstacle;
    struct serial serial;
    struct alarm_state alarm;
    struct image ram;

    enum status time_status; /* if not STATUS_OK, `time_problem` says why */
    struct label time_problem;
    bool from_mame; /* an image with the habits of that emulator */
    struct rtc_time_reading reading;
    int64_t unix_s;
    bool has_offset;
    int64_t offset_s; /* ahead of the system clock, to within a second */

    bool tick_watched;
    struct label tick_problem;
    int64_t tick_offset_ns, tick_uncertainty_ns; /* the offset at that tick; 0 if none was seen */
};

enum status survey_take(struct clock *clock, bool watch_tick, struct survey *survey);
