/*
 * Staying clear of the update cycle. An MC146818 or an Intel chipset takes 00h-09h off the bus
 * for up to 2 ms of each second: reads then give junk, alarm bytes included, and writes vanish.
 */
#pragma once

#include "bus/bus.h"

/* Whether the update cycle takes this location off the bus. */
bool update_hides(uint16_t location);

/* Polls a busy bit (UIP or INCR) and returns its register. STATUS_MISBEHAVED if it never falls. */
enum status update_wait_bit(struct bus *bus, uint16_t location, uint8_t bit, uint8_t *value);

/* Waits for UIP to fall. A stuck UIP is no error here, so that a broken chip can be examined. */
enum status update_wait(struct bus *bus);

/* Reads the locations as they all stood between two updates, in the bank that is selected. */
enum status update_read(struct bus *bus, const uint16_t *locations, size_t count, uint8_t *values);
