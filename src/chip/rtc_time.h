/* The time and calendar registers. Times here are what the chip shows, with no zone. */
#pragma once

#include "chip/rtc.h"

enum { YEAR_FIRST = 1970, YEAR_LAST_IN_WINDOW = 2069, YEAR_LAST = 2099 };

struct rtc_time_regs {
    uint8_t reg[REG_B + 1]; /* by address; the alarm bytes are not read */
    uint8_t century;
    bool has_century;
};

enum oscillator { OSCILLATOR_RUNNING, OSCILLATOR_OFF, OSCILLATOR_HELD };

struct rtc_time_reading {
    struct civil time;
    bool century_ignored; /* the century byte is garbage, so the year is taken as 1970-2069 */
    bool hour_misfiled;   /* a 24-hour value under the 12-hour flag, as emulators save it */
    bool absent;          /* with STATUS_NO_TIME: there never was a clock here */
    /* Why the clock is stopped, if that is no error (in an image); else NULL. */
    const char *stopped;
};

/* Reads the registers as they all stood at one moment. It does not wait for a tick. */
enum status rtc_time_snapshot(struct rtc *rtc, struct rtc_time_regs *regs);

/*
 * Tells the oscillator's state from register A. On `generic`, DV = 011 can mean either bank 1 or a
 * stopped clock, so in that one case it watches the seconds for a tick.
 */
enum status rtc_oscillator(struct rtc *rtc, uint8_t a, enum oscillator *state);

/* STATUS_NO_TIME if the registers hold no valid date and time. The oscillator is not checked. */
enum status rtc_time_decode(const struct rtc *rtc, const struct rtc_time_regs *regs,
                            struct rtc_time_reading *reading);

/* The time of a running clock, or the reason why there is none. */
enum status rtc_time_read(struct rtc *rtc, struct rtc_time_reading *reading);

/* STATUS_USAGE if the chip could not read the year back. */
enum status rtc_check_year(const struct rtc *rtc, int year);

/* Adds to `wanted` the value for `year` of each century byte that the back end can reach. */
enum status rtc_century_bytes(struct rtc *rtc, int year, struct image *wanted);

/* Writes each century byte that does not already hold its value for `year`. */
enum status rtc_century_write(struct rtc *rtc, int year);

/*
 * Writes the time in the chip's modes and starts the clock, which on most chips ticks 500 ms
 * later. Unless `start_ns` is 0, it is the moment on BUS_WALL at which to start.
 */
enum status rtc_time_write(struct rtc *rtc, const struct civil *time, int64_t start_ns);
