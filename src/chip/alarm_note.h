/*
 * A BIOS's interrupt handler clears the alarm's flag as soon as it rises, often between two of our
 * commands. So a note is kept outside the chip of when the flag was last rightly clear. The alarm
 * has rung if the clock has passed a match since then. Without rtc->alarm_note, these do nothing.
 */
#pragma once

#include "chip/alarm.h"

/* Notes that no ring is owed up to `now`. */
enum status alarm_note_write(struct rtc *rtc, const struct civil *now);

/* The same, at the chip's own time. If it has none, the note is dropped. */
enum status alarm_note_renew(struct rtc *rtc);

bool alarm_note_shows_ring(const struct rtc *rtc, const struct alarm_state *state,
                           const struct civil *now);
