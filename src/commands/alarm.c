/* alarm get, set, off */
#include "commands/commands.h"
#include "commands/show.h"

static enum status run_get(struct call *call)
{
    TRY(call_open_timed(call));
    return show_current_alarm(call);
}

static enum status run_set(struct call *call)
{
    TRY(call_open_timed(call));
    TRY(alarms_arm(call->clock, call_joined(call).text, false));
    return show_current_alarm(call);
}

static enum status run_off(struct call *call)
{
    TRY(call_open_timed(call));
    TRY(call->clock->ops.cancel_alarm(call->clock));
    return show_current_alarm(call);
}

static const struct command commands[] = {
    {"alarm", "get", .run = run_get, .summary = "show the alarm, and when it fires next",
     .examples = "alarm get"},
    {"alarm", "set", "WHEN", 1, ANY_NUMBER, .writes = true, .run = run_set,
     .summary = "arm the alarm, replacing any other",
     .details = "WHEN is a local time of day, with or without a weekday; a pattern with * for\n"
                "any; a span; or a date and time. All go by the RTC's time, with a warning if the\n"
                "system's differs. If the chip has no date alarm and would ring early, it is\n"
                "refused. Where the kernel's driver has the chip too, a single moment is armed\n"
                "through the driver, unless --backend names the ports.",
     .examples = "alarm set 07:30:00\nalarm set '*:15:00'\nalarm set +10min\nalarm set tomorrow "
                 "07:00\nalarm set Mon 07:00"},
    {"alarm", "off", .writes = true, .run = run_off, .summary = "disarm the alarm",
     .examples = "alarm off"},
};

const struct command_group alarm_commands = {commands, COUNT(commands)};
