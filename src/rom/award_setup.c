#include "rom/award_setup.h"

#include "rom/award.h"
#include "rom/award_modules.h"
#include "rom/award_record.h"
#include "rom/award_text.h"
#include "rom/tables.h"

/* A language module has a count of groups and their offsets; a group has the same for strings. */
enum { GROUPS = 0x10, FIRST_MENU_REFERENCE = 0x0100 };

enum { MOST_NAMES = 256 };

/* In ABIT's Soft Menu, labels from here on are numbers that its own code turns into text. */
enum { FIRST_CODED_LABEL = 0xff00 };

/* In 6.00, a record's place is its menu, its line there, and the menu that it opens, if any. */
enum { MENU_MASK = 0x1f, LINE_SHIFT = 5, LINE_MASK = 0x3f, OPENS_SHIFT = 11, DEEPEST_MENU = 4 };
enum { OTHER_PAGE = ROM_MOST_PAGES - 1 }; /* for what is under no line of the main menu */

struct setup {
    struct reading *reading;
    const struct segment *bios;
    struct segment module; /* with the strings, if they have one of their own */
    enum rom_family family;
    struct award_pages pages;
};

/* Where a language module has the string with this group and entry; or 0. */
static uint32_t look_up(const struct segment *module, uint16_t reference)
{
    const uint32_t group = reference >> 8, entry = reference & UINT8_MAX;
    if (group >= segment_word(module, GROUPS))
        return 0;
    const uint32_t list = segment_word(module, GROUPS + 2 + 2 * group);
    return entry < segment_word(module, list) ? segment_word(module, list + 2 + 2 * entry) : 0;
}

struct record_strings {
    const struct segment *segment;
    uint32_t label, names;
};

static struct record_strings strings_of(const struct setup *setup, uint32_t record)
{
    const struct segment *module = &setup->module;
    const uint16_t label = segment_word(setup->bios, record + LABEL);
    const uint16_t names = segment_word(setup->bios, record + NAMES);
    if (setup->family == ROM_AWARD_ASUS)
        return (struct record_strings){module, label, names};
    if (look_up(module, label))
        return (struct record_strings){module, look_up(module, label), look_up(module, names)};
    return (struct record_strings){setup->bios, label, names};
}

static bool add_record(const struct setup *setup, uint32_t record, uint8_t page)
{
    const struct segment *bios = setup->bios;
    const uint16_t flags = segment_word(bios, record + FLAGS);
    const uint16_t mask = segment_word(bios, record + MASK);
    const uint8_t address = segment_byte(bios, record + ADDRESS);
    if (!award_record_is_live(bios, setup->family, record))
        return true;

    const bool is_asus = setup->family == ROM_AWARD_ASUS, is_6 = setup->family != ROM_AWARD_4;
    const uint16_t highest = segment_word(bios, record + HIGHEST);
    const uint16_t most = tables_gather(mask, mask);
    const struct rom_option option = {
        .page = page,
        .address = address,
        .mask = mask,
        .is_hidden = flags & HIDDEN,
        .is_fixed = flags & FIXED,
        .is_hex = (flags & (NUMBER | HEX)) == (NUMBER | HEX),
        .has_defaults = true,
        .lowest = segment_word(bios, record + LOWEST),
        .highest = MIN(highest, most),
        .optimal = tables_gather(segment_word(bios, record + OPTIMAL), mask),
        .fail_safe =
            tables_gather(segment_word(bios, record + (is_asus ? OPTIMAL : FAIL_SAFE)), mask),
    };
    struct record_strings strings = strings_of(setup, record);
    struct screen_text text;
    if (!strings.label || strings.label >= FIRST_CODED_LABEL || option.lowest > option.highest)
        return true;
    award_text_read(strings.segment, is_6, &strings.label, &text);
    if (!tables_add_option(setup->reading, &option, &text))
        return false;

    if (flags & NUMBER || !strings.names || option.highest - option.lowest >= MOST_NAMES ||
        (is_asus && !segment_byte(strings.segment, strings.names)))
        return true;
    for (uint32_t value = option.lowest; value <= option.highest; value++) {
        const bool is_offered = award_text_read(strings.segment, is_6, &strings.names, &text);
        if (!tables_add_choice(setup->reading, &text, is_offered))
            return false;
    }
    return true;
}

/* In 4.5x, the title is the first thing that the page writes on the screen's second row. */
static void take_title(const struct setup *setup, uint8_t page)
{
    enum { MOVE_TO = 0x05, TITLE_ROW = 1, FARTHEST = 80 };
    const uint32_t screen = setup->pages.page[page].screen;
    struct screen_text text;
    for (uint32_t at = screen; at < screen + FARTHEST; at++)
        if (segment_byte(setup->bios, at) == MOVE_TO &&
            segment_byte(setup->bios, at + 2) == TITLE_ROW) {
            screen_text_copy(&text, setup->bios, at + 3);
            tables_set_title(setup->reading, page, &text);
            return;
        }
}

static bool add_pages(const struct setup *setup)
{
    for (uint8_t number = 1; number < setup->pages.count; number++) {
        const struct award_page *page = &setup->pages.page[number];
        for (uint32_t at = page->start; at < page->end; at += AWARD_RECORD_SIZE)
            if (!add_record(setup, at, number))
                return false;
        if (setup->family == ROM_AWARD_4)
            take_title(setup, number);
    }
    return true;
}

/* The records of 6.00 that have not been added yet, by their lines. */
struct waiting {
    size_t count;
    struct waiting_record {
        uint16_t at, place; /* `at` is 0 once it has been added */
    } records[AWARD_MOST_RECORDS];
};

static void add_waiting(struct waiting *waiting, struct waiting_record record)
{
    const unsigned line = record.place & LINE_MASK << LINE_SHIFT;
    struct waiting_record *slot = waiting->records + waiting->count++;
    for (; slot > waiting->records && (slot[-1].place & LINE_MASK << LINE_SHIFT) > line; slot--)
        slot[0] = slot[-1];
    *slot = record;
}

/* Each line of the main menu, at depth 0, starts a page, which takes in the menus below it too. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than DEEPEST_MENU */
static bool add_menu(const struct setup *setup, struct waiting *waiting, unsigned menu, int depth,
                     uint8_t page)
{
    for (size_t i = 0; i < waiting->count; i++) {
        const struct waiting_record record = waiting->records[i];
        const unsigned opens = record.place >> OPENS_SHIFT;
        if (!record.at || (record.place & MENU_MASK) != menu || (depth == 0 && !opens))
            continue;
        waiting->records[i].at = 0;
        const bool starts_page = depth == 0 && page + 1 < OTHER_PAGE;
        page += starts_page;
        if (!add_record(setup, record.at, page) ||
            (opens && depth < DEEPEST_MENU && !add_menu(setup, waiting, opens, depth + 1, page)))
            return false;
        if (starts_page) {
            struct record_strings strings = strings_of(setup, record.at);
            struct screen_text text;
            award_text_read(strings.segment, true, &strings.label, &text);
            tables_set_title(setup->reading, page, &text);
        }
    }
    return true;
}

/* 6.00 does not show its records by the pages that they lie in. */
static bool add_menus(const struct setup *setup)
{
    const struct segment *bios = setup->bios;
    const struct award_page *main = setup->pages.page;
    struct waiting waiting = {0};
    for (const struct award_page *page = main; page < main + setup->pages.count; page++)
        for (uint16_t at = page->start; at < page->end; at += AWARD_RECORD_SIZE)
            if (!(segment_word(bios, at + FLAGS) & SWITCHED_OFF))
                add_waiting(&waiting, (struct waiting_record){at, segment_word(bios, at + PLACE)});
    bool is_whole =
        add_menu(setup, &waiting, segment_word(bios, main->start + PLACE) & MENU_MASK, 0, 0);
    for (unsigned menu = 0; menu <= MENU_MASK; menu++)
        is_whole = is_whole && add_menu(setup, &waiting, menu, DEEPEST_MENU, OTHER_PAGE);
    return is_whole;
}

bool award_setup_read_options(struct reading *reading, const struct segment *bios)
{
    struct setup setup = {.reading = reading, .bios = bios, .family = reading->rom->family};
    const bool is_asus = setup.family == ROM_AWARD_ASUS;
    award_read_pages(bios, is_asus, &setup.pages);

    /* Taken as addresses in the BIOS, references would give words too, but the wrong ones. */
    const bool needs_module =
        is_asus || segment_word(bios, setup.pages.page[0].start + LABEL) == FIRST_MENU_REFERENCE;
    if (needs_module &&
        !award_unpack(reading, is_asus ? AWARD_ASUS_STRINGS : AWARD_LANGUAGE, &setup.module))
        return false;
    const bool is_whole = setup.family == ROM_AWARD_6 ? add_menus(&setup) : add_pages(&setup);
    segment_free(&setup.module);
    return is_whole;
}
