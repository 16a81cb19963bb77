/* sleep */
#include "clock/sleep.h"
#include "base/suggest.h"
#include "commands/commands.h"
#include "commands/show.h"

static enum status run_sleep(struct call *call)
{
    struct out *out = &call->out;
    struct sleep_result result;
    size_t choice = 0;
    TRY(call_choice(call, OPT_MODE, &choice));
    const struct label mode = choice_at(option_specs[OPT_MODE].argument, choice);
    TRY(call_open_timed(call));
    TRY(sleep_until(call->clock, call_joined(call).text, mode.text, &result));

    out_string(out, "mode", mode.text);
    show_alarm(call, &result.alarm);
    out_flag(out, "slept", result.slept, "", "");
    out_optional(out, "woke_at",
                 result.woke ? clock_time_label(call->clock, &result.woke_at).text : NULL, "");
    out_flag(out, "woken_by_alarm", result.by_alarm, "by the alarm",
             "before the alarm, by something else");
    out_line(out, result.woke    ? "woken at {woke_at} {woken_by_alarm}; the alarm is off again"
                  : result.slept ? "shutting down until {next}{in}"
                                 : "would sleep in mode {mode} until {next}{in}");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"sleep", NULL, "WHEN", 1, ANY_NUMBER, WITH(OPT_MODE), .writes = true, .run = run_sleep,
     .summary = "suspend or shut down, until the alarm",
     .details = "It arms the alarm, checks it, and then sleeps. Afterwards it says whether the\n"
                "alarm woke the machine, and disarms it. On a Dallas chip, --mode off arms the\n"
                "wake-up. With a fake it arms the fake's alarm, and nothing sleeps.",
     .examples = "sleep +10min\nsleep tomorrow 07:00 --mode off"},
};

const struct command_group sleep_commands = {commands, COUNT(commands)};
