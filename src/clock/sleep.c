#include "clock/sleep.h"

#include "chip/power.h"
#include "os/file.h"
#include "os/process.h"

/* An alarm that comes while the machine is still going to sleep wakes nothing. */
enum { SHORTEST_SLEEP_S = 2 };

static enum status check_armed(struct clock *clock, bool as_wake, int64_t wanted_s,
                               struct alarm_view *alarm)
{
    struct power_state power;
    enum power_obstacle obstacle = POWER_READY;
    TRY(alarms_view(clock, alarm));
    if (!alarm->fires || llabs(alarm->next.unix_s - wanted_s) > 1)
        return MISBEHAVED(clock->diag,
                          "not sleeping: the alarm did not hold, or its moment has passed");
    if (alarm->next_in_s < SHORTEST_SLEEP_S)
        return BAD_INPUT(clock->diag,
                         "not sleeping: the alarm would come before the machine is asleep");
    if (as_wake) {
        TRY(power_read(clock->rtc, &power));
        TRY(power_find_obstacle(clock->rtc, &power, &obstacle));
    }
    if (obstacle != POWER_READY)
        return MISBEHAVED(clock->diag, "not shutting down: the wake-up cannot work, as %s",
                          power_obstacle_text(obstacle));
    return STATUS_OK;
}

/* The disks are flushed before the alarm is checked, as that can take longer than the sleep. */
static enum status go_to_sleep(struct clock *clock, const char *mode, bool as_wake,
                               int64_t wanted_s, struct sleep_result *result)
{
    const bool for_real = clock->machine && !clock_is_dry(clock);
    TRY(bank_restore(clock->rtc));
    if (for_real)
        file_sync_all();
    TRY(check_armed(clock, as_wake, wanted_s, &result->alarm));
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
    int64_t wanted_s;
    *result = (struct sleep_result){0};
    TRY(clock_require_ticks(clock, "sleeping"));
    if (alarm_is_pattern(when))
        return BAD_INPUT(clock->diag, "sleeping needs one moment to wake at, and no pattern");
    if (clock->machine)
        TRY(machine_check_sleep(clock->diag, mode));
    if (clock->machine && !as_wake)
        TRY(machine_check_wakeup(clock->machine));
    TRY(alarms_arm(clock, when, as_wake, &wanted_s));

    const enum status status = go_to_sleep(clock, mode, as_wake, wanted_s, result);
    if (status == STATUS_OK && !result->woke)
        return STATUS_OK;
    const struct diag cause = *clock->diag;
    const enum status cancelled = clock->ops.cancel_alarm(clock);
    if (status == STATUS_OK)
        return cancelled;
    *clock->diag = cause;
    diag_aftermath(clock->diag, ". The alarm %s",
                   cancelled == STATUS_OK ? "is off" : "may be left armed");
    return status;
}
