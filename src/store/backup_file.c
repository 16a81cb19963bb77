/* Saving a backup to a file, without losing what the file held. */
#include "store/backup.h"

#include "chip/regs.h"
#include "dumps/source.h"
#include "os/file.h"

/*
 * Whether the old file holds the same RAM as `image`. If so it need not be kept: repeated backups
 * of the same settings differ only in the clock.
 */
static bool holds_same_ram(const char *path, const struct image *image, bool raw)
{
    SCOPED(source) old = {0};
    const struct file_facts file = file_facts(path);
    bool same = file.regular && source_load(SILENT, path, &old) == STATUS_OK &&
                (raw ? old.kind == SOURCE_BINARY && file.size == (int64_t)image_cmos_size(image)
                     : old.kind == SOURCE_BACKUP);
    FOR_EACH_LOCATION (at, &old.image.known)
        if (location_is_ram(at) || (at >= REG_MODEL && at <= REG_SERIAL_CRC))
            same =
                same && image_has(image, at) && image_get(image, at) == image_get(&old.image, at);
    return same;
}

enum status backup_save(struct diag *diag, const char *path, const struct image *image, bool raw,
                        bool replace, bool dry_run)
{
    struct sink nowhere = {.error = 1};
    struct sink *file;
    if (raw)
        TRY(backup_put_raw(diag, &nowhere, image));
    if (!replace && file_facts(path).exists)
        return file_refuse_taken(diag, path);
    if (dry_run)
        return STATUS_OK;
    TRY(file_begin(diag, path, replace ? FILE_KEEP_OLD : FILE_NEW, &file));
    if (replace && holds_same_ram(path, image, raw))
        file_forget_old(file);
    if (raw)
        backup_put_raw(diag, file, image);
    else
        backup_put(file, image);
    return file_finish(diag, file, NULL);
}
