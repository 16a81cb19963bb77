/* What lies behind addresses from 40h: more RAM, a mirror, bank 1, an upper bank or nothing. */
#pragma once

#include "chip/chip.h"

/* Makes `location` reachable, or says why it is not. */
enum status bank_reach(struct rtc *rtc, uint16_t location);

/* Puts the bank back. Due before the bus is closed, and before any long pause. */
enum status bank_restore(struct rtc *rtc);

/*
 * Sets DV0 and looks. `*part` is NULL if there is no bank 1; DV0 is then as it was found. A
 * chip that repeats at 40h is not touched, and gets its rtc->size.
 */
enum status bank_look(struct rtc *rtc, const struct part **part);

/* Succeeds if bank 1 is there and is the named part's. Turns "dallas" into the real part. */
enum status bank_prove(struct rtc *rtc);

/* Sets rtc->size: 64 if the chip repeats at 40h, else 128. */
enum status bank_measure(struct rtc *rtc);

/*
 * Sets rtc->upper. A bank that holds nothing but FF looks absent, and only `may_write`, which
 * tries a byte and puts it back, can tell.
 */
enum status bank_find_upper(struct rtc *rtc, bool may_write);
