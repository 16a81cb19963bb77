/* cmos disks */
#include "commands/cmos_disks.h"

#include "store/detect.h"

static void show_size(struct out *out, uint32_t sectors)
{
    const int64_t bytes = (int64_t)sectors * BOOT_SECTOR_SIZE;
    out_int(out, "size_bytes", bytes);
    out_fixed(out, "size_mib", (bytes * 10 + (1 << 19)) >> 20, 1);
}

static void show_geometry(struct out *out, unsigned type, const struct geometry *geometry)
{
    out_int(out, "type", type);
    out_int(out, "cylinders", geometry->cylinders);
    out_int(out, "heads", geometry->heads);
    out_int(out, "sectors", geometry->sectors);
    out_int(out, "precompensation", geometry->precompensation);
    out_int(out, "landing_zone", geometry->landing_zone);
    show_size(out, geometry_sectors(geometry));
}

void cmos_show_disk(struct out *out, const struct disk *disk)
{
    static const char *const sources[] = {NULL, "standard", "rom", "user"};
    static const char *const words[] = {NULL, "a standard type", "by the ROM's table",
                                        "user-defined"};
    if (disk->source == DISK_AUTO) {
        out_null(out, "geometry", "");
        out_text(out, "#   to this BIOS, that type means that it detects the disk at each boot");
        return;
    }
    if (disk->source == DISK_UNKNOWN) {
        out_null(out, "geometry", "");
        out_text(
            out,
            "#   geometry unknown: give the BIOS's --rom, or --layout for a user-defined type");
        return;
    }
    out_object(out, "geometry");
    show_geometry(out, disk->type, &disk->geometry);
    out_string(out, "source", sources[disk->source]);
    out_words(out, "whence", words[disk->source]);
    out_row(out,
            "#   {cylinders}/{heads}/{sectors} cylinders/heads/sectors, {size_mib} MiB, {whence}");
}

static enum status read_wanted(struct diag *diag, const char *text, struct geometry *wanted)
{
    uint8_t sector[BOOT_SECTOR_SIZE];
    if (geometry_is_typed(text))
        return geometry_parse(diag, text, wanted);
    TRY(medium_read_boot_sector(diag, text, sector));
    TRY(diag_within(diag, geometry_from_partitions(diag, sector, wanted), "%s: ", text));
    diag_note(diag, "%s was used with %u heads, %u sectors and at least %u cylinders", text,
              wanted->heads, wanted->sectors, wanted->cylinders);
    return STATUS_OK;
}

static void show_type(struct out *out, unsigned type, const struct geometry *geometry)
{
    out_object(out, NULL);
    show_geometry(out, type, geometry);
    out_words(out, "from",
              geometry->precompensation == NO_PRECOMPENSATION
                  ? "none"
                  : TEXT("%u", geometry->precompensation));
    out_row(out,
            "{type:5} {cylinders:10} {heads:6} {sectors:8} {from:16} {landing_zone:13} {size_mib}");
}

static void show_drive(struct out *out, enum drive_place place, const struct ide_drive *drive)
{
    static const char *const kinds[] = {"none", "disk", "atapi", "refusing", "busy", "unknown"};
    static const char *const settings[DRIVE_PLACES] = {"disk_c", "disk_d"};
    struct geometry geometry;
    const bool is_usable = drive_geometry(drive, &geometry);
    out_object(out, NULL);
    out_string(out, "position", drive_place_name(place));
    out_optional(out, "setting", settings[place], "");
    out_string(out, "kind", kinds[drive->kind]);
    out_words(out, "what", drive_kind_words(drive->kind));
    if (drive->kind != DRIVE_DISK) {
        out_row(out, "{position:17} {what}");
        return;
    }
    out_string(out, "model", drive->model);
    out_int(out, "cylinders", drive->cylinders);
    out_int(out, "heads", drive->heads);
    out_int(out, "sectors", drive->sectors);
    out_flag(out, "usable", is_usable, "", ", which no BIOS can use");
    out_flag(out, "lba", drive->lba_sectors != 0, ", LBA", "");
    show_size(out,
              drive->lba_sectors || !is_usable ? drive->lba_sectors : geometry_sectors(&geometry));
    out_line(out, "{position:17} {model}");
    out_row(out, "  {setting:15} {cylinders}/{heads}/{sectors} cylinders/heads/sectors{usable}, "
                 "{size_mib} MiB{lba}");
}

/* It opens no target: the drives can be asked whatever state the clock chip is in. */
static enum status run_identify(struct call *call)
{
    struct ide_drive drives[DRIVE_PLACES];
    bool has_disk = false;
    if (call_has(call, OPT_FIT) || call_has(call, OPT_ROM))
        return BAD_INPUT(&call->diag, "--identify goes with neither --fit nor --rom");
    TRY(detect_check_target(&call->diag,
                            !call_has(call, OPT_IMAGE) && !target_fake_path(call->option)));
    for (enum drive_place place = 0; place < DRIVE_PLACES; place++)
        TRY(detect_drive(&call->diag, place, &drives[place]));
    out_list(&call->out, "drives");
    for (enum drive_place place = 0; place < DRIVE_PLACES; place++) {
        show_drive(&call->out, place, &drives[place]);
        has_disk = has_disk || drives[place].kind == DRIVE_DISK;
    }
    out_end(&call->out);
    return has_disk ? STATUS_OK : FAIL(&call->diag, STATUS_NO, "no IDE hard disk answers");
}

enum status cmos_run_disks(struct call *call)
{
    struct out *out = &call->out;
    struct diag *diag = &call->diag;
    const struct rom *rom = &call->facts.firmware.rom;
    const char *fit = call->option[OPT_FIT];
    struct geometry wanted = {0};
    uint8_t found[ROM_MOST_TYPES];
    size_t count;
    if (call_has(call, OPT_IDENTIFY))
        return run_identify(call);
    call_want_rom(call, ROM_NAME);
    TRY(call_load_facts(call));
    const struct geometry *types = disk_types(rom, &count);
    if (fit) {
        TRY(read_wanted(diag, fit, &wanted));
        count = disk_types_that_fit(rom, &wanted, !geometry_is_typed(fit), found);
    }
    if (!rom->type_count)
        diag_note(diag, "%s, so only the standard types, to 23, are known",
                  rom->vendor || rom->day ? "the ROM shows no disk table"
                                          : "there is no ROM to read (see --rom)");

    out_string(out, "source", rom->type_count ? "rom" : "standard");
    if (count)
        out_text(out, "type  cylinders  heads  sectors  precompensation  landing zone  MiB");
    out_list(out, "types");
    for (unsigned i = 0; i < count; i++) {
        const unsigned type = fit ? found[i] : i + 1;
        if (types[type - 1].cylinders)
            show_type(out, type, &types[type - 1]);
    }
    out_end(out);
    if (!count)
        return FAIL(diag, STATUS_NO,
                    "no type suits %u/%u/%u; enter that as the user-defined type, which is %s",
                    wanted.cylinders, wanted.heads, wanted.sectors,
                    rom->user_type ? TEXT("%u", rom->user_type) : "usually 47, or on Award 46");
    if (fit && types[found[0] - 1].cylinders < wanted.cylinders)
        diag_note(diag, "no type has %u cylinders; these leave the end of the disk out of reach",
                  wanted.cylinders);
    return STATUS_OK;
}
