/* backup, restore, undo */
#include "store/backup.h"
#include "chip/capture.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "files/stamp.h"
#include "os/console.h"
#include "store/restore.h"
#include "store/rewind.h"

static enum status run_backup(struct call *call)
{
    enum { FORMAT_TEXT, FORMAT_RAW, FORMAT_NVRAMTOOL };
    struct out *out = &call->out;
    const char *path = call->operands[0];
    SCOPED(image) image = {0};
    size_t format;
    TRY(call_format(call, &format));
    const bool raw = format != FORMAT_TEXT;
    if (file_is_standard(path) && (raw || out->json))
        TRY(show_check_raw(call));
    TRY(call_open(call));
    TRY(capture_parts(call->rtc, CAPTURE_REGISTERS | NVRAM_ALL, &image));
    TRY(call_close(call));

    const size_t saved = image_count(&image, IMAGE_RAM, IMAGE_CMOS_SIZE - IMAGE_RAM) +
                         (raw ? 0 : image_count(&image, IMAGE_EXT, IMAGE_EXT_SIZE));
    if (!saved)
        return UNSUPPORTED(&call->diag, "%s offers no RAM", call->target->name.text);
    const struct board *board = store_board(call->store, &image);
    if (!checksum_valid_names(&board->checksums, &image).text[0])
        diag_warn(&call->diag, "no known checksum holds in this RAM, so its settings may be lost "
                               "already: keep any older backup");
    if (layout_has(board->layout, LAYOUT_HIDES_RAM))
        diag_note(&call->diag,
                  "many PS/2s keep more settings, those of their adapters, in a second "
                  "RAM that rtctool cannot reach; the reference disk saves those");
    if (raw && image.ext_size)
        diag_warn(&call->diag,
                  "a raw image has no room for the extended RAM; the text format keeps it");
    if (format == FORMAT_NVRAMTOOL)
        backup_pad_for_nvramtool(&call->diag, &image, call->rtc->upper == UPPER_ALIAS);
    if (file_is_standard(path)) {
        if (!raw)
            backup_put(&out->sink, &image);
        return raw ? backup_put_raw(&call->diag, &out->sink, &image) : STATUS_OK;
    }
    if (call->target->journal.beside && file_is_same(path, call->target->journal.beside))
        return BAD_INPUT(&call->diag, "%s is the target itself: choose another name", path);
    TRY(backup_save(&call->diag, path, &image, raw,
                    call_has(call, OPT_FORCE) || call_has(call, OPT_YES), call_is_dry(call)));
    call->acts = true;

    out_string(out, "file", path);
    out_string(out, "chip", image.part->name);
    out_int(out, "ram_bytes", (int64_t)saved);
    out_flag(out, "saved", !call_is_dry(call), "saved", "would save");
    out_line(out, "{saved} {ram_bytes} bytes of RAM from a {chip} to {file}");
    return STATUS_OK;
}

static enum status plan_restore(struct call *call, struct plan *plan)
{
    SCOPED(source) source = {.request = {.start = call->option[OPT_IMAGE_START],
                                         .evidence_first = call_has(call, OPT_IMAGE)}};
    TRY(source_load(&call->diag, call->operands[0], &source));
    source_explain(&call->diag, &source, call->operands[0]);
    if (source.placement.was_told)
        call->option[OPT_IMAGE_START] = NULL; /* so it was not meant for --image */
    TRY(call_open(call));
    if (source.kind != SOURCE_BACKUP) {
        out_int(&call->out, "image_start", source.placement.first);
        out_string(&call->out, "placed_by", source.placement.ground);
    }
    TRY(restore_plan(call->store, call_merge_kind(call), &source.image, plan));
    return bank_restore(call->rtc);
}

static enum status run_restore(struct call *call)
{
    SCOPED(plan) plan = {0};
    const bool refused = !call_has(call, OPT_YES) && !call_is_dry(call) && !call_will_ask(call);
    const bool shown_first = refused || (call_will_ask(call) && !call->out.json);
    TRY(plan_restore(call, &plan));
    out_hold(&call->out, !shown_first);
    if (refused)
        show_plan(call, &plan, true);
    else if (shown_first)
        show_plan_in_brief(call, &plan);
    if (plan.count || refused)
        TRY(call_confirm(call, "changes %zu bytes of RAM", plan.count));
    TRY(store_apply(call->store, &plan));
    TRY(call_close(call));
    if (!shown_first)
        show_plan(call, &plan, true);
    if (plan.count && !call_is_dry(call))
        out_line(&call->out, "restored and verified {changed} bytes; the clock was not touched");
    return STATUS_OK;
}

static enum status run_undo(struct call *call)
{
    SCOPED(plan) plan = {0};
    int64_t written_s;
    TRY(call_open(call));
    TRY(undo_last_write(call->store, &plan, &written_s));
    TRY(show_written(call, &plan));
    out_string(&call->out, "written_at", stamp_label(written_s).text);
    out_line(&call->out, call_is_dry(call) ? "would undo the write of {written_at}"
                                           : "undid the write of {written_at}");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"backup", NULL, "FILE", 1, 1, WITH(OPT_FORMAT, OPT_FORCE), "text|raw|nvramtool",
     .run = run_backup, .choices = "FILE", .summary = "save the chip's registers and RAM to a file",
     .details = "Only its owner can read the file, as CMOS can hold a BIOS password. An existing\n"
                "file is replaced only with --force or --yes; if it held something else, that is\n"
                "kept as FILE.1, FILE.2 and so on. FILE may be - for standard output.\n"
                "For 'nvramtool -B' use --format nvramtool: it would write our text into the RAM.",
     .examples = "backup pc.backup\nbackup --format raw pc.bin"},
    {"restore", NULL, "FILE", 1, 1, WITH(OPT_FORCE, OPT_EXACT), .writes = true, .run = run_restore,
     .choices = "FILE", .summary = "put the RAM back from a backup or any image",
     .details = "It shows what will change, asks unless given --yes, writes only that, and\n"
                "verifies it. It never writes the clock, the century or a control register.\n"
                "POST's flags and shutdown code become 00, as after the BIOS's setup.\n"
                "A file with more RAM than the chip is refused unless you add --force.",
     .examples = "backup pc.backup\nrestore pc.backup --dry-run\nrestore pc.backup --yes"},
    {"undo", .options = WITH(OPT_FORCE), .writes = true, .run = run_undo,
     .summary = "take back the latest write to RAM",
     .details = "Run it again to go further back, up to 20 writes. Exits 1 if there is nothing\n"
                "to undo. It stops at bytes that have been changed since, and at RAM that looks\n"
                "like another machine's, unless you add --force.",
     .examples = "nvram write 0x40 0x55\nundo"},
};

const struct command_group backup_commands = {commands, COUNT(commands)};
