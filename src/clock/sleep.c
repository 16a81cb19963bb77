#include "clock/sleep.h"

#include "chip/power.h"
#include "os/file.h"
#include "os/process.h"

/* An alarm that comes while the machine is still going to sleep wakes nothing. */
enum { SHORTEST_SLEEP_S = 2 };

static enum status check_span(struct clock *clock, int64_t left_s)
{
    return left_s >= SHORTEST_SLEEP_S
               ? STATUS_OK
               : BAD_INPUT(clock->diag,
                           "not sleeping: the alarm would come before the machine is asleep");
}

/* Validate the request before arming, so that a refusal leaves the current alarm in place. */
static enum status check_clock(struct clock *clock, const struct alarm_request *request)
{
    struct power_state power = {.xa = XA_VRT2};
    /* Allow one second for the check that the clock ticks. */
    TRY(check_span(clock, civil_to_seconds(request->moment) - civil_to_seconds(&request->now) - 1));
    if (request->as_wake)
        TRY(power_read(clock->rtc, &power));
    if (!(power.xa & XA_VRT2))
        return MISBEHAVED(clock->diag, "not shutting down: the wake-up cannot work, as %s",
                          power_obstacle_text(POWER_AUX_FLAT));
    return STATUS_OK;
}

static enum status check_armed(struct clock *clock, int64_t wanted_s, struct alarm_view *alarm)
{
    TRY(alarms_view(clock, alarm));
    if (!alarm->fires || llabs(alarm->next.unix_s - wanted_s) > 1)
        return MISBEHAVED(clock->diag,
                          "not sleeping: the alarm did not hold, or its moment has passed");
    return check_span(clock, alarm->next_in_s);
}

/* Flush the disks before checking the alarm, since a flush can outlast the requested sleep. */
static enum status go_to_sleep(struct clock *clock, const char *mode, int64_t wanted_s,
                               struct sleep_result *result)
{
    const bool for_real = clock->machine && !clock_is_dry(clock);
    struct tick tick;
    TRY(diag_within(clock->diag, clock->ops.find_tick(clock, 0, &tick), "not sleeping: "));
    TRY(bank_restore(clock->rtc));
    if (for_real)
        file_sync_all();
    TRY(check_armed(clock, wanted_s, &result->alarm));
    if (!for_real) {
        diag_note(clock->diag, "this machine is never put to sleep %s",
                  clock->machine ? "in a dry run" : "from a fake");
        return STATUS_OK;
    }
    TRY(bank_restore(clock->rtc));
    TRY(interrupt_check(clock->diag));
    TRY(machine_sleep(clock->diag, mode));
    result->slept = true;
    if (strcmp(mode, "off") == 0)
        return STATUS_OK;

    TRY(bus_yield(clock->rtc->bus, 0)); /* what the bus remembers of the chip is out of date */
    TRY(clock_read(clock, &result->woke_at));
    result->woke = true;
    result->by_alarm = result->woke_at.unix_s >= wanted_s;
    return STATUS_OK;
}

static bool uses_wake_up(const struct clock *clock, const char *mode)
{
    return strcmp(mode, "off") == 0 && rtc_has_bank1(clock->rtc);
}

enum status sleep_check_mode(struct clock *clock, const char *mode)
{
    TRY(clock_require_ticks(clock, "sleeping"));
    if (!clock->machine)
        return STATUS_OK;
    TRY(machine_check_sleep(clock->diag, mode));
    return uses_wake_up(clock, mode) ? STATUS_OK : machine_check_wakeup(clock->machine);
}

enum status sleep_arm(struct clock *clock, const char *mode, struct alarm_request *request)
{
    request->as_wake = uses_wake_up(clock, mode);
    TRY(check_clock(clock, request));
    return clock->ops.set_alarm(clock, request);
}

enum status sleep_enter(struct clock *clock, const char *mode, const struct civil *moment,
                        struct sleep_result *result)
{
    *result = (struct sleep_result){0};
    const enum status status =
        go_to_sleep(clock, mode, clock_time_showing(clock, moment).unix_s, result);
    if ((status == STATUS_OK && !result->woke) || clock_is_dry(clock))
        return status;
    const struct diag cause = *clock->diag;
    const enum status cancelled = clock->ops.cancel_alarm(clock);
    if (status == STATUS_OK)
        return cancelled;
    *clock->diag = cause;
    diag_aftermath(clock->diag, ". The alarm %s",
                   cancelled == STATUS_OK ? "is off" : "may be left armed");
    return status;
}

enum status sleep_until(struct clock *clock, const char *when, const char *mode,
                        struct sleep_result *result)
{
    struct civil moment;
    struct alarm_request request = {.moment = &moment};
    if (clock_ticks(clock) && alarm_is_pattern(when))
        return BAD_INPUT(clock->diag, "sleeping needs one moment to wake at, and no pattern");
    TRY(sleep_check_mode(clock, mode));
    TRY(alarms_find_moment(clock, when, &request.now, &moment));
    if (strcmp(mode, "off") == 0 && clock->machine &&
        clock_time_showing(clock, &moment).unix_s <
            bus_now_ns(clock->rtc->bus, BUS_WALL) / NS_PER_S)
        return BAD_INPUT(clock->diag,
                         "not shutting down: the RTC is behind the system clock, and a shutdown "
                         "that sets it would skip the alarm. Run 'rtctool time systohc' first");
    TRY(sleep_arm(clock, mode, &request));
    return sleep_enter(clock, mode, &moment, result);
}

enum status sleep_stay_awake(struct clock *clock, const struct civil *moment)
{
    struct clock_time now;
    struct tick tick;
    if (!clock->machine || clock_is_dry(clock))
        return STATUS_OK;
    for (;;) {
        TRY(clock_read(clock, &now));
        const int64_t left_s = civil_to_seconds(moment) - civil_to_seconds(&now.shown);
        if (left_s <= 0)
            return clock->ops.cancel_alarm(clock);
        /* Look again each minute, in case the machine was suspended meanwhile. */
        TRY(bank_restore(clock->rtc));
        bus_sleep(clock->rtc->bus, MIN(left_s - 1, 60) * NS_PER_S);
        TRY(interrupt_check(clock->diag));
        TRY(clock->ops.find_tick(clock, 0, &tick));
    }
}
