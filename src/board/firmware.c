#include "board/firmware.h"

#include "board/coreboot_table.h"
#include "board/rom_media.h"
#include "os/file.h"
#include "os/process.h"

enum { LOW_MEMORY = 0x1000, BIOS_SEGMENT = 0xf0000, SEGMENT_SIZE = 0x10000 };
enum { LARGEST_ROM_MIB = 128, SMALLEST_FLASH = 128 << 10, LARGEST_FLASH = 512 << 10 };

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
    firmware->has_file = true;
    if (!rom_read(file, 0, file->size, ROM_OPTIONS, rom)) {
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
                     "%s shows no BIOS's name, date or disk table. For a pair of chips, give --rom "
                     "EVEN,ODD, in that order; or save F0000h-FFFFFh from the running machine",
                     name);
}

enum status firmware_load_rom(struct diag *diag, const char *name, struct firmware *firmware)
{
    SCOPED(medium) even = {0};
    SCOPED(medium) odd = {0};
    struct woven_medium woven;
    const char *comma = strchr(name, ',');
    if (!comma || file_facts(name).regular) {
        TRY(medium_open_file(diag, name, &even));
        return firmware_read_rom(diag, &even, name, firmware);
    }
    const struct label even_name = label_of("%.*s", (int)(comma - name), name);
    TRY(medium_open_file(diag, even_name.text, &even));
    TRY(medium_open_file(diag, comma + 1, &odd));
    if (even.size != odd.size)
        return BAD_INPUT(diag, "%s and %s differ in size, so they are no pair of chips",
                         even_name.text, comma + 1);
    medium_weave(&woven, &even, &odd);
    return firmware_read_rom(diag, &woven.medium, name, firmware);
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

/* The flash's size is not known. What is found there counts only if it is the BIOS that is running.
 */
static void read_flash(const struct medium *memory, struct rom *resident)
{
    for (uint32_t size = SMALLEST_FLASH; size <= LARGEST_FLASH; size *= 2) {
        SCOPED(rom) found = {0};
        struct flash_medium flash;
        medium_of_flash(&flash, memory, size);
        if (rom_read(&flash.medium, 0, size, ROM_OPTIONS, &found) && found.option_count &&
            found.family == resident->family && found.sum_count == resident->sum_count &&
            memcmp(found.sums, resident->sums, sizeof found.sums) == 0) {
            const struct rom spent = *resident;
            *resident = found;
            found = spent;
            return;
        }
        resident->lacks_memory |= found.lacks_memory;
    }
}

void firmware_read_machine(struct diag *diag, enum rom_depth depth, struct firmware *firmware)
{
    SCOPED(medium) table = {0};
    SCOPED(medium) memory = {0};
    struct rom *rom = &firmware->rom;
    struct blob records;
    if (firmware->coreboot.text)
        return;
    const bool has_memory = medium_open_memory(&memory);
    if (has_memory && !firmware->has_file) {
        rom_read_resident(&memory, BIOS_SEGMENT, depth, rom);
        if (depth == ROM_OPTIONS && rom->names_are_packed)
            read_flash(&memory, rom);
        if (rom->sum_count) /* so it is not coreboot */
            return;
    }
    if ((medium_open_coreboot_table(&table) && coreboot_table_find(&table, 0, 16, &records)) ||
        (has_memory && coreboot_table_find(&memory, 0, LOW_MEMORY, &records)) ||
        (has_memory && coreboot_table_find(&memory, BIOS_SEGMENT, SEGMENT_SIZE, &records)))
        take_table(diag, &records, firmware);
}

void firmware_free(struct firmware *firmware)
{
    rom_free(&firmware->rom);
    coreboot_layout_free(&firmware->coreboot);
}

struct label firmware_rom_label(const struct rom *rom)
{
    const char *family = rom_family_name(rom->family);
    struct label label = label_of("%s", family ? family : rom->vendor ? rom->vendor : "unknown");
    if (rom->day)
        label_list(&label, rom->date);
    if (rom->id[0])
        label_list(&label, rom->id);
    return label;
}
