#include "cli/call.h"

#include "base/escape.h"
#include "base/suggest.h"
#include "base/text.h"
#include "base/wrap.h"
#include "chip/fields.h"
#include "cli/command.h"
#include "clock/timescale.h"
#include "os/console.h"
#include "os/process.h"

void call_begin(struct call *call)
{
    call->diag.quiet = call->out.quiet = call_has(call, OPT_QUIET);
}

enum status call_load_facts(struct call *call)
{
    call->facts.request.is_machine = call->facts.request.depth != ROM_SUMS &&
                                     !call_has(call, OPT_IMAGE) && !target_fake_path(call->option);
    return facts_complete(&call->diag, &call->facts);
}

/* The firmware knows nothing of a fake, an image, or a second chip in the machine. */
static bool is_firmwares_chip(const struct call *call)
{
    struct machine *machine = call->clock->machine;
    return machine && !call->target->journal.port &&
           (machine->has_ports || machine_driver(machine)->is_cmos);
}

enum status call_reach(struct call *call, bool raw)
{
    TRY(facts_load_files(&call->diag, &call->facts));
    call->target = calloc(1, sizeof *call->target);
    if (!call->target)
        return NO_MEMORY(&call->diag);
    call->rtc = &call->target->rtc;
    call->store = &call->target->store;
    call->clock = &call->target->clock;
    out_hold(&call->out, true);
    TRY(target_open(call->target, &call->diag,
                    &(struct target_request){call->option, &call->facts, call->writes, raw}));
    call->facts.request.is_machine = !raw && is_firmwares_chip(call);
    return facts_can_wait(&call->facts) ? STATUS_OK : facts_complete(&call->diag, &call->facts);
}

enum status call_open(struct call *call)
{
    TRY(call_reach(call, false));
    if (call->clock->ops.attach)
        TRY(call->clock->ops.attach(call->clock));
    const unsigned depth = undo_unfinished_depth(call->store->journal);
    if (depth && strcmp(call->command->noun, "undo") != 0)
        diag_warn(
            &call->diag,
            "an earlier write to RAM did not finish; 'rtctool undo'%s puts the old bytes back",
            depth > 1 ? TEXT(", run %u times,", depth) : "");
    return STATUS_OK;
}

enum status call_load_timescale(struct call *call)
{
    return timescale_load(call->clock, options_timescale(call->option));
}

enum status call_open_timed(struct call *call)
{
    TRY(call_open(call));
    return call_load_timescale(call);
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
        out_row(out, "would write {register} ({name}): {old} -> {new}");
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
        call->rtc->has_written && !call->target->image)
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
    out_hold(&call->out, false);
    return closed != STATUS_OK ? closed : status;
}

enum status call_close(struct call *call)
{
    return close_target(call, STATUS_OK);
}

enum status call_release(struct call *call, enum status status)
{
    if (call->target && call->target->bus)
        status = close_target(call, status);
    if (call->target)
        target_free(call->target);
    call->target = NULL;
    call->rtc = NULL;
    call->store = NULL;
    call->clock = NULL;
    return status;
}

enum status call_finish(struct call *call, enum status status)
{
    if (status == STATUS_OK && call->writes && call_is_dry(call))
        report_dry_run(call);
    status = call_release(call, status);
    if (call_is_dry(call)) {
        out_end_all(&call->out);
        out_flag(&call->out, "dry_run", true, "", "");
    }
    facts_free(&call->facts);
    return status;
}

/* After a long statement, the question goes on a line of its own to leave room for the answer. */
static enum status ask(struct call *call, const char *statement, const char *question,
                       struct label *answer)
{
    struct sink line = {0};
    if (call->rtc)
        TRY(bank_restore(call->rtc));
    TRY(out_flush(&call->out, &call->diag));
    escape_terminal(&line, statement);
    wrap_into(call->diag.stream, &line);
    sink_format(call->diag.stream, "%s%s ",
                strlen(statement) + strlen(question) > 72 ? "\n"
                : *statement                              ? " "
                                                          : "",
                question);
    sink_flush(call->diag.stream);
    console_read_line(answer->text, sizeof answer->text);
    return interrupt_check(&call->diag);
}

/* --quiet hides the summary and the warnings that an answer should rest on, so it never asks. */
bool call_will_ask(const struct call *call)
{
    return !call_has(call, OPT_YES) && !call_is_dry(call) && !call->diag.quiet &&
           console_is_terminal(CONSOLE_INPUT);
}

/*
 * DOS copied its time from the chip at boot, so its "now" may be wrong too. Ask if there is a
 * terminal.
 */
enum status call_ask_for_now(struct call *call, struct label *typed)
{
    const struct machine *machine = call->clock->machine;
    if (!text_is(typed->text, "now") || !machine ||
        !(machine->is_only_clock || (machine->is_wall_clock && call_will_ask(call))))
        return STATUS_OK;
    TRY(ask(call, "", "What is the date and time, as in 2031-07-04 15:30?", typed));
    return *typed->text && !text_is(typed->text, "now")
               ? STATUS_OK
               : BAD_INPUT(&call->diag, "no time was given; nothing was changed");
}

enum status call_confirm(struct call *call, const char *format, ...)
{
    char what[200];
    struct label answer;
    if (call->option[OPT_YES] || call_is_dry(call))
        return STATUS_OK;
    FORMAT_INTO(what, 0, format);
    if (!call_will_ask(call))
        return BAD_INPUT(
            &call->diag,
            "not confirmed: this %s. Add --yes to go ahead, or --dry-run to look first", what);
    TRY(ask(call, TEXT("This %s.", what), "Go ahead? [y/N]", &answer));
    const char *word = text_trim(answer.text);
    if (text_is(word, "y") || text_is(word, "yes"))
        return STATUS_OK;
    return BAD_INPUT(&call->diag, "not confirmed; nothing was changed");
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
