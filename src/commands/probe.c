/* probe, init */
#include "chip/probe.h"
#include "base/hostclock.h"
#include "chip/rtc_time.h"
#include "chip/serial.h"
#include "cli/command.h"
#include "commands/adjfile.h"
#include "commands/show.h"
#include "commands/show_alarm.h"
#include "host/sysclock.h"
#include "store/clock_bytes.h"
#include "time/when.h"

#define PROBE_RISK                                                                                 \
    "sets bit 4 of register A for a moment, which stops a DS12887's oscillator and is a test "     \
    "mode on some chipsets, and tries a byte behind ports 72h/73h"

static enum status run_probe(struct call *call)
{
    static const char *const upper[] = {"unknown", "present", "absent", "alias"};
    struct out *out = &call->out;
    struct rtc *rtc;
    struct serial serial;
    TRY(call_open(call));
    rtc = call->rtc;
    TRY(call_require_living(call, "probing"));
    TRY(rtc_require_registers(rtc, "probing"));
    TRY(call_confirm(call, PROBE_RISK));
    if (call_is_dry(call)) {
        out_text(out, "a probe " PROBE_RISK);
        return STATUS_OK;
    }
    if (call->option[OPT_YES])
        diag_note(&call->diag, "a probe " PROBE_RISK);
    sysclock_tighten_sleeps();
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
    if (banked)
        out_string(out, "serial", label_hex(serial.bytes, SERIAL_SIZE, ":").text);
    else
        out_null(out, "serial", "none");
    out_labelled(out);
    return STATUS_OK;
}

static enum status start_clock(struct call *call, const char *typed)
{
    struct when when;
    int64_t late_ns;
    TRY(when_parse(&call->diag, typed, hostclock_wall_ns() / NS_PER_S, &when));
    TRY(clock_write(call->clock, when.unix_s, 0, &late_ns));
    return call->target->adjtime.exists ? adjfile_record_setting(call, when.unix_s, 0, true)
                                        : STATUS_OK;
}

static enum status run_init(struct call *call)
{
    const char *typed = call->option[OPT_TIME];
    struct when when;
    struct config_change settings;
    struct clock_time time;
    TRY(when_parse(&call->diag, typed ? typed : "now", hostclock_wall_ns() / NS_PER_S, &when));
    TRY(call_open_timed(call));
    struct rtc *rtc = call->rtc;
    TRY(rtc_require_registers(rtc, "init"));
    if (part_has(rtc->part, PART_BANK1))
        TRY(rtc_require(rtc, PART_BANK1, "init"));

    const enum status read = clock_read(call->clock, &time);
    if (read != STATUS_OK && read != STATUS_NO_TIME)
        return read;
    const bool keeps_time = read == STATUS_OK && !typed;
    if (!keeps_time)
        TRY(rtc_check_year(rtc, clock_to_shown(call->clock, when.unix_s).year));

    TRY(call_confirm(call, "resets the chip's modes, alarm and interrupt enables%s",
                     keeps_time ? "" : ", and sets its time"));
    TRY(probe_known_settings(rtc, &settings));
    TRY(clock_bytes_configure(call->store, &settings));
    TRY(keeps_time ? clock_bytes_set_century(call->store, time.shown.year)
                   : start_clock(call, typed ? typed : "now"));
    TRY(probe_require_running(rtc));
    TRY(cancel_kernels_alarm(call));
    TRY(probe_clear_leftovers(rtc));
    TRY(clock_read(call->clock, &time));

    uint8_t kept = 0;
    if (part_has(rtc->part, PART_BANK1))
        TRY(rtc_read(rtc, REG_4B, &kept));
    if (kept & PROBE_BOARD_BITS)
        diag_note(&call->diag, "left on, as the board may rely on it:%s%s%s",
                  kept & XB_KSE ? " kickstart" : "", kept & XB_PRS ? " prs" : "",
                  kept & XB_RCE ? " ram-clear" : "");
    show_time(call, &time);
    out_flag(&call->out, "time_kept", keeps_time, "kept",
             typed ? "as given" : "from the system clock");
    out_line(
        &call->out,
        "running in BCD and 24-hour mode, with every interrupt off\ntime: {time} ({time_kept})");
    return STATUS_OK;
}

const struct command probe_commands[] = {
    {"probe", .writes = true, .run = run_probe, .summary = "find out which chip this is",
     .details = "No read-only test can, so it sets bit 4 of register A for a moment. That stops\n"
                "a DS12887, and is a test mode on some chipsets. It is timed to leave the clock\n"
                "as it was, and RAM is not changed. It asks first, unless given --yes.",
     .examples = "probe --yes"},
    {"init", .options = WITH(OPT_TIME), .writes = true, .run = run_init,
     .summary = "commission a new chip",
     .details = "It starts the oscillator in BCD and 24-hour mode, with the alarm, the square\n"
                "wave and every interrupt off and every flag clear. A running clock keeps its\n"
                "time, its kickstart, PRS and RAM clear; any other gets the system's time.\n"
                "RAM is left alone, but for the century. It asks first, unless given --yes.",
     .examples = "init --yes"},
    {0},
};
