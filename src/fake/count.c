/* The update cycle: the time counters, daylight saving, and the alarm comparators. */
#include "fake/silicon.h"

enum { PM = 0x80, DONT_CARE = 0xc0, ANY = -1, NEVER = -2, LAST_OF_HOUR = 3599 };

static int decode(const struct fake *fake, uint8_t byte)
{
    return is_on(fake, CONTROL_B, DM) ? byte : (byte >> 4) * 10 + (byte & 15);
}

uint8_t count_encode(const struct fake *fake, int value)
{
    return (uint8_t)(is_on(fake, CONTROL_B, DM) ? value : value / 10 << 4 | value % 10);
}

static int value_of(const struct fake *fake, size_t location)
{
    return decode(fake, fake->cell[location]);
}

/*
 * Increments a register, and returns true on a carry. The datasheets do not say how an invalid
 * value counts on; here one that is too large wraps at the next step.
 */
static bool step(struct fake *fake, size_t location, int first, int last)
{
    const int value = value_of(fake, location);
    fake->cell[location] = count_encode(fake, value >= last ? first : value + 1);
    return value >= last;
}

static bool step_hours(struct fake *fake)
{
    if (is_on(fake, CONTROL_B, H24))
        return step(fake, HOURS, 0, 23);
    const bool was_pm = is_on(fake, HOURS, PM);
    turn(fake, HOURS, PM, false);
    step(fake, HOURS, 1, 12);
    const bool struck_twelve = value_of(fake, HOURS) == 12;
    turn(fake, HOURS, PM, was_pm != struck_twelve);
    return was_pm && struck_twelve;
}

/* Every fourth year is a leap year, 2100 too. */
static int last_date(const struct fake *fake)
{
    const int month = value_of(fake, MONTH);
    if (month == 2)
        return value_of(fake, YEAR) % 4 ? 28 : 29;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static void step_century(struct fake *fake)
{
    if (part_has(fake->part, PART_BANK1))
        step(fake, CENTURY, 0, 99);
    if (part_has(fake->part, PART_CENTURY_32H))
        fake->cell[CENTURY_32H] = (fake->cell[CENTURY_32H] & 0x80) | 0x20;
}

static void pass_midnight(struct fake *fake)
{
    step(fake, WEEKDAY, 1, 7);
    if (step(fake, DATE, 1, last_date(fake)) && step(fake, MONTH, 1, 12) && step(fake, YEAR, 0, 99))
        step_century(fake);

    /* The chip tests for the first Sunday in April and the last in October only at midnight. */
    fake->dse_due = FAKE_DSE_NONE;
    if (!is_on(fake, CONTROL_B, DSE) || fake->cell[WEEKDAY] != 1)
        return;
    if (value_of(fake, MONTH) == 4 && value_of(fake, DATE) <= 7)
        fake->dse_due = FAKE_DSE_SPRING;
    if (value_of(fake, MONTH) == 10 && value_of(fake, DATE) >= 25)
        fake->dse_due = FAKE_DSE_AUTUMN;
}

static void step_second(struct fake *fake)
{
    if (!step(fake, SECONDS, 0, 59) || !step(fake, MINUTES, 0, 59))
        return;
    if (fake->cell[HOURS] == 1 && fake->dse_due != FAKE_DSE_NONE && is_on(fake, CONTROL_B, DSE)) {
        fake->cell[HOURS] = fake->dse_due == FAKE_DSE_SPRING ? 3 : 1;
        fake->dse_due = FAKE_DSE_NONE;
    } else if (step_hours(fake)) {
        pass_midnight(fake);
    }
}

static bool byte_matches(const struct fake *fake, size_t alarm, size_t time)
{
    return fake->cell[alarm] >= DONT_CARE || fake->cell[alarm] == fake->cell[time];
}

static void raise_alarm(struct fake *fake)
{
    const uint8_t day = fake->day_alarm ? fake->cell[STATUS_D] & 0x3f : 0;
    if (day && day != fake->cell[DATE])
        return;
    turn(fake, FLAGS_C, AF, true);
    if (part_has(fake->part, PART_BANK1) && fake->cell[ALARM_DATE] == fake->cell[DATE])
        request_power(fake, WF);
}

/* A minutes or seconds byte as 0-59. A don't-care code gives ANY, and an invalid byte NEVER. */
static int minute_or_second(const struct fake *fake, size_t location)
{
    const int value = value_of(fake, location);
    if (value < 60 && count_encode(fake, value) == fake->cell[location])
        return value;
    return fake->cell[location] >= DONT_CARE ? ANY : NEVER;
}

/* Whether the alarm's minutes and seconds match any second of the hour in first..last. */
static bool alarm_falls_in(const struct fake *fake, int first, int last)
{
    const int minute = minute_or_second(fake, ALARM_MINUTES);
    const int second = minute_or_second(fake, ALARM_SECONDS);
    if (minute == NEVER || second == NEVER)
        return false;
    if (minute != ANY) {
        first = MAX(first, minute * 60);
        last = MIN(last, minute * 60 + 59);
    }
    return first + (second == ANY ? 0 : (second - first % 60 + 60) % 60) <= last;
}

/* A shortcut: does in one step all the updates that stay within the hour. Returns how many. */
static int leap_within_hour(struct fake *fake, int64_t updates)
{
    const int minute = minute_or_second(fake, MINUTES);
    const int second = minute_or_second(fake, SECONDS);
    if (minute < 0 || second < 0)
        return 0;
    const int from = minute * 60 + second;
    const int to = (int)MIN(from + updates, LAST_OF_HOUR);
    if (byte_matches(fake, ALARM_HOURS, HOURS) && alarm_falls_in(fake, from + 1, to))
        raise_alarm(fake);
    fake->cell[MINUTES] = count_encode(fake, to / 60);
    fake->cell[SECONDS] = count_encode(fake, to % 60);
    return to - from;
}

void count_add(struct fake *fake, size_t location, size_t size, uint32_t amount)
{
    uint64_t carry = amount;
    for (size_t i = 0; i < size; i++, carry >>= 8) {
        carry += fake->cell[location + i];
        fake->cell[location + i] = (uint8_t)carry;
    }
}

void count_updates(struct fake *fake, int64_t updates)
{
    turn(fake, FLAGS_C, UF, true);
    if (part_has(fake->part, PART_COUNTERS)) {
        count_add(fake, VCC_ELAPSED, 4, fake->vcc ? (uint32_t)updates : 0);
        count_add(fake, VBAT_ELAPSED, 4,
                  fake->battery || fake->aux_battery ? (uint32_t)updates : 0);
    }
    while (updates > 0) {
        step_second(fake);
        updates--;
        if (byte_matches(fake, ALARM_SECONDS, SECONDS) &&
            byte_matches(fake, ALARM_MINUTES, MINUTES) && byte_matches(fake, ALARM_HOURS, HOURS))
            raise_alarm(fake);
        updates -= leap_within_hour(fake, updates);
    }
}
