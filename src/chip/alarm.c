#include "chip/alarm.h"

#include "chip/codec.h"

enum { DAYS_SEARCHED = 8 * 366 }; /* long enough for 29 February to come round */

static int or_invalid(int decoded)
{
    return decoded == CODEC_INVALID ? ALARM_INVALID : decoded;
}

static enum status read_time_of_day(struct rtc *rtc, uint8_t b, struct alarm *alarm)
{
    static const uint16_t locations[] = {REG_HOURS_ALARM, REG_MINUTES_ALARM, REG_SECONDS_ALARM};
    int *const fields[] = {&alarm->hour, &alarm->minute, &alarm->second};
    uint8_t bytes[COUNT(locations)];
    TRY(rtc_read_together(rtc, locations, COUNT(locations), bytes));
    for (size_t i = 0; i < COUNT(locations); i++) {
        const int value =
            i == 0 ? codec_decode_hour(b, bytes[i]) : codec_decode(b, bytes[i], 0, 59);
        *fields[i] = bytes[i] >= ALARM_DONT_CARE ? ALARM_ANY : or_invalid(value);
    }
    return STATUS_OK;
}

/* In ACPI's day and month alarms, any value that is out of range means "any". */
static enum status read_acpi_field(struct rtc *rtc, uint8_t b, uint16_t location, int max,
                                   int *field)
{
    uint8_t byte;
    if (!location)
        return STATUS_OK;
    TRY(rtc_read(rtc, location, &byte));
    const int value = codec_decode(b, location == REG_D ? byte & D_DAY_ALARM : byte, 1, max);
    *field = value == CODEC_INVALID ? ALARM_ANY : value;
    return STATUS_OK;
}

enum status alarm_read(struct rtc *rtc, struct alarm_state *state)
{
    uint8_t b, xb = 0;
    struct alarm *alarm = &state->alarm;
    TRY(rtc_require_registers(rtc, "the alarm"));
    TRY(rtc_read(rtc, REG_B, &b));
    if (rtc_has_bank1(rtc))
        TRY(rtc_read(rtc, REG_4B, &xb));
    *state = (struct alarm_state){{.month = ALARM_ANY, .day = ALARM_ANY}, b & B_AIE, xb & XB_WIE};

    TRY(read_time_of_day(rtc, b, alarm));
    if (state->wake) { /* the date alarm has no don't-care code */
        uint8_t date;
        TRY(rtc_read(rtc, REG_DATE_ALARM, &date));
        alarm->day = or_invalid(codec_decode(b, date, 1, 31));
        return STATUS_OK;
    }
    TRY(read_acpi_field(rtc, b, rtc->day_alarm, 31, &alarm->day));
    return read_acpi_field(rtc, b, rtc->month_alarm, 12, &alarm->month);
}

static bool matches(int field, int value)
{
    return field == ALARM_ANY || field == value;
}

bool alarm_next(const struct alarm *alarm, const struct civil *now, struct civil *next)
{
    int64_t at = civil_to_seconds(now) + 1;
    const int64_t end = at + DAYS_SEARCHED * S_PER_DAY;
    if (alarm->hour == ALARM_INVALID || alarm->minute == ALARM_INVALID ||
        alarm->second == ALARM_INVALID)
        return false;
    while (at < end) {
        *next = civil_from_seconds(at);
        const int64_t step = !matches(alarm->month, next->month) || !matches(alarm->day, next->day)
                                 ? S_PER_DAY
                             : !matches(alarm->hour, next->hour)     ? S_PER_HOUR
                             : !matches(alarm->minute, next->minute) ? 60
                             : !matches(alarm->second, next->second) ? 1
                                                                     : 0;
        if (!step)
            return true;
        at = (floor_div(at, step) + 1) * step;
    }
    return false;
}

struct label alarm_label(const struct alarm *alarm)
{
    const int fields[] = {alarm->hour, alarm->minute, alarm->second};
    struct label label = {""};
    for (size_t i = 0; i < COUNT(fields); i++) {
        label_append(&label, "%s", i ? ":" : "");
        if (fields[i] >= 0)
            label_append(&label, "%02d", fields[i]);
        else
            label_append(&label, "%s", fields[i] == ALARM_ANY ? "*" : "??");
    }
    return label;
}

bool alarm_is_pattern(const char *text)
{
    return strchr(text, '*') != NULL;
}

enum status alarm_parse_pattern(struct diag *diag, const char *text, struct alarm *alarm)
{
    int *const fields[] = {&alarm->hour, &alarm->minute, &alarm->second};
    const char *at = text + strspn(text, " \t");
    size_t count = 0;
    bool valid = true;
    *alarm = (struct alarm){.month = ALARM_ANY, .day = ALARM_ANY};
    do {
        const size_t stars = strspn(at, "*");
        const size_t digits = strspn(at, "0123456789");
        valid = valid && stars + digits >= 1 && stars + digits <= 2;
        *fields[count] = stars ? ALARM_ANY : 0;
        for (size_t i = 0; valid && i < digits; i++)
            *fields[count] = *fields[count] * 10 + (at[i] - '0');
        at += stars + digits;
    } while (++count < COUNT(fields) && *at == ':' && *++at);

    if (!valid || count < 2 || at[strspn(at, " \t\r\n")] || at[-1] == ':' || alarm->hour > 23 ||
        alarm->minute > 59 || alarm->second > 59)
        return BAD_INPUT(diag, "bad alarm '%.40s': write HH:MM:SS with * for any, as in '*:15:00'",
                         text);
    return STATUS_OK;
}

static bool first_fires_at(const struct alarm *alarm, const struct civil *now,
                           const struct civil *when, struct civil *first)
{
    return alarm_next(alarm, now, first) && civil_to_seconds(first) == civil_to_seconds(when);
}

enum status alarm_for_moment(struct rtc *rtc, const struct civil *now, const struct civil *when,
                             bool dated, struct alarm *alarm)
{
    const bool has_day = rtc_has_bank1(rtc) || rtc->day_alarm;
    const bool has_month = !rtc_has_bank1(rtc) && rtc->month_alarm;
    struct civil first = *when;
    *alarm = (struct alarm){ALARM_ANY, ALARM_ANY, when->hour, when->minute, when->second};
    if (!dated && first_fires_at(alarm, now, when, &first))
        return STATUS_OK;
    alarm->day = has_day ? when->day : ALARM_ANY;
    alarm->month = has_month ? when->month : ALARM_ANY;
    if (first_fires_at(alarm, now, when, &first))
        return STATUS_OK;
    return BAD_INPUT(
        rtc->diag,
        "that is too far ahead: this chip %s, so it would fire early, at %s by its clock",
        has_month ? "has no year alarm"
        : has_day ? "matches only the day of the month"
                  : "has no date alarm",
        civil_label(&first).text);
}

static uint8_t acpi_byte(uint8_t b, int field)
{
    return field == ALARM_ANY ? 0 : codec_encode(b, field);
}

enum status alarm_ram_bytes(struct rtc *rtc, const struct alarm *alarm, struct image *wanted)
{
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    if (location_is_ram(rtc->day_alarm))
        image_set(wanted, rtc->day_alarm,
                  acpi_byte(b, rtc_has_bank1(rtc) ? ALARM_ANY : alarm->day));
    if (location_is_ram(rtc->month_alarm))
        image_set(wanted, rtc->month_alarm, acpi_byte(b, alarm->month));
    return STATUS_OK;
}

enum status alarm_disarm(struct rtc *rtc)
{
    if (rtc_has_bank1(rtc))
        TRY(rtc_modify(rtc, REG_4B, XB_WIE, 0));
    return rtc_modify(rtc, REG_B, B_AIE, 0);
}

static enum status write_field(struct rtc *rtc, uint16_t location, int field, uint8_t encoded)
{
    return rtc_write(rtc, location, field == ALARM_ANY ? 0xff : encoded, 0xff);
}

enum status alarm_arm(struct rtc *rtc, const struct alarm *alarm)
{
    const bool by_wake = rtc_has_bank1(rtc) && alarm->day != ALARM_ANY;
    uint8_t b, stale;
    TRY(rtc_read(rtc, REG_B, &b));
    TRY(write_field(rtc, REG_SECONDS_ALARM, alarm->second, codec_encode(b, alarm->second)));
    TRY(write_field(rtc, REG_MINUTES_ALARM, alarm->minute, codec_encode(b, alarm->minute)));
    TRY(write_field(rtc, REG_HOURS_ALARM, alarm->hour, codec_encode_hour(b, alarm->hour)));
    if (rtc->day_alarm == REG_D)
        TRY(rtc_modify(rtc, REG_D, D_DAY_ALARM, acpi_byte(b, by_wake ? ALARM_ANY : alarm->day)));
    if (bus_knows(rtc->bus, REG_C))
        TRY(rtc_read(rtc, REG_C, &stale));
    if (!by_wake)
        return rtc_modify(rtc, REG_B, B_AIE, B_AIE);

    /* Arm WIE and not AIE: AF ignores the date alarm, so it would fire every day. */
    TRY(rtc_write(rtc, REG_DATE_ALARM, codec_encode(b, alarm->day), 0xff));
    TRY(rtc_modify(rtc, REG_4A, XA_WF, 0));
    return rtc_modify(rtc, REG_4B, XB_WIE, XB_WIE);
}
