/* probe, init */
#include "chip/probe.h"
#include "base/text.h"
#include "chip/serial.h"
#include "clock/configure.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "os/hostclock.h"

#define PROBE_RISK                                                                                 \
    "sets bit 4 of register A for a moment, which stops a DS12887's oscillator and is a test "     \
    "mode on some chipsets, and may try a byte of a blank upper bank"

static enum status run_probe(struct call *call)
{
    static const char *const upper[] = {"unknown", "present", "absent", "alias"};
    struct out *out = &call->out;
    struct rtc *rtc;
    struct serial serial;
    TRY(call_open(call));
    rtc = call->rtc;
    TRY(clock_require_ticks(call->clock, "probing"));
    TRY(rtc_require_registers(rtc, "probing"));
    TRY(call_confirm(call, PROBE_RISK));
    if (call_is_dry(call)) {
        out_text(out, "a probe " PROBE_RISK);
        return STATUS_OK;
    }
    if (call->option[OPT_YES])
        diag_note(&call->diag, "a probe " PROBE_RISK);
    hostclock_tighten_sleeps();
    TRY(probe_identify(rtc));

    const bool banked = part_has(rtc->part, PART_BANK1);
    if (banked)
        TRY(serial_read(rtc, &serial));
    out_string(out, "chip", rtc->part->name);
    out_string(out, "candidates",
               banked ? serial_model_names(serial.bytes[0]).text
               : rtc->size == IMAGE_WINDOW
                   ? "mc146818 or another 64-byte part"
                   : "a plain 128-byte part: ds12885/ds12887/ds12c887, or a chipset");
    out_int(out, "size", rtc->size);
    out_string(out, "upper_bank", upper[rtc->upper]);
    out_int(out, "extended_ram", rtc->part->ext_size);
    out_optional(out, "serial", banked ? label_hex(serial.bytes, SERIAL_SIZE, ":").text : NULL,
                 "none");
    out_labelled(out);
    return STATUS_OK;
}

static enum status run_init(struct call *call)
{
    const char *typed = call->option[OPT_TIME];
    struct clock_time time;
    bool keeps_time;
    TRY(call_open_timed(call));
    TRY(configure_check_init(call->clock, typed, &keeps_time));
    TRY(call_confirm(call, "resets the chip's modes, alarm and interrupt enables%s",
                     keeps_time ? "" : ", and sets its time"));
    struct label answer = label_of("now");
    if (!keeps_time && !typed)
        TRY(call_ask_for_now(call, &answer));
    if (!text_is(answer.text, "now"))
        TRY(configure_check_init(call->clock, typed = answer.text, &keeps_time));
    TRY(configure_init(call->clock, typed, keeps_time, call_has(call, OPT_NEW), &time));

    show_time(call, time);
    out_flag(&call->out, "time_kept", keeps_time, "kept",
             typed ? "as given" : "from the system clock");
    out_line(
        &call->out,
        "running in BCD and 24-hour mode, with every interrupt off\ntime: {time} ({time_kept})");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"probe", .writes = true, .run = run_probe, .summary = "find out which chip this is",
     .details = "Reading alone cannot tell, so it sets bit 4 of register A for a moment. That\n"
                "stops a DS12887, and is a test mode on some chipsets. It is timed to leave the\n"
                "clock as it was, and RAM is not changed. It asks first, unless given --yes.",
     .examples = "probe --yes"},
    {"init", .options = WITH(OPT_TIME, OPT_NEW), .writes = true, .run = run_init,
     .summary = "commission a new chip",
     .details = "It starts the oscillator in BCD and 24-hour mode, with the alarm, the square\n"
                "wave and every interrupt off and every flag clear. A running clock keeps its\n"
                "time; any other gets the system's time. Kickstart, PRS and RAM clear are kept\n"
                "on a running chip. A DS1685 or later runs even when new, so give it --new.\n"
                "It changes no RAM except the century. It asks first, unless given --yes.",
     .examples = "init --yes\ninit --new --yes --time 2031-07-04T15:30"},
};

const struct command_group probe_commands = {commands, COUNT(commands)};
