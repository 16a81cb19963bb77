#include "cmos/firmware.h"

#include "cmos/coreboot_table.h"
#include "os/process.h"

enum { LOW_MEMORY = 0x1000, BIOS_SEGMENT = 0xf0000, SEGMENT_SIZE = 0x10000 };
enum { LARGEST_ROM_MIB = 128 };

static enum status load_cbfs_layout(struct diag *diag, const struct medium *file, const char *name,
                                    struct firmware *firmware)
{
    const struct rom *rom = &firmware->rom;
    if (rom->layout_size > COREBOOT_LARGEST_TABLE)
        return BAD_INPUT(diag, "it is too large");
    firmware->coreboot.text = malloc(rom->layout_size);
    if (!firmware->coreboot.text)
        return NO_MEMORY(diag);
    if (!medium_read(file, rom->layout_offset, (uint8_t *)firmware->coreboot.text,
                     rom->layout_size))
        return BAD_INPUT(diag, "it is cut short");
    return coreboot_parse_binary(diag, name, rom->layout_size, &firmware->coreboot);
}

enum status firmware_read_rom(struct diag *diag, const struct medium *file, const char *name,
                              struct firmware *firmware)
{
    struct rom *rom = &firmware->rom;
    if (file->size > (uint32_t)LARGEST_ROM_MIB << 20)
        return BAD_INPUT(diag, "%s is too large for a ROM: the limit is %d MiB", name,
                         LARGEST_ROM_MIB);
    if (!rom_scan(file, 0, file->size, rom)) {
        TRY(interrupt_check(diag));
        return UNREACHABLE(diag, "cannot read %s", name);
    }
    if (rom->layout_size)
        return diag_within(diag, load_cbfs_layout(diag, file, name, firmware),
                           "%s: cmos_layout.bin: ", name);
    if (rom_is_from(rom, "coreboot"))
        diag_warn(diag, "%s has no cmos_layout.bin: that coreboot keeps no settings in RAM", name);
    if (rom->vendor || rom->day || rom->type_count)
        return STATUS_OK;
    return BAD_INPUT(diag,
                     "%s shows no BIOS's name, date or disk table. It may be compressed, or one "
                     "of a pair of chips: save F0000h-FFFFFh from the running machine",
                     name);
}

/* A write must keep the checksum even if the rest of the layout makes no sense. */
static void take_table(struct diag *diag, const struct blob *records, struct firmware *firmware)
{
    struct coreboot_layout *parsed = &firmware->coreboot;
    parsed->text = (char *)records->data;
    firmware->rom.vendor = "coreboot";
    if (coreboot_parse_records(diag, "coreboot", records->size, parsed) == STATUS_OK)
        return;
    diag_warn(diag, "the layout in this machine's coreboot table is not used: %s", diag->message);
    parsed->layout.setting_count = 0;
}

void firmware_read_machine(struct diag *diag, enum firmware_search search,
                           struct firmware *firmware)
{
    SCOPED(medium) table = {0};
    SCOPED(medium) memory = {0};
    struct rom *rom = &firmware->rom;
    struct blob records;
    if (search == FIRMWARE_NOTHING || firmware->coreboot.text)
        return;
    const bool has_memory = medium_open_memory(&memory);
    if (has_memory && search == FIRMWARE_ROM && !rom->vendor && !rom->day && !rom->type_count)
        rom_scan(&memory, BIOS_SEGMENT, BIOS_SEGMENT + SEGMENT_SIZE, rom);
    if ((medium_open_coreboot_table(&table) && coreboot_table_find(&table, 0, 16, &records)) ||
        (has_memory && coreboot_table_find(&memory, 0, LOW_MEMORY, &records)) ||
        (has_memory && search >= FIRMWARE_ANY_TABLE &&
         coreboot_table_find(&memory, BIOS_SEGMENT, SEGMENT_SIZE, &records)))
        take_table(diag, &records, firmware);
}

const struct layout *firmware_layout(const struct firmware *firmware)
{
    return firmware->coreboot.layout.setting_count ? &firmware->coreboot.layout : NULL;
}
