/* What lies behind addresses from 40h: more RAM, a mirror, bank 1, an upper bank or nothing. */
#pragma once

#include "chip/chip.h"

/* Makes `location` reachable, or says why it is not. */
enum status bank_reach(struct rtc *rtc, uint16_t location);

/* Puts the bank back. Call this before closing the bus, and before any long pause. */
enum status bank_restore(struct rtc *rtc);

/*
 * Sets DV0 and looks for bank 1. If there is none, `*part` is NULL and DV0 is put back. A 64-byte
 * chip, which repeats at 40h, is not written to: only rtc->size is set.
 */
enum status bank_look(struct rtc *rtc, const struct part **part);

/*
 * Succeeds if bank 1 exists and its model byte matches the named part. If that was "dallas",
 * rtc->part becomes the part that was found.
 */
enum status bank_prove(struct rtc *rtc);

/* Sets rtc->size: 64 if the chip repeats at 40h, else 128. */
enum status bank_measure(struct rtc *rtc);

/*
 * Sets rtc->upper. Port 73h can be a board's own register, so the bank counts as present only if
 * its bytes depend on the index. If they are all equal, it counts as absent, unless rtc->upper_sign
 * gives a reason to expect it. Only then does `may_write` allow a test that changes one byte and
 * puts it back.
 */
enum status bank_find_upper(struct rtc *rtc, bool may_write);
