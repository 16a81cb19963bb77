#include "rom/award_record.h"

#include "rom/award.h"
#include "rom/tables.h"

enum { STANDARD_PAGE = 1, SCREEN_ROWS = 25 };

/*
 * POST puts its Plug and Play data where the first page was, which is the main menu and has no
 * options. Should that data reach another page, it will seldom give a place on the screen, which in
 * 4.5x is a column and a row.
 */
bool award_record_is_live(const struct segment *bios, enum rom_family family, uint32_t record)
{
    const bool is_on_screen = segment_byte(bios, record + PLACE) < SCREEN_WIDTH &&
                              segment_byte(bios, record + PLACE + 1) < SCREEN_ROWS;
    return !(segment_word(bios, record + FLAGS) & SWITCHED_OFF) &&
           tables_is_place(segment_byte(bios, record + ADDRESS),
                           segment_word(bios, record + MASK)) &&
           (family != ROM_AWARD_4 || is_on_screen);
}

/* The mask and the defaults are words, which can reach into the next byte. */
static void add_defaults(struct rom *rom, const struct segment *bios, uint32_t record,
                         bool is_standard)
{
    const uint32_t fail_safe = rom->family == ROM_AWARD_ASUS ? OPTIMAL : FAIL_SAFE;
    for (uint32_t i = 0; i < 2; i++) {
        const uint8_t address = (uint8_t)(segment_byte(bios, record + ADDRESS) + i);
        const uint8_t mask = segment_byte(bios, record + MASK + i);
        tables_add_default(rom, address, mask, segment_byte(bios, record + OPTIMAL + i),
                           segment_byte(bios, record + fail_safe + i));
        if (mask && is_standard)
            rom->defaults.standard[address] |= mask;
    }
}

void award_read_defaults(struct rom *rom, const struct segment *bios)
{
    struct award_pages pages;
    award_read_pages(bios, rom->family == ROM_AWARD_ASUS, &pages);
    for (uint8_t number = STANDARD_PAGE; number < pages.count; number++)
        for (uint32_t at = pages.page[number].start; at < pages.page[number].end;
             at += AWARD_RECORD_SIZE)
            if (award_record_is_live(bios, rom->family, at))
                add_defaults(rom, bios, at, number == STANDARD_PAGE);
}
