/* What all of AMI's families have in common: the second checksum, defaults and numbered strings. */
#pragma once

#include "rom/screen_text.h"

enum { AMI_SHOWN = 0x80, AMI_STRINGS = 256 };

/* Sets the checksums. The word at `last_at` ends the second, and its start is found in the code. */
void ami_find_sums(struct rom *rom, const struct segment *bios, uint32_t last_at);

/* The same, given its first byte. */
void ami_set_sums(struct rom *rom, const struct segment *bios, uint8_t first, uint32_t last_at);

/* Adds the table of defaults whose start and end are the two words at `bounds`. */
void ami_add_defaults(struct rom *rom, const struct segment *bios, uint32_t bounds,
                      uint32_t entry_size);

/* Strings that lie end to end, and go by their numbers. */
struct ami_strings {
    const struct segment *segment;
    uint16_t starts[AMI_STRINGS];
};

void ami_index_strings(struct ami_strings *strings, const struct segment *segment, uint32_t first);

struct ami_record {
    struct screen_text label;
    uint8_t page;
    uint8_t address; /* with AMI_SHOWN */
    uint8_t mask;
    const struct segment *segment;
    uint32_t list, count; /* where that has the numbers of the names of the values, from 0 */
};

/* Passes over a record that is no option. False if there is no room. */
bool ami_add_record(struct reading *reading, const struct ami_record *record,
                    const struct ami_strings *names);
