#include "commands/linux/hwclock.h"

#include "clock/sync.h"
#include "clock/timescale.h"
#include "commands/commands.h"
#include "commands/linux/flags.h"
#include "commands/linux/peer.h"
#include "os/hostclock.h"
#include "time/zone.h"

enum hwclock_flag {
    SHOW = FIRST_OWN_FLAG,
    GET,
    SET,
    HCTOSYS,
    SYSTOHC,
    SYSTZ,
    ADJUST,
    UTC,
    LOCALTIME,
    RTC,
    DIRECTISA,
    DATE,
    UPDATE_DRIFT,
    NOADJFILE,
    ADJFILE,
    TEST,
    VERBOSE,
    DEBUG,
};

enum { ONE_FUNCTION = 1, ONE_TIMESCALE = 2, ONE_FILE = 4, NEEDS_FILE = 8 };

static const struct flag flags[] = {
    COMMON_FLAGS,
    [SHOW] = {{"show", 'r', NULL, "print the RTC's time; this is the default"}, ONE_FUNCTION},
    [GET] = {{"get", 0, NULL, "the same, corrected for drift"}, ONE_FUNCTION},
    [SET] = {{"set", 0, NULL, "set the RTC to the time of --date"}, ONE_FUNCTION},
    [HCTOSYS] = {{"hctosys", 's', NULL, "set the system clock from the RTC"}, ONE_FUNCTION},
    [SYSTOHC] = {{"systohc", 'w', NULL, "set the RTC from the system clock"}, ONE_FUNCTION},
    [SYSTZ] = {{"systz", 0, NULL, "tell the kernel the zone; the RTC is not read"}, ONE_FUNCTION},
    [ADJUST] = {{"adjust", 'a', NULL, "correct the RTC for its known drift"}, ONE_FUNCTION},
    [UTC] = {{"utc", 'u', NULL, "the RTC keeps UTC"}, ONE_TIMESCALE},
    [LOCALTIME] = {{"localtime", 'l', NULL, "the RTC keeps local time"}, ONE_TIMESCALE},
    [RTC] = {{"rtc", 'f', "PATH", "go through this device of the kernel's"}, 0},
    [DIRECTISA] = {{"directisa", 0, NULL, "go through the ports only"}, 0},
    [DATE] = {{"date", 0, "TIME", "for --set; local unless it has a zone"}, 0},
    [UPDATE_DRIFT] = {{"update-drift", 0, NULL, "learn the drift while setting the RTC"},
                      NEEDS_FILE},
    [NOADJFILE] = {{"noadjfile", 0, NULL, "use no adjtime file; needs --utc or --localtime"},
                   ONE_FILE | NEEDS_FILE},
    [ADJFILE] = {{"adjfile", 0, "FILE", "in place of /etc/adjtime"}, ONE_FILE},
    [TEST] = {{"test", 0, NULL, "change nothing, and be verbose"}, 0},
    [VERBOSE] = {{"verbose", 'v', NULL, "print details and warnings on standard output"}, 0},
    [DEBUG] = {{"debug", 'D', NULL, "has no effect"}, 0},
    {.spec.name = "predict"},
    {.spec.name = "delay"},
    {.spec.name = "ul-debug", .spec.letter = 'd'},
    {.spec.name = "getepoch"},
    {.spec.name = "setepoch"},
    {.spec.name = "epoch"},
    {.spec.name = "param-get"},
    {.spec.name = "param-set"},
    {.spec.name = "param-index"},
    {.spec.name = "vl-read"},
    {.spec.name = "vl-clear"},
};
_Static_assert(COUNT(flags) <= MOST_FLAGS, "struct given_flags has no room for this table");

static const struct flag_table table = {flags, COUNT(flags)};

struct job {
    struct call *call;
    const char *const *given;
    bool verbose;
    int64_t started_ns; /* by the system clock. --show and --set refer to this moment */
};

static void tell_reading(const struct job *job, const struct clock_time *time)
{
    const struct civil *shown = &time->shown;
    if (job->verbose)
        out_text(&job->call->out,
                 "Hw clock time : %d/%02d/%02d %02d:%02d:%02d = %lld seconds since 1969",
                 shown->year, shown->month, shown->day, shown->hour, shown->minute, shown->second,
                 (long long)time->unix_s);
}

static enum status show(const struct job *job)
{
    struct clock *clock = job->call->clock;
    struct clock_sample sample = {.wall_ns = job->started_ns};
    TRY(clock_ticks(clock) ? align_measure(clock, &sample) : clock_read(clock, &sample.time));
    tell_reading(job, &sample.time);

    int64_t time_ns = job->started_ns + align_offset_ns(&sample);
    if (job->given[GET])
        time_ns += adjtime_correction_ns(&clock->adjtime, sample.time.unix_s);
    const int64_t unix_s = floor_div(time_ns, NS_PER_S);
    const struct label iso = zone_label(unix_s); /* 2031-07-04T17:30:09+02:00 */
    out_text(&job->call->out, "%.10s %.8s.%06d%.6s", iso.text, iso.text + 11,
             (int)((time_ns - unix_s * NS_PER_S) / NS_PER_US), iso.text + 19);
    return STATUS_OK;
}

static enum status set(const struct job *job)
{
    struct clock *clock = job->call->clock;
    struct alignment alignment;
    int64_t unix_s;
    TRY(peer_parse_date(clock->diag, job->given[DATE], job->started_ns / NS_PER_S, &unix_s));
    const int64_t offset_ns = unix_s * NS_PER_S - job->started_ns;
    if (job->given[UPDATE_DRIFT]) {
        TRY(timescale_require_saving(clock, "--update-drift"));
        TRY(timescale_learn_drift_at(clock, offset_ns));
    }
    const enum status status = align_set(clock, offset_ns, false, &alignment);
    if (alignment.written)
        TRY(timescale_record_setting(clock, unix_s, alignment.error_ns, true));
    return status;
}

static enum status hctosys(const struct job *job)
{
    struct clock *clock = job->call->clock;
    struct sync_step step;
    TRY(sync_to_system(clock, false, &(struct limits){0}, &step));
    const struct clock_time read =
        clock_time_at(clock, step.unix_s - floor_div(step.correction_ns, NS_PER_S));
    tell_reading(job, &read);
    return STATUS_OK;
}

static enum status systohc(const struct job *job)
{
    struct alignment alignment;
    return sync_from_system(job->call->clock, false, job->given[UPDATE_DRIFT] != NULL,
                            &(struct limits){0}, &alignment);
}

/* This is `time systz`, without its line of output. */
static enum status systz(const struct job *job)
{
    struct call *call = job->call;
    const struct command *command;
    size_t used;
    TRY(command_find(&call->diag, (const struct command_group *[]){&time_commands, NULL},
                     (char *[]){"time", "systz"}, 2, &command, &used));
    call->out.quiet = call->out.quiet || !job->verbose;
    return command->run(call);
}

/* hwclock leaves a drift of under a second to add up, but still records a new timescale. */
static enum status adjust(const struct job *job)
{
    struct clock *clock = job->call->clock;
    struct clock_time time;
    struct alignment alignment;
    TRY(clock_read(clock, &time));
    tell_reading(job, &time);
    int64_t correction_ns = adjtime_correction_ns(&clock->adjtime, time.unix_s);
    if (llabs(correction_ns) >= NS_PER_S)
        return sync_adjust(clock, &correction_ns, &alignment);
    out_text(&job->call->out, "Needed adjustment is less than one second, so not setting clock.");
    return timescale_record_change(clock);
}

static const struct function {
    enum status (*run)(const struct job *job);
    bool opens_rtc, writes;
} functions[] = {
    [SHOW] = {show, true, false},      [GET] = {show, true, false},
    [SET] = {set, true, true},         [HCTOSYS] = {hctosys, true, false},
    [SYSTOHC] = {systohc, true, true}, [SYSTZ] = {systz, false, false},
    [ADJUST] = {adjust, true, true},
};

/* Checks the flags against each other, and turns them into rtctool's options. */
static enum status translate(struct call *call, const struct given_flags *given)
{
    const char *const *value = given->value;
    if (given->stray)
        return BAD_INPUT(&call->diag, "unexpected '%.60s'; see 'hwclock --help'", given->stray);
    if (value[NOADJFILE] && !value[UTC] && !value[LOCALTIME])
        return BAD_INPUT(&call->diag, "--noadjfile needs --utc or --localtime");
    if (value[UPDATE_DRIFT] && !value[SET] && !value[SYSTOHC])
        return BAD_INPUT(&call->diag, "--update-drift needs --set or --systohc");
    if (value[SET] && !value[DATE])
        return BAD_INPUT(&call->diag, "--set needs --date");

    peer_choose_way(call, OPT_BACKEND, value[DIRECTISA] ? "ioperm" : NULL);
    peer_choose_way(call, OPT_DEVICE, value[RTC]);
    peer_choose_timescale(call, value[UTC] != NULL, value[LOCALTIME] != NULL);
    if (value[NOADJFILE] || value[ADJFILE])
        call->option[OPT_ADJFILE] = value[NOADJFILE] ? "/dev/null" : value[ADJFILE];
    if (value[TEST])
        call->option[OPT_DRY_RUN] = "";
    return STATUS_OK;
}

static enum status open_rtc(struct job *job)
{
    struct call *call = job->call;
    hostclock_tighten_sleeps();
    /* Scripts look for these words. */
    TRY(diag_within(&call->diag, call_open(call),
                    "Cannot access the Hardware Clock via any known method: "));
    job->started_ns = bus_now_ns(call->rtc->bus, BUS_WALL);
    TRY(call_load_timescale(call));
    if (job->verbose) {
        out_text(&call->out, "Using %s.", call->target->name.text);
        out_text(&call->out, "Assuming hardware clock is kept in %s time.",
                 call->clock->local ? "local" : "UTC");
    }
    return STATUS_OK;
}

enum status hwclock_run(struct call *call)
{
    struct given_flags given;
    TRY(flags_parse(call, &table, &given));
    if (given.answered)
        return STATUS_OK;
    TRY(translate(call, &given));

    const struct function *function = &functions[SHOW];
    for (size_t i = SHOW; i < COUNT(functions); i++)
        function = given.value[i] ? &functions[i] : function;
    struct job job = {call, given.value, given.value[VERBOSE] || call_is_dry(call), 0};
    call->writes = function->writes;
    if (job.verbose) {
        out_text(&call->out, "hwclock from rtctool %s", RTCTOOL_VERSION);
        call->diag.stream = &call->out.sink;
    }
    if (function->opens_rtc)
        TRY(open_rtc(&job));
    TRY(call_release(call, function->run(&job)));
    call->diag.stream = NULL; /* the next line has to be the last */
    if (call_is_dry(call))
        out_text(&call->out, "Test mode: nothing was changed.");
    return STATUS_OK;
}

void hwclock_complete(const struct completer *completer)
{
    flags_complete(completer, &table);
}
