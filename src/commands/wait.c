/* wait */
#include "chip/wait.h"
#include "base/suggest.h"
#include "commands/commands.h"
#include "time/span.h"

#define EVENTS "alarm|update|periodic|wake|kickstart|ram-clear" /* as in enum wait_event */

static enum status run_wait(struct call *call)
{
    size_t event;
    int64_t timeout_ns = WAIT_DEFAULT_TIMEOUT;
    int64_t waited_ns;
    TRY(choice_parse(&call->diag, "event", call->operands[0], EVENTS, &event));
    if (call->option[OPT_TIMEOUT])
        TRY(span_parse_forward(&call->diag, call->option[OPT_TIMEOUT], &timeout_ns));
    if (call_is_dry(call))
        return BAD_INPUT(&call->diag, "a wait clears the flag that it sees, so it has no dry run");
    TRY(call_open(call));
    TRY(clock_require_ticks(call->clock, "waiting"));
    TRY(rtc_require_registers(call->rtc, "waiting"));
    TRY(wait_for(call->rtc, (enum wait_event)event, timeout_ns, &waited_ns));

    out_string(&call->out, "event", choice_at(EVENTS, event).text);
    out_seconds(&call->out, "waited_s", waited_ns);
    out_line(&call->out, "{event} after {waited_s} s");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"wait", NULL, "EVENT", 1, 1, WITH(OPT_TIMEOUT), .run = run_wait, .choices = EVENTS,
     .summary = "sleep until an interrupt source fires",
     .details = "EVENT is alarm, update, periodic, wake, kickstart or ram-clear. For update and\n"
                "periodic it waits for the next one. For the rest, a flag that is already up\n"
                "counts, and is cleared. Exits 1 on a timeout, which by default is just after\n"
                "the event is due, or a day for kickstart and ram-clear.",
     .examples = "wait update\nalarm set +10s\nwait alarm --timeout 1min"},
};

const struct command_group wait_commands = {commands, COUNT(commands)};
