#include "chip/rtc_time.h"

#include "chip/codec.h"

enum { KEPT_CENTURY_BIT = 0x80, FIRST_CENTURY = 19, LAST_CENTURY = 21 };

static const uint8_t time_registers[] = {REG_SECONDS, REG_MINUTES, REG_HOURS, REG_WEEKDAY,
                                         REG_DAY,     REG_MONTH,   REG_YEAR};

enum status rtc_time_snapshot(struct rtc *rtc, struct rtc_time_regs *regs)
{
    const uint16_t locations[] = {REG_B,   REG_SECONDS, REG_MINUTES, REG_HOURS,   REG_WEEKDAY,
                                  REG_DAY, REG_MONTH,   REG_YEAR,    rtc->century};
    const size_t century = COUNT(locations) - 1;
    uint8_t values[COUNT(locations)] = {0};
    *regs =
        (struct rtc_time_regs){.has_century = rtc->century && bus_knows(rtc->bus, rtc->century)};
    TRY(rtc_wait_clear(rtc, REG_A, A_UIP, &regs->reg[REG_A]));
    TRY(rtc_read_together(rtc, locations, century + regs->has_century, values));
    for (size_t i = 0; i < century; i++)
        regs->reg[locations[i]] = values[i];
    regs->century = values[century];
    return STATUS_OK;
}

static enum status seconds_move(struct rtc *rtc, bool *move)
{
    uint8_t first;
    TRY(rtc_read(rtc, REG_SECONDS, &first));
    uint8_t latest = first;
    for (int polls = 0; polls < 110 && latest == first; polls++) {
        bus_sleep(rtc->bus, 10 * NS_PER_MS);
        TRY(rtc_read(rtc, REG_SECONDS, &latest));
    }
    *move = latest != first;
    return STATUS_OK;
}

enum status rtc_oscillator(struct rtc *rtc, uint8_t a, enum oscillator *state)
{
    bool runs = a & A_DV1;
    *state = OSCILLATOR_RUNNING;
    if (rtc->divider == DIVIDER_NONE)
        return STATUS_OK;
    if (a & A_DV1 && a & A_DV2) {
        *state = OSCILLATOR_HELD;
        return STATUS_OK;
    }
    if (runs && a & A_DV0 && !part_has(rtc->part, PART_BANK1) && rtc->dv0_at_rest) {
        runs = false;
        if (rtc->part == part_generic())
            TRY(seconds_move(rtc, &runs));
    }
    if (!runs)
        *state = OSCILLATOR_OFF;
    return STATUS_OK;
}

static bool century_is_ds12c887s(const struct rtc *rtc)
{
    return part_has(rtc->part, PART_CENTURY_32H) && rtc->century == REG_IBM_CENTURY;
}

/*
 * A century byte in RAM follows the data mode under ACPI, but is always BCD by IBM's convention.
 * The two sets of valid values do not overlap, so try both.
 */
static int decode_century(const struct rtc *rtc, const struct rtc_time_regs *regs)
{
    if (century_is_ds12c887s(rtc))
        return codec_decode(0, regs->century & (uint8_t)~KEPT_CENTURY_BIT, FIRST_CENTURY,
                            LAST_CENTURY);
    const int century = codec_decode(regs->reg[REG_B], regs->century, FIRST_CENTURY, LAST_CENTURY);
    if (century == CODEC_INVALID && rtc->century != REG_CENTURY)
        return codec_decode(0, regs->century, FIRST_CENTURY, LAST_CENTURY);
    return century;
}

enum status rtc_century_bytes(struct rtc *rtc, int year, struct image *wanted)
{
    const uint16_t places[] = {rtc->bios_century, rtc->century_copy, rtc->century};
    uint8_t b = 0; /* the kernel's driver writes BCD */
    if (rtc_has_registers(rtc))
        TRY(rtc_read(rtc, REG_B, &b));
    for (size_t i = 0; i < COUNT(places); i++) {
        uint8_t byte = codec_encode(i == 0 ? 0 : b, year / 100);
        if (!places[i] || !bus_knows(rtc->bus, places[i]))
            continue;
        if (places[i] == rtc->century && century_is_ds12c887s(rtc)) {
            TRY(rtc_read(rtc, rtc->century, &byte));
            byte = (byte & KEPT_CENTURY_BIT) | codec_encode(0, year / 100);
        }
        image_set(wanted, places[i], byte);
    }
    return STATUS_OK;
}

enum status rtc_century_write(struct rtc *rtc, int year)
{
    struct image wanted = {0};
    TRY(rtc_century_bytes(rtc, year, &wanted));
    FOR_EACH_LOCATION (at, &wanted.known)
        TRY(rtc_modify(rtc, (uint16_t)at, 0xff, wanted.byte[at]));
    return STATUS_OK;
}

static void place_year(const struct rtc *rtc, const struct rtc_time_regs *regs,
                       struct rtc_time_reading *reading)
{
    const int year = reading->time.year;
    const int century = regs->has_century ? decode_century(rtc, regs) : CODEC_INVALID;
    /* A century of 19 with a year below 70 means that the byte was never advanced in 2000. */
    const bool usable = century != CODEC_INVALID && century * 100 + year >= YEAR_FIRST;
    reading->century_ignored = regs->has_century && !usable;
    reading->time.year = year + (usable ? century * 100 : year >= YEAR_FIRST % 100 ? 1900 : 2000);
}

static bool all_are(const struct rtc_time_regs *regs, uint8_t value)
{
    for (size_t i = 0; i < COUNT(time_registers); i++)
        if (regs->reg[time_registers[i]] != value)
            return false;
    return regs->reg[REG_A] == value && regs->reg[REG_B] == value;
}

/* The weekday is wrong on most real machines, so it is not looked at. */
enum status rtc_time_decode(const struct rtc *rtc, const struct rtc_time_regs *regs,
                            struct rtc_time_reading *reading)
{
    const uint8_t *reg = regs->reg;
    if (all_are(regs, 0xff))
        return UNREACHABLE(rtc->diag, "no RTC here: every register reads FF");

    struct civil *time = &reading->time;
    *reading = (struct rtc_time_reading){.time = codec_decode_time(reg)};

    const struct {
        const char *name;
        int value;
        uint8_t address;
    } fields[] = {{"year", time->year, REG_YEAR},        {"month", time->month, REG_MONTH},
                  {"day", time->day, REG_DAY},           {"hour", time->hour, REG_HOURS},
                  {"minute", time->minute, REG_MINUTES}, {"second", time->second, REG_SECONDS}};
    struct label why = {""};
    for (size_t i = 0; i < COUNT(fields); i++)
        if (fields[i].value == CODEC_INVALID)
            label_list(&why, TEXT("%s %02x", fields[i].name, reg[fields[i].address]));
    if (!why.text[0]) {
        place_year(rtc, regs, reading);
        if (civil_is_valid(time, &why))
            return STATUS_OK;
    }
    return FAIL(rtc->diag, STATUS_NO_TIME, "the clock holds an invalid time (%s)", why.text);
}

static enum status require_running(struct rtc *rtc, const struct rtc_time_regs *regs)
{
    enum oscillator oscillator;
    const uint8_t a =
        rtc->dv0_at_rest ? regs->reg[REG_A] | A_DV0 : regs->reg[REG_A] & (uint8_t)~A_DV0;
    TRY(rtc_oscillator(rtc, a, &oscillator));
    if (oscillator == OSCILLATOR_OFF)
        return FAIL(rtc->diag, STATUS_NO_TIME, "the oscillator is off (register A is %02x)", a);
    if (oscillator == OSCILLATOR_HELD)
        return FAIL(rtc->diag, STATUS_NO_TIME, "the divider is held in reset (register A is %02x)",
                    a);
    if (regs->reg[REG_B] & B_SET)
        return FAIL(rtc->diag, STATUS_NO_TIME,
                    "SET was left on (register B is %02x), so the time is frozen",
                    regs->reg[REG_B]);
    return STATUS_OK;
}

enum status rtc_time_read(struct rtc *rtc, struct rtc_time_reading *reading)
{
    struct rtc_time_regs regs;
    TRY(rtc_time_snapshot(rtc, &regs));

    enum status status = require_running(rtc, &regs);
    if (status == STATUS_OK)
        status = rtc_time_decode(rtc, &regs, reading);
    if (status == STATUS_NO_TIME)
        diag_append(rtc->diag, "; 'rtctool time set now' mends it");
    return status;
}

enum status rtc_check_year(const struct rtc *rtc, int year)
{
    if (year < YEAR_FIRST || year > YEAR_LAST)
        return BAD_INPUT(rtc->diag, "the year %d is out of range: these clocks keep %d to %d", year,
                         YEAR_FIRST, YEAR_LAST);
    if (year > YEAR_LAST_IN_WINDOW && !rtc->century)
        return BAD_INPUT(rtc->diag,
                         "no century is kept here, so %d would read back as %d. If your BIOS keeps "
                         "one, name its byte with --century",
                         year, year - 100);
    return STATUS_OK;
}

/* The caller must have turned SET on. Sunday is day 1 of the week. */
static enum status write_fields(struct rtc *rtc, uint8_t b, const struct civil *time)
{
    uint8_t reg[REG_B + 1] = {
        [REG_WEEKDAY] = codec_encode(b, civil_weekday(time) + 1), [REG_B] = b};
    codec_encode_time(time, reg);
    for (size_t i = 0; i < COUNT(time_registers); i++)
        TRY(rtc_write(rtc, time_registers[i], reg[time_registers[i]], 0xff));
    return rtc_century_write(rtc, time->year);
}

static uint8_t running_a(const struct rtc *rtc, uint8_t a)
{
    return rtc->divider == DIVIDER_NONE ? a & (uint8_t) ~(A_UIP | A_DV0) : A_DV1 | (a & A_RS);
}

static enum status write_held(struct rtc *rtc, uint8_t a, uint8_t b, const struct civil *time,
                              int64_t start_ns)
{
    const bool reset = rtc->divider != DIVIDER_NONE;
    const uint8_t running = running_a(rtc, a);

    TRY(rtc_write(rtc, REG_B, b | B_SET, B_SET));
    if (reset)
        TRY(rtc_write(rtc, REG_A, running | A_DV2, A_DV));
    TRY(write_fields(rtc, b, time));
    TRY(bank_restore(rtc));
    if (start_ns && !reset)
        bus_wait_until(rtc->bus, start_ns);
    TRY(rtc_write(rtc, REG_B, b, 0xff)); /* this also brings back the UIE that SET cleared */
    if (start_ns && reset)
        bus_wait_until(rtc->bus, start_ns);
    return rtc_write(rtc, REG_A, running, A_DV);
}

enum status rtc_time_write(struct rtc *rtc, const struct civil *time, int64_t start_ns)
{
    uint8_t a, b;
    TRY(rtc_check_year(rtc, time->year));
    /* Check everything that can fail before the first write. */
    TRY(bank_reach(rtc, rtc->century_copy));
    TRY(bank_reach(rtc, rtc->century));
    TRY(rtc_read(rtc, REG_A, &a));
    TRY(rtc_read(rtc, REG_B, &b));

    /*
     * Leave SET on after a failure: the user will notice a frozen clock, but would trust a
     * half-written one.
     */
    const enum status status = write_held(rtc, a, b & (uint8_t)~B_SET, time, start_ns);
    if (status != STATUS_OK)
        diag_aftermath(rtc->diag, ". The clock may be left stopped: set the time again");
    return status;
}
