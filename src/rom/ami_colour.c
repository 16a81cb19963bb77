#include "rom/ami_colour.h"

#include "rom/ami.h"

/* The BIOS's own data start at 8000h, or in early ones at 0. These count from there. */
enum { LATE_BASE = 0x8000, ID = 0x78, LAST_SUMMED = 0x2b3 };
enum { ORDER = 0x290, ORDER_END = 0x292 }; /* of a list with a byte for each record */
enum { DEFAULTS = 0x294, DEFAULT_TABLES = 5, DEFAULT_SIZE = 4 };

/* A record starts with its label. Lines of help may follow its list of names. */
enum { ADDRESS = 0x1c, MASK, FLAGS, NAME_COUNT, NAMES, HAS_HELP = 0x80, MOST_RECORDS = 256 };

enum { EARLY_FIRST_SUMMED = 0x34 };

static uint32_t base_of(const struct segment *bios)
{
    return segment_has(bios, LATE_BASE, "(AAMMIIBBIIOOSS)") ? LATE_BASE : 0;
}

/* The code that steps over a record comes soon after "mov bx,FIRST; or al,al; jz". 0 if not. */
static uint32_t first_record(const struct segment *bios)
{
    enum { MOV_BX = 0xbb, FARTHEST = 48 };
    uint32_t step = FARTHEST;
    if (segment_find(bios, "\x67\x1e\x2e\x02\x5f\x1f", &step) &&
        segment_has(bios, step - 2, "\x2e\x8a"))
        for (uint32_t at = step; step - at <= FARTHEST + 2; at--)
            if (segment_byte(bios, at) == MOV_BX && segment_has(bios, at + 3, "\x0a\xc0\x74"))
                return segment_word(bios, at + 1);
    return 0;
}

/* Early ones have "mov cx,[cs:LAST]; sub cx,0BFh". */
static void find_early_sums(struct rom *rom, const struct segment *bios)
{
    for (uint32_t at = 0; !rom->sum_count && segment_find(bios, "\x81\xe9\xbf", &at); at++)
        if (segment_has(bios, at - 5, "\x2e\x8b\x0e"))
            ami_set_sums(rom, bios, EARLY_FIRST_SUMMED, segment_word(bios, at - 2));
}

bool ami_colour_recognise(struct rom *rom, const struct segment *bios)
{
    if (!first_record(bios))
        return false;
    rom->family = ROM_AMI_COLOUR;
    if (base_of(bios) == LATE_BASE)
        ami_find_sums(rom, bios, LATE_BASE + LAST_SUMMED);
    else
        find_early_sums(rom, bios);
    return true;
}

uint32_t ami_colour_id(const struct segment *bios)
{
    return base_of(bios) + ID;
}

/* Help is lines that each end with a 0, and then one more 0. */
static uint32_t after_help(const struct segment *bios, uint32_t at)
{
    while (segment_byte(bios, at))
        while (segment_byte(bios, at++))
            continue;
    return at + 1;
}

bool ami_colour_read_options(struct reading *reading, const struct segment *bios)
{
    const uint32_t base = base_of(bios), order_end = segment_word(bios, base + ORDER_END);
    const uint32_t count = order_end - segment_word(bios, base + ORDER);
    struct ami_strings names;
    if (count > MOST_RECORDS)
        return false;
    for (uint32_t i = 0; i < DEFAULT_TABLES; i++)
        ami_add_defaults(reading->rom, bios, base + DEFAULTS + 2 * i, DEFAULT_SIZE);
    reading->rom->page_titles[0] = "Advanced Setup"; /* the tables do not tell its pages apart */
    ami_index_strings(&names, bios, order_end + 2);

    for (uint32_t i = 0, at = first_record(bios); i < count; i++) {
        struct ami_record record = {.address = segment_byte(bios, at + ADDRESS),
                                    .mask = segment_byte(bios, at + MASK),
                                    .segment = bios,
                                    .list = at + NAMES,
                                    .count = segment_byte(bios, at + NAME_COUNT)};
        screen_text_copy(&record.label, bios, at);
        if (!ami_add_record(reading, &record, &names))
            return false;
        const uint32_t end = record.list + record.count;
        at = segment_byte(bios, at + FLAGS) & HAS_HELP ? after_help(bios, end) : end;
    }
    return true;
}
