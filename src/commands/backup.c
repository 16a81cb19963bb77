/* backup, restore, undo */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/complete.h"
#include "commands/show.h"
#include "store/restore.h"
#include "store/rewind.h"
#include "time/zone.h"

static bool is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return b && stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* A nightly backup of the same settings differs only in its clock, and is not worth keeping. */
static bool holds_same_ram(const char *path, const struct blob *blob)
{
    struct diag silent = {0};
    struct source old;
    struct source new;
    struct stat there;
    bool same = stat(path, &there) == 0 && S_ISREG(there.st_mode) &&
                source_load(&silent, path, &old) == STATUS_OK &&
                source_parse(&silent, blob, path, &new) == STATUS_OK && old.kind == new.kind &&
                (old.kind == SOURCE_BACKUP || (size_t)there.st_size == blob->size);
    for (size_t at = IMAGE_RAM; same && at < IMAGE_SIZE; at++)
        same = (!location_is_ram(at) && (at < REG_MODEL || at > REG_SERIAL_CRC)) ||
               (old.image.known[at] == new.image.known[at] &&
                old.image.byte[at] == new.image.byte[at]);
    return same;
}

static enum status save(struct call *call, const char *path, const struct blob *blob)
{
    unsigned kept;
    struct stat there;
    const bool replace = call->option[OPT_FORCE] || call->option[OPT_YES];
    if (strcmp(path, "-") == 0) {
        out_raw(&call->out, blob->data, blob->size);
        return STATUS_OK;
    }
    if (is_same_file(path, call->target->path))
        return FAIL(&call->diag, STATUS_USAGE, "%s is the target itself: choose another name",
                    path);
    if (!replace && lstat(path, &there) == 0)
        return FAIL(&call->diag, STATUS_USAGE,
                    "%s exists: choose another name, or add --force to replace it", path);
    if (call_is_dry(call))
        return STATUS_OK;
    call->acts = true;
    if (replace && !holds_same_ram(path, blob))
        return file_replace_keeping(&call->diag, path, blob, &kept);
    return file_write(&call->diag, path, blob, 0600, replace ? FILE_REPLACE : FILE_NEW);
}

static enum status run_backup(struct call *call)
{
    enum { FORMAT_TEXT, FORMAT_RAW };
    struct out *out = &call->out;
    const char *path = call->operands[0];
    const bool piped = strcmp(path, "-") == 0;
    struct image image;
    struct blob blob;
    size_t format;
    TRY(call_format(call, &format));
    if (piped && (format == FORMAT_RAW || out->json))
        TRY(show_check_raw(call));
    TRY(call_open(call));
    TRY(backup_capture(call->rtc, &image));
    TRY(bank_restore(call->rtc));

    size_t saved = image_count(&image, IMAGE_RAM, IMAGE_CMOS_SIZE - IMAGE_RAM);
    if (!saved)
        return FAIL(&call->diag, STATUS_UNSUPPORTED, "%s offers no RAM",
                    target_label(call->target).text);
    if (!checksum_valid_names(&call->store->checksums, &image).text[0])
        diag_warn(&call->diag,
                  "no known checksum holds in this RAM, so its settings may be lost already: "
                  "keep any older backup");
    if (format == FORMAT_TEXT)
        saved += image_count(&image, IMAGE_EXT, IMAGE_EXT_SIZE);
    else if (image.known[IMAGE_EXT])
        diag_warn(&call->diag,
                  "a raw image has no room for the extended RAM; the text format keeps it");
    TRY(format == FORMAT_RAW ? backup_format_raw(&call->diag, &image, &blob)
                             : backup_format(&call->diag, &image, &blob));
    const enum status status = save(call, path, &blob);
    free(blob.data);
    if (status != STATUS_OK || piped)
        return status;

    out_string(out, "file", path);
    out_string(out, "chip", image.part->name);
    out_int(out, "ram_bytes", (int64_t)saved);
    out_flag(out, "saved", !call_is_dry(call), "saved", "would save");
    out_line(out, "{saved} {ram_bytes} bytes of RAM from a {chip} to {file}");
    return STATUS_OK;
}

static enum status run_restore(struct call *call)
{
    struct source source;
    struct plan plan;
    TRY(source_load(&call->diag, call->operands[0], &source));
    TRY(call_open(call));
    TRY(restore_plan(call->store, &source.image, call->option[OPT_FORCE] != NULL, &plan));
    show_plan(call, &plan, true);
    TRY(call_confirm(call, "changes %zu bytes of RAM", plan.count));

    const enum status status = store_apply(call->store, &plan);
    if (status != STATUS_OK) {
        out_discard(&call->out);
        return status;
    }
    if (plan.count && !call_is_dry(call))
        out_line(&call->out, "restored and verified {changed} bytes; the clock was not touched");
    return STATUS_OK;
}

static enum status run_undo(struct call *call)
{
    struct plan plan;
    TRY(call_open(call));
    TRY(rewind_plan(call->store, call->option[OPT_FORCE] != NULL, &plan));
    TRY(rewind_apply(call->store, &plan));
    show_plan(call, &plan, false);
    out_string(&call->out, "written_at", zone_label(plan.record.made_s).text);
    out_line(&call->out, call_is_dry(call) ? "would undo the write of {written_at}"
                                           : "undid the write of {written_at}");
    return STATUS_OK;
}

const struct command backup_commands[] = {
    {"backup", NULL, "FILE", 1, 1, WITH(OPT_FORMAT) | WITH(OPT_FORCE), "text|raw",
     .run = run_backup, .complete = complete_files,
     .summary = "save the chip and all its RAM to a file",
     .details = "Only its owner can read the file, as CMOS can hold a BIOS password. An existing\n"
                "file is replaced only with --force or --yes; if it held something else, that is\n"
                "kept as FILE.1, FILE.2 and so on. FILE may be - for standard output.",
     .examples = "backup pc.backup\nbackup --format raw pc.bin"},
    {"restore", NULL, "FILE", 1, 1, WITH(OPT_FORCE), .writes = true, .run = run_restore,
     .complete = complete_files, .summary = "put the RAM back from a backup or any image",
     .details = "It shows what will change, asks unless given --yes, writes only that, and\n"
                "verifies it. It never writes the clock, the century or a control register.\n"
                "A file with more RAM than the chip is refused unless you add --force.",
     .examples = "backup pc.backup\nrestore pc.backup --dry-run\nrestore pc.backup --yes"},
    {"undo", .options = WITH(OPT_FORCE), .writes = true, .run = run_undo,
     .summary = "take back the latest write to RAM",
     .details = "Run it again to go further back, up to 20 writes. Exits 1 if there is nothing\n"
                "to undo. It stops at bytes that have been changed since, and at RAM that looks\n"
                "like another machine's, unless you add --force.",
     .examples = "nvram write 0x40 0x55\nundo"},
    {0},
};
