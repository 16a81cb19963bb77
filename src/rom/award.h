/* Award's BIOS from 4.50 to 6.00, and ASUS's variant: how to know it, its sums and its pages. */
#pragma once

#include "rom/segment.h"

enum { AWARD_ID = 0xec71, AWARD_RECORD_SIZE = 25, AWARD_MOST_RECORDS = 512 };

struct award_pages {
    uint8_t count;
    struct award_page {
        uint16_t start, end; /* of its records */
        uint16_t screen;     /* the string that draws it, in 4.5x */
    } page[ROM_MOST_PAGES];
};

/* False unless the table is sound. The first page is the main menu. */
bool award_read_pages(const struct segment *bios, bool is_asus, struct award_pages *pages);

/* Sets the family and the checksums, if this is the segment F000h of such a BIOS. */
bool award_recognise(struct rom *rom, const struct segment *bios);

/* Sets the numbers of the user-defined and the automatic type, where they can be told. */
void award_find_disk_types(struct rom *rom, const struct segment *bios);
