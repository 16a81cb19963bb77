/* Up to 64 KiB of a BIOS, by the addresses that its code uses. No address is unsafe to read. */
#pragma once

#include "rom/lh5.h"

enum { ROM_SEGMENT_SIZE = 0x10000 };

/* All zeros is an empty one. */
struct segment {
    const uint8_t *bytes;
    uint32_t first, size; /* `first` is the address of bytes[0] */
    uint8_t *memory;      /* what has to be freed, unless the bytes are viewed in place */
};

/*
 * These replace what the segment held, and put the bytes at address 0. A failure leaves it empty.
 * What is loaded has to lie within the ROM. Of a longer module, the last 64 KiB are kept.
 */
bool segment_load(struct segment *segment, struct reading *reading, uint32_t offset, uint32_t size);
bool segment_unpack(struct segment *segment, struct reading *reading, struct module *module);

void segment_free(struct segment *segment);

/* How many bytes there are from this address on. */
uint32_t segment_room(const struct segment *segment, uint32_t address);

/* Outside the segment there are zeros. */
uint8_t segment_byte(const struct segment *segment, uint32_t address);
uint16_t segment_word(const struct segment *segment, uint32_t address);

bool segment_has(const struct segment *segment, uint32_t address, const char *mark);

/* Moves `*address` on to the first place, from there on, that has the mark. */
bool segment_find(const struct segment *segment, const char *mark, uint32_t *address);

bool segment_contains(const struct segment *segment, const char *mark);
