#include "cli/call.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/interrupt.h"
#include "base/suggest.h"
#include "base/text.h"
#include "chip/fields.h"
#include "cli/command.h"
#include "cmos/builtin.h"

enum status call_load_layout(struct call *call)
{
    const char *name = call->option[OPT_LAYOUT];
    if (!name || call->layout)
        return STATUS_OK;
    call->layout = builtin_layout_named(name);
    if (call->layout)
        return STATUS_OK;
    if (!strpbrk(name, "./") && strcmp(name, "-") != 0 && access(name, F_OK) != 0) {
        struct suggestion suggestion = {.typed = name};
        for (size_t i = 0; builtin_layout_at(i); i++)
            suggest_offer(&suggestion, builtin_layout_at(i)->name);
        return FAIL(&call->diag, STATUS_USAGE,
                    "unknown layout '%.60s': choose from %s, or name a cmos.layout file", name,
                    suggestion.all.text);
    }

    TRY(text_load(&call->diag, name, &call->layout_text));
    call->loaded_layout = calloc(1, sizeof *call->loaded_layout);
    if (!call->loaded_layout)
        return FAIL(&call->diag, STATUS_UNREACHABLE, "out of memory");
    const enum status status =
        coreboot_parse(&call->diag, call->layout_text, name, call->loaded_layout);
    if (status == STATUS_OK)
        call->layout = &call->loaded_layout->layout;
    else
        diag_prefix(&call->diag, "%s: ", name);
    return status;
}

const struct layout *call_layout_for(const struct call *call, const struct image *ram)
{
    return call->layout ? call->layout : builtin_layout_for(ram);
}

static enum status open_target(struct call *call, bool raw)
{
    TRY(call_load_layout(call));
    call->target = calloc(1, sizeof *call->target);
    if (!call->target)
        return FAIL(&call->diag, STATUS_UNREACHABLE, "out of memory");
    call->rtc = &call->target->rtc;
    call->store = &call->target->store;
    call->clock = &call->target->clock;
    TRY(target_open(call->target, &call->diag, call->option, call->layout, call->writes, raw));
    if (call->target->kind == TARGET_IMAGE && !image_file_is_editable(&call->target->image)) {
        call->diag.hint_options = NULL;
        call->diag.hint_aside = " (on the machine that the image is from)";
    }
    return STATUS_OK;
}

enum status call_open_raw(struct call *call)
{
    return open_target(call, true);
}

enum status call_open(struct call *call)
{
    TRY(open_target(call, false));
    TRY(rtc_attach(call->rtc));
    const unsigned depth = undo_unfinished_depth(&call->store->undo);
    if (depth && strcmp(call->command->noun, "undo") != 0)
        diag_warn(
            &call->diag,
            "an earlier write to RAM did not finish; 'rtctool undo'%s puts the old bytes back",
            depth > 1 ? label_of(", run %u times,", depth).text : "");
    return STATUS_OK;
}

enum status call_open_timed(struct call *call)
{
    TRY(call_open(call));
    return target_load_timescale(call->target, call->option);
}

enum status call_require_living(struct call *call, const char *what)
{
    if (call->target->kind != TARGET_IMAGE)
        return STATUS_OK;
    return FAIL(
        &call->diag, STATUS_UNSUPPORTED,
        "%s needs a living chip, not an image; 'rtctool fake create NEW --from IMAGE' makes one",
        what);
}

static void report_dry_run(struct call *call)
{
    struct out *out = &call->out;
    out_list(out, "register_changes");
    for (size_t at = 0; call->target && at < IMAGE_EXT; at++) {
        const struct held_write *held = &call->target->dryrun.held[at];
        const uint8_t passing = at == REG_A ? A_UIP : 0;
        if (!held->written || ((held->before ^ held->after) & ~passing) == 0)
            continue;
        out_object(out, NULL);
        out_string(out, "register", location_label(at).text);
        out_string(out, "name", field_register(at) ? field_register(at)->name : "RAM");
        out_hex(out, "old", held->before, 2);
        out_hex(out, "new", held->after, 2);
        out_line(out, "would write {register} ({name}): {old} -> {new}");
        out_end(out);
    }
    out_end(out);
    diag_note(&call->diag, "dry run: nothing was changed");
}

static enum status close_target(struct call *call, enum status status)
{
    struct diag *diag = &call->diag;
    const struct diag cause = *diag;
    const enum status rested = bank_restore(&call->target->rtc);
    if (status != STATUS_OK)
        *diag = cause;
    if ((status != STATUS_OK || rested != STATUS_OK) && !diag->explained &&
        call->rtc->has_written && call->target->kind != TARGET_IMAGE)
        diag_aftermath(
            diag,
            status == STATUS_OK
                ? ". The write itself was made"
                : ". A write was made before this, and is left in place: see 'rtctool status'");
    if (rested != STATUS_OK) {
        diag_append(diag, ". Bank 1 may be left selected: 'rtctool config set bank=0' mends that");
        status = status > STATUS_NO ? status : rested;
    }

    const enum status closed = target_close(call->target, status == STATUS_OK);
    if (closed != STATUS_OK || rested != STATUS_OK)
        out_discard(&call->out);
    return closed != STATUS_OK ? closed : status;
}

enum status call_finish(struct call *call, enum status status)
{
    if (status == STATUS_OK && call->writes && call_is_dry(call))
        report_dry_run(call);
    if (call->target && call->target->bus)
        status = close_target(call, status);
    if (call_is_dry(call)) {
        out_end_all(&call->out);
        out_flag(&call->out, "dry_run", true, "", "");
    }
    free(call->target);
    free(call->loaded_layout);
    free(call->layout_text);
    return status;
}

enum status call_confirm(struct call *call, const char *format, ...)
{
    char what[512];
    char answer[16];
    if (call->option[OPT_YES] || call_is_dry(call))
        return STATUS_OK;
    va_list args;
    va_start(args, format);
    vsnprintf(what, sizeof what, format, args);
    va_end(args);
    if (!isatty(STDIN_FILENO))
        return FAIL(&call->diag, STATUS_USAGE,
                    "not confirmed: this %s. Add --yes to go ahead, or --dry-run to look first",
                    what);

    if (call->rtc)
        TRY(bank_restore(call->rtc));
    TRY(out_flush(&call->out, &call->diag));
    fputs("This ", stderr);
    escape_terminal(stderr, what);
    fputs(". Go ahead? [y/N] ", stderr);
    fflush(stderr);
    const char *word = fgets(answer, sizeof answer, stdin) ? text_trim(answer) : "";
    TRY(interrupt_check(&call->diag));
    if (text_is(word, "y") || text_is(word, "yes"))
        return STATUS_OK;
    return FAIL(&call->diag, STATUS_USAGE, "not confirmed; nothing was changed");
}

struct label call_joined(const struct call *call)
{
    struct label text = {""};
    for (size_t i = 0; i < call->count; i++)
        label_append(&text, "%s%s", i ? " " : "", call->operands[i]);
    return text;
}

enum status call_choice(struct call *call, enum option_id id, size_t *index)
{
    const char *list = id == OPT_FORMAT ? call->command->formats : option_specs[id].argument;
    return option_choose(&call->diag, id, list, call->option[id], index);
}

enum status call_format(struct call *call, size_t *index)
{
    *index = 0;
    return call_choice(call, OPT_FORMAT, index);
}
