#include "store/guard.h"

#include <string.h>

#include "chip/bank.h"
#include "chip/codec.h"

/* B and A come first: the others are only meaningful in the right mode. */
static const struct {
    uint8_t location, mask;
} guarded[] = {
    {REG_B, 0xff},
    {REG_A, (uint8_t) ~(A_UIP | A_DV0)},
    {REG_SECONDS_ALARM, 0xff},
    {REG_MINUTES_ALARM, 0xff},
    {REG_HOURS_ALARM, 0xff},
    {REG_D, D_DAY_ALARM},
};

/* The time is kept without its century, as reading bank 1's would take a write. */
static bool read_time(struct rtc *rtc, struct civil *time)
{
    struct clock_reading reading = {0};
    const uint16_t century = rtc->century;
    rtc->century = 0;
    const bool valid = clock_read(rtc, &reading) == STATUS_OK;
    rtc->century = century;
    *time = reading.time;
    return valid;
}

static enum status write_time(struct rtc *rtc, const struct civil *time)
{
    const uint16_t century = rtc->century;
    rtc->century = 0;
    const enum status status = clock_write(rtc, time, 0);
    rtc->century = century;
    return status;
}

static enum status read_registers(struct rtc *rtc, struct guard *guard)
{
    for (size_t i = 0; i < COUNT(guarded); i++)
        TRY(rtc_read(rtc, guarded[i].location, &guard->reg[guarded[i].location]));
    guard->reg[REG_A] &= (uint8_t)~A_UIP;
    if (location_is_ram(rtc->century))
        TRY(rtc_read(rtc, rtc->century, &guard->century));
    TRY(rtc_read(rtc, REG_DAY, &guard->reg[REG_DAY]));
    return rtc_read(rtc, REG_WEEKDAY, &guard->reg[REG_WEEKDAY]);
}

/* What is misread here would be "mended" into the chip, so two passes have to agree. */
static enum status take(struct rtc *rtc, struct guard *guard)
{
    const bool needed = rtc->bus->traits.contended && !rtc->bus->traits.dry_run;
    *guard = (struct guard){.earlier_strays = rtc->strays};
    for (int passes = 0; needed && !guard->taken; passes++) {
        const struct guard earlier = *guard;
        if (passes == RTC_MOST_WRITES)
            return FAIL(rtc->diag, STATUS_MISBEHAVED,
                        "the registers never hold still: something else is using the chip");
        TRY(read_registers(rtc, guard));
        guard->taken = passes > 0 && earlier.century == guard->century &&
                       memcmp(earlier.reg, guard->reg, sizeof guard->reg) == 0;
    }
    return STATUS_OK;
}

enum status guard_take(struct rtc *rtc, struct guard *guard)
{
    TRY(take(rtc, guard));
    guard->timed = guard->taken && read_time(rtc, &guard->time);
    guard->steady_ns = bus_now_ns(rtc->bus, BUS_STEADY);
    return STATUS_OK;
}

enum status guard_take_for_setting(struct rtc *rtc, struct guard *guard, const struct civil *time)
{
    TRY(take(rtc, guard));
    const uint8_t b = guard->reg[REG_B] & (uint8_t)~B_SET;
    guard->reg[REG_B] = b;
    guard->reg[REG_A] = clock_running_a(rtc, guard->reg[REG_A]);
    guard->reg[REG_DAY] = codec_encode(b, time->day);
    guard->reg[REG_WEEKDAY] = clock_weekday_byte(b, time);
    guard->century = clock_century_byte(rtc, b, guard->century, time->year);
    return STATUS_OK;
}

static enum status mend_byte(struct rtc *rtc, uint16_t location, uint8_t mask, uint8_t value,
                             struct label *mended)
{
    uint8_t now;
    TRY(rtc_read(rtc, location, &now));
    if (((now ^ value) & mask) == 0)
        return STATUS_OK;
    label_list(mended, label_of("register %02x", location).text);
    return rtc_modify(rtc, location, mask, value);
}

static enum status mend_time(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    struct civil time;
    const bool valid = read_time(rtc, &time);
    const int64_t passed_ns = bus_now_ns(rtc->bus, BUS_STEADY) - guard->steady_ns;
    const int64_t earliest_s = civil_to_seconds(&guard->time) + passed_ns / NS_PER_S;
    const int64_t ahead_s = valid ? civil_to_seconds(&time) - earliest_s : -1;
    if (ahead_s == 0 || ahead_s == 1)
        return STATUS_OK;
    time = civil_from_seconds(earliest_s);
    label_list(mended, "the time, to within a second");
    return write_time(rtc, &time);
}

/* These move on at midnight, and then what we remember is out of date. */
static enum status mend_calendar(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    uint8_t day;
    TRY(rtc_read(rtc, REG_DAY, &day));
    if (day != guard->reg[REG_DAY])
        return STATUS_OK;
    if (location_is_ram(rtc->century))
        TRY(mend_byte(rtc, rtc->century, 0xff, guard->century, mended));
    return mend_byte(rtc, REG_WEEKDAY, 0xff, guard->reg[REG_WEEKDAY], mended);
}

static enum status mend_bank(struct rtc *rtc, struct label *mended)
{
    TRY(bank_notice(rtc));
    if (rtc->dv0 != rtc->dv0_at_rest)
        label_list(mended, "the bank");
    return rtc_rest(rtc);
}

/* After the first, each write here is listed in `mended`, so that another round checks on it. */
static enum status mend_once(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    TRY(rtc_rest(rtc));
    for (size_t i = 0; i < COUNT(guarded); i++)
        TRY(mend_byte(rtc, guarded[i].location, guarded[i].mask, guard->reg[guarded[i].location],
                      mended));
    TRY(mend_bank(rtc, mended));
    if (guard->timed)
        TRY(mend_time(rtc, guard, mended));
    return mend_calendar(rtc, guard, mended);
}

/* It looks even if no stray was seen: one that repeats a byte's old value cannot be. */
enum status guard_mend(struct rtc *rtc, const struct guard *guard)
{
    struct label mended = {""};
    if (!guard->taken)
        return STATUS_OK;
    /* The mending can go astray too, so it goes on until a round finds nothing. */
    for (int round = 0;; round++) {
        struct label found = {""};
        const enum status status = mend_once(rtc, guard, &found);
        if (status == STATUS_OK && !found.text[0])
            break;
        if (status == STATUS_UNREACHABLE || round == RTC_MOST_WRITES)
            return FAIL(rtc->diag, STATUS_MISBEHAVED,
                        "something else is using the chip, and stray writes may have left the time "
                        "and the alarm changed: look at 'rtctool status'");
        if (!mended.text[0])
            mended = found;
    }
    if (mended.text[0] || rtc->strays != guard->earlier_strays)
        diag_warn(
            rtc->diag,
            "a write went astray, as something else was using the chip, and was repeated. Put "
            "right afterwards: %s",
            mended.text[0]
                ? mended.text
                : "nothing was found changed, though the time may have moved by a second");
    rtc->strays = guard->earlier_strays;
    return STATUS_OK;
}

enum status guard_after_failure(struct rtc *rtc, const struct guard *guard, enum status status)
{
    const struct diag cause = *rtc->diag;
    if (guard_mend(rtc, guard) != STATUS_OK)
        diag_warn(rtc->diag, "%s", rtc->diag->message);
    *rtc->diag = cause;
    return status;
}
