/* The alarm registers, with the date alarm of bank 1 or those that ACPI declares. */
#pragma once

#include "chip/rtc.h"

enum { ALARM_ANY = -1, ALARM_INVALID = -2 };

/* In the chip's timescale. */
struct alarm {
    int month, day, hour, minute, second;
};

struct alarm_state {
    struct alarm alarm; /* the day is ALARM_ANY unless a date alarm is in force */
    bool interrupt;     /* AIE */
    bool wake;          /* WIE */
};

enum status alarm_read(struct rtc *rtc, struct alarm_state *state);

/* The first match after `now`, on the chip's calendar. False if there is none. */
bool alarm_next(const struct alarm *alarm, const struct civil *now, struct civil *next);

/* "07:30:00" or "*:15:00" */
struct label alarm_label(const struct alarm *alarm);

/* A pattern has a star in it, as in "*:15:00". */
bool alarm_is_pattern(const char *text);
enum status alarm_parse_pattern(struct diag *diag, const char *text, struct alarm *alarm);

/*
 * Finds the alarm with the fewest fields that first fires at `when`. Returns STATUS_USAGE if every
 * alarm that the chip can hold would fire earlier. With `dated`, the alarm always includes the day.
 */
enum status alarm_for_moment(struct rtc *rtc, const struct civil *now, const struct civil *when,
                             bool dated, struct alarm *alarm);

/* Adds the day and month alarm bytes that live in RAM, for the store to write. */
enum status alarm_ram_bytes(struct rtc *rtc, const struct alarm *alarm, struct image *wanted);

/* Clears AIE and WIE. */
enum status alarm_disarm(struct rtc *rtc);

/*
 * Writes the alarm registers, clears stale flags and arms the alarm. The caller must have disarmed
 * it. An alarm whose day goes in bank 1 is armed with WIE, and any other with AIE.
 */
enum status alarm_arm(struct rtc *rtc, const struct alarm *alarm);
