/* power status, on, off, clear, wake, kickstart */

#include "chip/power.h"
#include "base/suggest.h"
#include "base/text.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "os/process.h"

static enum status open_power(struct call *call)
{
    TRY(call_open_timed(call));
    return rtc_require(call->rtc, PART_BANK1, "power control");
}

static enum status show_power(struct call *call)
{
    struct out *out = &call->out;
    struct power_state state;
    struct alarm_view alarm;
    TRY(power_read(call->rtc, &state));
    TRY(alarms_view(call->clock, &alarm));

    out_flag(out, "pwr", !(state.xa & XA_PAB), "driven low: power on", "released: power off");
    out_string(out, "cause", power_cause(&state));
    out_flag(out, "wake_flag", state.xa & XA_WF, "1", "0");
    out_flag(out, "kickstart_flag", state.xa & XA_KF, "1", "0");
    out_flag(out, "ram_clear_flag", state.xa & XA_RF, "1", "0");
    out_flag(out, "kickstart_enabled", state.xb & XB_KSE, "armed", "off");
    out_flag(out, "wake_enabled", alarm.state.wake, "", "");
    out_flag(out, "aux_battery_ok", state.xa & XA_VRT2, "good", "flat or missing");
    out_flag(out, "aux_battery_enabled", state.xb & XB_ABE, "enabled", "not enabled");
    out_flag(out, "prs", state.xb & XB_PRS, "stays driven", "is released");
    out_line(out, "PWR pin:       {pwr}\n"
                  "on because of: {cause}\n"
                  "flags:         WF={wake_flag} KF={kickstart_flag} RF={ram_clear_flag}\n"
                  "on power loss: PWR {prs}\n"
                  "aux battery:   {aux_battery_ok}, {aux_battery_enabled}\n"
                  "kickstart:     {kickstart_enabled}");
    out_object(out, "alarm");
    show_alarm(call, &alarm);
    out_row(out, alarm.state.wake ? "wake-up:       {when}; next {next}" : "wake-up:       off");
    return STATUS_OK;
}

static enum status run_status(struct call *call)
{
    TRY(open_power(call));
    return show_power(call);
}

static enum status run_on(struct call *call)
{
    TRY(open_power(call));
    TRY(power_on(call->rtc));
    return show_power(call);
}

static enum status run_off(struct call *call)
{
    /* Do not read the adjtime file: a bad one must not make the shutdown hook fail. */
    TRY(call_open(call));
    TRY(rtc_require(call->rtc, PART_BANK1, "power control"));
    TRY(power_warn_if_final(call->rtc));
    TRY(call_confirm(call, "cuts the machine's power at once, without shutting anything down"));
    TRY(bank_restore(call->rtc));
    if (!call_is_dry(call)) {
        file_sync_all();
        file_flush_disks(&call->diag); /* the kernel's own flush would come too late */
    }
    TRY(interrupt_check(&call->diag));
    TRY(power_off(call->rtc));
    out_flag(&call->out, "pwr", false, "", call_is_dry(call) ? "would be released" : "released");
    out_line(&call->out, "PWR {pwr}");
    return STATUS_OK;
}

static enum status run_clear(struct call *call)
{
    TRY(open_power(call));
    TRY(power_clear_flags(call->rtc));
    return show_power(call);
}

static enum status run_acknowledge(struct call *call)
{
    const char *cause;
    TRY(call_open(call));
    TRY(power_acknowledge(call->rtc, &cause));
    out_optional(&call->out, "cause", cause, "");
    if (cause)
        out_line(&call->out, text_is(cause, "other") ? "no wake-up or kickstart flag is up"
                                                     : "switched on by: {cause}");
    return STATUS_OK;
}

static enum status run_wake(struct call *call)
{
    const struct label when = call_joined(call);
    TRY(open_power(call));
    TRY(text_is(when.text, "off") ? rtc_modify(call->rtc, REG_4B, XB_WIE, 0)
                                  : alarms_arm(call->clock, when.text, true));
    return show_current_alarm(call);
}

static enum status run_kickstart(struct call *call)
{
    size_t on;
    TRY(choice_parse(&call->diag, "state", call->operands[0], "off|on", &on));
    TRY(open_power(call));
    TRY(power_set_kickstart(call->rtc, on));
    return show_power(call);
}

static const struct command commands[] = {
    {"power", "status", .run = run_status, .summary = "show the PWR pin, and what switched it on",
     .details = "Power control takes a DS1685 or later, named with --chip.",
     .examples = "power status"},
    {"power", "on", .writes = true, .run = run_on, .summary = "drive PWR, which holds the power on",
     .examples = "power on"},
    {"power", "off", .writes = true, .run = run_off, .summary = "release PWR, which cuts the power",
     .details = "It flushes the file systems and the disks' own caches, and clears the flags\n"
                "that would switch the machine straight back on. It warns if nothing could\n"
                "switch it on again, and asks first, unless given --yes.",
     .examples = "power off --dry-run\npower off --yes"},
    {"power", "clear", .writes = true, .run = run_clear,
     .summary = "clear the wake-up, kickstart and RAM-clear flags", .examples = "power clear"},
    {"power", "acknowledge", .writes = true, .run = run_acknowledge,
     .summary = "say what switched the machine on, and clear its flag",
     .details = "For boot hooks: WF or KF would hold IRQ low. It leaves the RAM-clear flag, and\n"
                "does nothing on a chip that has no power control.",
     .examples = "power acknowledge"},
    {"power", "wake", "WHEN|off", 1, ANY_NUMBER, .writes = true, .run = run_wake,
     .choices = "off|tomorrow", .summary = "arm power-on at a date and time",
     .details = "The chip matches the day of the month, so WHEN is at most a month ahead, and\n"
                "comes round again monthly. It enables the auxiliary battery.",
     .examples = "power wake tomorrow 07:00\npower wake +7d\npower wake off"},
    {"power", "kickstart", "on|off", 1, 1, .writes = true, .run = run_kickstart,
     .choices = "off|on", .summary = "arm power-on by the KS pin",
     .examples = "power kickstart on"},
};

const struct command_group power_commands = {commands, COUNT(commands)};
