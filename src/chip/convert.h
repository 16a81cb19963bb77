/* Changing between BCD and binary, and 12 and 24 hours, without losing a second. */
#pragma once

#include "chip/rtc.h"

/* Adds what the change will do to the century and ACPI alarm bytes that live in RAM. */
enum status convert_ram_bytes(struct rtc *rtc, uint8_t new_b, struct image *wanted);

/* Takes the two mode bits from `new_b`. A byte that is invalid in the old mode is left alone. */
enum status convert_modes(struct rtc *rtc, uint8_t new_b);
