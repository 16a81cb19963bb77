/* status, check */
#include "commands/commands.h"
#include "commands/show.h"
#include "commands/show_board.h"
#include "commands/status_hook.h"
#include "health/advice.h"
#include "time/span.h"

/* rtctool updates a century that only the BIOS keeps, but never takes the year from it. */
static void show_century(struct call *call)
{
    struct out *out = &call->out;
    const struct board *board = &call->store->board;
    const struct machine *machine = call->clock->machine;
    const uint16_t at = call->rtc->century ? call->rtc->century : board->bios_century;
    const bool by_calls = machine && machine->bios_keeps_century && !board->facts->no_century;
    out_optional(out, "century_at", at ? location_label(at).text : NULL, "");
    out_line(out, call->rtc->century ? "century:    kept at {century_at}"
                  : at       ? "century:    kept at {century_at} for the BIOS; years run 1970-2069"
                  : by_calls ? "century:    kept by the BIOS; years run 1970-2069"
                             : "century:    not kept: years run 1970-2069");
}

static void show_clock(struct call *call, const struct survey *survey)
{
    struct out *out = &call->out;
    if (survey->time_status == STATUS_OK) {
        show_time(call, clock_time_showing(call->clock, &survey->reading.time));
    } else {
        out_null(out, "time", survey->reading.absent ? "absent from this image" : "invalid");
        out_null(out, "unix", "");
        show_timescale(call);
    }
    out_line(out, "time:       {time}");

    if (survey->has_offset) {
        out_int(out, "offset_s", survey->offset_s);
        out_words(out, "span", span_label(survey->offset_s).text);
        out_line(out, survey->offset_s > 0   ? "offset:     {span} ahead of the system clock"
                      : survey->offset_s < 0 ? "offset:     {span} behind the system clock"
                                             : "offset:     within a second of the system clock");
    } else {
        out_null(out, "offset_s", "");
    }
    out_string(out, "timescale_source", call->clock->timescale_source);
    out_words(out, "scale", call->clock->local ? "local time" : "UTC");
    out_line(out, "timescale:  {scale} ({timescale_source})");
    show_century(call);
}

static void show_registers(struct call *call, const struct survey *survey)
{
    static const char *const oscillator[] = {"running", "off", "held"};
    struct out *out = &call->out;
    out_string(out, "data", survey->b & B_BINARY ? "binary" : "bcd");
    out_int(out, "hours", survey->b & B_24H ? 24 : 12);
    out_string(out, "oscillator", oscillator[survey->oscillator]);
    out_line(out, "modes:      {data}, {hours}-hour, oscillator {oscillator}");

    if (survey->has_alarm) {
        out_object(out, "alarm");
        const struct alarm_view view =
            alarms_view_of(call->clock, &(struct clock_alarm){.state = survey->alarm},
                           survey->time_status == STATUS_OK ? &survey->reading.time : NULL);
        show_alarm(call, &view);
        out_row(out, survey->alarm.interrupt || survey->alarm.wake
                         ? "alarm:      {enabled}: {when}; next {next}"
                         : "alarm:      {enabled} ({when})");
    }
    if (survey->has_battery_bit) {
        out_flag(out, "battery_ok", survey->d & D_VRT, "reported good (VRT=1)", "flat (VRT=0)");
        if (survey->has_bank1)
            out_flag(out, "aux_battery_ok", survey->power.xa & XA_VRT2, "good", "flat or missing");
        out_line(out, survey->has_bank1 ? "battery:    {battery_ok}; auxiliary {aux_battery_ok}"
                                        : "battery:    {battery_ok}");
    }
    if (survey->has_bank1) {
        out_string(out, "serial", label_hex(survey->serial.bytes, SERIAL_SIZE, ":").text);
        out_line(out, "serial:     {serial}");
    }
}

static void show_ram(struct call *call, const struct survey *survey)
{
    struct out *out = &call->out;
    const struct board *board = &call->store->board;
    const struct checksum_set *set = &board->checksums;
    const char *emptiness = board_emptiness(board, &survey->ram);
    const struct label valid = checksum_valid_names(set, &survey->ram);
    out_string(out, "ram", emptiness ? emptiness : "used");
    show_checksums(out, set, &survey->ram, NULL);
    out_words(out, "valid", valid.text);
    out_line(out, valid.text[0] ? "checksums:  valid: {valid}"
                  : emptiness   ? "checksums:  none: the RAM is {ram}"
                                : "checksums:  none holds");
    show_board(out, board);
    out_words(out, "title", board->layout->title);
    out_line(out, "board:      {title} ({sources})");
    show_rom(out, board, "bios:       {rom}");
}

static void show_findings(struct call *call, const struct findings *findings)
{
    struct out *out = &call->out;
    struct label unseen = {""};
    out_list(out, "findings");
    for (const struct finding *finding = findings->each; finding < findings->each + findings->count;
         finding++) {
        out_object(out, NULL);
        out_string(out, "id", finding->id);
        out_string(out, "severity", severity_name(finding->severity));
        out_string(out, "message", hint_complete(&call->diag.hints, finding->message.text).text);
        out_string(out, "remedy", hint_complete(&call->diag.hints, finding->remedy.text).text);
        out_row(out, "{severity!}: {message}\n    remedy: {remedy}");
    }
    out_end(out);
    out_flag(out, "ok", findings->faults == 0, "", "");
    if (!findings->count)
        out_text(out, "no problems found");

    out_list(out, "not_checked");
    for (size_t i = 0; i < findings->omission_count; i++) {
        out_string(out, NULL, findings->omissions[i].id);
        label_append(&unseen, "%s%s", i ? "; " : "", findings->omissions[i].text);
    }
    out_end(out);
    out_flush(out, SILENT); /* so that the note comes after the findings */
    if (unseen.text[0] && !findings->faults)
        diag_note(&call->diag, "not checked: %s", unseen.text);
}

/* The floppy's first screen has 25 lines, so next steps stand in for each finding's remedy. */
static void show_first_screen(struct out *out, const struct findings *findings,
                              const struct first_screen *screen)
{
    const struct advice advice = advice_for(findings, screen);
    for (const struct finding *finding = findings->each; finding < findings->each + findings->count;
         finding++)
        out_text(out, "%s: %s", severity_name(finding->severity), finding->message.text);
    if (!findings->count)
        out_text(out, "no problems found");
    out_text(out, "%s", "");
    out_text(out, "What to do next%s:",
             screen->on_cd ? " (nothing can be saved on this CD, not even for 'undo')" : "");
    for (const struct step *step = advice.steps; step < advice.steps + advice.count; step++)
        out_text(out, "  %-20s %s", step->command, step->reason);
}

/* With `as_hook`, the machine's own clock has to be seen to tick, as it has at boot. */
static enum status examine(struct call *call, bool as_hook, struct survey *survey,
                           struct findings *findings)
{
    struct standard standard = {call_has(call, OPT_STRICT), call_has(call, OPT_MAX_OFFSET), 0};
    if (standard.limits_offset)
        TRY(span_parse_forward(&call->diag, call->option[OPT_MAX_OFFSET], &standard.max_offset_ns));
    call_want_rom(call, ROM_NAME);
    TRY(call_open(call));
    if (standard.limits_offset) {
        TRY(clock_require_ticks(call->clock, "--max-offset"));
        TRY(clock_require_system(call->clock, "--max-offset"));
    }
    /* A broken adjtime file is no reason to hide the chip. */
    if (call_load_timescale(call) != STATUS_OK)
        diag_warn(&call->diag, "%s", call->diag.message);
    const bool watch_tick =
        call_has(call, OPT_TICK) || standard.limits_offset || (as_hook && status_has_hook(call));
    call->clock->warned = !call_has(call, OPT_TICK); /* a bad century or hour is a finding */
    TRY(survey_take(call->clock, watch_tick, survey));
    findings_collect(call->clock, survey, standard, findings);
    TRY(status_try_hook(call, findings));
    return call_close(call);
}

static enum status run_status(struct call *call)
{
    struct out *out = &call->out;
    struct survey survey;
    struct findings findings;
    TRY(examine(call, false, &survey, &findings));

    out_string(out, "chip", call->rtc->part->name);
    out_string(out, "target", call->target->name.text);
    out_line(out, "chip:       {chip} ({target})");
    show_clock(call, &survey);
    if (survey.has_registers)
        show_registers(call, &survey);
    if (survey.has_ram)
        show_ram(call, &survey);
    out_text(out, "%s", "");
    const struct machine *machine = call->clock->machine;
    if (machine && machine->first_screen)
        show_first_screen(out, &findings, machine->first_screen);
    else
        show_findings(call, &findings);
    return STATUS_OK;
}

static enum status run_check(struct call *call)
{
    struct survey survey;
    struct findings findings;
    const struct sink *warnings = call->diag.warnings;
    TRY(examine(call, true, &survey, &findings));
    if (findings.standard.strict && !findings.faults && warnings->used)
        findings_add(&findings, "warning", SEVERITY_FAULT, warnings->data,
                     "do as the warning says, or leave out --strict");
    show_findings(call, &findings);
    if (findings.faults)
        return FAIL(&call->diag, STATUS_NO, "%zu fault%s found", findings.faults,
                    findings.faults == 1 ? "" : "s");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"status", .options = WITH(OPT_TICK), .run = run_status,
     .summary = "show the chip on one screen, and what is wrong",
     .details = "It works on a broken chip, and exits 0 whatever it finds.",
     .examples = "status\nstatus --json"},
    {"check",
     .options = WITH(OPT_TICK, OPT_STRICT, OPT_MAX_OFFSET, OPT_NOT_BEFORE, OPT_FLOOR, OPT_CEILING),
     .run = run_check, .summary = "list what is wrong, with remedies",
     .details = "Exits 1 if any finding is a fault. Under Linux, on this machine's own clock, it\n"
                "waits for a tick, and fails whenever the boot hook would. Elsewhere only --tick\n"
                "finds a dead crystal. A note says what it did not look at.",
     .examples = "check\ncheck --tick\ncheck --max-offset 1h"},
};

const struct command_group status_commands = {commands, COUNT(commands)};
