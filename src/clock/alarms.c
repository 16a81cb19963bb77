#include "clock/alarms.h"

#include "files/stamp.h"
#include "time/span.h"

enum { NOTABLE_OFFSET_S = 5 };

struct alarm_view alarms_view_of(const struct clock *clock, const struct clock_alarm *alarm,
                                 const struct civil *now)
{
    struct alarm_view view = {.state = alarm->state, .has_now = now != NULL};
    struct civil next = alarm->moment;
    view.fires = now && (alarm->state.interrupt || alarm->state.wake) &&
                 (alarm->once ? next.year && civil_to_seconds(&next) > civil_to_seconds(now)
                              : alarm_next(&alarm->state.alarm, now, &next));
    if (view.fires) {
        view.next = clock_time_showing(clock, &next);
        view.next_in_s = civil_to_seconds(&next) - civil_to_seconds(now);
    }
    return view;
}

enum status alarms_view(struct clock *clock, struct alarm_view *view)
{
    struct clock_time now;
    struct clock_alarm alarm;
    const enum status timed = clock_read(clock, &now);
    if (timed == STATUS_UNREACHABLE)
        return timed;
    TRY(clock->ops.read_alarm(clock, &alarm));
    *view = alarms_view_of(clock, &alarm, timed == STATUS_OK ? &now.shown : NULL);
    return STATUS_OK;
}

/*
 * Converts a pattern from local time to the clock's timescale. A fixed hour with * for the minutes
 * cannot be converted if the zone's offset is not a whole number of hours.
 */
static enum status shift_pattern(struct clock *clock, int64_t now_s, struct alarm *alarm)
{
    const int offset_min = clock->local ? 0 : zone_offset(now_s) / 60;
    if (alarm->minute == ALARM_ANY && alarm->hour != ALARM_ANY && offset_min % 60)
        return BAD_INPUT(clock->diag, "the clock keeps UTC, and that local hour straddles two UTC "
                                      "hours; give the minutes too");
    const int minutes = MAX(alarm->hour, 0) * 60 + MAX(alarm->minute, 0) - offset_min + 2 * 24 * 60;
    if (alarm->hour != ALARM_ANY)
        alarm->hour = minutes / 60 % 24;
    if (alarm->minute != ALARM_ANY)
        alarm->minute = minutes % 60;
    return STATUS_OK;
}

/* The alarm goes by the RTC, while whoever typed the time goes by the system clock. */
static void warn_of_offset(const struct clock *clock, const struct clock_time *now)
{
    const int64_t offset_s = now->unix_s - bus_now_ns(clock->rtc->bus, BUS_WALL) / NS_PER_S;
    const bool has_system = !clock->stands_alone && !clock->rtc->bus->traits.virtual_time;
    if (clock_ticks(clock) && has_system && llabs(offset_s) > NOTABLE_OFFSET_S)
        diag_warn(clock->diag,
                  "the RTC is %s %s the system clock, so the alarm will ring that much %s than the "
                  "time shown; 'rtctool time systohc' corrects the RTC",
                  span_label(offset_s).text, offset_s > 0 ? "ahead of" : "behind",
                  offset_s > 0 ? "earlier" : "later");
}

static enum status arm_pattern(struct clock *clock, const char *text)
{
    struct alarm_request request = {0};
    struct clock_time now;
    TRY(alarm_parse_pattern(clock->diag, text, &request.pattern));
    TRY(rtc_require_registers(clock->rtc, "a repeating alarm"));
    TRY(clock_read(clock, &now));
    TRY(shift_pattern(clock, now.unix_s, &request.pattern));
    warn_of_offset(clock, &now);
    return clock->ops.set_alarm(clock, &request);
}

/* Relative times count from the RTC's time, not the system's, since the RTC fires the alarm. */
enum status alarms_find_moment(struct clock *clock, const char *text, struct civil *shown_now,
                               struct civil *moment)
{
    struct clock_time now;
    struct when when;
    TRY(clock_read(clock, &now));
    TRY(clock_parse_time(clock, text, now.unix_s, true, &when));
    if (when.unix_s <= now.unix_s)
        return BAD_INPUT(clock->diag, "%s is not in the future: the clock reads %s",
                         stamp_label(when.unix_s).text, stamp_label(now.unix_s).text);

    /* Add a span directly: a clock on local time does not jump for daylight saving meanwhile. */
    *moment = when.kind == WHEN_RELATIVE
                  ? civil_from_seconds(civil_to_seconds(&now.shown) + when.unix_s - now.unix_s)
                  : clock_time_at(clock, when.unix_s).shown;
    *shown_now = now.shown;
    warn_of_offset(clock, &now);
    return STATUS_OK;
}

enum status alarms_arm(struct clock *clock, const char *text, bool as_wake)
{
    struct civil moment;
    struct clock_time now;
    struct alarm_request request = {.moment = &moment, .as_wake = as_wake};
    if (alarm_is_pattern(text))
        return !as_wake
                   ? arm_pattern(clock, text)
                   : BAD_INPUT(clock->diag,
                               "a wake-up needs one moment: the date alarm has no don't-care code");
    TRY(alarms_find_moment(clock, text, &request.now, &moment));
    TRY(clock->ops.set_alarm(clock, &request));
    if (clock_read(clock, &now) == STATUS_OK &&
        civil_to_seconds(&now.shown) >= civil_to_seconds(&moment))
        diag_warn(clock->diag,
                  "that moment came while the alarm was being set, and may have been missed");
    return STATUS_OK;
}
