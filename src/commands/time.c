/* time get, set, hctosys, systohc, compare, drift, adjust */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/hostclock.h"
#include "chip/rtc_time.h"
#include "cli/command.h"
#include "cli/complete.h"
#include "clock/align.h"
#include "clock/drift.h"
#include "commands/adjfile.h"
#include "commands/show.h"
#include "host/sysclock.h"
#include "time/span.h"
#include "time/when.h"
#include "time/zone.h"

static bool on_hardware(const struct call *call)
{
    return call->target->kind == TARGET_MACHINE;
}

static enum status open_for_ticks(struct call *call)
{
    sysclock_tighten_sleeps();
    return call_open_timed(call);
}

static void show_unix_time(struct call *call, int64_t unix_s)
{
    show_time(call, &(struct clock_time){clock_to_shown(call->clock, unix_s), unix_s});
}

static void warn_of_stopped_image(struct call *call)
{
    uint8_t a;
    uint8_t b;
    if (rtc_read(call->rtc, REG_A, &a) == STATUS_OK &&
        rtc_read(call->rtc, REG_B, &b) == STATUS_OK &&
        ((a & (A_DV2 | A_DV1)) != A_DV1 || b & B_SET))
        diag_warn(&call->diag,
                  "in this image the clock is stopped (%s), though emulators often save it so",
                  b & B_SET   ? "SET is on"
                  : a & A_DV1 ? "the divider is held"
                              : "the oscillator is off");
}

static enum status run_get(struct call *call)
{
    enum { FORMAT_ISO, FORMAT_UNIX, FORMAT_STRFTIME };
    const char *pattern = call->option[OPT_FORMAT];
    size_t format = FORMAT_STRFTIME;
    struct clock_time time;
    char text[1024];
    if (!pattern || *pattern != '+')
        TRY(call_format(call, &format));
    TRY(call_open_timed(call));
    TRY(clock_read(call->clock, &time));
    const bool as_stored = call->target->kind == TARGET_IMAGE;
    if (as_stored)
        warn_of_stopped_image(call);

    if (pattern && format == FORMAT_STRFTIME &&
        !zone_format(time.unix_s, !as_stored || call->clock->local, pattern + 1, text, sizeof text))
        return FAIL(&call->diag, STATUS_USAGE,
                    "that format is too long: the result has to be under %zu bytes", sizeof text);
    show_time(call, &time);
    if (format != FORMAT_STRFTIME) {
        out_line(&call->out, format == FORMAT_ISO ? "{time}" : "{unix}");
        return STATUS_OK;
    }
    out_string(&call->out, "formatted", text);
    out_raw(&call->out, (const uint8_t *)text,
            strlen(text)); /* the user's own text, tabs and all */
    out_text(&call->out, "%s", "");
    return STATUS_OK;
}

static enum status run_set(struct call *call)
{
    struct when when;
    int64_t late_ns;
    TRY(when_parse(&call->diag, call_joined(call).text, hostclock_wall_ns() / NS_PER_S, &when));
    TRY(call_open_timed(call));
    /* Again, now that the lock is ours: "now" may have moved on. */
    TRY(when_parse(&call->diag, call_joined(call).text, hostclock_wall_ns() / NS_PER_S, &when));
    TRY(clock_write(call->clock, when.unix_s, 0, &late_ns));
    if (on_hardware(call) && sysclock_is_synchronised())
        diag_warn(&call->diag, "the system clock is NTP-synchronised, so the kernel will overwrite "
                               "this time with its own within 11 minutes");
    if (call->target->adjtime.exists)
        TRY(adjfile_record_setting(call, when.unix_s, 0, true));
    show_unix_time(call, when.unix_s);
    out_line(&call->out, "{time}");
    return STATUS_OK;
}

static enum status parse_not_before(struct call *call, int64_t *unix_s)
{
    const char *text = call->option[OPT_NOT_BEFORE];
    struct stat file;
    struct when when;
    *unix_s = INT64_MIN;
    if (!text)
        return STATUS_OK;
    if (stat(text, &file) == 0) {
        *unix_s = file.st_mtime;
        return STATUS_OK;
    }
    if (*text == '/' || *text == '.')
        return FAIL(&call->diag, STATUS_UNREACHABLE, "--not-before: there is no file %s", text);
    TRY(when_parse(&call->diag, text, hostclock_wall_ns() / NS_PER_S, &when));
    *unix_s = when.unix_s;
    return STATUS_OK;
}

/* Without a tick, the middle of the second is the best guess. */
static enum status sample_quickly(struct call *call, struct clock_sample *sample)
{
    struct bus *bus = call->rtc->bus;
    TRY(clock_read(call->clock, &sample->time));
    sample->tick = (struct tick){bus_now_ns(bus, BUS_STEADY) - NS_PER_S / 2, NS_PER_S / 2};
    sample->wall_ns = bus_now_ns(bus, BUS_WALL) - NS_PER_S / 2;
    return STATUS_OK;
}

static enum status run_hctosys(struct call *call)
{
    struct out *out = &call->out;
    struct clock_sample sample;
    int64_t not_before_s;
    TRY(parse_not_before(call, &not_before_s));
    TRY(open_for_ticks(call));
    TRY(sample_quickly(call, &sample));
    if (sample.time.unix_s < not_before_s)
        return FAIL(
            &call->diag, STATUS_NO_TIME,
            "the clock reads %s, before the limit of %s, so it has probably lost power. The "
            "system clock was left alone",
            zone_label(sample.time.unix_s).text, zone_label(not_before_s).text);
    if (!call->option[OPT_QUICK] && call->target->kind != TARGET_IMAGE)
        TRY(align_measure(call->clock, &sample));

    const int64_t correction_ns = adjtime_correction_ns(&call->target->adjtime, sample.time.unix_s);
    const int64_t true_ns = sample.time.unix_s * NS_PER_S + correction_ns;
    const bool sets = on_hardware(call) && !call_is_dry(call);
    if (sets) {
        TRY(sysclock_set_zone(&call->diag, zone_offset(sample.time.unix_s), call->clock->local));
        TRY(sysclock_set(&call->diag, true_ns, sample.tick.steady_ns));
        call->acts = true;
    } else {
        diag_note(&call->diag, "the system clock is never set %s",
                  on_hardware(call) ? "in a dry run" : "from a fake or an image");
    }
    show_unix_time(call,
                   floor_div(true_ns + (call->option[OPT_QUICK] ? NS_PER_S / 2 : 0), NS_PER_S));
    out_real(out, "step_s", (double)(true_ns - sample.wall_ns) / NS_PER_S, 6);
    out_real(out, "drift_correction_s", (double)correction_ns / NS_PER_S, 6);
    out_flag(out, "system_clock_set", sets, "set", "would be set");
    out_line(out, "system clock {system_clock_set} to {time}, a step of {step_s} s");
    return STATUS_OK;
}

static void show_alignment(struct call *call, const struct alignment *alignment)
{
    struct out *out = &call->out;
    show_unix_time(call, alignment->unix_s);
    if (alignment->measured)
        out_real(out, "error_s", (double)alignment->error_ns / NS_PER_S, 6);
    else
        out_null(out, "error_s", "");
    out_words(out, "set", call_is_dry(call) ? "would be set" : "set");
    out_line(out, alignment->measured ? "RTC {set} to {time}; measured error {error_s} s"
                                      : "RTC {set} to {time}");
}

/* Once the clock is written the file has to follow, though a signal cut the measuring short. */
static enum status set_aligned(struct call *call, int64_t offset_ns, bool calibrated)
{
    struct alignment alignment;
    const enum status status =
        align_set(call->clock, offset_ns, call->option[OPT_VERIFY] != NULL, &alignment);
    if (!alignment.written)
        return status;
    TRY(adjfile_record_setting(call, alignment.unix_s, alignment.error_ns, calibrated));
    if (status != STATUS_OK)
        diag_prefix(&call->diag, "the clock was set, but its ticks were not checked: ");
    else
        show_alignment(call, &alignment);
    call->diag.explained = true;
    return status;
}

static enum status run_systohc(struct call *call)
{
    TRY(open_for_ticks(call));
    if (call->option[OPT_UPDATE_DRIFT]) {
        TRY(adjfile_require(call, "--update-drift"));
        TRY(adjfile_learn_drift(call));
    }
    return set_aligned(call, 0, true);
}

static enum status run_compare(struct call *call)
{
    struct out *out = &call->out;
    struct clock_sample sample;
    TRY(open_for_ticks(call));
    TRY(align_measure(call->clock, &sample));
    const int64_t offset_ns = align_offset_ns(&sample);
    show_time(call, &sample.time);
    out_real(out, "offset_s", (double)offset_ns / NS_PER_S, 6);
    out_real(out, "uncertainty_s", (double)(sample.tick.uncertainty_ns + NS_PER_US / 2) / NS_PER_S,
             6);
    out_line(out, offset_ns < 0
                      ? "{offset_s} s +/- {uncertainty_s}: the RTC is behind the system clock"
                      : "+{offset_s} s +/- {uncertainty_s}: the RTC is ahead of the system clock");
    return STATUS_OK;
}

static enum status run_drift(struct call *call)
{
    struct out *out = &call->out;
    int64_t span_ns = 60 * NS_PER_S;
    struct drift drift;
    if (call->option[OPT_FOR])
        TRY(span_parse_forward(&call->diag, call->option[OPT_FOR], &span_ns));
    if (span_ns < DRIFT_SHORTEST_NS || span_ns > DRIFT_LONGEST_NS)
        return FAIL(&call->diag, STATUS_USAGE,
                    "--for has to be from 3s to 30d; a minute or more gives a useful figure");
    TRY(open_for_ticks(call));
    if (call->option[OPT_SAVE])
        TRY(adjfile_require(call, "--save"));
    if (on_hardware(call) && !sysclock_is_synchronised())
        diag_warn(
            &call->diag,
            "the system clock is not NTP-synchronised, so its own drift will be in the result");
    TRY(drift_measure(call->clock, span_ns, &drift));

    const double per_day_s = S_PER_DAY / 1e6;
    if (call->option[OPT_SAVE])
        TRY(adjfile_save_drift(call, -drift.ppm * per_day_s));
    out_real(out, "ppm", drift.ppm, 3);
    out_real(out, "error_ppm", drift.error_ppm, 3);
    out_real(out, "seconds_per_day", drift.ppm * per_day_s, 4);
    out_real(out, "error_seconds_per_day", drift.error_ppm * per_day_s, 4);
    out_int(out, "ticks", drift.ticks);
    out_flag(out, "saved", call->option[OPT_SAVE] && !call_is_dry(call), "; saved", "");
    out_words(out, "way", drift.ppm < 0 ? "slow" : "fast");
    out_line(out,
             "{ppm} ppm +/- {error_ppm}, or {seconds_per_day} s a day +/- {error_seconds_per_day}: "
             "the RTC runs {way} ({ticks} ticks{saved})");
    return STATUS_OK;
}

static enum status run_adjust(struct call *call)
{
    struct clock_sample sample;
    TRY(open_for_ticks(call));
    TRY(adjfile_require(call, "'time adjust'"));
    TRY(clock_read(call->clock, &sample.time));
    const int64_t correction_ns = adjtime_correction_ns(&call->target->adjtime, sample.time.unix_s);
    const bool worthwhile = llabs(correction_ns) >= NS_PER_MS;
    if (worthwhile) {
        TRY(align_measure(call->clock, &sample));
        TRY(set_aligned(call, align_offset_ns(&sample) + correction_ns, false));
    }
    out_real(&call->out, "correction_s", (double)correction_ns / NS_PER_S, 6);
    out_flag(&call->out, "adjusted", worthwhile, "", "");
    out_line(&call->out, worthwhile ? "corrected by {correction_s} s"
                                    : "nothing to adjust: the known drift comes to under 1 ms");
    return STATUS_OK;
}

static void complete_time(const struct completer *completer, size_t operand)
{
    if (operand == 0)
        complete_list(completer, "now|today|tomorrow");
}

const struct command time_commands[] = {
    {"time", "get", .options = WITH(OPT_FORMAT), .formats = "iso|unix|+STRFTIME", .run = run_get,
     .summary = "print the time, in the local zone",
     .details = "It never waits for a tick. An image's time is printed as stored.",
     .examples = "time get\ntime get --format unix\ntime get --format '+%A %H:%M'"},
    {"time", "set", "TIME", 1, ANY_NUMBER, .writes = true, .run = run_set,
     .complete = complete_time, .summary = "set the time, and start a stopped clock",
     .details = "TIME is local unless it has a zone. It may be ISO 8601, '4 July 2031 3:30pm',\n"
                "the output of date or hwclock, @SECONDS, now, or a span from now. The chip\n"
                "keeps its modes. For the system's time to the microsecond, use 'time systohc'.",
     .examples =
         "time set now\ntime set 2031-07-04 15:30\ntime set 2031-07-04T15:30:00Z\ntime set +5min"},
    {"time", "hctosys", .options = WITH(OPT_NOT_BEFORE) | WITH(OPT_QUICK), .run = run_hctosys,
     .summary = "set the system clock from the RTC",
     .details = "It waits for one tick, applies the drift in the adjtime file, and tells the\n"
                "kernel the time zone. With a fake or an image it only says what it would do.",
     .examples = "time hctosys\ntime hctosys --quick --not-before 2024-01-01"},
    {"time", "systohc", .options = WITH(OPT_VERIFY) | WITH(OPT_UPDATE_DRIFT), .writes = true,
     .run = run_systohc, .summary = "set the RTC from the system clock",
     .details = "The RTC's ticks are made to fall on the system's seconds, and the adjtime file\n"
                "is updated.",
     .examples = "time systohc\ntime systohc --verify"},
    {"time", "compare", .run = run_compare,
     .summary = "measure the RTC's offset from the system clock", .examples = "time compare"},
    {"time", "drift", .options = WITH(OPT_FOR) | WITH(OPT_SAVE), .run = run_drift,
     .summary = "measure how fast or slow the RTC runs",
     .details = "It fits a line through the ticks, for a minute unless told otherwise.",
     .examples = "time drift\ntime drift --for 10min --save --adjfile adjtime"},
    {"time", "adjust", .writes = true, .run = run_adjust,
     .summary = "correct the RTC for its known drift", .examples = "time adjust --adjfile adjtime"},
    {0},
};
