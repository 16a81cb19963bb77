#include "store/export.h"

#include "chip/capture.h"
#include "cmos/century.h"
#include "os/file.h"

enum { SHUTDOWN_CODE = 0x0f };

/* The first checksum that the BIOS keeps over this byte or in it; NULL if there is none. */
static const struct checksum *checksum_over(const struct store *store, const struct image *ram,
                                            size_t at)
{
    for (size_t i = 0; i < store->checksums.count; i++) {
        const struct checksum *scheme = &store->checksums.schemes[i];
        if ((checksum_covers(scheme, at) || at == scheme->at) && checksum_is_kept(scheme, ram))
            return scheme;
    }
    return NULL;
}

/* A 19 or 20 at 32h, and its twin at 37h, count as the century unless a checksum needs them. */
static bool is_the_clocks(const struct store *store, const struct image *ram, size_t at)
{
    if (nvram_is_live(store->rtc, ram, at))
        return true;
    if (store->no_century || (at != CENTURY_AT && at != CENTURY_PS2))
        return false;
    return at == century_find(ram) ||
           (century_is_plausible(ram->byte[at]) && ram->byte[at] == ram->byte[CENTURY_AT] &&
            !checksum_over(store, ram, at));
}

static void warn_of_data(struct diag *diag, const struct image *all, size_t first, size_t count,
                         const char *what)
{
    if (!image_is_all(all, first, count, 0) && !image_is_all(all, first, count, 0xff))
        diag_warn(diag, "%s holds data, which an export leaves out; a backup keeps it", what);
}

enum status export_choose(struct store *store, struct image *ram, struct locations *spared)
{
    struct diag *diag = store->rtc->diag;
    SCOPED(image) all = {0};
    TRY(capture_parts(store->rtc, NVRAM_ALL, &all));
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++) {
        if (!image_has(&all, at))
            continue;
        if (!is_the_clocks(store, &all, at)) {
            image_set(ram, at, all.byte[at]);
            continue;
        }
        locations_put(spared, at, true);
        const struct checksum *scheme = checksum_over(store, &all, at);
        if (scheme)
            diag_warn(diag,
                      "byte %02x is the clock's and is left out: the %s checksum will hold only "
                      "while it is %02x",
                      (unsigned)at, scheme->name, all.byte[at]);
    }
    if (!image_count(ram, 0, IMAGE_UPPER))
        return UNSUPPORTED(diag, "the target offers no RAM in 0Eh-7Fh");

    warn_of_data(diag, &all, IMAGE_UPPER, IMAGE_UPPER, "the upper bank (80h-FFh)");
    warn_of_data(diag, &all, IMAGE_EXT, all.ext_size, "the extended RAM");
    if (!checksum_valid_names(&store->checksums, &all).text[0])
        diag_warn(diag, "no known checksum holds in this RAM, so the BIOS may reject it");
    if (ram->byte[SHUTDOWN_CODE])
        diag_warn(diag,
                  "the shutdown code in byte 0f is %02x, not 00, so a restart may hang after the "
                  "program has run",
                  ram->byte[SHUTDOWN_CODE]);
    return STATUS_OK;
}

enum status export_save(struct diag *diag, const char *path, enum export_format format,
                        const struct image *ram, bool replace, bool dry_run)
{
    struct sink *file;
    if (!replace && file_facts(path).exists)
        return BAD_INPUT(diag, "%s exists: choose another name, or add --force to replace it",
                         path);
    if (dry_run)
        return STATUS_OK;
    TRY(file_begin(diag, path, replace ? FILE_KEEP_OLD : FILE_NEW, &file));
    export_put(file, format, ram);
    return file_finish(diag, file, NULL);
}
