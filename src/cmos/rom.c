#include "cmos/rom.h"

#include <ctype.h>

#include "base/bytes.h"
#include "base/text.h"
#include "os/process.h"

/* Windows overlap by the length of the longest thing that is looked for. */
enum { WINDOW = 4096, OVERLAP = 64, STEP = WINDOW - OVERLAP };

enum { DATE_FROM_END = 11 };

/* A row of the disk table. */
enum { CYLINDERS = 0, HEADS = 2, PRECOMPENSATION = 5, LANDING_ZONE = 12, SECTORS = 14, ROW = 16 };
enum { NO_TYPE = 15, USUAL_TYPES = 47, MOST_CYLINDERS = 16383 };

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

struct scan {
    const struct medium *medium;
    struct rom *rom;
    const struct vendor *best; /* past the table while there is none */
    bool is_initial[UINT8_MAX + 1];
};

static struct geometry row_at(const uint8_t *row)
{
    return (struct geometry){little16(row + CYLINDERS), row[HEADS], row[SECTORS],
                             little16(row + PRECOMPENSATION), little16(row + LANDING_ZONE)};
}

static bool starts_table(const uint8_t *at)
{
    for (const struct geometry *type = standard_types; type < standard_types + 3; type++, at += ROW)
        if (little16(at + CYLINDERS) != type->cylinders || at[HEADS] != type->heads ||
            at[SECTORS] != type->sectors)
            return false;
    return true;
}

static bool is_near_cylinder(uint16_t number, const struct geometry *type)
{
    return number == UINT16_MAX || number <= MAX(2 * type->cylinders, 2048);
}

/* Nothing marks the table's end but a row that is no disk. Some rows are left empty. */
static void read_table(struct scan *scan, uint32_t offset)
{
    uint8_t rows[ROM_MOST_TYPES * ROW];
    const size_t count = MIN(ROM_MOST_TYPES, (scan->medium->size - offset) / ROW);
    if (!medium_read(scan->medium, offset, rows, count * ROW))
        return;
    for (size_t type = 1; type <= count; type++) {
        const struct geometry row = row_at(rows + (type - 1) * ROW);
        if (type == NO_TYPE || (!row.cylinders && !row.heads && type <= USUAL_TYPES))
            continue;
        if (geometry_absurdity(&row) || row.cylinders > MOST_CYLINDERS ||
            !is_near_cylinder(row.precompensation, &row) ||
            !is_near_cylinder(row.landing_zone, &row))
            return;
        scan->rom->types[type - 1] = row;
        scan->rom->type_count = type;
    }
}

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

static void look_at(struct scan *scan, const uint8_t *at, uint32_t offset)
{
    if (!scan->rom->type_count && starts_table(at))
        read_table(scan, offset);
    if (memcmp(at, vendors->mark, CBFS_SIZE) == 0 && take_cbfs_file(scan->rom, at, offset))
        scan->best = vendors;
    for (const struct vendor *vendor = vendors + 1; vendor < scan->best; vendor++)
        if (*at == (uint8_t)*vendor->mark && text_starts_with((const char *)at, vendor->mark))
            scan->best = vendor;
}

/* MM/DD/YY */
static void take_date(struct rom *rom, const uint8_t *text)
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

bool rom_scan(const struct medium *medium, uint32_t first, uint32_t end, struct rom *rom)
{
    uint8_t window[WINDOW];
    struct scan scan = {medium, rom, vendors + COUNT(vendors), {false}};
    for (size_t i = 0; i < COUNT(vendors); i++)
        scan.is_initial[(uint8_t)*vendors[i].mark] = true;
    scan.is_initial[(uint8_t)standard_types->cylinders] = true;

    for (uint32_t start = first; start < end; start += MIN(STEP, end - start)) {
        const uint32_t count = MIN(WINDOW, end - start), stop = MIN(count, STEP);
        if (!medium_read(medium, start, window, count) || interrupt_check(SILENT) != STATUS_OK)
            return false;
        memset(window + count, 0, WINDOW - count);
        for (uint32_t at = 0; at < stop; at++)
            if (scan.is_initial[window[at]])
                look_at(&scan, window + at, start + at);
    }
    if (scan.best < vendors + COUNT(vendors))
        rom->vendor = scan.best->name;
    if (end - first >= DATE_FROM_END &&
        medium_read(medium, end - DATE_FROM_END, window, DATE_FROM_END))
        take_date(rom, window);
    return true;
}

bool rom_is_from(const struct rom *rom, const char *vendor)
{
    return rom->vendor && strcmp(rom->vendor, vendor) == 0;
}
