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
static enum status check_clock(struct clock *clock, const struct alarm_request *request, bool off)
{
    struct power_state power = {.xa = XA_VRT2};
    const int64_t wanted_s = clock_time_showing(clock, request->moment).unix_s;
    /* Allow one second for the check that the clock ticks. */
    TRY(check_span(clock, civil_to_seconds(request->moment) - civil_to_seconds(&request->now) - 1));
    if (off && clock->machine && wanted_s < bus_now_ns(clock->rtc->bus, BUS_WALL) / NS_PER_S)
        return BAD_INPUT(clock->diag,
                         "not shutting down: the RTC is behind the system clock, and a shutdown "
                         "that sets it would skip the alarm. Run 'rtctool time systohc' first");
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

enum status sleep_until(struct clock *clock, const char *when, const char *mode,
                        struct sleep_result *result)
{
    const bool off = strcmp(mode, "off") == 0, as_wake = off && rtc_has_bank1(clock->rtc);
    struct civil moment;
    struct alarm_request request = {.moment = &moment, .as_wake = as_wake};
    *result = (struct sleep_result){0};
    TRY(clock_require_ticks(clock, "sleeping"));
    if (alarm_is_pattern(when))
        return BAD_INPUT(clock->diag, "sleeping needs one moment to wake at, and no pattern");
    if (clock->machine)
        TRY(machine_check_sleep(clock->diag, mode));
    if (clock->machine && !as_wake)
        TRY(machine_check_wakeup(clock->machine));
    TRY(alarms_find_moment(clock, when, &request.now, &moment));
    TRY(check_clock(clock, &request, off));
    TRY(clock->ops.set_alarm(clock, &request));

    const enum status status =
        go_to_sleep(clock, mode, clock_time_showing(clock, &moment).unix_s, result);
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
