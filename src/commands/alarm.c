/* alarm get, set, off */
#include "chip/power.h"
#include "cli/command.h"
#include "commands/show.h"
#include "commands/show_alarm.h"
#include "store/clock_bytes.h"
#include "time/span.h"
#include "time/when.h"
#include "time/zone.h"

static void show_date_field(struct out *out, const char *key, int field)
{
    if (field >= 0)
        out_int(out, key, field);
    else
        out_null(out, key, "");
}

static void show_next(struct call *call, const struct civil *now, const struct civil *next)
{
    struct out *out = &call->out;
    if (!now || !next) {
        out_null(out, "next", now ? "never" : "unknown");
        out_null(out, "next_unix", "");
        out_null(out, "next_in_s", "");
        return;
    }
    const struct clock_time time = {*next, clock_to_unix(call->clock, next)};
    const int64_t in_s = civil_to_seconds(next) - civil_to_seconds(now);
    out_string(out, "next", show_time_label(call, &time).text);
    out_int(out, "next_unix", time.unix_s);
    out_int(out, "next_in_s", in_s);
    out_words(out, "in", label_of(" (in %s)", span_label(in_s).text).text);
}

static void show_setting(struct call *call, const struct alarm_state *state)
{
    struct out *out = &call->out;
    const struct alarm *alarm = &state->alarm;
    struct label when =
        label_of("%s %s", alarm_label(alarm).text, call->clock->local ? "local time" : "UTC");
    if (alarm->day != ALARM_ANY)
        label_append(&when, " on day %s", alarm->day > 0 ? label_of("%d", alarm->day).text : "??");
    if (alarm->month > 0)
        label_append(&when, " of month %d", alarm->month);

    out_string(out, "alarm", alarm_label(alarm).text);
    show_date_field(out, "day", alarm->day);
    show_date_field(out, "month", alarm->month);
    out_flag(out, "enabled", state->interrupt || state->wake,
             state->wake ? "armed as a wake-up" : "armed", "off");
    out_flag(out, "wake", state->wake, "", "");
    out_words(out, "when", when.text);
}

void show_alarm(struct call *call, const struct alarm_state *state, const struct civil *now)
{
    struct civil next;
    show_setting(call, state);
    const bool fires =
        now && (state->interrupt || state->wake) && alarm_next(&state->alarm, now, &next);
    show_next(call, now, fires ? &next : NULL);
}

/* The kernel keeps a whole date, and fires once. */
static void show_kernel_alarm(struct call *call, const struct civil *time, bool enabled,
                              const struct civil *now)
{
    const struct alarm set = {time->month, time->day, time->hour, time->minute, time->second};
    const struct alarm unset = {ALARM_ANY, ALARM_ANY, ALARM_INVALID, ALARM_INVALID, ALARM_INVALID};
    show_setting(call, &(struct alarm_state){time->year ? set : unset, enabled, false});
    const bool fires =
        now && enabled && time->year && civil_to_seconds(time) > civil_to_seconds(now);
    show_next(call, now, fires ? time : NULL);
}

static void print_alarm(struct call *call)
{
    out_string(&call->out, "timescale", call->clock->local ? "local" : "utc");
    out_line(&call->out, "alarm: {when}\nstate: {enabled}\nnext:  {next}{in}");
}

enum status show_current_alarm(struct call *call)
{
    struct clock_time now;
    const enum status timed = clock_read(call->clock, &now);
    if (timed == STATUS_UNREACHABLE)
        return timed;

    if (call->clock->kernel) {
        struct civil time;
        bool enabled;
        TRY(kernel_read_alarm(call->clock->kernel, &time, &enabled));
        show_kernel_alarm(call, &time, enabled, timed == STATUS_OK ? &now.shown : NULL);
    } else {
        struct alarm_state state;
        TRY(alarm_read(call->rtc, &state));
        show_alarm(call, &state, timed == STATUS_OK ? &now.shown : NULL);
    }
    print_alarm(call);
    return STATUS_OK;
}

/* A pattern is typed in local time. Shifting it into UTC must not need a carry out of a star. */
static enum status shift_pattern(struct call *call, int64_t now_s, struct alarm *alarm)
{
    const int offset_min = call->clock->local ? 0 : zone_offset(now_s) / 60;
    if (alarm->minute == ALARM_ANY && alarm->hour != ALARM_ANY && offset_min % 60)
        return FAIL(
            &call->diag, STATUS_USAGE,
            "the clock keeps UTC, in which that local hour straddles two; give the minutes too");
    const int minutes = MAX(alarm->hour, 0) * 60 + MAX(alarm->minute, 0) - offset_min + 2 * 24 * 60;
    if (alarm->hour != ALARM_ANY)
        alarm->hour = minutes / 60 % 24;
    if (alarm->minute != ALARM_ANY)
        alarm->minute = minutes % 60;
    return STATUS_OK;
}

/* Times count from the RTC's own now, since that is the clock that will fire. */
static enum status parse_moment(struct call *call, const char *text, const struct clock_time *now,
                                struct civil *shown)
{
    struct when when;
    TRY(when_parse_next(&call->diag, text, now->unix_s, &when));
    if (when.unix_s <= now->unix_s)
        return FAIL(&call->diag, STATUS_USAGE, "%s is not in the future: the clock reads %s",
                    zone_label(when.unix_s).text, zone_label(now->unix_s).text);
    /* A local clock is not moved for daylight saving while it counts off a span. */
    *shown = when.kind == WHEN_RELATIVE
                 ? civil_from_seconds(civil_to_seconds(&now->shown) + when.unix_s - now->unix_s)
                 : clock_to_shown(call->clock, when.unix_s);
    return STATUS_OK;
}

static enum status arm_through_kernel(struct call *call, const struct civil *moment,
                                      const struct civil *now)
{
    if (!kernel_alarm_reaches(call->clock->kernel, now, moment))
        return FAIL(&call->diag, STATUS_USAGE,
                    "that is too far ahead: the kernel's driver arms less than a %s ahead on this "
                    "machine, or it would fire early",
                    !call->clock->kernel->has_day_alarm    ? "day"
                    : call->clock->kernel->has_month_alarm ? "year"
                                                           : "month");
    TRY(kernel_write_alarm(call->clock->kernel, moment));
    if (!call_is_dry(call))
        return show_current_alarm(call);
    show_kernel_alarm(call, moment, true, now);
    print_alarm(call);
    return STATUS_OK;
}

static struct kernel_rtc *driver_of(struct call *call)
{
    return call->target->kind == TARGET_MACHINE ? machine_driver(&call->target->machine) : NULL;
}

enum status cancel_kernels_alarm(struct call *call)
{
    struct kernel_rtc *driver = driver_of(call);
    TRY(bank_restore(call->rtc));
    if (!driver && call->target->kind == TARGET_MACHINE && call->target->machine.driver_bound &&
        !call_is_dry(call))
        diag_warn(&call->diag,
                  "the kernel's RTC device is not ours, so an alarm in its queue may come back");
    return driver ? kernel_write_alarm(driver, NULL) : STATUS_OK;
}

void warn_of_kernels_alarms(struct call *call)
{
    const struct machine *machine = &call->target->machine;
    if (call->target->kind == TARGET_MACHINE && machine->driver_bound &&
        (!call_is_dry(call) || driver_of(call)))
        diag_warn(
            &call->diag,
            "the kernel's rtc_cmos driver does not know of this alarm. 'hwclock --show', rtcwake, "
            "chronyd or any other user of %s can erase it, so arm it last; and ACPI may not wake "
            "for it",
            machine->driver_device.text);
}

/* The driver misreads other modes than BCD and 24 hours, and may be a century out. */
static enum status arm_through_driver(struct call *call, const struct civil *now,
                                      struct civil moment, bool *armed)
{
    struct kernel_rtc *driver = call->option[OPT_BACKEND] ? NULL : driver_of(call);
    struct civil its_now;
    uint8_t b;
    TRY(rtc_read(call->rtc, REG_B, &b));
    *armed =
        driver && (b & (B_BINARY | B_24H)) == B_24H && kernel_alarm_reaches(driver, now, &moment);
    if (!*armed)
        return STATUS_OK;
    TRY(bank_restore(call->rtc));
    TRY(kernel_read_time(driver, &its_now));
    moment.year += (int)floor_div(its_now.year - now->year + 50, 100) * 100;
    return kernel_write_alarm(driver, &moment);
}

/* `moment` is NULL for a pattern. */
static enum status arm_registers(struct call *call, const struct alarm *alarm, bool as_wake,
                                 const struct civil *now, const struct civil *moment)
{
    struct alarm_state old;
    bool queued = false;
    TRY(alarm_read(call->rtc, &old));
    if (moment && !as_wake && !(alarm->day != ALARM_ANY && part_has(call->rtc->part, PART_BANK1)))
        TRY(arm_through_driver(call, now, *moment, &queued));
    if (!queued)
        TRY(cancel_kernels_alarm(call));
    if (!queued || call_is_dry(call))
        TRY(clock_bytes_set_alarm(call->store, alarm));
    else if (old.wake)
        TRY(rtc_modify(call->rtc, REG_4B, XB_WIE, 0));
    if (as_wake)
        TRY(power_enable_aux(call->rtc));

    if (as_wake ? old.interrupt : old.wake)
        diag_note(&call->diag, "this replaces the %s that was armed: the two share their registers",
                  as_wake ? "alarm" : "wake-up");
    if (!as_wake && alarm->day != ALARM_ANY && part_has(call->rtc->part, PART_BANK1))
        diag_note(&call->diag,
                  "more than a day ahead, this uses the wake-up alarm, which also drives PWR");
    if (!queued)
        warn_of_kernels_alarms(call);
    return show_current_alarm(call);
}

enum status arm_from_operands(struct call *call, bool as_wake)
{
    const struct label text = call_joined(call);
    const bool pattern = alarm_is_pattern(text.text);
    struct clock_time now;
    struct alarm alarm;
    struct civil moment;
    if (pattern && as_wake)
        return FAIL(&call->diag, STATUS_USAGE,
                    "a wake-up needs one moment: the date alarm has no don't-care code");
    if (pattern)
        TRY(alarm_parse_pattern(&call->diag, text.text, &alarm));
    TRY(call_open_timed(call));
    if (as_wake)
        TRY(rtc_require(call->rtc, PART_BANK1, "power control"));
    if (pattern)
        TRY(rtc_require_registers(call->rtc, "a repeating alarm"));
    TRY(clock_read(call->clock, &now));
    if (pattern) {
        TRY(shift_pattern(call, now.unix_s, &alarm));
        return arm_registers(call, &alarm, false, &now.shown, NULL);
    }

    TRY(parse_moment(call, text.text, &now, &moment));
    if (call->clock->kernel)
        return arm_through_kernel(call, &moment, &now.shown);
    TRY(alarm_for_moment(call->rtc, &now.shown, &moment, as_wake, &alarm));
    TRY(arm_registers(call, &alarm, as_wake, &now.shown, &moment));
    if (clock_read(call->clock, &now) == STATUS_OK &&
        civil_to_seconds(&now.shown) >= civil_to_seconds(&moment))
        diag_warn(&call->diag,
                  "that moment came while the alarm was being set, and may have been missed");
    return STATUS_OK;
}

static enum status run_get(struct call *call)
{
    TRY(call_open_timed(call));
    return show_current_alarm(call);
}

static enum status run_set(struct call *call)
{
    return arm_from_operands(call, false);
}

static enum status run_off(struct call *call)
{
    struct alarm_state old;
    TRY(call_open_timed(call));
    if (call->clock->kernel) {
        struct civil time;
        struct clock_time now;
        bool enabled;
        TRY(kernel_write_alarm(call->clock->kernel, NULL));
        if (!call_is_dry(call))
            return show_current_alarm(call);
        TRY(kernel_read_alarm(call->clock->kernel, &time, &enabled));
        show_kernel_alarm(call, &time, false,
                          clock_read(call->clock, &now) == STATUS_OK ? &now.shown : NULL);
        print_alarm(call);
        return STATUS_OK;
    }
    TRY(alarm_read(call->rtc, &old));
    TRY(alarm_disarm(call->rtc));
    TRY(cancel_kernels_alarm(call));
    if (old.wake)
        diag_note(&call->diag, "the wake-up is off too: the two share their registers");
    return show_current_alarm(call);
}

const struct command alarm_commands[] = {
    {"alarm", "get", .run = run_get, .summary = "show the alarm, and when it fires next",
     .examples = "alarm get"},
    {"alarm", "set", "WHEN", 1, ANY_NUMBER, .writes = true, .run = run_set,
     .summary = "arm the alarm, replacing any other",
     .details = "WHEN is a local time of day, a pattern with * for any, a span from the RTC's\n"
                "own now, or a date and time. A moment that the chip would reach early, for\n"
                "want of a date alarm, is refused. Where the kernel's driver has the chip too, a\n"
                "single moment is armed through it, unless --backend names the ports.",
     .examples =
         "alarm set 07:30:00\nalarm set '*:15:00'\nalarm set +10min\nalarm set tomorrow 07:00"},
    {"alarm", "off", .writes = true, .run = run_off, .summary = "disarm the alarm",
     .examples = "alarm off"},
    {0},
};
