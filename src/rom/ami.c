#include "rom/ami.h"

#include "rom/tables.h"

/* The code gives addresses with the bit that masks NMI. */
enum { NMI_OFF = 0x80 };

/* The second sum is stored at 3Eh, between its two ranges. */
enum { SUM_AT = 0x3e, SECOND_RANGE = 0x40 };

/* An entry in a table of defaults. */
enum { ADDRESS, MASK, OPTIMAL, FAIL_SAFE, MOST_ENTRIES = 256 };

enum { RESERVED_NAME = 0 };

void ami_set_sums(struct rom *rom, const struct segment *bios, uint8_t first, uint32_t last_at)
{
    const int last = segment_word(bios, last_at) - NMI_OFF;
    struct rom_sum sum = {.first = first, .last = SUM_AT - 1, .at = SUM_AT};
    if (last < SECOND_RANGE - 1 || last >= ROM_RAM_SIZE)
        return;
    if (last >= SECOND_RANGE) {
        sum.first2 = SECOND_RANGE;
        sum.last2 = (uint8_t)last;
    }
    tables_set_sums(rom, &sum, 1);
}

/* The loop starts with "mov cx,FIRST; mov al,cl", and soon has "cmp cx,0BEh" to skip the sum. */
void ami_find_sums(struct rom *rom, const struct segment *bios, uint32_t last_at)
{
    enum { MOV_CX = 0xb9, START_SIZE = 5, FARTHEST = START_SIZE + 24 };
    for (uint32_t at = FARTHEST; segment_find(bios, "\x81\xf9\xbe", &at); at++)
        for (uint32_t start = at - START_SIZE; start + FARTHEST >= at && start; start--) {
            const int first = segment_word(bios, start + 1) - NMI_OFF;
            if (segment_byte(bios, start) == MOV_CX && segment_has(bios, start + 3, "\x8a\xc1") &&
                first >= 0x30 && first < SUM_AT) {
                ami_set_sums(rom, bios, (uint8_t)first, last_at);
                return;
            }
        }
}

/* The tables go on past the end of the second sum, with values that never reach the RAM. */
static uint8_t last_kept(const struct rom *rom)
{
    return rom->sum_count ? MAX(rom->sums[1].last, rom->sums[1].last2) : ROM_RAM_SIZE - 1;
}

void ami_add_defaults(struct rom *rom, const struct segment *bios, uint32_t bounds,
                      uint32_t entry_size)
{
    const uint32_t start = segment_word(bios, bounds), end = segment_word(bios, bounds + 2);
    if (!start || end - start > MOST_ENTRIES * entry_size)
        return;
    for (uint32_t at = start; at + entry_size <= end; at += entry_size)
        if (segment_byte(bios, at + ADDRESS) <= last_kept(rom))
            tables_add_default(rom, segment_byte(bios, at + ADDRESS), segment_byte(bios, at + MASK),
                               segment_byte(bios, at + OPTIMAL),
                               segment_byte(bios, at + FAIL_SAFE));
}

void ami_index_strings(struct ami_strings *strings, const struct segment *segment, uint32_t first)
{
    strings->segment = segment;
    for (size_t i = 0; i < AMI_STRINGS; i++) {
        strings->starts[i] = (uint16_t)MIN(first, UINT16_MAX);
        while (segment_byte(segment, first++))
            continue;
    }
}

bool ami_add_record(struct reading *reading, const struct ami_record *record,
                    const struct ami_strings *names)
{
    const struct rom_defaults *defaults = &reading->rom->defaults;
    const uint8_t address = record->address % ROM_RAM_SIZE, mask = record->mask;
    const struct rom_option option = {
        .page = record->page,
        .address = address,
        .mask = mask,
        .is_hidden = !(record->address & AMI_SHOWN),
        .has_defaults = (defaults->known[address] & mask) == mask,
        .highest = tables_gather(mask, mask),
        .optimal = tables_gather(defaults->optimal[address], mask),
        .fail_safe = tables_gather(defaults->fail_safe[address], mask),
    };
    if (!tables_is_place(address, mask))
        return true;
    if (!tables_add_option(reading, &option, &record->label))
        return false;
    for (uint32_t value = 0; value < record->count && value <= option.highest; value++) {
        const uint8_t number = segment_byte(record->segment, record->list + value);
        struct screen_text name;
        screen_text_copy(&name, names->segment, names->starts[number]);
        if (!tables_add_choice(reading, &name, number != RESERVED_NAME))
            return false;
    }
    return true;
}
