#include "store/export.h"

#include "chip/capture.h"
#include "os/file.h"

static void warn_of_data(struct diag *diag, const struct image *all, size_t first, size_t count,
                         const char *what)
{
    if (!image_is_all(all, first, count, 0) && !image_is_all(all, first, count, 0xff))
        diag_warn(diag, "%s holds data, which an export leaves out; a backup keeps it", what);
}

enum status export_choose(struct store *store, enum merge_kind kind, struct image *ram,
                          struct locations *spared)
{
    struct diag *diag = store->rtc->diag;
    SCOPED(image) all = {0};
    TRY(capture_parts(store->rtc, NVRAM_ALL, &all));
    const struct board *board = store_board(store, &all);
    const struct image saved = image_without_ext(&all);
    const struct merge onto_itself = {kind, board, &saved, 0, true, board, &saved};
    merge_apply(diag, &onto_itself, &all, &(struct locations){0});
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++) {
        if (!image_has(&all, at))
            continue;
        /* A hint is enough to leave a century out: it would go stale in the program anyway. */
        const enum role role = board_byte_at(board, at).role;
        if (role != ROLE_CENTURY && role != ROLE_DATE_ALARM) {
            image_set(ram, at, all.byte[at]);
            continue;
        }
        locations_put(spared, at, true);
        const struct checksum *scheme = board_checksum_over(board, at);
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
    if (!checksum_valid_names(&board->checksums, &all).text[0])
        diag_warn(diag, "no known checksum holds in this RAM, so the BIOS may reject it");
    board_warn_of_shutdown_code(diag, board, ram);
    return STATUS_OK;
}

enum status export_save(struct diag *diag, const char *path, enum export_format format,
                        const struct image *ram, bool replace, bool dry_run)
{
    struct sink *file;
    if (!replace && file_facts(path).exists)
        return file_refuse_taken(diag, path);
    if (dry_run)
        return STATUS_OK;
    TRY(file_begin(diag, path, replace ? FILE_KEEP_OLD : FILE_NEW, &file));
    export_put(file, format, ram);
    return file_finish(diag, file, NULL);
}
