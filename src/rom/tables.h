/* Fills in a ROM's checksums and options. Whatever a family's reader finds is checked here. */
#pragma once

#include "rom/screen_text.h"

/* Takes the AT's checksum and these further ones, or none at all if one of them is impossible. */
void tables_set_sums(struct rom *rom, const struct rom_sum *further, size_t count);

/* The bits under the mask, packed down to bit 0. */
uint16_t tables_gather(uint16_t bits, uint16_t mask);

/* Whether these bits are in the part of the RAM that can hold options. */
bool tables_is_place(uint8_t address, uint16_t mask);

/* Takes the defaults for some bits of one byte, in place of any earlier ones. */
void tables_add_default(struct rom *rom, uint8_t address, uint8_t mask, uint8_t optimal,
                        uint8_t fail_safe);

/* False if there is no room. Then nothing more should be added. */
bool tables_add_option(struct reading *reading, const struct rom_option *option,
                       const struct screen_text *label);

/* Adds the next value to the latest option, counting from its lowest. */
bool tables_add_choice(struct reading *reading, const struct screen_text *name, bool is_offered);

/* Call it after the page's options have been added: a page that has none gets no title. */
void tables_set_title(struct reading *reading, uint8_t page, const struct screen_text *title);

/* Whether most labels look like words. If not, they were read from the wrong bytes. */
bool tables_have_sane_labels(const struct rom *rom);

void tables_drop_options(struct rom *rom);
