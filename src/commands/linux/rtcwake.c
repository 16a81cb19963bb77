#include "commands/linux/rtcwake.h"

#include "base/number.h"
#include "base/suggest.h"
#include "clock/sleep.h"
#include "commands/linux/flags.h"
#include "commands/linux/peer.h"
#include "time/zone.h"

enum rtcwake_flag {
    MODE = FIRST_OWN_FLAG,
    SECONDS,
    TIME,
    DATE,
    AUTO,
    UTC,
    LOCAL,
    ADJFILE,
    DEVICE,
    DRY_RUN,
    LIST_MODES,
    VERBOSE,
};

enum { ONE_TIME = 1, ONE_TIMESCALE = 2 };

static const struct flag flags[] = {
    COMMON_FLAGS,
    [MODE] = {{"mode", 'm', "MODE", "one from --list-modes (default standby)"}, 0},
    [SECONDS] = {{"seconds", 's', "N", "wake this many seconds from now"}, ONE_TIME},
    [TIME] = {{"time", 't', "SECONDS", "wake at this Unix time, by the system clock"}, ONE_TIME},
    [DATE] = {{"date", 0, "TIME", "the same, as a local date and time"}, ONE_TIME},
    [AUTO] = {{"auto", 'a', NULL, "take the timescale from the adjtime file (default)"},
              ONE_TIMESCALE},
    [UTC] = {{"utc", 'u', NULL, "the RTC keeps UTC"}, ONE_TIMESCALE},
    [LOCAL] = {{"local", 'l', NULL, "the RTC keeps local time"}, ONE_TIMESCALE},
    [ADJFILE] = {{"adjfile", 'A', "FILE", "in place of /etc/adjtime"}, 0},
    [DEVICE] = {{"device", 'd', "DEVICE", "the kernel's RTC (default /dev/rtc0)"}, 0},
    [DRY_RUN] = {{"dry-run", 'n', NULL, "leave the alarm as it is, and do not sleep"}, 0},
    [LIST_MODES] = {{"list-modes", 0, NULL, "print the modes that this machine has"}, 0},
    [VERBOSE] = {{"verbose", 'v', NULL, "print details and warnings on standard output"}, 0},
};

static const struct flag_table table = {flags, COUNT(flags)};

/* The kernel's own modes come first, in its order. */
#define MODES "freeze|standby|mem|disk|off|no|on|disable|show"
enum mode { FREEZE, STANDBY, MEM, DISK, OFF, NO, ON, DISABLE, SHOW, MODE_COUNT };

#define LATEST_S INT64_C(100000000000) /* far past any alarm, and safe to calculate with */

struct job {
    struct call *call;
    const char *const *given;
    enum mode mode;
    int64_t number; /* the value of --seconds or --time */
    const char *device;
    struct civil now; /* on the RTC */
    int64_t system_s; /* at the same moment */
};

/* Fri Jul  4 16:40:00 2031 */
static struct label date_label(int64_t unix_s, bool local)
{
    struct label label = {""};
    zone_format(unix_s, local, "%a %b %e %H:%M:%S %Y", label.text, sizeof label.text);
    return label;
}

static enum status list_modes(struct call *call)
{
    struct label line = {""};
    for (enum mode mode = FREEZE; mode < MODE_COUNT; mode++) {
        const struct label name = choice_at(MODES, mode);
        if (mode >= OFF || !peer_has_machine(call) ||
            machine_check_sleep(SILENT, name.text) != STATUS_UNSUPPORTED)
            label_append(&line, "%s ", name.text);
    }
    out_text(&call->out, "%s", line.text);
    return STATUS_OK;
}

static enum status parse_request(struct job *job)
{
    struct diag *diag = &job->call->diag;
    const char *const *given = job->given;
    const char *number = given[SECONDS] ? given[SECONDS] : given[TIME];
    size_t mode = STANDBY;
    if (given[MODE])
        TRY(choice_parse(diag, "mode", given[MODE], MODES, &mode));
    job->mode = (enum mode)mode;
    if (number && (number[strspn(number, " +0123456789")] ||
                   !fixed_scan(number + strspn(number, " "), 0, LATEST_S, &job->number)))
        return BAD_INPUT(diag, "invalid %s argument: '%.40s'", given[TIME] ? "time" : "seconds",
                         number);
    return STATUS_OK;
}

static enum status open_rtc(struct job *job)
{
    struct call *call = job->call;
    TRY(call_open(call));
    struct clock *clock = call->clock;
    call_load_timescale(call); /* a file that cannot be used means UTC */
    if (clock->adjfile && !call_has(call, OPT_UTC) && !call_has(call, OPT_LOCALTIME) &&
        !clock->adjtime.has_timescale)
        out_text(&call->out, "rtcwake: assuming RTC uses UTC ...");
    if (job->given[VERBOSE]) {
        out_text(&call->out, "Using %s time.", clock->local ? "local" : "UTC");
        call->diag.stream = &call->out.sink;
    }
    if (clock->machine && job->mode != NO && job->mode != ON)
        TRY(machine_check_wakeup(clock->machine));
    return STATUS_OK;
}

static enum status read_clocks(struct job *job)
{
    struct call *call = job->call;
    struct clock_time now;
    TRY(clock_read(call->clock, &now));
    job->now = now.shown;
    job->system_s = bus_now_ns(call->rtc->bus, BUS_WALL) / NS_PER_S;
    if (job->given[VERBOSE]) {
        out_text(&call->out, "system clock: %s", zone_label(job->system_s).text);
        out_text(&call->out, "RTC:          %s", zone_label(now.unix_s).text);
    }
    return STATUS_OK;
}

/* Prints what the system clock will read when the alarm fires. */
static enum status show(const struct job *job)
{
    struct call *call = job->call;
    struct alarm_view alarm;
    TRY(alarms_view(call->clock, &alarm));
    if (!alarm.fires) {
        out_text(&call->out, "alarm: off");
        return STATUS_OK;
    }
    const int64_t left_s = civil_to_seconds(&alarm.next.shown) - civil_to_seconds(&job->now);
    out_text(&call->out, "alarm: on  %s",
             date_label(job->system_s + left_s, call->clock->local).text);
    return STATUS_OK;
}

/* Works with a span, so the RTC's error and its timescale make no difference. */
static enum status find_moment(const struct job *job, struct civil *moment)
{
    struct diag *diag = &job->call->diag;
    int64_t wake_s = job->given[SECONDS] ? job->system_s + job->number + 1 : job->number;
    if (job->given[DATE])
        TRY(peer_parse_date(diag, job->given[DATE], job->system_s, &wake_s));
    else if (!job->number)
        return BAD_INPUT(diag, "must provide wake time: give --seconds, --time or --date");
    if (wake_s <= job->system_s)
        return BAD_INPUT(diag, "%s is not in the future: the system clock reads %s",
                         zone_label(wake_s).text, zone_label(job->system_s).text);
    *moment = civil_from_seconds(civil_to_seconds(&job->now) + wake_s - job->system_s);
    return STATUS_OK;
}

static enum status arm_and_sleep(const struct job *job)
{
    struct call *call = job->call;
    struct clock *clock = call->clock;
    const struct label mode = choice_at(MODES, job->mode);
    const bool sleeps = job->mode <= OFF;
    struct civil moment;
    struct sleep_result result;
    TRY(find_moment(job, &moment));
    struct alarm_request request = {.now = job->now, .moment = &moment};
    if (sleeps)
        TRY(sleep_check_mode(clock, mode.text));
    TRY(sleeps ? sleep_arm(clock, mode.text, &request) : clock->ops.set_alarm(clock, &request));

    out_text(&call->out, "rtcwake: wakeup %susing %s at %s",
             sleeps ? TEXT("from \"%s\" ", mode.text) : "", job->device,
             date_label(civil_to_seconds(&moment), false).text);
    if (job->mode == NO)
        return STATUS_OK;
    out_flush(&call->out, SILENT); /* a failure is reported at the end, and stops no sleep */
    return sleeps ? sleep_enter(clock, mode.text, &moment, &result)
                  : sleep_stay_awake(clock, &moment);
}

static enum status act(struct job *job)
{
    TRY(open_rtc(job));
    if (job->mode == DISABLE)
        return job->call->clock->ops.cancel_alarm(job->call->clock);
    TRY(read_clocks(job));
    return job->mode == SHOW ? show(job) : arm_and_sleep(job);
}

enum status rtcwake_run(struct call *call)
{
    struct given_flags given;
    TRY(flags_parse(call, &table, &given));
    const char *const *value = given.value;
    if (given.answered || value[LIST_MODES])
        return given.answered ? STATUS_OK : list_modes(call);
    struct job job = {call, value, .device = value[DEVICE] ? value[DEVICE] : "/dev/rtc0"};
    TRY(parse_request(&job));

    const struct label path = label_of("%s%s", *job.device == '/' ? "" : "/dev/", job.device);
    peer_choose_way(call, OPT_DEVICE, path.text);
    peer_choose_timescale(call, value[UTC] != NULL, value[LOCAL] != NULL);
    if (value[ADJFILE])
        call->option[OPT_ADJFILE] = value[ADJFILE];
    if (value[DRY_RUN])
        call->option[OPT_DRY_RUN] = "";
    call->writes = job.mode != SHOW;
    const enum status status = call_release(call, act(&job));
    call->option[OPT_DEVICE] = NULL; /* it may point to `path` */
    return status;
}

void rtcwake_complete(const struct completer *completer)
{
    flags_complete(completer, &table);
}
