#include "parts/geometry.h"

#include <ctype.h>

#include "base/bytes.h"

/* Every drive of 8.4 GB or more gives this many cylinders, whatever its size. */
enum { MOST_ATA_CYLINDERS = 16383 };

/* The partition table, and the fields of one entry. */
enum { PARTITIONS = 0x1be, SIGNATURE = 0x1fe, PARTITION_SIZE = 16, GPT_TYPE = 0xee };
enum {
    BOOT_FLAG = 0,
    TYPE = 4,
    END_HEAD = 5,
    END_SECTOR = 6,
    END_CYLINDER = 7,
    START = 8,
    LENGTH = 12
};

#define NONE NO_PRECOMPENSATION

/* clang-format off */
const struct geometry standard_types[LAST_STANDARD_TYPE] = {
    {306, 4, 17, 128, 305},  {615, 4, 17, 300, 615},  {615, 6, 17, 300, 615},
    {940, 8, 17, 512, 940},  {940, 6, 17, 512, 940},  {615, 4, 17, NONE, 615},
    {462, 8, 17, 256, 511},  {733, 5, 17, NONE, 733}, {900, 15, 17, NONE, 901},
    {820, 3, 17, NONE, 820}, {855, 5, 17, NONE, 855}, {855, 7, 17, NONE, 855},
    {306, 8, 17, 128, 319},  {733, 7, 17, NONE, 733}, {0},
    {612, 4, 17, 0, 663},    {977, 5, 17, 300, 977},  {977, 7, 17, NONE, 977},
    {1024, 7, 17, 512, 1023}, {733, 5, 17, 300, 732}, {733, 7, 17, 300, 732},
    {733, 5, 17, 300, 733},  {306, 4, 17, 0, 336},
};
/* clang-format on */

/* A BIOS shows more than 16 heads only to bring the cylinders down to 1024. */
const char *geometry_absurdity(const struct geometry *geometry)
{
    if (!geometry->cylinders || !geometry->heads || !geometry->sectors)
        return "none of the three can be 0";
    if (geometry->sectors > MOST_SECTORS)
        return "a BIOS takes 63 sectors at most";
    if (geometry->heads > MOST_REAL_HEADS && geometry->cylinders > BIOS_CYLINDERS)
        return "no disk has both over 16 heads and over 1024 cylinders";
    return NULL;
}

bool geometry_is_typed(const char *text)
{
    return isdigit((unsigned char)*text) && !text[strspn(text, "0123456789/,x- ")] &&
           strpbrk(text, "/,x- ") && strncmp(text, "0x", 2) != 0;
}

enum status geometry_parse(struct diag *diag, const char *text, struct geometry *geometry)
{
    uint32_t numbers[3] = {0};
    const char *at = text;
    size_t count = 0;
    for (; count < COUNT(numbers) && isdigit((unsigned char)*at); count++) {
        for (; isdigit((unsigned char)*at) && numbers[count] <= UINT16_MAX; at++)
            numbers[count] = numbers[count] * 10 + (uint32_t)(*at - '0');
        at += strspn(at, "/,x- ");
    }
    *geometry =
        (struct geometry){(uint16_t)numbers[0], (uint8_t)numbers[1], (uint8_t)numbers[2], NONE, 0};
    const char *wrong =
        count < COUNT(numbers) || *at ? "write CYLINDERS/HEADS/SECTORS, as in 615/4/17"
        : numbers[0] > UINT16_MAX || numbers[1] > UINT8_MAX || numbers[2] > UINT8_MAX
            ? "a number is too large for CYLINDERS/HEADS/SECTORS"
            : geometry_absurdity(geometry);
    return wrong ? BAD_INPUT(diag, "bad geometry '%.40s': %s", text, wrong) : STATUS_OK;
}

/*
 * DOS ends a partition on a cylinder boundary. An entry also gives its end as a count of sectors.
 * That count shows whether this partition ends on a boundary, and stays right where the cylinder
 * number stops at 1023.
 */
static bool read_end(const uint8_t *entry, struct geometry *end)
{
    *end = (struct geometry){(uint16_t)(((entry[END_SECTOR] >> 6) << 8 | entry[END_CYLINDER]) + 1),
                             (uint8_t)(entry[END_HEAD] + 1), entry[END_SECTOR] & MOST_SECTORS, NONE,
                             0};
    const uint32_t per_cylinder = (uint32_t)end->heads * end->sectors;
    const uint32_t total = little32(entry + START) + little32(entry + LENGTH);
    if (!per_cylinder || total % per_cylinder)
        return false;
    if (end->cylinders == BIOS_CYLINDERS && total / per_cylinder > BIOS_CYLINDERS)
        end->cylinders = (uint16_t)MIN(total / per_cylinder, UINT16_MAX);
    return total / per_cylinder == end->cylinders;
}

enum table { TABLE_NONE, TABLE_GPT, TABLE_UNCLEAR, TABLE_CLEAR };

static enum table read_table(const uint8_t sector[512], struct geometry *geometry)
{
    bool is_table = little16(sector + SIGNATURE) == 0xaa55, agrees = true;
    *geometry = (struct geometry){0};
    for (const uint8_t *entry = sector + PARTITIONS; entry < sector + SIGNATURE;
         entry += PARTITION_SIZE) {
        struct geometry end;
        is_table = is_table && (entry[BOOT_FLAG] & 0x7f) == 0;
        if (!is_table || !entry[TYPE])
            continue;
        if (entry[TYPE] == GPT_TYPE)
            return TABLE_GPT;
        agrees = read_end(entry, &end) && agrees &&
                 (!geometry->heads || geometry_has_shape_of(geometry, &end));
        if (end.cylinders > geometry->cylinders)
            *geometry = end;
    }
    if (!is_table || !geometry->heads || !geometry->sectors)
        return TABLE_NONE;
    return agrees ? TABLE_CLEAR : TABLE_UNCLEAR;
}

enum status geometry_from_partitions(struct diag *diag, const uint8_t sector[512],
                                     struct geometry *geometry)
{
    const enum table table = read_table(sector, geometry);
    if (table == TABLE_GPT)
        return BAD_INPUT(diag, "it has a GPT, which holds no geometry");
    if (table == TABLE_NONE)
        return BAD_INPUT(diag,
                         "its first sector lists no partition; name the whole disk, or give C/H/S");
    if (table == TABLE_UNCLEAR)
        diag_warn(diag,
                  "the partitions do not all end with a cylinder, so the geometry may be wrong");
    return STATUS_OK;
}

bool geometry_is_shown_by(const uint8_t sector[512], struct geometry *geometry)
{
    return read_table(sector, geometry) == TABLE_CLEAR;
}

/*
 * The heads and sectors that a BIOS presents in a mode. DOS cannot take 256 heads, so LBA mode
 * stops at 255, and large mode at 240.
 */
static struct geometry translated(const struct geometry *disk, enum disk_mode mode)
{
    uint32_t heads = mode == MODE_LBA ? MOST_REAL_HEADS : disk->heads;
    const uint8_t sectors = mode == MODE_LBA ? MOST_SECTORS : disk->sectors;
    while (mode != MODE_NORMAL && heads <= 128 &&
           geometry_sectors(disk) / (heads * sectors) > BIOS_CYLINDERS)
        heads *= 2;
    if (heads > UINT8_MAX)
        heads = mode == MODE_LBA ? UINT8_MAX : 240;
    return (struct geometry){.heads = (uint8_t)heads, .sectors = sectors};
}

bool geometry_suits(const struct geometry *disk, enum disk_mode mode, const struct geometry *used)
{
    if (geometry_absurdity(disk) ||
        (geometry_sectors(used) > geometry_sectors(disk) && disk->cylinders < MOST_ATA_CYLINDERS))
        return false;
    /* Some BIOSes leave a disk as it is, in any mode, if it needs no translation. */
    if (disk->cylinders <= BIOS_CYLINDERS && geometry_has_shape_of(disk, used))
        return true;
    for (enum disk_mode each = MODE_NORMAL; each < MODE_UNKNOWN; each++) {
        const struct geometry shown = translated(disk, each);
        if ((each == mode || (mode == MODE_UNKNOWN && disk->cylinders > BIOS_CYLINDERS)) &&
            geometry_has_shape_of(&shown, used))
            return true;
    }
    return false;
}
