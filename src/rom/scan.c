#include "rom/scan.h"

#include <ctype.h>

#include "base/bytes.h"
#include "base/text.h"
#include "rom/disk_table.h"

/* Windows overlap by the length of the longest thing that is looked for. */
enum { WINDOW = 4096, OVERLAP = 64, STEP = WINDOW - OVERLAP };

/* The header of a CBFS file. Its numbers are big-endian. */
enum { CBFS_SIZE = 8, CBFS_TYPE = 12, CBFS_DATA = 20, CBFS_NAME = 24, CBFS_LONGEST_HEADER = 1024 };

/* The earliest that is found wins: late Awards name Phoenix too, and many clones name IBM. */
static const struct vendor {
    const char *mark, *name;
} vendors[] = {
    {"LARCHIVE", "coreboot"},   {"Award Software", "Award"},
    {"Award Modular", "Award"}, {"Award BootBlock", "Award"},
    {"AwardBIOS", "Award"},     {"American Megatrends", "AMI"},
    {"AMIBIOS", "AMI"},         {"AMI BIOS", "AMI"},
    {"Phoenix", "Phoenix"},     {"Microid Research", "MR BIOS"},
    {"Quadtel", "Quadtel"},     {"SeaBIOS", "SeaBIOS"},
    {"Bochs", "Bochs"},         {"Compaq Computer", "Compaq"},
    {"COPR. IBM", "IBM"},
};

/* In the header of an Award module, "-lh5-" or "-lh0-" starts here. */
enum { METHOD_IN_HEADER = 2 };

struct scan {
    struct reading *reading;
    const struct vendor *best; /* past the table while there is none */
    bool is_initial[UINT8_MAX + 1];
};

/* SeaBIOS has the word LARCHIVE too, as it reads CBFS. Types 0 and -1 mark free space. */
static bool take_cbfs_file(struct rom *rom, const uint8_t *header, uint32_t offset)
{
    static const char name[] = "cmos_layout.bin";
    const uint32_t data = big32(header + CBFS_DATA), type = big32(header + CBFS_TYPE);
    if (data <= CBFS_NAME || data > CBFS_LONGEST_HEADER)
        return false;
    if (type && type != UINT32_MAX && memcmp(header + CBFS_NAME, name, sizeof name) == 0) {
        rom->layout_offset = offset + data;
        rom->layout_size = big32(header + CBFS_SIZE);
    }
    return true;
}

/* The mark is followed by a version, such as 0627, or in WinBIOS by a date. */
static enum rom_family announced_family(const uint8_t *version)
{
    if (version[2] == '/' && version[5] == '/')
        return ROM_AMI_WINBIOS;
    if (version[0] != '0' || !isdigit(version[2]) || !isdigit(version[3]))
        return ROM_OTHER;
    return version[1] == '6' ? ROM_AMI_6 : version[1] == '7' ? ROM_AMI_7 : ROM_OTHER;
}

static void note_modules(struct reading *reading, const uint8_t *at, uint32_t offset)
{
    if (!reading->ami_family && memcmp(at, "AMIBIOSC", 8) == 0) {
        reading->ami_family = announced_family(at + 8);
        reading->ami_mark = offset;
    }
    if ((memcmp(at, "-lh5-", 5) == 0 || memcmp(at, "-lh0-", 5) == 0) &&
        offset >= METHOD_IN_HEADER && reading->award_module_count < MOST_AWARD_MODULES)
        reading->award_modules[reading->award_module_count++] = offset - METHOD_IN_HEADER;
}

static void look_at(struct scan *scan, const uint8_t *at, uint32_t offset)
{
    struct rom *rom = scan->reading->rom;
    if (*at == 'A' || *at == '-')
        note_modules(scan->reading, at, offset);
    if (!rom->type_count && disk_table_starts(at))
        disk_table_read(scan->reading, offset);
    if (*at == 'L' && memcmp(at, vendors->mark, CBFS_SIZE) == 0 &&
        take_cbfs_file(rom, at, scan->reading->first + offset))
        scan->best = vendors;
    for (const struct vendor *vendor = vendors + 1; vendor < scan->best; vendor++)
        if (*at == (uint8_t)*vendor->mark && text_starts_with((const char *)at, vendor->mark))
            scan->best = vendor;
}

void scan_date(struct rom *rom, const uint8_t *text)
{
    uint32_t numbers[3];
    for (size_t i = 0; i < COUNT(numbers); i++) {
        const uint8_t *at = text + 3 * i;
        if (!isdigit(at[0]) || !isdigit(at[1]) || (i && at[-1] != '/' && at[-1] != '-'))
            return;
        numbers[i] = (uint32_t)((at[0] - '0') * 10 + at[1] - '0');
    }
    memcpy(rom->date, text, sizeof rom->date - 1);
    rom->day =
        (numbers[2] + (numbers[2] < 80 ? 2000 : 1900)) * 10000 + numbers[0] * 100 + numbers[1];
}

void scan_rom(struct reading *reading)
{
    uint8_t window[WINDOW];
    const uint32_t size = reading->size;
    struct scan scan = {reading, vendors + COUNT(vendors), {false}};
    for (size_t i = 0; i < COUNT(vendors); i++)
        scan.is_initial[(uint8_t)*vendors[i].mark] = true;
    scan.is_initial[(uint8_t)standard_types->cylinders] = true;
    scan.is_initial['-'] = true;

    for (uint32_t start = 0; start < size; start += MIN(STEP, size - start)) {
        const uint32_t count = MIN(WINDOW, size - start), stop = MIN(count, STEP);
        if (!reading_get(reading, start, window, count))
            return;
        memset(window + count, 0, WINDOW - count);
        for (uint32_t at = 0; at < stop; at++)
            if (scan.is_initial[window[at]])
                look_at(&scan, window + at, start + at);
    }
    if (scan.best < vendors + COUNT(vendors))
        reading->rom->vendor = scan.best->name;
    if (reading_get(reading, size - DATE_FROM_END, window, DATE_FROM_END))
        scan_date(reading->rom, window);
}
