#include "rom/ami_setup.h"

#include "rom/ami.h"
#include "rom/ami_modules.h"
#include "rom/tables.h"

enum { VERSION = 0xf400, SETUP_HEADER = 0xf690, MOST_PAGES = 6, DEFAULT_SIZE = 6 };

/* Each page has a pair of words for its records, and each but the last a pair for its defaults. */
static const struct form {
    uint16_t pages, defaults, last_summed; /* addresses in the runtime */
    uint16_t strings; /* in Setup: the offset of the labels, and then of the values' names */
    uint8_t page_count;
    const char *titles[MOST_PAGES]; /* the usual ones; the tables do not give them */
} winbios = {0x82a0,
             0x8290,
             0x82ca,
             0x9e,
             5,
             {"Advanced Setup", "Chipset Setup", "Power Management Setup", "Peripheral Setup",
              "Standard Setup"}},
  amibios = {0xf6ac,
             0xf698,
             0xf6ee,
             0x10,
             6,
             {"Advanced CMOS Setup", "Advanced Chipset Setup", "Power Management Setup",
              "PCI / Plug and Play Setup", "Peripheral Setup", "Standard CMOS Setup"}};

/* AMIBIOS 7 has the strings in its language module, and those two offsets here. */
enum { LANGUAGE_STRINGS = 2 };

/* A record. Its flags tell which further fields come before its lists of names. */
enum { LABEL, ADDRESS, MASK, FLAGS, FURTHER };
enum { HAS_HELP = 0x80, HAS_NAME_CODE = 0x40, HAS_HIDING_CODE = 0x20, HAS_PARENT = 0x01 };
enum { LAST_PARENT_VALUE = 0x80, ONE_LIST = 0xff, END_OF_LIST = 0xff };

struct setup {
    struct reading *reading;
    const struct segment *records;
    struct ami_strings labels, names;
};

static const struct form *form_of(const struct rom *rom)
{
    return rom->family == ROM_AMI_WINBIOS ? &winbios : &amibios;
}

bool ami_setup_recognise(struct rom *rom, const struct segment *bios)
{
    const bool has_header = segment_has(bios, SETUP_HEADER, "$SUP");
    if (has_header && segment_has(bios, VERSION, "AMIBIOS 06"))
        rom->family = ROM_AMI_6;
    else if (has_header && segment_has(bios, VERSION, "AMIBIOS 07"))
        rom->family = ROM_AMI_7;
    else if (segment_has(bios, WINBIOS_PORTS, winbios_ports) && segment_word(bios, winbios.pages) &&
             segment_word(bios, winbios.pages + 2U) == segment_word(bios, winbios.pages + 4U))
        rom->family = ROM_AMI_WINBIOS;
    else
        return false;
    ami_find_sums(rom, bios, form_of(rom)->last_summed);
    return true;
}

/*
 * Finds the record's list of names, and returns where the record ends. An option that depends on a
 * parent can have several lists, of which the last is for the usual case.
 */
static uint32_t find_list(struct ami_record *record, uint32_t at, uint32_t end)
{
    const struct segment *records = record->segment;
    const uint8_t flags = segment_byte(records, at + FLAGS);
    const uint32_t values = tables_gather(record->mask, record->mask) + 1U;
    uint8_t lists = 1;
    at += FURTHER + (flags & HAS_HELP ? 1U : 0) + (flags & HAS_NAME_CODE ? 2U : 0) +
          (flags & HAS_HIDING_CODE ? 2U : 0);
    if (flags & HAS_PARENT) {
        at++;
        while (at < end && !(segment_byte(records, at++) & LAST_PARENT_VALUE))
            continue;
        lists = segment_byte(records, at++);
        lists = lists == ONE_LIST ? 1 : lists;
    }
    for (; lists && at <= end; lists--) {
        record->list = at;
        record->count = 0;
        while (record->count < values && segment_byte(records, at++) != END_OF_LIST)
            record->count++;
    }
    return at;
}

/* The records have to fill the page exactly. */
static bool add_page(const struct setup *setup, uint8_t page, uint32_t at, uint32_t end)
{
    const struct segment *records = setup->records;
    while (at < end) {
        struct ami_record record = {.page = page,
                                    .address = segment_byte(records, at + ADDRESS),
                                    .mask = segment_byte(records, at + MASK),
                                    .segment = records};
        screen_text_copy(&record.label, setup->labels.segment,
                         setup->labels.starts[segment_byte(records, at + LABEL)]);
        at = find_list(&record, at, end);
        if (at > records->size || !ami_add_record(setup->reading, &record, &setup->names))
            return false;
    }
    return at == end;
}

bool ami_setup_read_options(struct reading *reading, struct segment *bios)
{
    SCOPED(segment) records = {0};
    SCOPED(segment) language = {0};
    const struct form *form = form_of(reading->rom);
    struct setup setup = {.reading = reading, .records = &records};
    uint16_t starts[MOST_PAGES] = {0}, ends[MOST_PAGES] = {0};
    for (uint32_t page = 0; page < form->page_count; page++) {
        starts[page] = segment_word(bios, form->pages + 4 * page);
        ends[page] = segment_word(bios, form->pages + 4 * page + 2);
        if (page + 1 < form->page_count)
            ami_add_defaults(reading->rom, bios, form->defaults + 4 * page, DEFAULT_SIZE);
    }
    segment_free(bios);
    if (!ami_unpack(reading, AMI_SETUP, &records))
        return false;

    const bool has_strings = segment_word(&records, form->strings);
    const struct segment *strings = has_strings ? &records : &language;
    const uint32_t offsets = has_strings ? form->strings : LANGUAGE_STRINGS;
    if (!has_strings && !ami_unpack(reading, AMI_LANGUAGE, &language))
        return false;
    ami_index_strings(&setup.labels, strings, segment_word(strings, offsets));
    ami_index_strings(&setup.names, strings, segment_word(strings, offsets + 2));
    for (uint8_t page = 0; page < form->page_count; page++) {
        reading->rom->page_titles[page] = form->titles[page];
        if (!add_page(&setup, page, starts[page], ends[page]))
            return false;
    }
    return true;
}
