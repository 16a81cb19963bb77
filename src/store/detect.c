#include "store/detect.h"

#include "os/ide.h"
#include "os/process.h"

enum status detect_check_target(struct diag *diag, bool is_machine)
{
    return is_machine
               ? STATUS_OK
               : UNSUPPORTED(diag, "only this machine's drives can be asked, and they do not "
                                   "belong to a fake, an image or a second chip");
}

/* A lone master that ignores which drive is selected also answers as the slave. */
enum status detect_drive(struct diag *diag, enum drive_place place, struct ide_drive *drive)
{
    uint16_t words[IDENTITY_WORDS], masters[IDENTITY_WORDS];
    enum drive_kind master = DRIVE_NONE;
    *drive = (struct ide_drive){0};
    TRY(interrupt_check(diag));
    TRY(ide_identify(diag, place, &drive->kind, words));
    if (drive->kind != DRIVE_DISK)
        return STATUS_OK;
    if (place % 2)
        TRY(ide_identify(diag, (enum drive_place)(place - 1), &master, masters));
    *drive = master == DRIVE_DISK && drive_is_same(words, masters) ? (struct ide_drive){0}
                                                                   : drive_from_identity(words);
    return STATUS_OK;
}

/* A PS/2's BIOS numbers its disks by other bytes than the AT's, and most are not IDE. */
static bool read_partitions(const struct store *store, enum drive_place place,
                            struct geometry *used)
{
    uint8_t sector[BOOT_SECTOR_SIZE];
    return store->facts->request.is_machine && store->board.layout->model == IBM_AT &&
           ide_read_boot_sector(place, sector) && geometry_is_shown_by(sector, used);
}

static enum status ask_and_enter(struct store *store, enum drive_place place, enum disk_fit fit,
                                 struct image *ram, struct detected *detected)
{
    struct diag *diag = store->rtc->diag;
    struct geometry used;
    TRY(detect_check_target(diag, store->facts->request.is_machine));
    TRY(detect_drive(diag, place, &detected->drive));
    const enum drive_kind kind = detected->drive.kind;
    if (kind != DRIVE_DISK)
        return FAIL(diag,
                    kind == DRIVE_NONE || kind == DRIVE_ATAPI ? STATUS_NO : STATUS_UNSUPPORTED,
                    "%s", drive_kind_words(kind));
    return disk_enter(diag, &store->board, place, &detected->drive,
                      read_partitions(store, place, &used) ? &used : NULL, fit, ram,
                      &detected->disk);
}

enum status detect_disk(struct store *store, enum drive_place place, enum disk_fit fit,
                        struct image *ram, struct detected *detected)
{
    struct image edited = *ram;
    *detected = (struct detected){0};
    TRY(diag_within(store->rtc->diag, ask_and_enter(store, place, fit, &edited, detected),
                    "cannot detect disk_%c, the %s: ", 'c' + place, drive_place_name(place)));
    *ram = edited;
    return STATUS_OK;
}

struct label detect_describe(enum drive_place place, const struct detected *detected)
{
    const struct ide_drive *drive = &detected->drive;
    const struct geometry *is = &detected->disk.geometry;
    return label_of("the %s is %s, %u/%u/%u, which is entered as type %u, %s",
                    drive_place_name(place), drive->model, drive->cylinders, drive->heads,
                    drive->sectors, detected->disk.type,
                    detected->disk.source == DISK_USER
                        ? "user-defined"
                        : TEXT("%u/%u/%u", is->cylinders, is->heads, is->sectors));
}

/* A setup offers a mode only for the user-defined type, though a BIOS may translate others. */
static enum disk_mode mode_of(const struct layout *layout, enum drive_place place,
                              const struct disk *disk, const struct image *ram)
{
    return disk->source == DISK_USER ? disk_mode_at(layout, place, ram) : MODE_UNKNOWN;
}

void detect_warn_of_partitions(struct store *store, const struct layout *layout,
                               const struct image *before, const struct image *after)
{
    const struct rom *rom = store->board.facts->rom;
    for (enum drive_place place = 0; place < SECONDARY_MASTER; place++) {
        const struct setting *setting = disk_setting_at(layout, place);
        if (!setting)
            return;
        const struct disk was = disk_of(layout, setting, before, rom);
        const struct disk disk = disk_of(layout, setting, after, rom);
        const struct geometry *is = &disk.geometry;
        const enum disk_mode mode = mode_of(layout, place, &disk, after);
        struct geometry used;
        if (geometry_absurdity(is) ||
            (disk.type == was.type && is->cylinders == was.geometry.cylinders &&
             geometry_has_shape_of(is, &was.geometry) &&
             mode == mode_of(layout, place, &was, before)) ||
            !read_partitions(store, place, &used) || geometry_suits(is, mode, &used))
            continue;
        diag_warn(store->rtc->diag,
                  "%s becomes %u/%u/%u%s, but its partitions were made with %u heads, %u sectors "
                  "and at least %u cylinders. It may not boot, and writing to it may damage its "
                  "files",
                  setting->name, is->cylinders, is->heads, is->sectors,
                  (const char *[]){" in normal mode", " in LBA mode", " in large mode", ""}[mode],
                  used.heads, used.sectors, used.cylinders);
    }
}
