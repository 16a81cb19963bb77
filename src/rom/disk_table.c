#include "rom/disk_table.h"

#include "base/bytes.h"

enum { CYLINDERS = 0, HEADS = 2, PRECOMPENSATION = 5, LANDING_ZONE = 12, SECTORS = 14, ROW = 16 };
enum { NO_TYPE = 15, USUAL_TYPES = 47, MOST_CYLINDERS = 16383, KNOWN_ROWS = 3 };

static struct geometry row_at(const uint8_t *row)
{
    return (struct geometry){little16(row + CYLINDERS), row[HEADS], row[SECTORS],
                             little16(row + PRECOMPENSATION), little16(row + LANDING_ZONE)};
}

bool disk_table_starts(const uint8_t *at)
{
    for (const struct geometry *type = standard_types; type < standard_types + KNOWN_ROWS;
         type++, at += ROW)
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
static void take_rows(struct rom *rom, const uint8_t *rows, uint32_t size)
{
    for (size_t type = 1; type <= MIN(ROM_MOST_TYPES, size / ROW); type++) {
        const struct geometry row = row_at(rows + (type - 1) * ROW);
        if (type == NO_TYPE || (!row.cylinders && !row.heads && type <= USUAL_TYPES))
            continue;
        if (geometry_absurdity(&row) || row.cylinders > MOST_CYLINDERS ||
            !is_near_cylinder(row.precompensation, &row) ||
            !is_near_cylinder(row.landing_zone, &row))
            return;
        rom->types[type - 1] = row;
        rom->type_count = type;
    }
}

void disk_table_read(struct reading *reading, uint32_t offset)
{
    uint8_t rows[ROM_MOST_TYPES * ROW];
    const uint32_t size = MIN(sizeof rows, reading->size - offset);
    if (reading_get(reading, offset, rows, size))
        take_rows(reading->rom, rows, size);
}

void disk_table_find(struct rom *rom, const struct segment *bios)
{
    static const char type_1[] = "\x32\x01\x04"; /* 306 cylinders, 4 heads */
    for (uint32_t at = 0; !rom->type_count && segment_find(bios, type_1, &at); at++) {
        const uint8_t *rows = bios->bytes + (at - bios->first);
        const uint32_t size = segment_room(bios, at);
        if (size >= KNOWN_ROWS * ROW && disk_table_starts(rows))
            take_rows(rom, rows, size);
    }
}
