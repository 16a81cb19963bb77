#include "chip/convert.h"

#include "chip/codec.h"
#include "chip/rtc_time.h"
#include "chip/tick.h"

enum { MODES = B_BINARY | B_24H, MOST_BYTES = 15 };

struct coded_byte {
    uint16_t location;
    uint8_t mask;
    int min, max;
    uint8_t value;
};

/* Lists the bytes that depend on the modes. Those in 00h-09h come last, to be read together. */
static size_t list_bytes(const struct rtc *rtc, struct coded_byte bytes[MOST_BYTES])
{
    static const struct coded_byte always[] = {
        {REG_SECONDS_ALARM, 0xff, 0, 59, 0}, {REG_MINUTES_ALARM, 0xff, 0, 59, 0},
        {REG_HOURS_ALARM, 0xff, 0, 23, 0},   {REG_YEAR, 0xff, 0, 99, 0},
        {REG_MONTH, 0xff, 1, 12, 0},         {REG_DAY, 0xff, 1, 31, 0},
        {REG_HOURS, 0xff, 0, 23, 0},         {REG_MINUTES, 0xff, 0, 59, 0},
        {REG_SECONDS, 0xff, 0, 59, 0},
    };
    size_t count = 0;
    if (part_has(rtc->part, PART_BANK1)) {
        bytes[count++] = (struct coded_byte){REG_DATE_ALARM, 0xff, 1, 31, 0};
        bytes[count++] = (struct coded_byte){REG_CENTURY, 0xff, 0, 99, 0};
    }
    /* The DS12C887's century is BCD in either mode. */
    if (location_is_ram(rtc->century) &&
        !(part_has(rtc->part, PART_CENTURY_32H) && rtc->century == REG_IBM_CENTURY))
        bytes[count++] = (struct coded_byte){rtc->century, 0xff, 19, 21, 0};
    if (rtc->century_copy)
        bytes[count++] = (struct coded_byte){rtc->century_copy, 0xff, 19, 21, 0};
    if (rtc->day_alarm)
        bytes[count++] = (struct coded_byte){
            rtc->day_alarm, rtc->day_alarm == REG_D ? D_DAY_ALARM : 0xff, 1, 31, 0};
    if (rtc->month_alarm)
        bytes[count++] = (struct coded_byte){rtc->month_alarm, 0xff, 1, 12, 0};
    for (size_t i = 0; i < COUNT(always); i++)
        bytes[count++] = always[i];
    return count;
}

/* A byte that is invalid in the old mode stays as it is. */
static uint8_t converted(const struct coded_byte *byte, uint8_t old, uint8_t old_b, uint8_t new_b)
{
    const bool is_hour = byte->location == REG_HOURS || byte->location == REG_HOURS_ALARM;
    const int value = is_hour ? codec_decode_hour(old_b, old)
                              : codec_decode(old_b, old & byte->mask, byte->min, byte->max);
    if (value == CODEC_INVALID)
        return old;
    return is_hour ? codec_encode_hour(new_b, value) : codec_encode(new_b, value);
}

static enum status read_converted(struct rtc *rtc, uint8_t old_b, uint8_t new_b,
                                  struct coded_byte *bytes, size_t count)
{
    uint16_t clock[MOST_BYTES];
    uint8_t values[MOST_BYTES];
    size_t others = 0;
    while (others < count && bytes[others].location > REG_YEAR)
        others++;
    for (size_t i = others; i < count; i++)
        clock[i] = bytes[i].location;
    if (others < count)
        TRY(rtc_read_together(rtc, clock + others, count - others, values + others));
    for (size_t i = 0; i < others; i++)
        TRY(rtc_read(rtc, bytes[i].location, &values[i]));
    for (size_t i = 0; i < count; i++)
        bytes[i].value = converted(&bytes[i], values[i], old_b, new_b);
    return STATUS_OK;
}

enum status convert_ram_bytes(struct rtc *rtc, uint8_t new_b, struct image *wanted)
{
    struct coded_byte bytes[MOST_BYTES];
    const size_t count = list_bytes(rtc, bytes);
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    for (size_t i = 0; i < count && (b ^ new_b) & B_BINARY; i++) {
        if (!location_is_ram(bytes[i].location))
            continue;
        TRY(read_converted(rtc, b, new_b, &bytes[i], 1));
        image_set(wanted, bytes[i].location, bytes[i].value);
    }
    return STATUS_OK;
}

/*
 * Waits for a tick. An update during the rewrite would be lost, and just after a tick there is a
 * whole second to spare. On virtual time nothing can preempt us, so UIP's 244 µs are enough.
 */
static enum status await_quiet(struct rtc *rtc, uint8_t b)
{
    uint8_t a;
    enum oscillator oscillator;
    struct tick tick;
    const struct bus_traits *traits = &rtc->bus->traits;
    TRY(rtc_wait_clear(rtc, REG_A, A_UIP, &a));
    TRY(rtc_oscillator(rtc, a, &oscillator));
    if (oscillator != OSCILLATOR_RUNNING || b & B_SET || traits->virtual_time || traits->dry_run)
        return STATUS_OK;
    TRY(tick_find_on(rtc, 0, &tick));
    return rtc_wait_clear(rtc, REG_A, A_UIP, &a);
}

static enum status rewrite(struct rtc *rtc, uint8_t old_b, uint8_t new_b,
                           const struct coded_byte *bytes, size_t count)
{
    TRY(rtc_write(rtc, REG_B, old_b | B_SET, B_SET));
    TRY(rtc_write(rtc, REG_B, (new_b | B_SET) & (uint8_t)~B_UIE, B_SET | MODES));
    for (size_t i = 0; i < count; i++)
        TRY(rtc_modify(rtc, bytes[i].location, bytes[i].mask, bytes[i].value));
    return rtc_write(rtc, REG_B, new_b, 0xff);
}

enum status convert_modes(struct rtc *rtc, uint8_t new_b)
{
    struct coded_byte bytes[MOST_BYTES];
    const size_t count = list_bytes(rtc, bytes);
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    new_b = (uint8_t)((b & ~MODES) | (new_b & MODES));

    TRY(await_quiet(rtc, b));
    const int64_t start_ns = bus_now_ns(rtc->bus, BUS_STEADY);
    TRY(read_converted(rtc, b, new_b, bytes, count));
    const enum status status = rewrite(rtc, b, new_b, bytes, count);
    if (status != STATUS_OK)
        diag_aftermath(
            rtc->diag,
            ". The clock may be left stopped, half converted: set the time and the alarm again");
    else if (bus_now_ns(rtc->bus, BUS_STEADY) - start_ns > 950 * NS_PER_MS)
        diag_warn(
            rtc->diag,
            "rtctool was held up in mid-conversion, so the clock has fallen behind: set it again");
    return status;
}
