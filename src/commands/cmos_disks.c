/* cmos disks */
#include "commands/cmos_disks.h"

static void show_geometry(struct out *out, unsigned type, const struct geometry *geometry)
{
    const int64_t bytes =
        (int64_t)geometry->cylinders * geometry->heads * geometry->sectors * BOOT_SECTOR_SIZE;
    out_int(out, "type", type);
    out_int(out, "cylinders", geometry->cylinders);
    out_int(out, "heads", geometry->heads);
    out_int(out, "sectors", geometry->sectors);
    out_int(out, "precompensation", geometry->precompensation);
    out_int(out, "landing_zone", geometry->landing_zone);
    out_int(out, "size_bytes", bytes);
    out_fixed(out, "size_mib", (bytes * 10 + (1 << 19)) >> 20, 1);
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

enum status cmos_run_disks(struct call *call)
{
    struct out *out = &call->out;
    struct diag *diag = &call->diag;
    const struct rom *rom = &call->facts.firmware.rom;
    const char *fit = call->option[OPT_FIT];
    struct geometry wanted = {0};
    uint8_t found[ROM_MOST_TYPES];
    size_t count;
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
