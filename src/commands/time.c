/* time get, set, hctosys, systohc, systz, compare, drift, adjust */
#include "base/number.h"
#include "clock/drift.h"
#include "clock/sync.h"
#include "clock/systz.h"
#include "clock/timescale.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "os/hostclock.h"
#include "time/span.h"
#include "time/when.h"
#include "time/zone.h"

static enum status open_for_ticks(struct call *call)
{
    hostclock_tighten_sleeps();
    return call_open_timed(call);
}

/* For a user who may not open the RTC. The kernel decides the century. */
static enum status read_public_time(struct call *call, struct clock_time *time)
{
    struct rtc_time_reading reading = {0};
    const char *adjfile = call->option[OPT_ADJFILE];
    TRY(machine_read_public_time(&call->diag, &reading.time));
    *call->clock =
        (struct clock){.diag = &call->diag, .adjfile = adjfile ? adjfile : machine_adjtime_path};
    TRY(call_load_timescale(call));
    if (reading.time.year < 2000)
        diag_warn(&call->diag,
                  "the kernel may have ignored the century, so the year may be %d; root can tell",
                  reading.time.year + 100);
    *time = clock_time_read_as(call->clock, &reading);
    return STATUS_OK;
}

static enum status read_time(struct call *call, struct clock_time *time)
{
    const enum status status = call_open(call);
    if (status == STATUS_UNREACHABLE && !call_has(call, OPT_CENTURY) && !call_has(call, OPT_FADT))
        return read_public_time(call, time);
    TRY(status);
    TRY(call_load_timescale(call));
    return clock_read(call->clock, time);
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
    TRY(read_time(call, &time));
    if (time.stopped)
        diag_warn(&call->diag,
                  "in this image the clock is stopped (%s), though emulators often save it so",
                  time.stopped);

    if (pattern && format == FORMAT_STRFTIME &&
        !zone_format(time.unix_s, !call->clock->zoneless || call->clock->local, pattern + 1, text,
                     sizeof text))
        return BAD_INPUT(&call->diag,
                         "that format is too long: the result has to be under %zu bytes",
                         sizeof text);
    show_time(call, time);
    if (format != FORMAT_STRFTIME) {
        out_line(&call->out, format == FORMAT_ISO ? "{time}" : "{unix}");
        return STATUS_OK;
    }
    out_string(&call->out, "formatted", text);
    out_raw(&call->out, (const uint8_t *)text, strlen(text)); /* raw, so tabs stay */
    out_text(&call->out, "%s", "");
    return STATUS_OK;
}

static enum status run_set(struct call *call)
{
    struct label typed = call_joined(call);
    struct when when;
    /* Check the text now. It is parsed again after opening the target, as "now" may have moved. */
    TRY(when_parse(&call->diag, typed.text, hostclock_wall_ns() / NS_PER_S, &when));
    TRY(call_open_timed(call));
    TRY(call_ask_for_now(call, &typed));
    TRY(sync_set(call->clock, typed.text, &when.unix_s));
    show_time(call, clock_time_at(call->clock, when.unix_s));
    out_line(&call->out, "{time}");
    return STATUS_OK;
}

static enum status open_with_limits(struct call *call, struct limits *limits)
{
    *limits = (struct limits){0};
    TRY(options_limits(&call->diag, call->option, limits));
    return open_for_ticks(call);
}

static enum status run_hctosys(struct call *call)
{
    struct out *out = &call->out;
    struct sync_step step;
    struct limits limits;
    TRY(open_with_limits(call, &limits));
    TRY(sync_to_system(call->clock, call_has(call, OPT_QUICK), &limits, &step));
    call->acts = step.made;

    show_time(call, clock_time_at(call->clock, step.unix_s));
    out_seconds(out, "step_s", step.step_ns);
    out_seconds(out, "drift_correction_s", step.correction_ns);
    out_flag(out, "system_clock_set", step.made, "set", "would be set");
    out_line(out, "system clock {system_clock_set} to {time}, a step of {step_s} s");
    return STATUS_OK;
}

static void show_alignment(struct call *call, const struct alignment *alignment)
{
    struct out *out = &call->out;
    show_time(call, clock_time_at(call->clock, alignment->unix_s));
    if (alignment->measured)
        out_seconds(out, "error_s", alignment->error_ns);
    else
        out_null(out, "error_s", "");
    out_words(out, "set", call_is_dry(call) ? "would be set" : "set");
    out_line(out, alignment->measured ? "RTC {set} to {time}; measured error {error_s} s"
                                      : "RTC {set} to {time}");
}

static enum status run_systohc(struct call *call)
{
    struct alignment alignment;
    struct limits limits;
    TRY(open_with_limits(call, &limits));
    TRY(sync_from_system(call->clock, call_has(call, OPT_VERIFY), call_has(call, OPT_UPDATE_DRIFT),
                         &limits, &alignment));
    show_alignment(call, &alignment);
    return STATUS_OK;
}

static enum status run_systz(struct call *call)
{
    struct out *out = &call->out;
    const bool is_machine = !call_has(call, OPT_IMAGE) && !target_fake_path(call->option);
    const struct systz_request request = {.adjfile = call_has(call, OPT_ADJFILE)
                                                         ? call->option[OPT_ADJFILE]
                                                     : is_machine ? machine_adjtime_path
                                                                  : NULL,
                                          .timescale = options_timescale(call->option),
                                          .rehearse = !is_machine || call_is_dry(call)};
    struct systz_result result;
    TRY(systz_tell_kernel(&call->diag, &request, &result));
    call->acts = !request.rehearse;
    if (request.rehearse)
        diag_note(&call->diag, "the kernel's zone is never set %s",
                  is_machine ? "in a dry run" : "from a fake or an image");

    const int minutes = abs(result.offset_s / 60);
    out_string(out, "zone",
               TEXT("%c%02d:%02d", result.offset_s < 0 ? '-' : '+', minutes / 60, minutes % 60));
    out_int(out, "zone_offset_s", result.offset_s);
    out_string(out, "timescale", result.local ? "local" : "utc");
    out_int(out, "step_s", result.step_s);
    out_flag(out, "zone_set", call->acts, "set", "would be set");
    out_words(out, "scale", result.local ? "local time" : "UTC");
    out_line(out, result.step_s ? "kernel's zone {zone_set} to {zone}; the RTC keeps {scale}, so "
                                  "the system clock moved by {step_s} s"
                                : "kernel's zone {zone_set} to {zone}; the RTC keeps {scale}");
    return STATUS_OK;
}

static enum status run_compare(struct call *call)
{
    struct out *out = &call->out;
    struct clock_sample sample;
    TRY(open_for_ticks(call));
    TRY(clock_require_system(call->clock, "'time compare'"));
    TRY(align_measure(call->clock, &sample));
    const int64_t offset_ns = align_offset_ns(&sample);
    show_time(call, sample.time);
    out_seconds(out, "offset_s", offset_ns);
    out_seconds(out, "uncertainty_s", sample.tick.uncertainty_ns + NS_PER_US / 2);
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
    if (call_has(call, OPT_FOR))
        TRY(span_parse_forward(&call->diag, call->option[OPT_FOR], &span_ns));
    if (span_ns < DRIFT_SHORTEST_NS || span_ns > DRIFT_LONGEST_NS)
        return BAD_INPUT(&call->diag,
                         "--for has to be from 3s to 30d; a minute or more gives a useful figure");
    TRY(open_for_ticks(call));
    if (call_has(call, OPT_SAVE))
        TRY(timescale_require_saving(call->clock, "--save"));
    TRY(drift_measure(call->clock, span_ns, &drift));
    if (call_has(call, OPT_SAVE))
        TRY(timescale_save_drift(call->clock, round_div(-drift.ppb * S_PER_DAY, NS_PER_US)));
    call->acts = call_has(call, OPT_SAVE) && !call_is_dry(call);

    out_fixed(out, "ppm", drift.ppb, 3);
    out_fixed(out, "error_ppm", drift.error_ppb, 3);
    out_fixed(out, "seconds_per_day", round_div(drift.ppb * S_PER_DAY, 100 * NS_PER_US), 4);
    out_fixed(out, "error_seconds_per_day", round_div(drift.error_ppb * S_PER_DAY, 100 * NS_PER_US),
              4);
    out_int(out, "ticks", drift.ticks);
    out_flag(out, "saved", call->acts, "; saved", "");
    out_words(out, "way", drift.ppb < 0 ? "slow" : "fast");
    out_line(out,
             "{ppm} ppm +/- {error_ppm}, or {seconds_per_day} s a day +/- {error_seconds_per_day}: "
             "the RTC runs {way} ({ticks} ticks{saved})");
    return STATUS_OK;
}

static enum status run_adjust(struct call *call)
{
    struct alignment alignment;
    int64_t correction_ns;
    TRY(open_for_ticks(call));
    TRY(sync_adjust(call->clock, &correction_ns, &alignment));
    if (alignment.written)
        show_alignment(call, &alignment);
    out_seconds(&call->out, "correction_s", correction_ns);
    out_flag(&call->out, "adjusted", alignment.written, "", "");
    out_line(&call->out, alignment.written
                             ? "corrected by {correction_s} s"
                             : "nothing to adjust: the known drift comes to under 1 ms");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"time", "get", .options = WITH(OPT_FORMAT), .formats = "iso|unix|+STRFTIME", .run = run_get,
     .summary = "print the time, in the local zone",
     .details = "It never waits for a tick, and needs no root. An image's time is printed as\n"
                "stored.",
     .examples = "time get\ntime get --format unix\ntime get --format '+%A %H:%M'"},
    {"time", "set", "TIME", 1, ANY_NUMBER, .writes = true, .run = run_set,
     .choices = "now|today|tomorrow", .summary = "set the time, and start a stopped clock",
     .details = "TIME is local unless it has a zone. It may be ISO 8601, '4 July 2031 3:30pm',\n"
                "the output of date or hwclock, @SECONDS, now, or a span from now. The chip\n"
                "keeps its modes. For the system's time to the microsecond, use 'time systohc'.",
     .examples =
         "time set now\ntime set 2031-07-04 15:30\ntime set 2031-07-04T15:30:00Z\ntime set +5min"},
    {"time", "hctosys", .options = WITH(OPT_NOT_BEFORE, OPT_FLOOR, OPT_CEILING, OPT_QUICK),
     .run = run_hctosys, .summary = "set the system clock from the RTC",
     .details = "It waits for one tick, applies the drift in the adjtime file, and tells the\n"
                "kernel the time zone. With a fake or an image it only says what it would do.",
     .examples = "time hctosys\ntime hctosys --quick --not-before 2024-01-01"},
    {"time", "systohc",
     .options = WITH(OPT_NOT_BEFORE, OPT_FLOOR, OPT_CEILING, OPT_VERIFY, OPT_UPDATE_DRIFT),
     .writes = true, .run = run_systohc, .summary = "set the RTC from the system clock",
     .details = "The RTC's ticks are made to fall on the system's seconds, and the adjtime file\n"
                "is updated. A system clock that NTP keeps right is not held to --floor.",
     .examples = "time systohc\ntime systohc --verify"},
    {"time", "systz", .run = run_systz, .summary = "tell the kernel the time zone",
     .details = "It does not read the RTC. If the RTC keeps local time, the first call after boot\n"
                "makes the kernel shift the system clock to UTC. With a fake or an image it only\n"
                "says what it would do.",
     .examples = "time systz\ntime systz --localtime --dry-run"},
    {"time", "compare", .run = run_compare,
     .summary = "measure the RTC's offset from the system clock", .examples = "time compare"},
    {"time", "drift", .options = WITH(OPT_FOR, OPT_SAVE), .run = run_drift,
     .summary = "measure how fast or slow the RTC runs",
     .details = "It fits a line through the ticks, for a minute unless told otherwise.",
     .examples = "time drift\ntime drift --for 10min --save --adjfile adjtime"},
    {"time", "adjust", .writes = true, .run = run_adjust,
     .summary = "correct the RTC for its known drift", .examples = "time adjust --adjfile adjtime"},
};

const struct command_group time_commands = {commands, COUNT(commands)};
