/* A whole chip, read into an image; and how two such images differ. */
#pragma once

#include "chip/nvram.h"

enum capture_part {
    CAPTURE_REGISTERS = 1 << 3, /* the clock, the control registers and bank 1 */
    CAPTURE_FLAGS = 1 << 4,     /* register C too, which reading clears */
};

/* `parts` combines capture_part and nvram_area flags. The bank is put back afterwards. */
enum status capture_parts(struct rtc *rtc, unsigned parts, struct image *image);

/* Reads the registers and bank 0, or as much as is safe to read, and the parts in `more`. */
enum status capture_for_dump(struct rtc *rtc, unsigned more, struct image *image);

/* The bits that count as a difference: never the ticking clock, its flags or its counters. */
uint8_t capture_compared_bits(size_t location, bool with_registers);

/* Marks where two images differ, and returns how many places that is. */
size_t capture_differences(const struct image *a, const struct image *b, bool with_registers,
                           struct locations *marked);
