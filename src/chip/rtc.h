/*
 * Reading and writing registers by location. An access to 40h-7Fh selects the bank that it needs,
 * after proving that bank 1 exists. bank_restore() puts the bank back once, at the end, so a
 * function that returns early has nothing to clean up.
 */
#pragma once

#include "chip/bank.h"
#include "parts/fadt.h"

/* Does not access the chip. Sets rtc->century if the part has a century register. */
void rtc_init(struct rtc *rtc, struct bus *bus, const struct part *part);

/* Checks that a chip answers, and notes the bank that it is in. */
enum status rtc_attach(struct rtc *rtc);

/* Sleeps, letting other processes have the chip unless its time is virtual. */
enum status rtc_pause(struct rtc *rtc, int64_t span_ns);

/* Reads of 00h-09h stay clear of the update cycle. */
enum status rtc_read(struct rtc *rtc, uint16_t location, uint8_t *value);
enum status rtc_read_bytes(struct rtc *rtc, uint16_t first, size_t count, uint8_t *values);

/* Reads the locations as they all stood between two updates. They have to be in one bank. */
enum status rtc_read_together(struct rtc *rtc, const uint16_t *locations, size_t count,
                              uint8_t *values);

/* Writes without reading back. */
enum status rtc_poke(struct rtc *rtc, uint16_t location, uint8_t value);

/*
 * Writes the `steering` bits, which only direct later accesses (see bus.h). A dry run lets them
 * through.
 */
enum status rtc_steer(struct rtc *rtc, uint16_t location, uint8_t value, uint8_t steering);

/* Writes and reads back. Returns STATUS_MISBEHAVED if the bits in `checked` differ. */
enum status rtc_write(struct rtc *rtc, uint16_t location, uint8_t value, uint8_t checked);

/* Gives the bits in `mask` their values from `bits`, writing only if they differ. */
enum status rtc_modify(struct rtc *rtc, uint16_t location, uint8_t mask, uint8_t bits);

/* Polls a busy bit (UIP or INCR) for a bounded time, and returns its register. */
enum status rtc_wait_clear(struct rtc *rtc, uint16_t location, uint8_t bit, uint8_t *value);

/* STATUS_UNSUPPORTED, naming `what`, unless the part has the feature and bank 1 is proved. */
enum status rtc_require(struct rtc *rtc, enum part_feature feature, const char *what);

/* STATUS_UNSUPPORTED where the back end offers no clock and control registers. */
enum status rtc_require_registers(struct rtc *rtc, const char *what);
