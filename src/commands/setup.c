/*
 * setup. The target is open only for a moment at the start, for a dry run when the user asks to
 * save, and for the write. So no chip or lock is held while a person thinks.
 */
#include "commands/cmos_show.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "os/console.h"
#include "screen/dialog.h"
#include "screen/editor.h"
#include "screen/save.h"

struct session {
    struct call *call;
    struct draft draft;
    struct outcome outcome;
    struct editor editor;
    struct label refusal;
};

/* A file that cannot be written is only shown, so that nobody makes changes in vain. */
static void find_refusal(struct session *session)
{
    struct call *call = session->call;
    const char *image = call->option[OPT_IMAGE];
    const char *path = image ? image : target_fake_path(call->option);
    if (image && !call->target->image->editable)
        session->refusal = label_of("only a raw binary image can be edited; "
                                    "'rtctool --image FILE backup --format raw COPY' makes one");
    else if (path && !call_is_dry(call) && file_check_writable(SILENT, path) != STATUS_OK)
        session->refusal = label_of("%.250s", SILENT->message);
    session->editor.refusal = session->refusal.text[0] ? session->refusal.text : NULL;
}

static void warn_of_checksum(struct call *call, const struct image *before,
                             const struct image *after)
{
    const struct board *board = &call->store->board;
    cmos_warn_unless_it_holds(call, cmos_checksum_in_doubt(board, board->layout, before), after);
}

static enum status read_target(struct session *session)
{
    struct call *call = session->call;
    struct draft *draft = &session->draft;
    struct clock_time time;
    TRY(cmos_open_ram(call, ROM_OPTIONS, &draft->ram));
    TRY(call_load_timescale(call));
    TRY(draft_begin(call->clock, draft));
    if (clock_read(call->clock, &time) != STATUS_OK)
        diag_note(&call->diag, "%s", call->diag.message);
    warn_of_checksum(call, &draft->ram, &draft->ram);
    find_refusal(session);
    session->editor.view.title = label_of("rtctool setup%s: %s",
                                          session->editor.refusal ? " (read-only)"
                                          : call_is_dry(call)     ? " (dry run)"
                                                                  : "",
                                          call->target->name.text);
    return STATUS_OK;
}

static enum status write_draft(struct session *session)
{
    struct call *call = session->call;
    const struct plan *plan = &session->outcome.plan;
    TRY(save_write(call->clock, &session->draft, &session->outcome));
    if (plan->count)
        warn_of_checksum(call, &plan->before, &plan->after);
    return STATUS_OK;
}

static enum status reopen(struct session *session, bool *has_moved)
{
    session->call->writes = true;
    TRY(call_open_timed(session->call));
    return save_look_again(session->call->clock, &session->draft, &session->outcome, has_moved);
}

/* Makes the whole write as a dry run, so that the list has every refusal and warning. */
static enum status rehearse(struct session *session)
{
    struct call *call = session->call;
    const char *dry_run = call->option[OPT_DRY_RUN];
    bool has_moved;
    call->option[OPT_DRY_RUN] = "";
    enum status status = reopen(session, &has_moved);
    status = call_release(call, status == STATUS_OK ? write_draft(session) : status);
    call->option[OPT_DRY_RUN] = dry_run;
    return status;
}

/* True once the user has agreed to the list, and the target is open and as the list found it. */
static bool agrees_to_save(struct session *session)
{
    struct call *call = session->call;
    struct canvas *canvas = &session->editor.view.canvas;
    struct messages *messages = &session->editor.messages;
    enum status status;
    while ((status = rehearse(session)) == STATUS_OK) {
        bool has_moved = false;
        save_list(&session->draft, &session->outcome, &messages->text);
        view_draw(&session->editor.view);
        const bool agrees =
            dialog_text(canvas, "Save", messages_text(messages, STATUS_OK),
                        call_is_dry(call) ? "End the dry run? Y/N" : "Save and leave? Y/N");
        messages_clear(messages);
        if (!agrees)
            return false;
        status = reopen(session, &has_moved);
        if (status == STATUS_OK && !has_moved)
            return true;
        if ((status = call_release(call, status)) != STATUS_OK)
            break;
    }
    view_draw(&session->editor.view);
    dialog_text(canvas, "Not saved", messages_text(messages, status), NULL);
    return false;
}

/* What was said while the target was read is shown first. */
static enum status edit(struct session *session, bool *saves)
{
    struct editor *editor = &session->editor;
    struct canvas *canvas = &editor->view.canvas;
    editor->view.draft = &session->draft;
    *canvas =
        (struct canvas){.draw = view_draw, .owner = &editor->view, .diag = &session->call->diag};
    TRY(canvas_open(canvas));
    const char *said = messages_text(&editor->messages, STATUS_OK);
    if (view_has_room_for(&editor->view, said))
        editor->view.message = said;
    else
        dialog_text(canvas, "Before you start", said, NULL);

    while (!*saves && editor_run(editor)) {
        if (draft_count(&session->draft))
            *saves = agrees_to_save(session);
        else if (dialog_text(canvas, "Save", "There is nothing to save.", "Leave? Y/N"))
            break;
    }
    if (!*saves)
        messages_clear(&editor->messages);
    if (canvas->status != STATUS_OK)
        diag_set(canvas->diag, "%s; nothing was written",
                 canvas->status == STATUS_INTERRUPTED ? "interrupted" : "the screen was lost");
    return canvas->status;
}

static void show_outcome(struct session *session, bool saves)
{
    struct out *out = &session->call->out;
    const struct outcome *outcome = &session->outcome;
    out_flag(out, "saved", saves && !call_is_dry(session->call), "", "");
    out_list(out, "clock_changes");
    for (enum topic_id id = 0; id < TOPIC_COUNT && saves; id++) {
        if (!save_has_changed(&session->draft, outcome, id))
            continue;
        out_object(out, NULL);
        out_string(out, "name", layout_name_of(topics[id].label).text);
        out_string(out, "old", outcome->before.texts[id]);
        out_string(out, "new", outcome->after.texts[id]);
        out_row(out, "{name}: {old} -> {new}");
    }
    out_end(out);
    if (out->json || (saves && outcome->plan.count))
        show_plan(session->call, saves ? &outcome->plan : &(struct plan){0}, false);
    if (!saves)
        out_text(out, "nothing was written");
}

/* The write comes after the screen is given back, so that all that it prints stays in sight. */
static enum status run_session(struct session *session)
{
    struct call *call = session->call;
    struct sink *warnings = call->diag.warnings;
    bool saves = false;
    call->writes = false;
    messages_begin(&session->editor.messages, &call->diag);
    enum status status = call_release(call, read_target(session));
    call->diag.warnings = NULL; /* JSON gets none about changes that were only tried */
    if (status == STATUS_OK)
        status = edit(session, &saves);
    call->diag.warnings = warnings;
    call->writes = saves;
    canvas_close(&session->editor.view.canvas);
    messages_end(&session->editor.messages);
    TRY(status);
    if (saves) {
        TRY(write_draft(session));
        TRY(call_close(call));
    }
    show_outcome(session, saves);
    return STATUS_OK;
}

static enum status run_setup(struct call *call)
{
    if (!console_is_terminal(CONSOLE_INPUT) || !console_is_terminal(CONSOLE_OUTPUT))
        return BAD_INPUT(&call->diag, "'setup' needs a terminal, for its input and its output. In "
                                      "a script, use 'rtctool cmos show' and 'rtctool cmos set'");
    if (call_has(call, OPT_TRACE))
        return BAD_INPUT(&call->diag, "--trace would print over the screen of 'setup'");
    struct session *session = calloc(1, sizeof *session);
    if (!session)
        return NO_MEMORY(&call->diag);
    session->call = call;
    const enum status status = run_session(session);
    plan_free(&session->outcome.plan);
    draft_free(&session->draft);
    free(session);
    return status;
}

static const struct command commands[] = {
    {"setup", .options = WITH(OPT_ROM, OPT_LAYOUT, OPT_ALL, OPT_FORCE), .writes = true,
     .run = run_setup, .summary = "edit the settings and the time on a full screen",
     .details = "The arrows move; Enter, PgUp and PgDn change a value; ? lists the keys.\n"
                "F10 or S lists the changes, and asks before it writes. Esc writes nothing.\n"
                "'undo' takes back the settings, but not the time or a Dallas chip's power.",
     .examples = "setup\nsetup --dry-run --layout award"},
};

const struct command_group setup_commands = {commands, COUNT(commands)};
