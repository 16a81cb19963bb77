#include "rom/rom.h"

#include "rom/ami_colour.h"
#include "rom/ami_modules.h"
#include "rom/ami_setup.h"
#include "rom/award.h"
#include "rom/award_modules.h"
#include "rom/award_record.h"
#include "rom/award_setup.h"
#include "rom/disk_table.h"
#include "rom/passwords.h"
#include "rom/scan.h"
#include "rom/tables.h"

enum { AMI_USER_TYPE = 47, SHORTEST_ID = 8 };

static bool is_award(const struct rom *rom)
{
    return rom->family >= ROM_AWARD_4 && rom->family <= ROM_AWARD_ASUS;
}

static void take_id(struct rom *rom, const struct segment *bios, uint32_t address)
{
    size_t length = 0;
    for (uint8_t byte; length < sizeof rom->id - 1; rom->id[length++] = (char)byte) {
        byte = segment_byte(bios, address++);
        if (byte < ' ' || byte > '~' || (byte == ' ' && !length))
            break;
    }
    while (length && rom->id[length - 1] == ' ')
        length--;
    rom->id[length < SHORTEST_ID ? 0 : length] = '\0';
}

static void take_name(struct rom *rom, const struct segment *bios)
{
    const uint32_t date = ROM_SEGMENT_SIZE - DATE_FROM_END;
    if (!rom->day && segment_room(bios, date) >= sizeof rom->date - 1)
        scan_date(rom, bios->bytes + (date - bios->first));
    disk_table_find(rom, bios);
    if (is_award(rom)) {
        rom->vendor = "Award";
        take_id(rom, bios, AWARD_ID);
        award_find_disk_types(rom, bios);
    } else if (rom->family) {
        rom->vendor = "AMI";
        take_id(rom, bios,
                rom->family == ROM_AMI_COLOUR    ? ami_colour_id(bios)
                : rom->family == ROM_AMI_WINBIOS ? WINBIOS_ID
                                                 : AMIBIOS_ID);
        rom->user_type = AMI_USER_TYPE;
    }
}

/* Part of the options would pass for all of them, so it is all or none. */
static void take_options(struct reading *reading, struct segment *bios)
{
    struct rom *rom = reading->rom;
    const bool is_whole = is_award(rom)                   ? award_setup_read_options(reading, bios)
                          : rom->family == ROM_AMI_COLOUR ? ami_colour_read_options(reading, bios)
                                                          : ami_setup_read_options(reading, bios);
    if (is_whole && !rom->lacks_memory && tables_have_sane_labels(rom))
        return;
    tables_drop_options(rom);
    rom->names_are_packed = !rom->lacks_memory && rom->family != ROM_AMI_COLOUR;
}

/* Reads what the BIOS has at F0000h when it runs: from its modules, or else the last 64 KiB. */
static void read_bios(struct reading *reading)
{
    SCOPED(segment) bios = {0};
    struct rom *rom = reading->rom;
    if (!ami_unpack(reading, AMI_RUNTIME, &bios) && !award_unpack(reading, AWARD_SYSTEM, &bios)) {
        const uint32_t size = MIN(reading->size, ROM_SEGMENT_SIZE);
        if (!segment_load(&bios, reading, reading->size - size, size))
            return;
        bios.first = ROM_SEGMENT_SIZE - size;
    }
    /* A colour BIOS can have WinBIOS's table of ports, so that family comes first of the two. */
    const bool is_known = award_recognise(rom, &bios) || ami_colour_recognise(rom, &bios) ||
                          ami_setup_recognise(rom, &bios);
    if (is_award(rom))
        award_read_defaults(rom, &bios);
    passwords_find(rom, &bios);
    if (reading->depth >= ROM_NAME)
        take_name(rom, &bios);
    if (is_known && reading->depth >= ROM_OPTIONS)
        take_options(reading, &bios);
}

bool rom_read(const struct medium *medium, uint32_t first, uint32_t end, enum rom_depth depth,
              struct rom *rom)
{
    struct reading reading = {
        .medium = medium, .first = first, .size = end - first, .depth = depth, .rom = rom};
    rom_free(rom);
    scan_rom(&reading);
    if (!reading.has_failed && !rom_is_from(rom, "coreboot"))
        read_bios(&reading);
    return !reading.has_failed;
}

bool rom_read_resident(const struct medium *medium, uint32_t first, enum rom_depth depth,
                       struct rom *rom)
{
    struct reading reading = {
        .medium = medium, .first = first, .size = ROM_SEGMENT_SIZE, .depth = depth, .rom = rom};
    rom_free(rom);
    read_bios(&reading);
    if (depth >= ROM_NAME && !rom->family)
        scan_rom(&reading);
    return !reading.has_failed;
}

void rom_free(struct rom *rom)
{
    tables_drop_options(rom);
    *rom = (struct rom){0};
}

bool rom_is_from(const struct rom *rom, const char *vendor)
{
    return rom->vendor && strcmp(rom->vendor, vendor) == 0;
}

const char *rom_family_name(enum rom_family family)
{
    static const char *const names[] = {
        [ROM_AWARD_4] = "Award 4.5x",      [ROM_AWARD_6] = "Award 6.00",
        [ROM_AWARD_ASUS] = "ASUS Award",   [ROM_AMI_COLOUR] = "AMI colour",
        [ROM_AMI_WINBIOS] = "AMI WinBIOS", [ROM_AMI_6] = "AMIBIOS 6",
        [ROM_AMI_7] = "AMIBIOS 7",
    };
    return names[family];
}
