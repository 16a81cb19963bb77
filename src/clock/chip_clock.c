/* The clock in a chip's registers. */
#include "clock/kinds.h"

#include "chip/power.h"
#include "store/clock_bytes.h"

static enum status attach(struct clock *clock)
{
    return rtc_attach(clock->rtc);
}

static enum status read_time(struct clock *clock, bool even_if_stopped,
                             struct rtc_time_reading *reading)
{
    struct rtc_time_regs regs;
    if (!even_if_stopped)
        return rtc_time_read(clock->rtc, reading);
    TRY(rtc_time_snapshot(clock->rtc, &regs));
    return rtc_time_decode(clock->rtc, &regs, reading);
}

static enum status plan_year(struct clock *clock, int year, struct plan *plan)
{
    TRY(rtc_require_registers(clock->rtc, "setting the time"));
    TRY(rtc_check_year(clock->rtc, year));
    return clock_bytes_plan_century(clock->store, year, plan);
}

static enum status write_time(struct clock *clock, const struct civil *time, int64_t start_ns)
{
    return rtc_time_write(clock->rtc, time, start_ns);
}

static enum status find_tick(struct clock *clock, int64_t expected_ns, struct tick *tick)
{
    return tick_find_on(clock->rtc, expected_ns, tick);
}

static enum status read_alarm(struct clock *clock, struct clock_alarm *alarm)
{
    *alarm = (struct clock_alarm){0};
    return alarm_read(clock->rtc, &alarm->state);
}

static enum status tell_of_wake_up(struct rtc *rtc)
{
    struct power_state power;
    enum power_obstacle obstacle;
    TRY(power_read(rtc, &power));
    TRY(power_find_obstacle(rtc, &power, &obstacle));
    diag_note(rtc->diag,
              "more than a day ahead, this uses the wake-up alarm, which also drives PWR");
    if (obstacle != POWER_READY)
        diag_warn(rtc->diag, "it cannot switch the machine on: %s", power_obstacle_text(obstacle));
    return STATUS_OK;
}

enum status chip_clock_set_alarm(struct clock *clock, const struct alarm_request *request)
{
    const bool as_wake = request->as_wake;
    struct alarm_state old;
    struct alarm alarm = request->pattern;
    if (request->moment)
        TRY(alarm_for_moment(clock->rtc, &request->now, request->moment, as_wake, &alarm));
    TRY(alarm_read(clock->rtc, &old));
    TRY(clock_alarm_changed(clock, false));
    TRY(clock_bytes_set_alarm(clock->store, &alarm));
    if (as_wake)
        TRY(power_enable_aux(clock->rtc));

    if (as_wake ? old.interrupt : old.wake)
        diag_note(clock->diag, "this replaces the %s that was armed: the two share their registers",
                  as_wake ? "alarm" : "wake-up");
    if (!as_wake && alarm.day != ALARM_ANY && rtc_has_bank1(clock->rtc))
        TRY(tell_of_wake_up(clock->rtc));
    return clock_alarm_changed(clock, true);
}

static enum status cancel_alarm(struct clock *clock)
{
    struct alarm_state old;
    TRY(alarm_read(clock->rtc, &old));
    TRY(alarm_disarm(clock->rtc));
    if (old.wake)
        diag_note(clock->diag, "the wake-up is off too: the two share their registers");
    return clock_alarm_changed(clock, false);
}

struct clock chip_clock_of(struct store *store)
{
    return (struct clock){{attach, read_time, plan_year, write_time, find_tick, read_alarm,
                           chip_clock_set_alarm, cancel_alarm, NULL},
                          store,
                          store->rtc,
                          store->rtc->diag,
                          .lead_ns = 30 * NS_PER_MS,
                          .first_tick_ns = NS_PER_S / 2,
                          .divider = store->rtc->divider};
}
