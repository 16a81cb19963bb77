#include "rom/award.h"

#include "rom/tables.h"

enum { PAGE_TABLE = 0xf85d, NO_MORE_PAGES = 0xffff };

/* An entry has a word for each member of struct award_page. ASUS's leave out the last. */
bool award_read_pages(const struct segment *bios, bool is_asus, struct award_pages *pages)
{
    uint32_t entry = segment_word(bios, PAGE_TABLE), records = 0;
    for (pages->count = 0; segment_word(bios, entry) != NO_MORE_PAGES; entry += is_asus ? 4 : 6) {
        const struct award_page page = {segment_word(bios, entry), segment_word(bios, entry + 2),
                                        segment_word(bios, entry + 4)};
        if (pages->count == ROM_MOST_PAGES || page.end < page.start ||
            (page.end - page.start) % AWARD_RECORD_SIZE)
            return false;
        pages->page[pages->count++] = page;
        records += (uint32_t)(page.end - page.start) / AWARD_RECORD_SIZE;
    }
    return pages->count > 1 && records && records <= AWARD_MOST_RECORDS;
}

/* How many triples of first byte, last byte and place there are before a 0; or 0. */
static size_t read_sum_list(const struct segment *bios, uint32_t at, struct rom_sum *sums)
{
    size_t count = 0;
    for (; segment_byte(bios, at); at += 3) {
        const struct rom_sum sum = {.first = segment_byte(bios, at),
                                    .last = segment_byte(bios, at + 1),
                                    .at = segment_byte(bios, at + 2)};
        if (count == ROM_MOST_SUMS - 1 || MIN(sum.first, MIN(sum.last, sum.at)) < 0x30 ||
            (sum.first | sum.last | sum.at) > 0x7f)
            return 0;
        sums[count++] = sum;
    }
    return count;
}

/* The list starts with the AT's sum. If there are two lists, we cannot tell which one counts. */
static void find_sums(struct rom *rom, const struct segment *bios)
{
    struct rom_sum sums[ROM_MOST_SUMS - 1];
    size_t lists = 0;
    for (uint32_t at = 0; segment_find(bios, "\x10\x2d\x2e", &at); at++) {
        const size_t count = read_sum_list(bios, at + 3, sums);
        if (count && lists++)
            rom->sum_count = 0;
        else if (count)
            tables_set_sums(rom, sums, count);
    }
}

bool award_recognise(struct rom *rom, const struct segment *bios)
{
    static const struct rom_sum asus_sum = {.first = 0x40, .last = 0x79, .at = 0x7a};
    struct award_pages pages;
    const bool is_asus = award_read_pages(bios, true, &pages) && segment_contains(bios, "ASUS");
    if (!award_read_pages(bios, is_asus, &pages) || !segment_contains(bios, "Award"))
        return false;
    if (is_asus) {
        rom->family = ROM_AWARD_ASUS;
        tables_set_sums(rom, &asus_sum, 1);
    } else {
        rom->family = pages.page[0].screen ? ROM_AWARD_4 : ROM_AWARD_6;
        find_sums(rom, bios);
    }
    return true;
}

/*
 * Setup works with 48 for a user-defined C: and 49 for D:. All but the earliest store 46 for both,
 * and have code that looks for it. A 4.5x that can detect disks has the names Auto, User and None.
 */
void award_find_disk_types(struct rom *rom, const struct segment *bios)
{
    enum { USER_TYPE = 46, AUTO_TYPE = 47, NAME_SIZE = sizeof "User" };
    if (!segment_contains(bios, "\x7e\x19\x2e")) /* the end of "cmp byte [bp+19h],46" */
        return;
    rom->user_type = USER_TYPE;
    if (rom->family == ROM_AWARD_6)
        rom->auto_type = AUTO_TYPE;
    for (uint32_t at = 0; !rom->auto_type && segment_find(bios, "User", &at); at++)
        if (segment_has(bios, at - NAME_SIZE, "Auto") && segment_has(bios, at + NAME_SIZE, "None"))
            rom->auto_type = AUTO_TYPE;
}
